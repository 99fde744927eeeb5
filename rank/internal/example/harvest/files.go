package harvest

import (
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/example/excerpt"
	"github.com/apigraph/apigraph/rank/internal/example/snippet"
)

func (h *harvester) wholeFile(file graph.File, origin Origin) Example {
	e := Example{ID: file.Source + "/" + file.Path, Origin: origin, File: file, Line: 1, Subject: graph.None, Code: h.text(file)}
	e.Name, e.Title = nameOf(file.Path, e.Code), titleOf(e.Code)
	return e
}

// fromProgram returns a file of a source's own examples.
func (h *harvester) fromProgram(file graph.File, nodes []graph.Ref) []Example {
	e := h.wholeFile(file, Program)
	if len(e.Code) > maxCodeSize {
		return nil
	}
	// Imports name the types too, but show nothing.
	skipped := excerpt.HeaderLines(e.Code)
	body := strings.Repeat("\n", skipped) + strings.Join(strings.Split(e.Code, "\n")[skipped:], "\n")
	e.Language, e.Uses = h.g.Language(nodes[0]), h.ranked(snippet.Locate(h.g, body, h.usedBy(nodes...)))
	return []Example{e}
}

// fromGiven returns a file of the user's examples, unless it is a licence, data or the like.
func (h *harvester) fromGiven(file graph.File) []Example {
	e := h.wholeFile(file, Given)
	switch extension := strings.ToLower(path.Ext(file.Path)); {
	case len(e.Code) > maxCodeSize || e.Code == "" || isData(extension):
		return nil
	case extension == ".go" || extension == ".java":
		e.Language = extension[1:]
	case isGuide(file.Path):
		blocks := slices.DeleteFunc(markdownBlocks(e.Code), func(b block) bool { return !snippet.IsCode(b.code) })
		if len(blocks) == 0 {
			return nil
		}
		e.Line, e.Title, e.Language, e.Code = blocks[0].line, blocks[0].heading, blocks[0].language, blocks[0].code
		for _, b := range blocks[1:] {
			e.Code += "\n\n" + b.code
		}
	}
	isSurelyCode := e.Language == "go" || e.Language == "java"
	if e.Language, e.Uses = h.link(e.Code, e.Language, map[string]*snippet.Scope{}); len(e.Uses) == 0 && !isSurelyCode {
		return nil
	}
	return []Example{e}
}

func isData(extension string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".json", ".jsonl", ".xml", ".yaml", ".yml", ".toml", ".properties", ".mod", ".sum", ".gradle", ".log"}, extension)
}

// nameOf returns the words that the path and the first class of a file give it.
// "Main", "src" and numbers say nothing.
func nameOf(file, code string) string {
	parts := strings.Split(strings.TrimSuffix(file, path.Ext(file)), "/")
	var words []string
	add := func(more []string) {
		words = append(words, slices.DeleteFunc(more, func(word string) bool { return slices.Contains(words, word) })...)
	}
	for _, part := range slices.Backward(parts) {
		// A folder of one word is a Java package or a category.
		if more := tellingWords(part); len(words) == 0 || len(more) > 1 || path.Base(file) == "main.go" {
			add(more)
		}
	}
	for line := range strings.Lines(code) {
		fields := strings.Fields(line)
		if at := slices.Index(fields, "class"); at >= 0 && at+1 < len(fields) && !excerpt.IsComment(line) {
			add(tellingWords(fields[at+1]))
			break
		}
	}
	return strings.Join(words, " ")
}

func tellingWords(name string) []string {
	words := slices.DeleteFunc(text.Split(name), func(word string) bool {
		return slices.Contains([]string{"main", "src", "java", "example", "examples", "demo", "sample", "app", "program", "snippet", "solution"}, word)
	})
	for len(words) > 0 && text.IsNumber(words[0]) { // but not that of "sha256"
		words = words[1:]
	}
	if !slices.ContainsFunc(words, func(word string) bool { return len(word) > 2 }) {
		return nil
	}
	return words
}

// titleOf returns the first sentence of the first comment that comes before any
// code but imports, and is no licence.
func titleOf(code string) string {
	lines := strings.Split(code, "\n")
	for _, comment := range excerpt.Comments(lines[:excerpt.HeaderLines(code)]) {
		if title := doctext.Summary(comment); title != "" && !excerpt.IsLicence(comment) {
			for _, label := range [...]string{"Title:", "title:", "TITLE:", "Task:", "Description:", "Example:"} {
				title = strings.TrimPrefix(title, label)
			}
			return strings.TrimSpace(plainJavadoc(title))
		}
	}
	return ""
}

// plainJavadoc drops the commonest markup of a sentence.
func plainJavadoc(sentence string) string {
	for _, tag := range [...]string{"{@link ", "{@code "} {
		for strings.Contains(sentence, tag) {
			before, after, _ := strings.Cut(sentence, tag)
			sentence = before + strings.Replace(after, "}", "", 1)
		}
	}
	return strings.NewReplacer("<code>", "", "</code>", "", "<tt>", "", "</tt>", "", "<b>", "", "</b>", "").Replace(sentence)
}
