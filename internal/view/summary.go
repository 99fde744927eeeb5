package view

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/terminal"
)

const (
	shownWarnings = 10
	shownSources  = 4
)

// A Summary says what indexing found and skipped.
type Summary struct {
	Location string         `json:"location"`
	Sources  []graph.Source `json:"sources"`
	Model    string         `json:"model"`
	Nodes    int            `json:"nodes"`
	Edges    int            `json:"edges"`
	Ranked   int            `json:"ranked"`
	// Declared counts, by kind, the nodes that are neither tests nor external.
	Declared map[graph.Kind]int `json:"declared"`
	*graphbuild.Report
}

// Summarize counts what an index holds.
func Summarize(ix *apigraph.Index, location string) Summary {
	g := ix.Graph()
	s := Summary{
		Location: location, Sources: g.Sources(), Model: ix.Model(), Nodes: g.Len(), Edges: g.NumEdges(),
		Declared: map[graph.Kind]int{}, Report: ix.Report(),
	}
	for n := range g.All() {
		if g.Flags(n).Has(graph.Ranked) {
			s.Ranked++
		}
		if !g.Flags(n).Has(graph.Test | graph.External) {
			s.Declared[g.Kind(n)]++
		}
	}
	return s
}

// Print prints the summary of indexing that took some time.
func (s Summary) Print(out *terminal.Printer, took time.Duration) {
	row := func(label string, facts ...string) {
		for _, line := range terminal.Wrap(strings.Join(facts, ", "), out.Width()-11) {
			out.Printf("  %s%s%s\n", out.Paint(terminal.Faint, label), strings.Repeat(" ", 9-len(label)), line)
			label = ""
		}
	}
	if s.Report != nil {
		for _, w := range s.Warnings[:min(len(s.Warnings), shownWarnings)] {
			out.Printf("%s %s\n", out.Paint(terminal.Warning, "warning:"), terminal.Line(w.String()))
		}
		if more := len(s.Warnings) - shownWarnings; more > 0 {
			out.Printf("and %s; --json lists all\n", terminal.Count(more, "more warning"))
		}
	}
	out.Printf("Indexed %s in %.1f s\n", out.Paint(terminal.Name, s.sourceNames()), took.Seconds())
	var declared []string
	for kind := graph.Package; kind <= graph.Field; kind++ {
		declared = append(declared, terminal.Count(s.Declared[kind], kind.String()))
	}
	row("Found", declared...)
	row("Graph", terminal.Count(s.Nodes, "node"), terminal.Count(s.Edges, "edge"), terminal.Count(s.Ranked, "API")+" ranked")
	if s.Report != nil {
		var read []string
		for _, language := range slices.Sorted(maps.Keys(s.Files)) {
			read = append(read, terminal.Count(s.Files[language], language+" file"))
		}
		row("Read", read...)
		if s.TestFiles > 0 {
			row("Unranked", terminal.Count(s.TestFiles, "file")+" of tests or examples")
		}
		for _, skipped := range s.Skipped {
			row("Skipped", skipped.String())
		}
		if s.Calls > 0 {
			out.Printf("  %s    %s, %.1f%% unresolved\n", out.Paint(terminal.Faint, "Calls"), terminal.Number(s.Calls), 100*float64(s.Unresolved)/float64(s.Calls))
		}
	}
	row("Model", s.Model)
	out.Printf("  %s  %s\n", out.Paint(terminal.Faint, "Kept in"), terminal.Line(s.Location))
}

func (s Summary) sourceNames() string {
	var names []string
	for _, source := range s.Sources {
		if !source.Dependency && len(names) < shownSources {
			names = append(names, strings.TrimSpace(source.Name+" "+source.Version))
		}
	}
	if more := len(s.Sources) - len(names); more > 0 {
		return strings.Join(names, ", ") + " and " + terminal.Count(more, "more source")
	}
	return strings.Join(names, ", ")
}
