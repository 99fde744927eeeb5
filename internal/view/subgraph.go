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
	if len(subgraphs) == 0 || len(subgraphs[0].Nodes) == 0 {
		return
	}
	out.Paragraph("", terminal.Bold, "How it fits together")
	growTree(subgraphs[0]).print(out, "  ", "  ")
	out.Printf("\n")
	inOrder := steps(subgraphs[0])
	if len(inOrder) > 1 {
		printSteps(out, "Steps: ", inOrder)
	}
	for _, s := range subgraphs[1:] {
		printSteps(out, "Or:    ", steps(s))
	}
	if len(inOrder) > 1 || len(subgraphs) > 1 {
		out.Printf("\n")
	}
}

// A twig is a node of a subgraph in its place in the tree.
type twig struct {
	apigraph.SubgraphNode
	label    string // the edge from its parent, in words
	children []*twig
}

// growTree hangs the nodes in their order of use, each as soon as an edge leads to
// it, so that the tree reads from top to bottom as nearly like the code as a tree can.
func growTree(s apigraph.Subgraph) *twig {
	placed := []*twig{{SubgraphNode: s.Nodes[0]}}
	rest := slices.Clone(s.Nodes[1:])
	for i := 0; i < len(rest); i++ {
		if parent, label := bestParent(s.Edges, placed, rest[i].API); parent != nil {
			child := &twig{SubgraphNode: rest[i], label: label}
			parent.children, placed = append(parent.children, child), append(placed, child)
			rest, i = slices.Delete(rest, i, i+1), -1
		}
	}
	return placed[0]
}

// bestParent prefers the type that owns a node, then what makes it, and then the latest twig.
func bestParent(edges []apigraph.Edge, placed []*twig, api apigraph.API) (parent *twig, label string) {
	best := 0
	for _, t := range placed {
		for _, e := range edges {
			along := e.From == t.ID && e.To == api.ID
			if !along && (e.From != api.ID || e.To != t.ID) {
				continue
			}
			merit, words := 2, edgeLabel(e.Kind, along)
			switch {
			case e.Kind == graph.Member && isConstructor(t.API):
				merit, words = 3, "makes"
			case e.Kind == graph.Member && isConstructor(api):
				merit, words = 4, "made by"
			case t.Kind == graph.Package || e.Kind == graph.Calls:
				merit = 1
			case e.Kind == graph.Member && !along:
				merit = 4
			case along && (e.Kind == graph.Returns || e.Kind == graph.Holds):
				merit = 3
			}
			if merit >= best {
				best, parent, label = merit, t, words
			}
		}
	}
	return parent, label
}

func isConstructor(api apigraph.API) bool { return strings.Contains(api.ID, "#<init>") }

func (t *twig) print(out *terminal.Printer, branch, indent string) {
	style, note := terminal.Bold, ""
	if t.Role == apigraph.Match {
		style = terminal.Name
	}
	if t.Deprecated {
		note = "  deprecated"
	}
	if t.label != "" {
		branch += t.label + " "
		if out.Interactive() && columns(branch+t.Name+note) > out.Width() {
			out.Printf("%s\n", out.Paint(terminal.Faint, strings.TrimRight(branch, " ")))
			branch = indent
		}
	}
	room := out.Width() - columns(branch+note)
	name := fitName(out, t.Name, room)
	out.Printf("%s%s%s%s\n", out.Paint(terminal.Faint, branch), out.Paint(style, name),
		out.Paint(terminal.Plain, fitSignature(out, afterName(t.API), room-columns(name))), out.Paint(terminal.Faint, note))
	for i, child := range t.children {
		branch, below := branches(i, len(t.children))
		child.print(out, indent+branch, indent+below)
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
