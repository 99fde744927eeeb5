// Package task finds the APIs of a whole task, given a ranking of single ones.
//
// It gathers candidates around the best-ranked nodes, and estimates for each the
// probability that it belongs to the task. That takes several rounds: a small
// network scores every candidate from its own facts and from the probabilities
// that its relatives had in the round before. A beam search then chooses the
// connected set with the best expected F1.
package task

import (
	"math"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
)

// An Embedding gives distances between nodes.
type Embedding interface {
	Has(n graph.Ref) bool
	Distance(a, b graph.Ref) float32
}

// Clients knows what code outside the graph does with its nodes.
type Clients interface {
	// Popularity grows with the number of clients that use n, from 0 to about 1.
	Popularity(n graph.Ref) float32
	// Companions reports the nodes that clients use with n, each with the share of n's uses that have it.
	Companions(n graph.Ref, report func(companion graph.Ref, share float32))
}

// A Library is what all questions about one graph share. It is safe for concurrent use.
type Library struct {
	*graph.Graph
	embedding Embedding
	clients   Clients // may be nil
	hubDegree int
	users     func() *flat.Lists[graph.Ref] // of each ranked field and type
}

// NewLibrary prepares a graph for questions. Its clients may be nil.
func NewLibrary(g *graph.Graph, embedding Embedding, clients Clients) *Library {
	l := &Library{Graph: g, embedding: embedding, clients: clients}
	l.hubDegree = max(minHubDegree, int(2*math.Sqrt(float64(g.Len()))))
	l.users = sync.OnceValue(l.invertUses)
	return l
}

// minHubDegree keeps the central types of a small library from counting as hubs.
const minHubDegree = 48

// isHub reports whether so many declarations name a type that it relates none of them.
func (l *Library) isHub(n graph.Ref) bool {
	degree := 0
	for _, kind := range [...]graph.EdgeKind{graph.Param, graph.Returns, graph.Holds, graph.Inherits, graph.Implements} {
		degree += l.NumPredecessors(n, kind)
	}
	return degree > l.hubDegree
}

// usable reports whether a client can use n, which makes it fit for an answer.
func (l *Library) usable(n graph.Ref) bool {
	flags := l.Flags(n)
	return flags.Has(graph.Ranked) && !flags.Has(graph.Test|graph.External) && l.Kind(n) != graph.Package
}

func (l *Library) invertUses() *flat.Lists[graph.Ref] {
	var used, users []graph.Ref
	for user := range l.All() {
		for n := range l.Uses(user) {
			if l.Flags(n).Has(graph.Ranked) {
				used, users = append(used, n), append(users, user)
			}
		}
	}
	lists := flat.Group(l.Len(), used, users)
	return &lists
}

// head returns the node that stands for n as a step of a task: the type for a
// constructor, the first usable overload for a method, and else n.
func (l *Library) head(n graph.Ref) graph.Ref {
	if l.Kind(n) != graph.Method {
		return n
	}
	if owner := l.Owner(n); l.Flags(n).Has(graph.Constructor) && owner != graph.None && l.Kind(owner) == graph.Type && l.usable(owner) {
		return owner
	}
	head := n
	for other := n - 1; other >= 0 && l.overloads(other, n); other-- {
		if l.usable(other) {
			head = other
		}
	}
	return head
}

// overloads reports whether m has the owner and name of a method. Overloads have adjacent ids.
// They are one step only if the type that joins them can be shown.
func (l *Library) overloads(m, method graph.Ref) bool {
	owner := l.Owner(method)
	return l.Owner(m) == owner && owner != graph.None && l.usable(owner) && l.Kind(m) == graph.Method && l.Name(m) == l.Name(method)
}

// forms returns the usable declarations that a head stands for, itself first.
func (l *Library) forms(head graph.Ref) []graph.Ref {
	forms := []graph.Ref{head}
	switch l.Kind(head) {
	case graph.Method:
		for other := head + 1; int(other) < l.Len() && l.overloads(other, head); other++ {
			if l.usable(other) {
				forms = append(forms, other)
			}
		}
	case graph.Type:
		for member := range l.Predecessors(head, graph.Member) {
			if flags := l.Flags(member); flags.Has(graph.Constructor) && !flags.Has(graph.Protected) && l.usable(member) {
				forms = append(forms, member)
			}
		}
	}
	return forms
}

// written returns the declaration that calls of n end on.
func (l *Library) written(n graph.Ref) graph.Ref {
	if l.Flags(n).Has(graph.Implicit) {
		for declaration := range l.Successors(n, graph.Overrides) {
			if !l.usable(declaration) {
				return declaration
			}
		}
	}
	return n
}

// numUsers counts the declarations whose code calls or names n.
func (l *Library) numUsers(n graph.Ref) int {
	if l.Kind(n) == graph.Method {
		return l.NumPredecessors(l.written(n), graph.Calls)
	}
	return len(l.users().At(int(n)))
}

// popularity is a rough measure of how much n is used, for choosing among relatives.
func (l *Library) popularity(n graph.Ref) float32 {
	p := log1p(l.numUsers(n))
	if l.clients != nil {
		p += 4 * l.clients.Popularity(n)
	}
	return p
}

func log1p(n int) float32 { return float32(math.Log1p(float64(n))) }

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(max(x, 0)))) }

func exp(x float32) float32 { return float32(math.Exp(float64(x))) }

func bit(b bool) float32 {
	if b {
		return 1
	}
	return 0
}
