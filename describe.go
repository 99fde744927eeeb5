package apigraph

import (
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/explore"
)

// An API is a declaration, described for its user.
type API struct {
	ID   string     `json:"id"`
	Kind graph.Kind `json:"kind"`
	// Name is short, and as code would have it: "bufio.Scanner.Scan", "Cell.setCellStyle".
	Name      string `json:"name"`
	Signature string `json:"signature"`
	Summary   string `json:"summary"`          // the first sentence of its documentation
	Import    string `json:"import,omitempty"` // the statement that makes it available
	Source    string `json:"source,omitempty"` // the library or project that it is from
	Version   string `json:"version,omitempty"`
	File      string `json:"file"` // relative to the source
	Line      int    `json:"line"`

	External    bool   `json:"external,omitempty"` // used, but declared outside the sources
	Test        bool   `json:"test,omitempty"`     // declared in test or example code
	Deprecated  bool   `json:"deprecated,omitempty"`
	Replacement string `json:"replacement,omitempty"` // what its documentation says to use instead
}

// An Edge is an edge of the code graph, between two ids.
type Edge struct {
	From string         `json:"from"`
	To   string         `json:"to"`
	Kind graph.EdgeKind `json:"kind"`
}

// describe returns what a user needs to know of a node.
func (ix *Index) describe(n graph.Ref) API {
	node := ix.graph.Node(n)
	api := API{
		ID: node.ID, Kind: node.Kind, Name: explore.ShortName(ix.graph, n), Signature: node.Signature,
		Summary: doctext.Summary(ix.inheritedDoc(n)), Import: importOf(ix.graph, n),
		Source: node.Source, Version: ix.sourceNamed(node.Source).Version,
		External: node.Flags.Has(graph.External), Test: node.Flags.Has(graph.Test),
		File: node.File, Line: node.Line, Deprecated: node.Flags.Has(graph.Deprecated),
	}
	if api.Deprecated {
		api.Replacement = doctext.Deprecation(node.Doc)
	}
	return api
}

func (ix *Index) sourceNamed(name string) graph.Source {
	for _, source := range ix.graph.Sources() {
		if source.Name == name {
			return source
		}
	}
	return graph.Source{}
}

// inheritedDoc returns the documentation of n, or else of a method that it overrides.
func (ix *Index) inheritedDoc(n graph.Ref) string {
	doc := ix.graph.Doc(n)
	for parent := range ix.graph.Successors(n, graph.Overrides) {
		if doc == "" {
			doc = ix.graph.Doc(parent)
		}
	}
	return doc
}

func (ix *Index) describeEdge(e graph.Edge) Edge {
	return Edge{ix.graph.ID(e.From), ix.graph.ID(e.To), e.Kind}
}

// importOf returns the statement that makes a node available, if it needs one.
func importOf(g *graph.Graph, n graph.Ref) string {
	pkg := g.Package(n)
	if pkg == graph.None {
		return ""
	}
	top := n
	for top != pkg && g.Owner(top) != pkg {
		top = g.Owner(top)
	}
	switch path := g.ID(pkg); g.Language(n) {
	case "go":
		if path != "builtin" && g.Name(pkg) != "main" {
			return `import "` + path + `"`
		}
	case "java":
		if top == pkg {
			return "import " + path + ".*;"
		}
		if path != "java.lang" && strings.Contains(g.ID(top), ".") {
			return "import " + g.ID(top) + ";"
		}
	case "python":
		if top == pkg {
			return "import " + path
		}
		return "from " + path + " import " + g.Name(top)
	}
	return ""
}

// describeAll never returns nil, so that its JSON is a list.
func (ix *Index) describeAll(nodes []graph.Ref) []API {
	apis := make([]API, len(nodes))
	for i, n := range nodes {
		apis[i] = ix.describe(n)
	}
	return apis
}
