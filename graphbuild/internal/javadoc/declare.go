package javadoc

import (
	"errors"
	"slices"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
)

// A pageType is a type whose page is being read.
type pageType struct {
	javastub.Type
	keyword    string // class, interface, @interface, enum or record
	old        bool   // the layout is that of Javadoc 6 and before
	deprecated bool
}

// newPageType reads the part of a page that comes before the summaries.
func newPageType(pkg, name string, top tokens) (*pageType, error) {
	for rest := top; len(rest) > 0; {
		if !rest.startsWith(atom.Pre) && (rest[0].class != "typesignature" || !rest.startsWith(atom.Div)) {
			rest = rest[1:]
			continue
		}
		t := &pageType{Type: javastub.Type{Package: pkg, Name: name}, old: rest[0].raw == "<PRE>"}
		content, after := rest.cutElement()
		if !t.declare(signatureOf(content)) {
			rest = after // the tree of superclasses
			continue
		}
		var d pageDoc
		d.read(top[:len(top)-len(rest)], t.old)
		d.description.Reset() // what precedes the signature has notes and a deprecation, but no description
		d.read(after, t.old)
		t.Doc, t.deprecated = d.String(), d.deprecated
		return t, nil
	}
	return nil, errors.New("the Javadoc page does not declare " + name + " in a known layout")
}

// declare takes the type's header from a signature, and reports whether it is one.
func (t *pageType) declare(signature string) bool {
	for _, keyword := range []string{"class", "@interface", "interface", "enum", "record"} {
		modifiers, rest, found := strings.Cut(signature, keyword+" "+t.Name)
		if !found || !isSignature(signature) {
			continue
		}
		rest, _, _ = strings.Cut(rest, " permits ")
		switch keyword {
		case "class":
			// The page names the superclass that the source leaves unsaid.
			if at := strings.LastIndex(rest+" ", " extends java.lang.Object "); at >= 0 && balanced(rest[:at]) {
				rest = rest[:at] + rest[at+len(" extends java.lang.Object"):]
			}
		case "enum", "record":
			if open := strings.IndexByte(rest, '('); open >= 0 {
				rest = rest[:open] + withoutBounds(rest[open:])
			}
			end := strings.LastIndexByte(rest, ')') + 1
			_, interfaces, found := strings.Cut(rest[end:], " implements ")
			if rest = rest[:end]; found {
				rest += " implements " + interfaces
			}
		}
		t.keyword, t.IsEnum, t.HidesConstructor = keyword, keyword == "enum", keyword == "class"
		t.Code = modifiers + keyword + " " + javastub.SimpleName(t.Name) + rest
		return true
	}
	return false
}

// addMember adds a member that stands in a part of the page, such as "METHOD DETAIL".
func (t *pageType) addMember(part string, m pageMember) {
	var d pageDoc
	d.read(m.doc, t.old)
	if t.deprecated && d.advice == "" {
		d.deprecated = false // the page repeats the type's deprecation on every member
	}
	if !isSignature(m.signature) || t.isImplicit(m, &d) {
		return
	}
	head, parameters, isMethod := strings.Cut(m.signature, "(")
	decl := javastub.Decl{Doc: d.String()}
	switch {
	case part == "ENUM CONSTANT DETAIL":
		if decl.Code = m.name; strings.Contains(head, deprecatedAnnotation) {
			decl.Code = deprecatedAnnotation + m.name
		}
		t.Constants = append(t.Constants, decl)
		return
	case part == "CONSTRUCTOR DETAIL":
		t.HidesConstructor = false
		decl.Code = strings.TrimSuffix(head, m.name) + javastub.SimpleName(t.Name) + "(" + parameters + " {}"
	case strings.HasSuffix(part, "MEMBER DETAIL") && !isMethod: // an element of an annotation
		decl.Code = m.signature + "();"
	case !isMethod:
		decl.Code = withoutBounds(m.signature) + ";"
	case t.hasBody(strings.Fields(head)):
		decl.Code = m.signature + " {}"
	default:
		decl.Code = m.signature + ";"
	}
	t.Members = append(t.Members, decl)
}

func (t *pageType) hasBody(modifiers []string) bool {
	if strings.HasSuffix(t.keyword, "interface") {
		return slices.Contains(modifiers, "default") || slices.Contains(modifiers, "static") || slices.Contains(modifiers, "private")
	}
	return !slices.Contains(modifiers, "abstract") && !slices.Contains(modifiers, "native")
}

// isImplicit reports whether the compiler, and so the front end, supplies a member of an enum or record.
func (t *pageType) isImplicit(m pageMember, d *pageDoc) bool {
	switch t.keyword {
	case "enum":
		return strings.HasSuffix(m.signature, " values()") || strings.HasSuffix(m.signature, " valueOf(java.lang.String name)")
	case "record":
		text := d.description.String()
		return strings.Contains(m.signature, "final ") && (m.name == "toString" || m.name == "hashCode" || m.name == "equals") ||
			strings.HasPrefix(text, "Returns the value of the "+m.name+" record component.") ||
			strings.HasPrefix(text, "Creates an instance of a "+m.name+" record")
	}
	return false
}

// isSignature reports whether text can stand in a stub without upsetting the declarations around it.
func isSignature(text string) bool { return !strings.ContainsAny(text, `{};/\"'`) && balanced(text) }

func balanced(text string) bool {
	return strings.Count(text, "<") == strings.Count(text, ">") && strings.Count(text, "(") == strings.Count(text, ")")
}

const deprecatedAnnotation = "@Deprecated "

// withoutAnnotations drops the annotations of a signature, since pages do not
// always show their arguments as Java. Of them all only @Deprecated matters, and it stays.
func withoutAnnotations(signature string) string {
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(signature, "@")
		if out.WriteString(before); !found {
			return out.String()
		}
		end := strings.IndexAny(rest+" ", " (@")
		switch name := rest[:end]; name {
		case "interface":
			out.WriteString("@interface ")
		case "Deprecated", "java.lang.Deprecated":
			out.WriteString(deprecatedAnnotation)
		}
		signature = strings.TrimLeft(afterArguments(rest[end:]), " ")
	}
}

// afterArguments returns text without the parenthesised list that it may start with.
func afterArguments(text string) string {
	depth, quoted := 0, false
	for i := 0; i < len(text) && text[0] == '('; i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth == 0 {
				return text[i+1:]
			}
		}
	}
	return text
}

// withoutBounds mends "List<T extends Number>", which pages show for a field or component of type List<T>.
func withoutBounds(text string) string {
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(text, " extends ")
		if out.WriteString(before); !found {
			return out.String()
		}
		if text = rest; strings.HasSuffix(before, "?") {
			out.WriteString(" extends ")
			continue
		}
		depth := 0
		end := strings.IndexFunc(rest, func(r rune) bool {
			switch r {
			case '<':
				depth++
			case '>':
				depth--
			}
			return depth < 0 || depth == 0 && r == ','
		})
		text = rest[max(end, 0):]
	}
}
