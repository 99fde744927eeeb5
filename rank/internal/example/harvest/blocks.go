package harvest

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/rank/internal/example/excerpt"
	"github.com/apigraph/apigraph/rank/internal/example/snippet"
)

// docJobs cuts the nodes into runs, because docs are read fastest in order.
func (h *harvester) docJobs() (jobs []job) {
	const run = 4096
	for low := 0; low < h.g.Len(); low += run {
		jobs = append(jobs, func() (examples []Example) {
			for n := graph.Ref(low); int(n) < min(low+run, h.g.Len()); n++ {
				if flags := h.g.Flags(n); flags.Has(graph.Ranked) && !flags.Has(graph.Implicit) {
					examples = append(examples, h.fromDoc(n)...)
				}
			}
			return examples
		})
	}
	return jobs
}

func (h *harvester) fromDoc(n graph.Ref) (examples []Example) {
	doc := h.g.Doc(n)
	if !strings.Contains(doc, "\t") {
		return nil
	}
	scope := snippet.NewScope(h.g, h.g.Language(n), n)
	for i, code := range doctext.Code(doc) {
		first, _, _ := strings.Cut(code, "\n")
		before, after, _ := strings.Cut(doc, "\t"+first)
		doc = "\t" + after
		if !snippet.IsCode(code) {
			continue
		}
		if uses := h.ranked(scope.Uses(code)); h.showsUse(code, uses) {
			examples = append(examples, Example{
				ID: h.g.ID(n) + ":doc" + strconv.Itoa(i+1), Origin: Doc, File: h.g.File(n), Line: h.lineOf(first, n),
				Language: h.g.Language(n), Title: introduction(before), Subject: n, Code: code, Uses: uses,
			})
		}
	}
	return examples
}

// lineOf returns the line of a node's doc comment that has some code, or the
// node's own if markup has changed its spelling.
func (h *harvester) lineOf(code string, n graph.Ref) int {
	line, content := h.g.Node(n).Line, h.g.Text(h.g.File(n))
	above := 0
	for range line - 1 {
		above += strings.IndexByte(content[above:], '\n') + 1
	}
	// The comment is longer than its text by its markup and its margins.
	start := max(0, above-3*len(h.g.Doc(n)))
	if at := strings.LastIndex(content[start:above], strings.TrimSpace(code)); at >= 0 {
		return 1 + strings.Count(content[:start+at], "\n")
	}
	return line
}

// introduction returns the sentence of some prose that says what the code after
// it is for: the last, if that leads up to the code, else the first of its
// paragraph. One as short as "For example:" says nothing.
func introduction(prose string) string {
	const fewWords = 5
	paragraphs := slices.Collect(doctext.Paragraphs(prose))
	if len(paragraphs) == 0 {
		return ""
	}
	var sentences []string
	for rest := paragraphs[len(paragraphs)-1]; doctext.Summary(rest) != ""; {
		sentence := doctext.Summary(rest)
		if len(strings.Fields(sentence)) >= fewWords && !strings.HasPrefix(sentence, "- ") {
			sentences = append(sentences, sentence)
		}
		rest = strings.TrimSpace(rest[min(len(rest), len(sentence)):])
	}
	switch last := len(sentences) - 1; {
	case last < 0:
		return ""
	case strings.HasSuffix(sentences[last], "."):
		return sentences[0]
	default:
		return sentences[last]
	}
}

// showsUse reports whether a block does something with APIs, and does not only list them.
func (h *harvester) showsUse(code string, uses []snippet.Use) bool {
	return len(uses) > 0 && strings.Contains(code, "= ") ||
		slices.ContainsFunc(uses, func(u snippet.Use) bool { return h.g.Kind(u.API) == graph.Method })
}

func isGuide(file string) bool {
	extension := strings.ToLower(path.Ext(file))
	return extension == ".md" || extension == ".markdown" || strings.TrimSuffix(path.Base(file), ".txt") == "README"
}

// A block is a piece of code in Markdown.
type block struct {
	code, language string
	line           int
	heading, prose string // the heading that it is under, and the text since that or the last block
}

