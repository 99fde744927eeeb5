package facts

import (
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

const twinMark = "~"

// TwinID returns the id of the nth package, from 2, with one import path.
func TwinID(importPath string, n int) string { return importPath + twinMark + strconv.Itoa(n) }

// twinNames returns the final spelling of ids. A declaration of a twin package is
// collected as "p~2.F"; it becomes "p.F", or "p.F~2" if that is taken.
func twinNames(parts []Part) func(string) string {
	plain := map[string]string{} // import paths of twins and of their firsts, by id
	for _, part := range parts {
		if at := strings.LastIndex(part.Package, twinMark); at >= 0 {
			if _, err := strconv.Atoi(part.Package[at+1:]); err == nil {
				plain[part.Package], plain[part.Package[:at]] = part.Package[:at], part.Package[:at]
			}
		}
	}
	names, taken := map[string]string{}, map[string]int{}
	for _, part := range parts {
		importPath, ok := plain[part.Package]
		if !ok {
			continue
		}
		for _, node := range part.Nodes {
			if !node.Flags.Has(graph.External) {
				id := importPath + strings.TrimPrefix(node.ID, part.Package)
				if taken[id]++; taken[id] > 1 {
					id = TwinID(id, taken[id])
				}
				names[node.ID] = id
			}
		}
	}
	return func(id string) string {
		if name, ok := names[id]; ok {
			return name
		}
		return id
	}
}
