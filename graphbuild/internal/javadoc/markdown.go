package javadoc

import (
	"regexp"
	"strings"
	"sync"
)

// markdownPatterns are compiled when the first Markdown comment is met.
type markdownPatterns struct{ heading, item, rule, definition, inline *regexp.Regexp }

var patterns = sync.OnceValue(func() markdownPatterns {
	const brackets = `(?:[^\[\]\\\n]|\\.)*`
	return markdownPatterns{
		heading:    regexp.MustCompile(`^#{1,6}\s+(.*?)[\s#]*$`),
		item:       regexp.MustCompile(`^(?:[-*+]|(\d{1,9})[.)])\s+`),
		rule:       regexp.MustCompile(`^[-=*_|: ]{3,}$`),
		definition: regexp.MustCompile(`^\[[^\]]+\]:\s`),
		inline: regexp.MustCompile(`\{@(?:code|literal|link|linkplain|value)\b[^{}]*\}` +
			"|``(?P<code>(?s:.+?))``|`(?P<code>[^`]+)`" +
			`|\\(?P<code>[[:punct:]])|<(?P<code>https?://[^\s>]+)>` +
			`|!?\[(?P<label>` + brackets + `)\](?:\([^)\n]*\)|\[` + brackets + `\])` +
			`|\B\[(?P<reference>[#\pL][\pL\pN_$.#/]*(?:\(` + brackets + `\))?)\]` +
			`|\B\*{1,3}(?P<label>[^\s*](?:[^*]*[^\s*])?)\*{1,3}\B|\b_{1,3}(?P<label>[^\s_](?:[^_]*[^\s_])?)_{1,3}\b`),
	}
})

// A markdown rewrites a Markdown comment as a traditional one, which shares its tags and its HTML.
type markdown struct {
	out       strings.Builder
	paragraph strings.Builder // lines whose inline markup is yet to be read
	indents   []int           // of the open lists
	fence     string          // that closes the open block of code
	braces    int             // open in a {@snippet}
	inCode    bool            // in an indented block
}

func markdownToHTML(raw string) string {
	var body []byte
	for line := range strings.Lines(raw) {
		body = append(body, strings.TrimPrefix(strings.TrimLeft(line, " \t"), "///")...)
	}
	margin := sharedIndent(body)
	var m markdown
	for line := range strings.Lines(string(body)) {
		line = strings.TrimRight(line, " \t\r\n")
		m.line(line[min(margin, len(line)):])
	}
	m.markup("")
	return m.out.String()
}

func (m *markdown) line(line string) {
	text := strings.TrimLeft(line, " \t")
	indent := len(line) - len(text) + 3*strings.Count(line[:len(line)-len(text)], "\t")
	if m.inCode && text != "" && indent < 4 {
		m.inCode = false
		m.markup("</pre>")
	}
	switch {
	case m.fence != "" && strings.HasPrefix(text, m.fence):
		m.fence = ""
		m.markup("</pre>")
	case m.fence != "" || m.inCode:
		m.markup(escapeText(line))
	case m.braces > 0 || strings.HasPrefix(text, "{@snippet"):
		m.braces = max(0, m.braces+strings.Count(text, "{")-strings.Count(text, "}"))
		m.markup(line)
	case strings.HasPrefix(text, "```") && !strings.Contains(strings.TrimLeft(text, "`"), "`"), strings.HasPrefix(text, "~~~"):
		m.fence = text[:len(text)-len(strings.TrimLeft(text, text[:1]))]
		m.markup("<pre>")
	case indent >= 4 && m.paragraph.Len() == 0 && len(m.indents) == 0:
		m.inCode = true
		m.markup("<pre>\n" + escapeText(line))
	case text == "":
		m.markup("<p>")
	default:
		m.prose(text, indent)
	}
}

func (m *markdown) prose(text string, indent int) {
	p := patterns()
	if p.rule.MatchString(text) || p.definition.MatchString(text) {
		if !strings.Contains(text, "|") {
			m.markup("<p>")
		}
		return
	}
	if item := p.item.FindStringSubmatch(text); item != nil {
		m.closeLists(indent + 1)
		if len(m.indents) == 0 || m.indents[len(m.indents)-1] < indent {
			m.indents = append(m.indents, indent)
			if item[1] == "" {
				m.markup("<ul>")
			} else {
				m.markup("<ol>")
			}
		}
		m.markup("<li>")
		text = text[len(item[0]):]
	} else if m.paragraph.Len() == 0 {
		m.closeLists(indent)
	}
	if heading := p.heading.FindStringSubmatch(text); heading != nil {
		m.markup("<p>")
		m.paragraph.WriteString(heading[1])
		m.markup("<p>")
		return
	}
	if strings.HasPrefix(text, "|") {
		text = "<br>" + strings.Trim(text, "|")
	}
	m.paragraph.WriteString(strings.TrimPrefix(text, "> ") + "\n")
}

// closeLists ends the lists that are indented by at least so much.
func (m *markdown) closeLists(indent int) {
	for len(m.indents) > 0 && m.indents[len(m.indents)-1] >= indent {
		m.indents = m.indents[:len(m.indents)-1]
		m.markup("</ul>")
	}
}

// markup ends the paragraph, and adds a line that is in the traditional form already.
func (m *markdown) markup(line string) {
	m.out.WriteString(markdownInline(m.paragraph.String(), 0))
	m.paragraph.Reset()
	m.out.WriteString(line + "\n")
}

func markdownInline(text string, depth int) string {
	if depth == maxInlineDepth || !strings.ContainsAny(text, "`\\<[*_") {
		return text
	}
	pattern := patterns().inline
	var out strings.Builder
	done := 0
	for _, match := range pattern.FindAllStringSubmatchIndex(text, -1) {
		for group, name := range pattern.SubexpNames() {
			if name == "" || match[2*group] < 0 {
				continue
			}
			out.WriteString(text[done:match[0]])
			done = match[1]
			switch content := text[match[2*group]:match[2*group+1]]; name {
			case "code":
				out.WriteString(escapeText(content))
			case "label":
				out.WriteString(markdownInline(content, depth+1))
			case "reference":
				out.WriteString("{@link " + strings.ReplaceAll(content, `\`, "") + "}")
			}
		}
	}
	return out.String() + text[done:]
}

var textEscaper = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", "@", "&#64;", "*", "&#42;", `\`, "&#92;")
})

// escapeText makes plain text safe to stand in a traditional doc comment.
func escapeText(text string) string { return textEscaper().Replace(text) }
