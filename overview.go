package apigraph

import (
	"context"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/explore"
)

const typesOfCluster = 5

// An Overview is one level of a code base, small enough for a screen.
type Overview struct {
	Scope string `json:"scope"` // empty for the whole
	// Parent is the scope one level up, and Subpackages that of the packages below this one, if any.
	Parent      string `json:"parent"`
	Subpackages string `json:"subpackages,omitempty"`

	Parts        []Part       `json:"parts"`
	Omitted      int          `json:"omitted"` // the number of less used parts that are left out
	Dependencies []Dependency `json:"dependencies"`
	Cycles       [][]string   `json:"cycles"` // each is parts that all depend on each other
	Central      []API        `json:"central"`
	EntryPoints  []API        `json:"entryPoints"`
	Clusters     []Cluster    `json:"clusters"`
}

// A Part is a group of packages, a package, a type or a member.
type Part struct {
	ID    string `json:"id"` // as a scope, it opens the part
	Name  string `json:"name"`
	Kind  string `json:"kind"`  // "group", or the kind of its node
	Size  int    `json:"size"`  // declarations
	Layer int    `json:"layer"` // from 0; a part depends on lower ones, but for cycles and the odd package of a group
}

// A Dependency sums up the edges from one part to another.
type Dependency struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Count   int    `json:"count"`
	Example Edge   `json:"example"`
	// ClosesCycle marks one that points up the layers. Without those there would be no cycle.
	ClosesCycle bool `json:"closesCycle,omitempty"`
}

// A Cluster is a set of types that are used together, found by their LINE vectors.
type Cluster struct {
	Words []string `json:"words"`
	Size  int      `json:"size"`
	Types []API    `json:"types"` // a few typical ones
}

// Overview lays out a scope in layers. The scope is empty for the whole, or a
// group of packages such as "java.util...", or the name of a package or a type.
func (ix *Index) Overview(ctx context.Context, scope string) (*Overview, error) {
	return read(ctx, ix, func() (*Overview, error) {
		nodes, o, err := ix.resolveScope(scope)
		if err != nil {
			return nil, err
		}
		survey := explore.Survey(ix.graph, ix.vectors, nodes)
		o.Omitted, o.Central, o.EntryPoints = survey.Omitted, ix.describeAll(survey.Central), ix.describeAll(survey.EntryPoints)
		o.Parts, o.Dependencies, o.Cycles, o.Clusters = []Part{}, []Dependency{}, [][]string{}, []Cluster{}
		for _, p := range survey.Parts {
			part := Part{ID: p.Name, Name: p.Label, Kind: "group", Size: p.Size, Layer: p.Layer}
			if p.Node != graph.None {
				part.Kind = ix.graph.Kind(p.Node).String()
			}
			o.Parts = append(o.Parts, part)
		}
		for _, d := range survey.Dependencies {
			o.Dependencies = append(o.Dependencies, Dependency{o.Parts[d.From].ID, o.Parts[d.To].ID, d.Count, ix.describeEdge(d.Example), d.ClosesCycle})
		}
		for _, cycle := range survey.Cycles {
			var ids []string
			for _, part := range cycle {
				ids = append(ids, o.Parts[part].ID)
			}
			o.Cycles = append(o.Cycles, ids)
		}
		for _, c := range survey.Clusters {
			o.Clusters = append(o.Clusters, Cluster{append([]string{}, c.Words...), len(c.Types), ix.describeAll(c.Types[:min(len(c.Types), typesOfCluster)])})
		}
		return o, nil
	})
}

// resolveScope returns the packages or the type of a scope, and an overview that says where it lies.
func (ix *Index) resolveScope(scope string) ([]graph.Ref, *Overview, error) {
	g := ix.graph
	prefix, isGroup := strings.CutSuffix(scope, explore.GroupSuffix)
	prefix = strings.TrimRight(prefix, "./")
	nodes := explore.PackagesUnder(g, prefix)
	if len(nodes) > 1 && (isGroup || g.Find(prefix) == graph.None) || prefix == "" {
		o := &Overview{}
		if prefix != "" {
			o.Scope, o.Parent = prefix+explore.GroupSuffix, explore.GroupAbove(g, prefix, len(nodes))
		}
		return nodes, o, nil
	}
	if len(nodes) != 1 || g.Find(prefix) != graph.None {
		var err error
		if nodes, err = ix.resolve(prefix, graph.Package, graph.Type); err != nil {
			return nil, nil, err
		}
	}
	o := &Overview{Scope: g.ID(nodes[0])}
	if owner := g.Owner(nodes[0]); owner != graph.None {
		o.Parent = g.ID(owner)
		return nodes, o, nil
	}
	if o.Parent = explore.GroupAbove(g, o.Scope, 1); len(explore.PackagesUnder(g, o.Scope)) > 1 {
		o.Subpackages = o.Scope + explore.GroupSuffix
	}
	return nodes, o, nil
}
