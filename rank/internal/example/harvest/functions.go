package harvest

import (
	"cmp"
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/example/snippet"
)

// A test of more lines checks much, and shows little.
const maxTestLines = 40

func isTestFile(file string) bool {
	if path.Ext(file) == ".go" {
		return strings.HasSuffix(file, "_test.go")
	}
	name := strings.TrimSuffix(path.Base(file), ".java")
	if strings.HasPrefix(name, "Test") || strings.HasSuffix(name, "Test") || strings.HasSuffix(name, "Tests") {
		return true
	}
	// "com/example" is no folder of examples.
	folders := strings.ReplaceAll(strings.ReplaceAll(path.Dir(file), "com/example", ""), "org/example", "")
	return !slices.ContainsFunc(text.Split(folders), func(word string) bool {
		return slices.Contains([]string{"example", "sample", "demo"}, strings.TrimSuffix(word, "s"))
	})
}

// isGoFunction reports whether n is a Go function whose name starts as the testing package wants it.
func (h *harvester) isGoFunction(n graph.Ref, prefix string) bool {
	g := h.g
	rest, found := strings.CutPrefix(g.Name(n), prefix)
	return found && (rest == "" || rest[0] < 'a' || rest[0] > 'z') &&
		g.Language(n) == "go" && g.Kind(n) == graph.Method && g.Owner(n) == g.Package(n)
}

func (h *harvester) isExampleFunction(n graph.Ref) bool {
	return h.isGoFunction(n, "Example") && len(h.g.Params(n)) == 0
}

// fromFunctions returns the Example functions of a Go test file. As for go doc,
// the only one in a file of other declarations stands for the whole file.
func (h *harvester) fromFunctions(file graph.File, nodes []graph.Ref) (examples []Example) {
	content := h.text(file)
	lines := strings.Split(content, "\n")
	functions := slices.DeleteFunc(slices.Clone(nodes), func(n graph.Ref) bool { return !h.isExampleFunction(n) })
	isWhole := len(functions) == 1 && len(nodes) > 1 && !slices.ContainsFunc(nodes, func(n graph.Ref) bool {
		return h.isGoFunction(n, "Test") || h.isGoFunction(n, "Benchmark") || h.isGoFunction(n, "Fuzz")
	})
	for _, n := range functions {
		e, apis := h.fromDeclaration(n, Function, lines), h.usedBy(n)
		if isWhole {
			e.Code, e.Line, apis = content, 1, h.usedBy(nodes...)
		}
		e.Name = strings.TrimPrefix(e.Name, "Example")
		e.Subject, e.Uses = h.subjectOf(n, e.Name), h.ranked(snippet.Locate(h.g, e.Code, apis))
		examples = append(examples, e)
	}
	return examples
}

func (h *harvester) fromDeclaration(n graph.Ref, origin Origin, lines []string) Example {
	node := h.g.Node(n)
	return Example{
		ID: node.ID, Origin: origin, File: h.g.File(n), Line: node.Line, Language: node.Language,
		Name: node.Name, Title: doctext.Summary(node.Doc), Subject: graph.None, Code: span(lines, node.Line, node.EndLine),
	}
}

// subjectOf returns what an Example function is named after: "", "T", "T_M", each perhaps with "_suffix".
func (h *harvester) subjectOf(function graph.Ref, name string) graph.Ref {
	if h.g.Package(function) == graph.None {
		return graph.None
	}
	subject := h.g.Find(strings.TrimSuffix(h.g.ID(h.g.Package(function)), "_test"))
	for part := range strings.SplitSeq(name, "_") {
		if subject == graph.None {
			break
		}
		member := h.g.Find(h.g.ID(subject) + "." + part)
		if member == graph.None || !h.g.Flags(member).Has(graph.Exported) {
			break
		}
		subject = member
	}
	return subject
}

// A candidate is a test that could serve as the example of an API.
type candidate struct {
	test  graph.Ref
	named bool // after the API
	cost  int
}

