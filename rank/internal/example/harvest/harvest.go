// Package harvest finds the code examples that a graph holds, and ties each to the APIs that it uses.
package harvest

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/rank/internal/example/snippet"
)

// An Origin is the sort of place that an example is from. Of two examples with
// the same code, the one with the lower origin is kept.
type Origin uint8

// The origins. Their values are stored in indexes.
const (
	Given    Origin = iota // a file of a folder of examples that the user named
	Function               // a Go Example function
	Program                // a file in a source's own examples, samples or demos
	Guide                  // a block of a README or another Markdown file
	Doc                    // a block of a doc comment
	Test                   // a short test of an API that has nothing better
	NumOrigins
)

// An Example is a piece of code that shows how to use APIs.
type Example struct {
	ID       string
	Origin   Origin
	File     graph.File
	Line     int // of the code's first line in the file
	Language string
	Name     string    // an identifier or a path that says what it does; may be empty
	Title    string    // a sentence or a heading that does; may be empty
	Subject  graph.Ref // the API that it was written to show, or None
	Code     string
	Uses     []snippet.Use // of ranked APIs, by line
}

// maxCodeSize is the size beyond which a file is data or a whole application.
const maxCodeSize = 256 << 10

// All returns the examples of a graph, in an order that depends on the graph alone.
func All(ctx context.Context, g *graph.Graph) ([]Example, error) {
	h := newHarvester(g)
	jobs := slices.Concat(h.fileJobs(), h.docJobs())
	found := make([][]Example, len(jobs))
	err := parallel.Each(ctx, len(jobs), func(i int) error {
		found[i] = jobs[i]()
		return nil
	})
	if err != nil {
		return nil, err
	}
	examples := distinct(slices.Concat(found...))
	tests, err := h.lastResorts(ctx, examples)
	return append(examples, tests...), err
}

// A job finds the examples in a part of the graph.
type job func() []Example

type harvester struct {
	g         *graph.Graph
	given     map[string]bool            // the sources that are folders of examples
	clients   map[graph.File][]graph.Ref // the declarations of each file of tests or examples
	languages []string                   // of the ranked nodes
}

func newHarvester(g *graph.Graph) *harvester {
	h := &harvester{g: g, given: map[string]bool{}, clients: map[graph.File][]graph.Ref{}}
	for _, source := range g.Sources() {
		h.given[source.Name] = source.Examples
	}
	for n := range g.All() {
		switch flags := g.Flags(n); {
		case g.Kind(n) == graph.Package:
			if flags.Has(graph.Ranked) && !slices.Contains(h.languages, g.Language(n)) {
				h.languages = append(h.languages, g.Language(n))
			}
		case flags.Has(graph.Test) && !flags.Has(graph.External|graph.Implicit|graph.Generated):
			file := g.File(n)
			h.clients[file] = append(h.clients[file], n)
		}
	}
	if h.languages == nil { // as for Java without packages
		h.languages = []string{"java"}
	}
	return h
}

func (h *harvester) fileJobs() (jobs []job) {
	for file := range h.g.Files() {
		switch nodes := h.clients[file]; {
		case h.given[file.Source]:
			jobs = append(jobs, func() []Example { return h.fromGiven(file) })
		case isGuide(file.Path):
			jobs = append(jobs, func() []Example { return h.fromGuide(file) })
		case nodes != nil && !isTestFile(file.Path):
			jobs = append(jobs, func() []Example { return h.fromProgram(file, nodes) })
		case slices.ContainsFunc(nodes, h.isExampleFunction):
			jobs = append(jobs, func() []Example { return h.fromFunctions(file, nodes) })
		}
	}
	return jobs
}

// ranked keeps the uses of what can be an answer, sorted and without repeats.
func (h *harvester) ranked(uses []snippet.Use) []snippet.Use {
	uses = slices.DeleteFunc(uses, func(u snippet.Use) bool { return !h.g.Flags(u.API).Has(graph.Ranked) })
	slices.SortFunc(uses, func(a, b snippet.Use) int { return cmp.Or(a.Line-b.Line, int(a.API-b.API)) })
	return slices.Compact(uses)
}

// usedBy returns the ranked APIs that the compiler finds in some declarations.
func (h *harvester) usedBy(nodes ...graph.Ref) []graph.Ref {
	g := h.g
	var all, apis []graph.Ref
	for _, n := range nodes {
		all = slices.AppendSeq(all, g.Uses(n))
		for e := range g.Out(n) {
			isAccident := g.Language(n) == "go" && (e.Kind == graph.Implements || e.Kind == graph.Overrides)
			if e.Kind != graph.Member && !isAccident {
				all = append(all, e.To)
			}
		}
	}
	for _, n := range all {
		if n = h.publicName(n, all); n != graph.None && g.Kind(n) != graph.Package {
			apis = append(apis, n)
		}
	}
	slices.Sort(apis)
	return slices.Compact(apis)
}

// publicName returns n if it is ranked, else the ranked member that stands for
// it in a public type, for choice in one that is among the used; else None.
func (h *harvester) publicName(n graph.Ref, used []graph.Ref) graph.Ref {
	g, heir := h.g, graph.None
	if g.Flags(n).Has(graph.Ranked) {
		return n
	}
	if g.Flags(n).Has(graph.External) {
		return graph.None
	}
	for other := range g.Predecessors(n, graph.Overrides) {
		if flags := g.Flags(other); flags.Has(graph.Implicit) && flags.Has(graph.Ranked) && (heir == graph.None || slices.Contains(used, g.Owner(other))) {
			heir = other
		}
	}
	return heir
}

// distinct drops the examples that repeat another's code, as overloads repeat their docs.
// The user's files all stay.
func distinct(examples []Example) []Example {
	slices.SortStableFunc(examples, func(a, b Example) int { return cmp.Compare(a.Origin, b.Origin) })
	seen := map[string]bool{}
	return slices.DeleteFunc(examples, func(e Example) bool {
		key := strings.Join(strings.Fields(e.Code), "")
		isRepeat := seen[key]
		seen[key] = true
		return e.Origin != Given && (isRepeat || len(e.Uses) == 0)
	})
}

// span returns the lines of a file from first to last, which count from 1.
func span(lines []string, first, last int) string {
	if first < 1 || first > len(lines) {
		return ""
	}
	return strings.Join(lines[first-1:min(len(lines), max(first, last))], "\n")
}

// text returns that of a file, with plain line feeds and without a last one.
func (h *harvester) text(file graph.File) string {
	return strings.TrimRight(strings.ReplaceAll(h.g.Text(file), "\r\n", "\n"), " \t\n")
}
