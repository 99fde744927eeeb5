package view

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// printSubgraphs draws the best subgraph as a tree, and sums up the others.
func printSubgraphs(out *terminal.Printer, subgraphs []apigraph.Subgraph) {
	if len(subgraphs) == 0 {
		return
	}
	out.Paragraph("", terminal.Bold, "How it fits together")
	best := subgraphs[0]
	t := treeView{out, best, map[string]bool{best.Nodes[0].ID: true}}
	t.print(best.Nodes[0], "  ", "", "  ")
	out.Printf("\n")
	var lines []string
	for i, s := range subgraphs {
		if names := steps(s); i > 0 {
			lines = append(lines, "Or:    "+strings.Join(names, " → "))
		} else if len(names) > 1 {
			lines = append(lines, "Steps: "+strings.Join(names, " → "))
		}
	}
	for _, line := range lines {
		label, rest := line[:len("Steps: ")], line[len("Steps: "):]
		for _, part := range terminal.Wrap(rest, out.Width()-len(label)-2) {
			out.Printf("  %s%s\n", out.Paint(terminal.Faint, label), part)
			label = strings.Repeat(" ", len(label))
		}
	}
	if len(lines) > 0 {
		out.Printf("\n")
	}
}

// steps names what one calls or sets, in order, or else the subgraph's types.
func steps(s apigraph.Subgraph) []string {
	var members, others []string
	for _, node := range s.Nodes {
		if node.Kind == graph.Method || node.Kind == graph.Field {
			members = append(members, node.Name)
		} else {
			others = append(others, node.Name)
		}
	}
	if len(members) == 0 {
		return others
	}
	return slices.Compact(members)
}

type treeView struct {
	out      *terminal.Printer
	subgraph apigraph.Subgraph
	placed   map[string]bool
}

func (t treeView) print(node apigraph.SubgraphNode, branch, label, indent string) {
	style := terminal.Bold
	if node.Role == apigraph.Match {
		style = terminal.Name
	}
	printAPI(t.out, branch+label, style, node.API, "")

	var children []apigraph.SubgraphNode
	var labels []string
	for _, other := range t.subgraph.Nodes {
		if label := t.relation(node.ID, other.ID); label != "" && !t.placed[other.ID] {
			t.placed[other.ID] = true
			children, labels = append(children, other), append(labels, label+" ")
		}
	}
	for i, child := range children {
		branch, below := branches(i, len(children))
		t.print(child, indent+branch, labels[i], indent+below)
	}
}

// afterName returns the parameters of a method and what follows them in its signature.
func afterName(api apigraph.API) string {
	if api.Kind == graph.Package {
		return " (package)"
	}
	name := api.Name[strings.LastIndexAny(api.Name, ". ")+1:]
	for _, opening := range []string{"(", "["} {
		if _, rest, found := strings.Cut(api.Signature, name+opening); found && api.Kind == graph.Method {
			rest, _, _ = strings.Cut(rest, " throws ")
			return opening + rest
		}
	}
	return ""
}

// relation reads an edge between two nodes from the first to the second, or returns "".
func (t treeView) relation(from, to string) string {
	for _, e := range t.subgraph.Edges {
		if e.From == from && e.To == to || e.From == to && e.To == from {
			return edgeLabel(e.Kind, e.From == from)
		}
	}
	return ""
}

// edgeLabel says in words what an edge means, read along it or against it.
func edgeLabel(kind graph.EdgeKind, along bool) string {
	labels := [...][2]string{
		graph.Inherits:   {"extends", "extended by"},
		graph.Implements: {"implements", "implemented by"},
		graph.Member:     {"member of", "has"},
		graph.Param:      {"takes", "passed to"},
		graph.Returns:    {"returns", "returned by"},
		graph.Calls:      {"calls", "called by"},
		graph.Overrides:  {"overrides", "overridden by"},
		graph.Holds:      {"holds", "held by"},
	}[kind]
	if along {
		return labels[0]
	}
	return labels[1]
}
