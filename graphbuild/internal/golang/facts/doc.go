package facts

import (
	"cmp"
	"go/ast"
	"go/doc/comment"
	"go/token"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
	"github.com/apigraph/apigraph/internal/doctext"
)

// docText returns a comment in the form of package doctext.
func docText(group *ast.CommentGroup) string {
	text := strings.TrimSpace(group.Text())
	if !strings.ContainsAny(text, "[#\t") && !strings.Contains(text, "\n ") {
		return text // plain prose, as most comments are
	}
	// Anything shaped like a link to a declaration is taken for one.
	parser := comment.Parser{
		LookupPackage: func(name string) (string, bool) { return name, len(name) > 1 && unicode.IsLower(rune(name[0])) },
		LookupSym:     func(_, _ string) bool { return true },
	}
	var out strings.Builder
	writeBlocks(&out, parser.Parse(group.Text()).Content)
	return strings.TrimRight(out.String(), "\n")
}

func writeBlocks(out *strings.Builder, blocks []comment.Block) {
	for i, block := range blocks {
		if i > 0 {
			out.WriteByte('\n')
		}
		switch block := block.(type) {
		case *comment.Paragraph:
			writeText(out, block.Text)
			out.WriteByte('\n')
		case *comment.Heading:
			writeText(out, block.Text)
			out.WriteByte('\n')
		case *comment.Code:
			for line := range strings.Lines(block.Text) {
				if line != "\n" {
					out.WriteByte('\t')
				}
				out.WriteString(line)
			}
		case *comment.List:
			for _, item := range block.Items {
				if item.Number != "" {
					out.WriteString(item.Number + ". ")
				} else {
					out.WriteString("- ")
				}
				writeBlocks(out, item.Content)
			}
		}
	}
}

func writeText(out *strings.Builder, parts []comment.Text) {
	for _, part := range parts {
		switch part := part.(type) {
		case comment.Plain:
			out.WriteString(string(part))
		case comment.Italic:
			out.WriteString(string(part))
		case *comment.Link:
			writeText(out, part.Text)
		case *comment.DocLink:
			writeText(out, part.Text)
		}
	}
}

func isDeprecated(doc string) bool { return doctext.Deprecation(doc) != "" }

// ownDoc joins the comments above and beside a declaration. The one above comes
// last unless it names the declaration, as it may be the heading of several.
func ownDoc(name, above, beside string) string {
	switch {
	case above == "" || beside == "":
		return cmp.Or(above, beside)
	case strings.HasPrefix(above, name) || !isProse(beside):
		return above + "\n\n" + beside
	}
	return beside + "\n\n" + above
}

// isProse reports whether a comment has a word, and is not just a number, a link or a reference.
func isProse(text string) bool {
	return slices.ContainsFunc(strings.Fields(text), func(word string) bool {
		return !strings.Contains(word, "://") && strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLetter(r) && !unicode.IsUpper(r) })
	})
}

// specDoc returns the doc of a type, variable or constant: its own comment, else
// the one on its line, else the shared one of its group. A deprecated group stays so.
func specDoc(group *ast.GenDecl, name, shared string, above, beside *ast.CommentGroup) string {
	own := ownDoc(name, docText(above), docText(beside))
	switch {
	case own == "" || shared != "" && group.Lparen == token.NoPos:
		return shared
	case shared != "" && !isProse(own):
		return shared + "\n\n" + own
	case isDeprecated(shared) && !isDeprecated(own):
		return own + "\n\nDeprecated: " + doctext.Deprecation(shared)
	}
	return own
}

// fieldDoc returns the doc of a field or an interface's method: its own comment,
// else the one on its line, else the heading of its run of lines, unless that is
// about one of the others alone.
func fieldDoc(field *ast.Field, name, heading string, list *ast.FieldList) string {
	if field.Doc != nil && heading != "" {
		return ownDoc(name, heading, docText(field.Comment))
	}
	if beside := docText(field.Comment); beside != "" || heading == "" {
		return beside
	}
	words := strings.FieldsFunc(heading, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
	if slices.Contains(words, name) {
		return heading
	}
	for _, other := range list.List {
		if len(other.Names) > 0 && slices.Contains(words[:min(2, len(words))], other.Names[0].Name) {
			return ""
		}
	}
	if isDeprecated(heading) {
		return ""
	}
	return heading
}

// packageDocRank is higher for a file that is likelier to have the package's doc.
func packageDocRank(file *syntax.File) int {
	text := file.AST.Doc.Text()
	rank := min(1, len(text))
	if strings.HasPrefix(text, "Package ") {
		rank += 2
	}
	if text != "" && file.Name == "doc.go" {
		rank++
	}
	return rank
}
