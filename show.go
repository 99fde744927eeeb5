package apigraph

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/explore"
)

const (
	defaultListLimit = 50
	similarAPIs      = 6
)

// Details are all that is known of a declaration.
type Details struct {
	API
	Language string `json:"language"`
	// Doc is plain text. A line that starts with a tab is code.
	Doc string `json:"doc"`
	URL string `json:"url,omitempty"` // of its public documentation
	// Code is its source text, from [API.Line] on, if the index holds that.
	Code  string `json:"code"`
	Owner *API   `json:"owner,omitempty"`

	Overloads  List `json:"overloads"`
	Supertypes List `json:"supertypes"` // of a method: what it overrides
	Subtypes   List `json:"subtypes"`   // of a method: what overrides it
	Members    List `json:"members"`
	Similar    List `json:"similar"`   // nearest in LINE space
	Namesakes  List `json:"namesakes"` // what else the name could have meant
}

// A List is the first few of some APIs.
type List struct {
	Items []API `json:"items"`
	Total int   `json:"total"`
}

func (ix *Index) list(nodes []graph.Ref, limit int) List {
	return List{ix.describeAll(nodes[:min(len(nodes), limit)]), len(nodes)}
}

// Show describes the declaration of a name; see [NameError]. Each of its lists
// has up to limit entries, or 50 if that is 0.
func (ix *Index) Show(ctx context.Context, name string, limit int) (*Details, error) {
	return read(ctx, ix, func() (*Details, error) {
		found, namesakes, err := ix.resolveAmong(name)
		if err != nil {
			return nil, err
		}
		g, n := ix.graph, found[0]
		list := func(nodes []graph.Ref) List { return ix.list(nodes, positiveOr(limit, defaultListLimit)) }
		d := &Details{API: ix.describe(n), Language: g.Language(n), Doc: ix.inheritedDoc(n), Code: ix.code(n), Namesakes: namesakes}
		d.URL = explore.DocLink(g, n, ix.sourceNamed(d.Source))
		if owner := g.Owner(n); owner != graph.None {
			d.Owner = new(ix.describe(owner))
		}
		related := explore.RelativesOf(g, n)
		d.Overloads, d.Members = list(related.Overloads), list(related.Members)
		d.Supertypes, d.Subtypes = list(related.Above), list(related.Below)
		d.Similar = list(explore.Similar(g, ix.vectors, n, min(similarAPIs, positiveOr(limit, similarAPIs))))
		return d, nil
	})
}

func positiveOr(n, otherwise int) int { return cmp.Or(max(n, 0), otherwise) }

// code returns the lines of a declaration, without their common indent.
func (ix *Index) code(n graph.Ref) string {
	node := ix.graph.Node(n)
	lines := strings.Split(ix.graph.Text(ix.graph.File(n)), "\n")
	if node.Kind == graph.Package || node.Line < 1 || node.Line > len(lines) {
		return ""
	}
	lines = slices.Clone(lines[node.Line-1 : min(len(lines), max(node.Line, node.EndLine))])
	indent := lines[0][:len(lines[0])-len(strings.TrimLeft(lines[0], " \t"))]
	for i, line := range lines {
		lines[i] = strings.TrimPrefix(line, indent)
	}
	return strings.Join(lines, "\n")
}

// A Neighborhood is a declaration with some of the nodes that it has edges with.
type Neighborhood struct {
	Nodes []API  `json:"nodes"` // the declaration first
	Edges []Edge `json:"edges"`
	Total int    `json:"total"` // of its edges, shown or not
}

// Neighbors returns up to limit of the edges of a declaration, or 50 if that is
// 0: some of every kind, and those to the most used nodes first.
func (ix *Index) Neighbors(ctx context.Context, name string, limit int) (*Neighborhood, error) {
	return read(ctx, ix, func() (*Neighborhood, error) {
		found, err := ix.resolve(name)
		if err != nil {
			return nil, err
		}
		n := found[0]
		hood := &Neighborhood{Edges: []Edge{}, Total: ix.graph.Degree(n)}
		nodes := []graph.Ref{n}
		for _, e := range explore.SomeEdges(ix.graph, n, positiveOr(limit, defaultListLimit)) {
			hood.Edges = append(hood.Edges, ix.describeEdge(e))
			if !slices.Contains(nodes, e.Other(n)) {
				nodes = append(nodes, e.Other(n))
			}
		}
		hood.Nodes = ix.describeAll(nodes)
		return hood, nil
	})
}
