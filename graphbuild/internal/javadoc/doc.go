// Package javadoc reads Java's documentation in its two forms. [Comment] turns
// a doc comment into the plain text of package doctext, and [Stubs] turns
// generated HTML pages back into Java source with doc comments.
package javadoc

import "strings"

// Marks stand in a Doc's text for what only its declaration can supply. They
// are control characters, which the parser lets through in no other way.
const (
	inheritMark = "\x01" // {@inheritDoc}
	valueMark   = "\x02" // {@value} without a reference
)

// A Doc is a parsed doc comment. The zero Doc is that of an undocumented declaration.
type Doc struct {
	// text is the description, the notes (with any deprecation), and the tags.
	text             string
	notesAt, tagsAt  uint32
	inherits, values bool // which marks text has

	Deprecated bool // it has a @deprecated tag
}

// Text returns the documentation in the form of package doctext.
func (d Doc) Text() string {
	if d.values {
		d = d.WithValue("the constant's value")
	}
	if d.inherits {
		d = d.resolve(Doc{})
	}
	return d.text
}

// Inherits reports whether the doc of an overridden method would add to d:
// whether d has no description, or asks for it with {@inheritDoc}.
func (d Doc) Inherits() bool { return d.notesAt == 0 || d.inherits }

// Inherit completes d from the doc of a method that it overrides. It fills in
// each {@inheritDoc} and a missing description. A doc that inherits its
// description also gets the @param, @return and @throws tags that it lacks.
// A parent that says nothing leaves d as it is, so that the next can be tried.
func (d Doc) Inherit(parent Doc) Doc {
	switch {
	case !d.Inherits() || parent.notesAt == 0 && int(parent.tagsAt) == len(parent.text):
		return d
	case d.text == "" && parent.passesOnWhole():
		parent.Deprecated = d.Deprecated
		return parent // shares the text
	}
	return d.resolve(parent)
}

// WithValue puts the value of a constant in place of each {@value} in its doc.
func (d Doc) WithValue(value string) Doc {
	if !d.values {
		return d
	}
	value = strings.Join(strings.Fields(value), " ")
	fill := func(text string) string { return strings.ReplaceAll(text, valueMark, value) }
	return assemble(fill(d.description()), fill(d.notes()), fill(d.tags()), d.Deprecated)
}

func (d Doc) description() string { return strings.TrimRight(d.text[:d.notesAt], "\n") }
func (d Doc) notes() string       { return strings.TrimRight(d.text[d.notesAt:d.tagsAt], "\n") }
func (d Doc) tags() string        { return d.text[d.tagsAt:] }

// passesOnWhole reports whether d has nothing that an override does not inherit.
func (d Doc) passesOnWhole() bool {
	return d.notesAt == d.tagsAt && !strings.Contains(d.tags(), "@see ") && !strings.Contains(d.tags(), "@since ")
}

func (d Doc) resolve(parent Doc) Doc {
	description := parent.description()
	takesTags := d.notesAt == 0 || strings.Contains(d.description(), inheritMark)
	if d.notesAt > 0 {
		description = splice(d.description(), description)
	}
	own, theirs := splitTags(d.tags()), splitTags(parent.tags())
	var lines []string
	for _, name := range [...]string{"@param", "@return", "@throws", "@see", "@since"} {
		before := len(lines)
		for _, t := range own {
			if t.name == name {
				t.text = splice(t.text, inheritedText(t, len(lines)-before, theirs))
				lines = append(lines, t.String())
			}
		}
		if len(lines) > before || !takesTags || name == "@see" || name == "@since" {
			continue
		}
		for _, t := range theirs {
			if t.name == name {
				lines = append(lines, t.String())
			}
		}
	}
	return assemble(description, splice(d.notes(), ""), strings.Join(lines, "\n"), d.Deprecated)
}

// splice puts inherited text in place of the first mark, and drops the others.
func splice(text, inherited string) string {
	before, after, found := strings.Cut(text, inheritMark)
	if !found {
		return text
	}
	after = strings.ReplaceAll(after, inheritMark, "")
	// Code must keep its lines to itself.
	if strings.HasPrefix(inherited, "\t") && before != "" {
		before = strings.TrimRight(before, " \n") + "\n\n"
	}
	if lastLine := inherited[strings.LastIndexByte(inherited, '\n')+1:]; strings.HasPrefix(lastLine, "\t") {
		after = "\n\n" + strings.TrimLeft(after, " \n")
	}
	if inherited == "" {
		after = strings.TrimLeft(after, " ")
	}
	return strings.Trim(before+inherited+after, " \n")
}

// A tagLine is a block tag. Only @param and @throws have a subject.
type tagLine struct{ name, subject, text string }

func (t tagLine) String() string {
	return strings.Join(strings.Fields(t.name+" "+t.subject+" "+t.text), " ")
}

func splitTags(text string) []tagLine {
	var tags []tagLine
	for line := range strings.Lines(text) {
		var t tagLine
		t.name, t.text, _ = strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		if t.name == "@param" || t.name == "@throws" {
			t.subject, t.text, _ = strings.Cut(t.text, " ")
		}
		tags = append(tags, t)
	}
	return tags
}

// inheritedText finds the parent's counterpart of a tag: the one with its
// subject, or the parameter at its position, since an override may rename it.
func inheritedText(tag tagLine, position int, parent []tagLine) string {
	atPosition := ""
	for _, t := range parent {
		if t.name != tag.name {
			continue
		}
		if t.subject == tag.subject {
			return t.text
		}
		if position == 0 && t.name == "@param" {
			atPosition = t.text
		}
		position--
	}
	return atPosition
}

// assemble joins the three parts of a Doc with blank lines, in one allocation.
func assemble[T string | []byte](description, notes, tags T, deprecated bool) Doc {
	var text strings.Builder
	size := len(description) + len(notes) + len(tags)
	if size == 0 {
		return Doc{Deprecated: deprecated}
	}
	text.Grow(size + 4)
	var starts [3]uint32
	for i, part := range [...]T{description, notes, tags} {
		if len(part) > 0 && text.Len() > 0 {
			text.WriteString("\n\n")
		}
		starts[i] = uint32(text.Len())
		text.Write([]byte(part))
	}
	if len(notes) == 0 {
		starts[1] = starts[2]
	}
	d := Doc{text: text.String(), notesAt: starts[1], tagsAt: starts[2], Deprecated: deprecated}
	d.inherits, d.values = strings.Contains(d.text, inheritMark), strings.Contains(d.text, valueMark)
	return d
}
