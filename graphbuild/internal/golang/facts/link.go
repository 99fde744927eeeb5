package facts

import (
	"cmp"
	"path"

	"github.com/apigraph/apigraph/graph"
)

// A Part is the facts of a folder, with its place in a source.
type Part struct {
	*Facts
	Source, Folder string
}

type linker struct {
	graph   *graph.Builder
	rename  func(string) string
	imports map[string][]string // by package
	offers  map[string]Offer
	present map[string]bool // external nodes in the graph
}

// Link adds the parts, and the edges between them, to a graph.
func Link(builder *graph.Builder, parts []Part) {
	l := linker{graph: builder, rename: twinNames(parts), imports: map[string][]string{}, offers: map[string]Offer{}, present: map[string]bool{}}
	written := map[string]graph.Node{} // the declarations of promoted members
	for _, part := range parts {
		l.imports[part.Package] = part.Imports
		for _, promotion := range part.Promotions {
			written[promotion.Written] = graph.Node{}
		}
		for _, offer := range part.Offers {
			l.offers[offer.Node.ID] = offer
		}
	}
	for _, part := range parts {
		l.addPart(part, written)
	}
	for _, part := range parts {
		for _, promotion := range part.Promotions {
			l.addPromotion(part, promotion, written[promotion.Written])
		}
	}
	l.addImplementations(parts)
}

func (l *linker) addNode(node graph.Node) {
	node.ID = l.rename(node.ID)
	l.graph.AddNode(node)
}

func (l *linker) addEdge(from, to string, kind graph.EdgeKind) {
	if kind == 0 {
		l.graph.AddUse(l.rename(from), l.rename(to))
	} else {
		l.graph.AddEdge(l.rename(from), l.rename(to), kind)
	}
}

func (l *linker) addPart(part Part, written map[string]graph.Node) {
	var name, file string
	for _, node := range part.Nodes {
		if node.Flags.Has(graph.External) {
			l.present[node.ID] = true
		} else {
			if node.File != name {
				name, file = node.File, path.Join(part.Folder, node.File)
			}
			node.Source, node.File = part.Source, file
			if _, wanted := written[node.ID]; wanted {
				written[node.ID] = node
			}
		}
		l.addNode(node)
	}
	for _, edge := range part.Edges {
		l.addEdge(part.IDs[edge.From], part.IDs[edge.To], edge.Kind)
	}
}

func (l *linker) addPromotion(part Part, promotion Promotion, written graph.Node) {
	if written.Flags.Has(graph.Test) {
		return
	}
	node := promotion.Node
	node.Source, node.Doc = cmp.Or(written.Source, part.Source), written.Doc
	node.File, node.Line, node.EndLine = written.File, written.Line, written.EndLine
	node.Flags |= written.Flags & (graph.Deprecated | graph.Generated)
	l.addNode(node)
	l.addEdge(node.ID, promotion.Owner, graph.Member)
	l.addEdge(node.ID, promotion.Written, graph.Overrides)
}

// accept makes a node of an offer, and of its owners.
func (l *linker) accept(id string) {
	if offer, ok := l.offers[id]; ok && !l.present[id] {
		l.present[id] = true
		l.addNode(offer.Node)
		if offer.Owner != "" {
			l.addEdge(id, offer.Owner, graph.Member)
			l.accept(offer.Owner)
		}
	}
}
