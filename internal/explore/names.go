// Package explore finds the way in a code graph: from a name to its
// declarations, along calls, between two nodes, from one type to another, and
// over the whole in layers. It works on all of the graph, ranked or not.
package explore

import (
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A name is what a user typed, in a form that is the same for every language.
type name struct {
	path   string // with dots for all separators
	last   string // the node's own name
	params string // with its brackets, if given
}

var dots = strings.NewReplacer("#", ".", "::", ".", "/", ".", "(*", "", ").", ".")

func parseName(text string) name {
	text = strings.Trim(text, " \t`*")
	if rest, ok := strings.CutPrefix(text, "new "); ok {
		typeName, params, hasParams := strings.Cut(rest, "(")
		if text = typeName + ".<init>"; hasParams {
			text += "(" + params
		}
	}
	path, params, hasParams := strings.Cut(dots.Replace(strings.ReplaceAll(text, " ", "")), "(")
	n := name{path: path, last: lastElement(path)}
	if hasParams {
		n.params = "(" + strings.ReplaceAll(params, "...", "[]")
	}
	owner := strings.TrimSuffix(path, "."+n.last)
	if n.last == "<init>" {
		n.last = lastElement(owner)
		n.path = owner + "." + n.last
	}
	return n
}

func lastElement(path string) string { return path[strings.LastIndexByte(path, '.')+1:] }

// endsIn reports whether a dotted name is another or ends in it.
func endsIn(path, end string) bool {
	before, ok := strings.CutSuffix(path, end)
	return ok && (before == "" || strings.HasSuffix(before, "."))
}

func (w name) matches(g *graph.Graph, n graph.Ref) bool {
	id, params, hasParams := strings.Cut(g.ID(n), "(")
	if w.params != "" && hasParams && "("+params != w.params {
		return false
	}
	if g.Flags(n).Has(graph.Constructor) && strings.HasSuffix(id, "<init>") {
		// A bare type name means the type.
		id = strings.TrimSuffix(id, "<init>") + w.last
		return strings.HasSuffix("."+w.path, "."+w.last+"."+w.last) && strings.HasSuffix("."+dots.Replace(id), "."+w.path)
	}
	id, _, _ = strings.Cut(id, "~")
	return strings.HasSuffix("."+dots.Replace(id), "."+w.path) || ShortName(g, n) == w.path
}

// ShortName qualifies a node's name as code that has imported it would.
func ShortName(g *graph.Graph, n graph.Ref) string {
	owner := g.Owner(n)
	switch {
	case g.Kind(n) == graph.Package:
		return g.ID(n)
	case owner == graph.None:
		return g.Name(n)
	case g.Kind(owner) == graph.Type && g.Flags(n).Has(graph.Constructor) && g.Language(n) == "java":
		return "new " + ShortName(g, owner)
	case g.Kind(owner) != graph.Package:
		return ShortName(g, owner) + "." + g.Name(n)
	case g.Language(n) == "go" && g.Name(owner) != "builtin":
		return g.Name(owner) + "." + g.Name(n)
	}
	return g.Name(n)
}