func (h *harvester) fromGuide(file graph.File) (examples []Example) {
	scopes := map[string]*snippet.Scope{}
	for _, b := range markdownBlocks(h.text(file)) {
		if !snippet.IsCode(b.code) {
			continue
		}
		if language, uses := h.link(b.code, b.language, scopes); h.showsUse(b.code, uses) {
			examples = append(examples, Example{
				ID: file.Source + "/" + file.Path + ":" + strconv.Itoa(b.line), Origin: Guide, File: file, Line: b.line, Language: language,
				Name: introduction(b.prose), Title: b.heading, Subject: graph.None, Code: b.code, Uses: uses,
			})
		}
	}
	return examples
}

// link returns the uses of code in a language. If that is "", it tries those of the graph.
func (h *harvester) link(code, language string, scopes map[string]*snippet.Scope) (_ string, uses []snippet.Use) {
	choices := h.languages
	if language != "" {
		choices = []string{language}
	}
	for _, choice := range choices {
		if !slices.Contains(h.languages, choice) {
			continue
		}
		if scopes[choice] == nil {
			scopes[choice] = snippet.NewScope(h.g, choice, graph.None)
		}
		if found := h.ranked(scopes[choice].Uses(code)); len(found) > len(uses) {
			language, uses = choice, found
		}
	}
	return language, uses
}

// markdownBlocks returns the fenced and the indented blocks of a text.
func markdownBlocks(content string) (blocks []block) {
	lines := strings.Split(content, "\n")
	var heading, prose string
	for i := 0; i < len(lines); i++ {
		line := strings.TrimSpace(lines[i])
		b := block{heading: heading, prose: prose, line: i + 1}
		end := i + 1
		switch {
		case strings.HasPrefix(line, "```") && strings.Count(line, "```") == 1 || strings.HasPrefix(line, "~~~"):
			for end < len(lines) && !strings.HasPrefix(strings.TrimSpace(lines[end]), line[:3]) {
				end++
			}
			b.line, b.language, b.code, i = i+2, fenceLanguage(line), dedent(lines[i+1:end]), end
		case isIndented(lines[i]) && line != "" && (i == 0 || strings.TrimSpace(lines[i-1]) == ""):
			for end < len(lines) && (isIndented(lines[end]) || strings.TrimSpace(lines[end]) == "") {
				end++
			}
			b.code, i = dedent(lines[i:end]), end-1
		case strings.HasPrefix(line, "#"):
			heading, prose = plainMarkdown(strings.Trim(line, "# ")), ""
		case line != "" && end < len(lines) && len(lines[end]) > 2 && strings.Trim(lines[end], "=-") == "":
			heading, prose, i = plainMarkdown(line), "", end
		default:
			prose += strings.ReplaceAll(plainMarkdown(line), "\t", " ") + "\n"
		}
		if b.code != "" {
			blocks, prose = append(blocks, b), ""
		}
	}
	return blocks
}

func isIndented(line string) bool {
	isMarkup := strings.HasPrefix(strings.TrimSpace(line), "```")
	return !isMarkup && (strings.HasPrefix(line, "\t") || strings.HasPrefix(line, "    "))
}

func fenceLanguage(fence string) string {
	name, _, _ := strings.Cut(strings.ToLower(strings.TrimLeft(fence, "`~ {.")), " ")
	switch name = strings.TrimRight(name, "},"); name {
	case "golang":
		return "go"
	case "py":
		return "python"
	}
	return name
}

// plainMarkdown drops the emphasis of a line, and the targets of its links.
func plainMarkdown(line string) string {
	for {
		before, after, isLink := strings.Cut(line, "](")
		if !isLink {
			break
		}
		_, rest, _ := strings.Cut(after, ")")
		line = before + rest
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("`*[", r) {
			return -1
		}
		return r
	}, line)
}

func dedent(lines []string) string {
	return strings.TrimRight(strings.Join(excerpt.Dedent(lines), "\n"), " \t\n")
}
