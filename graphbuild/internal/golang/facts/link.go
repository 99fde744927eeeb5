package facts

import (
	"cmp"
	"path"
	"slices"
	"strings"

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

// addImplementations compares each interface only with the types that have its rarest method.
func (l *linker) addImplementations(parts []Part) {
	var shapes []*Shape
	having := map[uint64][]*Shape{}
	seen := map[string]bool{}
	for _, part := range parts {
		for i := range part.Shapes {
			shape := &part.Shapes[i]
			if shape.Instance {
				shapes = append(shapes, shape)
			} else if !seen[shape.ID] {
				seen[shape.ID], shapes = true, append(shapes, shape)
				for _, method := range shape.Methods {
					having[method.Key] = append(having[method.Key], shape)
				}
			}
		}
	}
	for _, wanted := range shapes {
		if !wanted.Flags.Has(graph.Interface) {
			continue
		}
		rarest := slices.MinFunc(wanted.Methods, func(x, y Method) int { return len(having[x.Key]) - len(having[y.Key]) })
		for _, candidate := range having[rarest.Key] {
			if l.matters(candidate, wanted) {
				l.implement(candidate, wanted)
			}
		}
	}
}

// matters reports whether a reader would want to know that a type implements an
// interface. Go's types do so by accident too: every package has its own
// unexported copy of fmt.Stringer, and every test its own reader.
func (l *linker) matters(t, wanted *Shape) bool {
	if t.ID == wanted.ID || t.Flags.Has(graph.Interface) && (len(t.Methods) <= len(wanted.Methods) || slices.Contains(t.Embeds, wanted.ID)) {
		return false
	}
	public := func(s *Shape) bool { return s.Flags&(graph.Exported|graph.Internal|graph.Test) == graph.Exported }
	switch {
	case t.Flags.Has(graph.External):
		return public(wanted) || l.sees(wanted, t)
	case t.Flags.Has(graph.Test):
		return l.sees(t, wanted) && (wanted.Flags.Has(graph.Exported) || folderOf(t) == folderOf(wanted))
	case wanted.Flags.Has(graph.Test):
		return folderOf(t) == folderOf(wanted)
	case public(wanted):
		return true
	}
	return l.sees(t, wanted) || l.sees(wanted, t) && (t.Flags.Has(graph.Exported) || wanted.Flags.Has(graph.Exported))
}

func folderOf(s *Shape) string { return strings.TrimSuffix(s.Package, "_test") }

// sees reports whether the package of one type is, or imports, that of another.
func (l *linker) sees(from, to *Shape) bool {
	_, imported := slices.BinarySearch(l.imports[folderOf(from)], to.Package)
	return imported || folderOf(from) == folderOf(to) || to.Package == builtin
}

// implement adds the edges from a type to an interface, if it has all of its methods.
func (l *linker) implement(t, wanted *Shape) {
	var found []Method
	for _, method := range wanted.Methods {
		i, ok := slices.BinarySearchFunc(t.Methods, method.Key, func(m Method, key uint64) int { return cmp.Compare(m.Key, key) })
		if !ok {
			return
		}
		found = append(found, t.Methods[i])
	}
	declared := !t.Flags.Has(graph.External)
	if declared {
		l.accept(wanted.ID)
	}
	l.addEdge(t.ID, wanted.ID, graph.Implements)
	for i, method := range found {
		if target := wanted.Methods[i].ID; method.ID != target && method.ID != "" && target != "" && !method.Borrowed {
			if declared {
				l.accept(target)
			}
			l.addEdge(method.ID, target, graph.Overrides)
		}
	}
}