// lastResorts returns the best short test of each method that none of the examples uses.
func (h *harvester) lastResorts(ctx context.Context, examples []Example) ([]Example, error) {
	g := h.g
	shown := map[graph.Ref]bool{}
	for _, e := range examples {
		for _, u := range e.Uses {
			shown[u.API] = true
		}
	}
	best := map[graph.Ref]candidate{}
	for file, nodes := range h.clients {
		if !isTestFile(file.Path) {
			continue
		}
		for _, test := range nodes {
			h.offer(test, shown, best)
		}
	}
	subjects, byFile := map[graph.Ref]graph.Ref{}, map[graph.File][]graph.Ref{}
	for _, api := range slices.Sorted(maps.Keys(best)) {
		c := best[api]
		if _, taken := subjects[c.test]; !taken {
			subjects[c.test], byFile[g.File(c.test)] = graph.None, append(byFile[g.File(c.test)], c.test)
		}
		if old := subjects[c.test]; c.named && (old == graph.None || len(g.Name(api)) > len(g.Name(old))) {
			subjects[c.test] = api
		}
	}
	files := slices.SortedFunc(maps.Keys(byFile), func(a, b graph.File) int {
		return cmp.Or(strings.Compare(a.Source, b.Source), strings.Compare(a.Path, b.Path))
	})
	found := make([][]Example, len(files))
	err := parallel.Each(ctx, len(files), func(i int) error {
		lines := strings.Split(h.text(files[i]), "\n")
		for _, test := range byFile[files[i]] {
			e := h.fromDeclaration(test, Test, lines)
			e.Name = strings.TrimPrefix(strings.TrimPrefix(e.Name, "Test"), "test")
			e.Subject, e.Uses = subjects[test], h.ranked(snippet.Locate(g, e.Code, h.usedBy(test)))
			if e.Code != "" {
				found[i] = append(found[i], e)
			}
		}
		return nil
	})
	return slices.Concat(found...), err
}

// offer enters a declaration, if it is a short test, for the methods that it calls and that are not shown.
func (h *harvester) offer(test graph.Ref, shown map[graph.Ref]bool, best map[graph.Ref]candidate) {
	g := h.g
	if !h.isGoFunction(test, "Test") && !h.isJavaTest(test) {
		return
	}
	apis := slices.DeleteFunc(h.usedBy(test), func(n graph.Ref) bool { return shown[n] || g.Kind(n) != graph.Method })
	if len(apis) == 0 {
		return
	}
	node := g.Node(test)
	cost := node.EndLine - node.Line + 1
	if cost > maxTestLines {
		return
	}
	// A reader cannot see the fixtures and helpers that a test leans on.
	const hiddenCost, unnamedCost = 6, 25
	for _, n := range slices.AppendSeq(slices.Collect(g.Uses(test)), g.Successors(test, graph.Calls)) {
		if flags := g.Flags(n); flags.Has(graph.Test) || !flags.Has(graph.Exported|graph.External) && h.publicName(n, nil) == graph.None {
			cost += hiddenCost
		}
	}
	for _, api := range apis {
		c := candidate{test, strings.Contains(strings.ToLower(node.Name), strings.ToLower(g.Name(api))), cost}
		if !c.named {
			c.cost += unnamedCost
		}
		if old, has := best[api]; !has || cmp.Or(c.cost-old.cost, int(test-old.test)) < 0 {
			best[api] = c
		}
	}
}

// isJavaTest goes by a method's shape, as the graph keeps no annotations.
func (h *harvester) isJavaTest(n graph.Ref) bool {
	g := h.g
	if g.Language(n) != "java" || g.Kind(n) != graph.Method || g.Flags(n).Has(graph.Static|graph.Constructor|graph.Abstract) ||
		len(g.Params(n))+len(g.Results(n)) > 0 {
		return false
	}
	for range g.Successors(n, graph.Overrides) {
		return false
	}
	name := strings.ToLower(g.Name(n))
	return g.NumPredecessors(n, graph.Calls) == 0 && !slices.ContainsFunc([]string{"setup", "teardown", "before", "after", "init", "cleanup"},
		func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
