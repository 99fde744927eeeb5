package java

import "github.com/apigraph/apigraph/graph"

// A batch holds back the nodes and edges of one file. If each went to the graph
// at once, the cores would spend their time waking each other at its lock.
type batch struct {
	*program
	nodes []graph.Node
	links []link
}

// A link is an edge, or without a kind a use.
type link struct {
	from, to string
	kind     graph.EdgeKind
}

func (p *program) newBatch() *batch {
	if b, ok := p.batches.Get().(*batch); ok {
		return b
	}
	return &batch{program: p}
}

func (p *batch) addNode(node graph.Node) { p.nodes = append(p.nodes, node) }
func (p *batch) addUse(from, to string)  { p.addEdge(from, to, 0) }

func (p *batch) addEdge(from, to string, kind graph.EdgeKind) {
	p.links = append(p.links, link{from, to, kind})
}

// flush gives the graph all that the batch holds. The batch must not be used after it.
func (p *batch) flush() {
	p.flushing.Lock()
	defer p.flushing.Unlock()
	for _, node := range p.nodes {
		p.job.Graph.AddNode(node)
	}
	for _, l := range p.links {
		if l.kind == 0 {
			p.job.Graph.AddUse(l.from, l.to)
		} else {
			p.job.Graph.AddEdge(l.from, l.to, l.kind)
		}
	}
	p.nodes, p.links = p.nodes[:0], p.links[:0]
	p.batches.Put(p)
}
