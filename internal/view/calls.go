package view

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// CallTree prints callers or callees; the noun says which. Of the tests and
// examples it lists at most mostTests, and counts the rest.
func CallTree(out *terminal.Printer, tree *apigraph.CallTree, noun string, mostTests int) {
	facts := terminal.Count(tree.Total, noun)
	if slices.ContainsFunc(tree.Calls, func(c apigraph.Call) bool { return c.File != "" }) {
		facts += ", with where each is declared"
	}
	printTitle(out, tree.Roots[0].Name, facts)
	calls, tests := withFewTests(tree.Calls, mostTests)
	sources := map[string]bool{tree.Roots[0].Source: true}
	for _, call := range calls {
		sources[call.Source] = true
	}
	delete(sources, "")
	var printLevel func(parent string, depth int, indent string)
	printLevel = func(parent string, depth int, indent string) {
		level := slices.DeleteFunc(slices.Clone(calls), func(c apigraph.Call) bool {
			return c.Depth != depth || depth > 1 && c.Parent != parent
		})
		for i, call := range level {
			branch, below := branches(i, len(level))
			note := position(call.API)
			if len(sources) > 1 && call.Source != "" { // a path is relative to its source
				note += " in " + call.Source
			}
			if call.Via != "" {
				note += " via " + lastElements(call.Via)
			}
			printAPI(out, indent+branch, terminal.Bold, call.API, strings.TrimSpace(note))
			printLevel(call.ID, depth+1, indent+below)
		}
	}
	printLevel("", 1, "")
	switch more, moreTests := tree.Total-len(calls), tree.Tests-tests; moreTests {
	case 0:
		printMore(out, more)
	case more:
		out.Paragraph("  ", terminal.Faint, "and "+terminal.Number(more)+" more in tests and examples; --top shows them")
	default:
		out.Paragraph("  ", terminal.Faint, "and "+terminal.Number(more)+" more, "+terminal.Number(moreTests)+" of them in tests and examples; --top shows them")
	}
	printNamesakes(out, tree.Namesakes)
}

// withFewTests drops the tests past the first few, with all that hangs from them.
func withFewTests(calls []apigraph.Call, most int) (kept []apigraph.Call, tests int) {
	dropped := map[string]bool{}
	for _, call := range calls {
		if call.Test && tests == most || call.Depth > 1 && dropped[call.Parent] {
			dropped[call.ID] = true
			continue
		}
		if kept = append(kept, call); call.Test {
			tests++
		}
	}
	return kept, tests
}
