package web

import (
	"cmp"
	"context"
	"net/http"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/highlight"
)

const (
	maxLines = 2000
	// maxLineLength keeps a generated table on one line from stalling a browser.
	maxLineLength = 2000
)

// A listing is some lines of a file.
type listing struct {
	Source string    `json:"source"`
	File   string    `json:"file"`
	Start  int       `json:"start"` // the number of the first line
	End    int       `json:"end"`   // of the last line of the declaration, or of the file
	Lines  [][]token `json:"lines"`
}

// source serves a declaration or a file. The text is the index's: no path ever reaches the file system.
func source(_ context.Context, r *request) (reply, error) {
	g := r.index.Graph()
	file, start, end := graph.File{Source: r.text("source"), Path: r.text("file")}, 1, 0
	prefix := "" // of the ids of all that is declared there
	switch id := r.text("id"); {
	case (id == "") == (file.Path == ""):
		return reply{}, statusErrorf(http.StatusBadRequest, `give either the parameter "id" or "file"`)
	case id != "":
		n := g.Find(id)
		if n == graph.None {
			return reply{}, statusErrorf(http.StatusNotFound, "nothing has the id %q", id)
		}
		node := g.Node(n)
		if file = g.File(n); node.Kind != graph.Package {
			start, end = max(1, node.Line), max(node.Line, node.EndLine)
		}
		if pkg := g.Package(n); pkg != graph.None && strings.HasPrefix(id, g.ID(pkg)) {
			prefix = g.ID(pkg)
		}
	case file.Source == "":
		file.Source = sourceOf(g, file.Path)
	}
	text := g.Text(file)
	if text == "" {
		return reply{}, statusErrorf(http.StatusNotFound, "the index holds no source for %q", cmp.Or(r.text("id"), file.Path))
	}

	// A comment or a string may open before the first line that is asked for.
	lines := highlight.Lines(strings.TrimSuffix(text, "\n"), languageOf(file.Path))
	l := listing{Source: file.Source, File: file.Path, Lines: [][]token{}}
	l.Start, l.End = cmp.Or(r.number("start"), start), min(cmp.Or(end, len(lines)), len(lines))
	last := min(l.End, l.Start-1+cmp.Or(r.number("count"), maxLines))
	for i, names := range namesByLine(g, file, prefix, l.Start, last) {
		l.Lines = append(l.Lines, names.link(lines[l.Start-1+i]))
	}
	return asJSON(l, nil)
}

// sourceOf returns the first source that has a file of this path.
func sourceOf(g *graph.Graph, path string) string {
	for file := range g.Files() {
		if file.Path == path {
			return file.Source
		}
	}
	return ""
}

func languageOf(path string) string { return strings.TrimPrefix(filepath.Ext(path), ".") }

// A highlightedAnswer is an answer whose excerpts come in tokens too.
type highlightedAnswer struct {
	*apigraph.Answer
	Examples []highlightedExample `json:"examples"`
}

type highlightedExample struct {
	apigraph.Example
	Lines [][]token `json:"lines"`
}

func highlightAnswer(g *graph.Graph, answer *apigraph.Answer) highlightedAnswer {
	highlighted := highlightedAnswer{answer, []highlightedExample{}}
	for _, example := range answer.Examples {
		used := newNames(g)
		for _, id := range example.APIs {
			if n := g.Find(id); n != graph.None {
				used.add(n)
			}
		}
		e := highlightedExample{Example: example}
		for _, line := range highlight.Lines(strings.TrimRight(example.Excerpt, "\n"), example.Language) {
			e.Lines = append(e.Lines, used.link(line))
		}
		highlighted.Examples = append(highlighted.Examples, e)
	}
	return highlighted
}
