package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
)

// A Builder collects the parts of a graph. The zero value is ready for use. It
// is safe for concurrent use, and the order of the calls does not change the result.
type Builder struct {
	// Earlier, if not nil, is a graph much like the new one. It makes [Builder.Build] faster, and no different.
	Earlier *Graph

	mu      sync.Mutex
	sources map[string]Source
	texts   map[string]string // by fileKey
	numbers map[string]int32  // of every id met, in the order met
	nodes   []*Node           // by number; nil while an id has only been mentioned
	edges   []link
	uses    []link

	lastOrigin string
	lastNumber int32
}

// A link is an edge or a use between two of a Builder's numbers.
type link struct {
	from, to int32
	kind     EdgeKind
}

// AddSource declares a source, or replaces the one of the same name.
func (b *Builder) AddSource(s Source) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.sources == nil {
		b.sources = map[string]Source{}
	}
	b.sources[s.Name] = s
}

// AddFile keeps the text of a file.
func (b *Builder) AddFile(f File, text string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.texts == nil {
		b.texts = map[string]string{}
	}
	b.texts[fileKey(f)] = text
}

// AddNode adds a node. Of several with one id, the graph keeps one: a declared
// one before an external one, then one outside tests, a documented one, and the
// first by position.
func (b *Builder) AddNode(node Node) {
	b.mu.Lock()
	defer b.mu.Unlock()
	number := b.number(node.ID)
	if old := b.nodes[number]; old == nil || comparePrecedence(&node, old) < 0 {
		kept := node
		b.nodes[number] = &kept
	}
}

func comparePrecedence(x, y *Node) int {
	return cmp.Or(
		cmp.Compare(x.Flags&External, y.Flags&External),
		cmp.Compare(x.Flags&Test, y.Flags&Test),
		cmp.Compare(min(len(y.Doc), 1), min(len(x.Doc), 1)),
		strings.Compare(x.Source, y.Source),
		strings.Compare(x.File, y.File),
		cmp.Compare(x.Line, y.Line),
		strings.Compare(y.Signature, x.Signature),
		cmp.Compare(x.Flags, y.Flags),
	)
}

// AddEdge adds an edge between two ids. Repeats are merged, and an edge with an
// end that never becomes a node is dropped.
func (b *Builder) AddEdge(from, to string, kind EdgeKind) {
	b.mu.Lock()
	defer b.mu.Unlock()
	edge := link{b.origin(from), b.number(to), kind}
	b.edges = append(b.edges, edge)
}

// AddUse records that the code of one node names a field or a type. See [Graph.Uses].
func (b *Builder) AddUse(from, to string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.uses = append(b.uses, link{from: b.origin(from), to: b.number(to)})
}

// origin is number for the start of a link, which is mostly that of the one before.
func (b *Builder) origin(id string) int32 {
	if id != b.lastOrigin || id == "" {
		b.lastOrigin, b.lastNumber = id, b.number(id)
	}
	return b.lastNumber
}

func (b *Builder) number(id string) int32 {
	number, ok := b.numbers[id]
	if !ok {
		if b.numbers == nil {
			b.reserve()
		}
		number = int32(len(b.nodes))
		b.numbers[id] = number
		b.nodes = append(b.nodes, nil)
	}
	return number
}

// reserve makes room for a graph a little larger than the earlier one.
func (b *Builder) reserve() {
	nodes, edges := 0, 0
	if b.Earlier != nil {
		nodes, edges = b.Earlier.Len()*9/8, b.Earlier.NumEdges()*2 // edges come with repeats
	}
	b.numbers, b.nodes, b.edges = make(map[string]int32, nodes), make([]*Node, 0, nodes), make([]link, 0, edges)
}

// Build returns the graph, and leaves the builder empty.
func (b *Builder) Build() (*Graph, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	nodes, refOf := b.sortedNodes()
	e := encoder{nodes: nodes, sources: b.sources, texts: b.texts, earlier: cmp.Or(b.Earlier, &Graph{})}
	edges, uses := b.edges, b.uses
	b.sources, b.texts, b.numbers, b.nodes, b.edges, b.uses = nil, nil, nil, nil, nil, nil
	b.lastOrigin = ""
	if len(nodes) >= 1<<refBits {
		return nil, fmt.Errorf("graph: %d nodes, but a graph holds fewer than %d", len(nodes), 1<<refBits)
	}

	// The parts are in the order of Load. Each has its own writer, so they can be made at once.
	parts := []func(*encoder) error{
		(*encoder).putSources, (*encoder).putNodes,
		func(e *encoder) error { e.putSlots(); return nil },
		func(e *encoder) error {
			e.putEdges(adjacency(len(nodes), edges, refOf), adjacency(len(nodes), uses, refOf))
			return nil
		},
		(*encoder).putFiles,
	}
	encoders := slices.Repeat([]encoder{e}, len(parts))
	var group errgroup.Group
	for i, put := range parts {
		group.Go(func() error { return put(&encoders[i]) })
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	var w flat.Writer
	for i := range encoders {
		w.PutAll(&encoders[i].w)
	}
	return Load(w.Bytes())
}

// sortedNodes returns the nodes by id, and the Ref of each of the builder's numbers.
func (b *Builder) sortedNodes() (nodes []*Node, refOf []Ref) {
	var order []int32
	refOf = make([]Ref, len(b.nodes))
	for number, node := range b.nodes {
		refOf[number] = None
		if node != nil {
			order = append(order, int32(number))
		}
	}
	order = parallel.Sorted(order, func(x, y int32) int { return strings.Compare(b.nodes[x].ID, b.nodes[y].ID) })
	nodes = make([]*Node, len(order))
	for n, number := range order {
		nodes[n], refOf[number] = b.nodes[number], Ref(n)
	}
	return nodes, refOf
}

// adjacency groups links by origin, sorted and without repeats.
func adjacency(n int, links []link, refOf []Ref) flat.Lists[halfEdge] {
	origins, halves := make([]Ref, 0, len(links)), make([]halfEdge, 0, len(links))
	for _, l := range links {
		if from, to := refOf[l.from], refOf[l.to]; from != None && to != None {
			origins, halves = append(origins, from), append(halves, half(l.kind, to))
		}
	}
	grouped := flat.Group(n, origins, halves)
	var lists flat.Lists[halfEdge]
	lists.Grow(n, len(halves))
	for i := range n {
		slices.Sort(grouped.At(i))
		lists.Append(slices.Compact(grouped.At(i))...)
	}
	return lists
}
