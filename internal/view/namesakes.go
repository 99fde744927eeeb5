package view

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
)

// qualifyNamesakes returns the subgraphs with full names wherever a short one stands
// for several Java types or Go packages, among them and the entries shown with them.
func qualifyNamesakes(subgraphs []apigraph.Subgraph, ranking []apigraph.Ranked) []apigraph.Subgraph {
	meaning, ambiguous := map[string]string{}, map[string]bool{}
	note := func(api apigraph.API) {
		short, full := qualifier(api)
		if known, ok := meaning[short]; ok && known != full {
			ambiguous[short] = true
		}
		meaning[short] = full
	}
	for _, entry := range ranking {
		note(entry.API)
	}
	for _, s := range subgraphs {
		for _, node := range s.Nodes {
			note(node.API)
		}
	}
	subgraphs = slices.Clone(subgraphs)
	for i := range subgraphs {
		nodes := slices.Clone(subgraphs[i].Nodes)
		for j, node := range nodes {
			if short, full := qualifier(node.API); short != "" && ambiguous[short] {
				name := strings.TrimPrefix(node.Name, "new ")
				nodes[j].Name = strings.TrimSuffix(node.Name, name) + full + name[len(short):]
			}
		}
		subgraphs[i].Nodes = nodes
	}
	return subgraphs
}

// qualifier returns the first element of an API's name, and the start of its id that this stands for.
func qualifier(api apigraph.API) (short, full string) {
	if api.Kind == graph.Package {
		return "", ""
	}
	name, id := strings.TrimPrefix(api.Name, "new "), api.ID
	if i := strings.IndexAny(id, "(~"); i >= 0 {
		id = id[:i]
	}
	id = strings.Replace(strings.TrimSuffix(id, "#<init>"), "#", ".", 1)
	short, _, _ = strings.Cut(name, ".")
	return short, strings.TrimSuffix(id, name[len(short):])
}
