package questions

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// Respell returns the questions with labels that are spelt as answers print names
// turned into labels proper. One that names a node as it is written stays.
func Respell(g *graph.Graph, set []Question) []Question {
	set = slices.Clone(set)
	for i, q := range set {
		set[i].Answers = nil
		for j, label := range q.Answers {
			if plain := Plain(label); len(Labels{plain}.Nodes(g)) == 0 {
				if label == "new" && j+1 < len(q.Answers) {
					continue // a table's cell is cut at blanks, and the type that follows stands for its constructor
				}
				label = fromPrinted(g, plain)
			}
			set[i].Answers = append(set[i].Answers, label)
		}
	}
	return set
}

// fromPrinted returns the label for "new File", "File.delete" or "http.Get", or else the name as it is.
func fromPrinted(g *graph.Graph, name string) string {
	if typeName, ok := strings.CutPrefix(name, "new "); ok {
		return strings.TrimSpace(typeName)
	}
	dot := strings.LastIndexByte(name, '.')
	if dot < 0 {
		return name
	}
	member := name[:dot] + "#" + name[dot+1:]
	var all, ranked []string
	for n := range g.Named(name[dot+1:]) {
		id := Plain(g.ID(n))
		if Names(member, id) {
			return member
		}
		if pkg := g.Package(n); pkg != graph.None && g.Name(pkg)+strings.TrimPrefix(id, g.ID(pkg)) == name {
			if all = append(all, id); g.Flags(n).Has(graph.Ranked) {
				ranked = append(ranked, id)
			}
		}
	}
	// Where packages share a name, as math/rand and crypto/rand do, a guess would change the scores.
	for _, ids := range [][]string{ranked, all} {
		if len(ids) == 1 {
			return ids[0]
		}
	}
	return name
}
