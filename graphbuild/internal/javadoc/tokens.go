package javadoc

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A token is a tag, a run of text or a comment of a page. Pages are read as
// flat lists of tokens: old layouts, and the comments that authors wrote, nest
// their tags so badly that a tree would move text away from its declaration.
type token struct {
	kind html.TokenType
	tag  atom.Atom
	raw  string

	class       string // in lower case and without hyphens, since Javadoc 15 renamed them all
	id          string // or name
	href, title string
}

type tokens []token

func tokenize(text string) tokens {
	all := make(tokens, 0, len(text)/24)
	z := html.NewTokenizer(strings.NewReader(text))
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		size := min(len(z.Raw()), len(text))
		t := token{kind: kind, raw: text[:size]}
		text = text[size:]
		if kind == html.SelfClosingTagToken {
			t.kind = html.StartTagToken
		}
		if t.kind == html.StartTagToken || kind == html.EndTagToken {
			t.readTag(z)
		}
		all = append(all, t)
	}
	return all
}

func (t *token) readTag(z *html.Tokenizer) {
	name, more := z.TagName()
	if t.tag = atom.Lookup(name); t.tag != atom.Script && t.tag != atom.Style {
		z.NextIsNotRawText() // an unescaped <title> in a comment must not swallow the page
	}
	for more {
		var key, value []byte
		switch key, value, more = z.TagAttr(); string(key) {
		case "class":
			t.class = string(bytes.ToLower(bytes.ReplaceAll(value, []byte("-"), nil)))
		case "id", "name":
			t.id = string(value)
		case "href":
			t.href = string(value)
		case "title":
			t.title = string(value)
		}
	}
}

func (t *token) opens(tags ...atom.Atom) bool {
	return t.kind == html.StartTagToken && slices.Contains(tags, t.tag)
}

func (t *token) closes(tag atom.Atom) bool { return t.kind == html.EndTagToken && t.tag == tag }

// isBlank reports whether t shows a reader nothing.
func (t *token) isBlank() bool {
	return t.kind == html.CommentToken || t.kind == html.TextToken && plain(t.raw) == ""
}

// cutElement splits ts, which starts with a start tag, into that element's content and what follows it.
func (ts tokens) cutElement() (content, rest tokens) {
	depth := 0
	for i := range ts {
		if ts[i].opens(ts[0].tag) {
			depth++
		} else if ts[i].closes(ts[0].tag) {
			if depth--; depth == 0 {
				return ts[1:i], ts[i+1:]
			}
		}
	}
	return ts[1:], nil
}

// trim drops the blank tokens at the start.
func (ts tokens) trim() tokens {
	for len(ts) > 0 && ts[0].isBlank() {
		ts = ts[1:]
	}
	return ts
}

func (ts tokens) startsWith(tags ...atom.Atom) bool { return len(ts) > 0 && ts[0].opens(tags...) }

// text returns what a reader sees of ts, on one line.
func (ts tokens) text() string {
	var out strings.Builder
	for i := range ts {
		if ts[i].kind == html.TextToken {
			out.WriteString(ts[i].raw)
		}
	}
	return plain(out.String())
}

// plain decodes entities and tidies white space.
func plain(raw string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(html.UnescapeString(raw), "\u200b", "")), " ")
}

// comment returns ts as the text of a doc comment, without the markup that [Comment] would ignore.
func (ts tokens) comment() string {
	var out strings.Builder
	for len(ts) > 0 {
		switch t := &ts[0]; {
		case t.opens(atom.Button): // "Copy", beside a snippet
			_, ts = ts.cutElement()
			continue
		case t.kind == html.CommentToken, t.tag == atom.A && t.raw != "<A>", t.tag == atom.Span, t.tag == atom.Code, t.tag == atom.I, t.tag == atom.Font:
		default:
			out.WriteString(strings.ReplaceAll(t.raw, "@", "&#64;"))
		}
		ts = ts[1:]
	}
	return strings.TrimSpace(out.String())
}
