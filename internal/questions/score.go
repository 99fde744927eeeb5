package questions

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// Plain returns a node id or a label in the form in which they are compared:
// without parameters, and with a constructor standing for its type.
func Plain(name string) string {
	if i := strings.IndexAny(name, "(~"); i >= 0 {
		name = name[:i]
	}
	owner, member, _ := strings.Cut(name, "#")
	if member == "<init>" || member == owner[strings.LastIndexAny(owner, ".$")+1:] {
		return owner
	}
	return name
}

// Labels are the distinct answers to one question, in their [Plain] form.
type Labels []string

// Labels returns the question's answers, ready for matching.
func (q Question) Labels() Labels { return distinctPlain(q.Answers) }

func distinctPlain(names []string) []string {
	var plain []string
	for _, name := range names {
		if name = Plain(name); !slices.Contains(plain, name) {
			plain = append(plain, name)
		}
	}
	return plain
}

// Names reports whether a plain label is a plain id, or its end after a dot.
func Names(label, id string) bool {
	before, ok := strings.CutSuffix(id, label)
	return ok && (before == "" || before[len(before)-1] == '.')
}

// Match reports whether any label names the node with this id.
func (l Labels) Match(id string) bool { return l.matchPlain(Plain(id)) }

// Nodes returns the nodes of a graph that the labels name.
func (l Labels) Nodes(g *graph.Graph) (nodes []graph.Ref) {
	for _, label := range l {
		for n := range g.Named(label[strings.LastIndexAny(label, ".#/")+1:]) {
			if l.Match(g.ID(n)) {
				nodes = append(nodes, n)
			}
		}
	}
	return nodes
}

func (l Labels) matchPlain(id string) bool {
	return slices.ContainsFunc(l, func(label string) bool { return Names(label, id) })
}

// Place returns the position, from 1, of the first id that a label names, or 0.
func (l Labels) Place(ranking []string) int { return slices.IndexFunc(ranking, l.Match) + 1 }

// An Overlap says how well a set of nodes agrees with the labels.
type Overlap struct {
	Precision, Recall, F1 float64
	Nodes                 int // distinct, with overloads counted once
}

// Overlap scores a set of nodes. For a subgraph, the caller leaves packages out.
func (l Labels) Overlap(ids []string) Overlap {
	nodes := distinctPlain(ids)
	right, found := 0, 0
	for _, node := range nodes {
		if l.matchPlain(node) {
			right++
		}
	}
	for _, label := range l {
		if slices.ContainsFunc(nodes, func(node string) bool { return Names(label, node) }) {
			found++
		}
	}
	o := Overlap{Nodes: len(nodes)}
	if right > 0 {
		o.Precision = float64(right) / float64(len(nodes))
		o.Recall = float64(found) / float64(len(l))
		o.F1 = 2 * o.Precision * o.Recall / (o.Precision + o.Recall)
	}
	return o
}
