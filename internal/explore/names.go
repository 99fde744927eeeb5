// Package explore finds the way in a code graph: from a name to its
// declarations, along calls, between two nodes, from one type to another, and
// over the whole in layers. It works on all of the graph, ranked or not.
package explore

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A Declaration is what one name stands for: a node, or the overloads of a method.
type Declaration []graph.Ref

// Resolve returns the declarations that a name may mean, the most used first.
// A name is an id or the end of one, with "." or "#" before a member and with or
// without parameters. Public declarations hide private ones, which hide tests.
// If kinds are given, only those count.
func Resolve(g *graph.Graph, name string, kinds ...graph.Kind) []Declaration {
	fits := func(n graph.Ref) bool { return len(kinds) == 0 || slices.Contains(kinds, g.Kind(n)) }
	if n := g.Find(name); n != graph.None && fits(n) {
		return []Declaration{{n}}
	}
	wanted := parseName(name)
	var found []graph.Ref
	for n := range g.Named(wanted.last) {
		if fits(n) && wanted.matches(g, n) {
			found = append(found, n)
		}
	}
	if len(found) == 0 {
		return nil
	}
	best := visibility(g, slices.MinFunc(found, func(x, y graph.Ref) int { return visibility(g, x) - visibility(g, y) }))
	var declarations []Declaration
	for _, n := range found {
		last := len(declarations) - 1
		if last >= 0 && g.Kind(n) == graph.Method && wanted.params == "" && sameOverloads(g, declarations[last][0], n) {
			declarations[last] = append(declarations[last], n)
		} else {
			declarations = append(declarations, Declaration{n})
		}
	}
	for _, d := range declarations {
		SortByUse(g, d)
	}
	declarations = slices.DeleteFunc(declarations, func(d Declaration) bool { return visibility(g, d[0]) > best })
	// A type's name is also that of the fields that hold it, and seldom means those.
	if isType := func(d Declaration) bool { return g.Kind(d[0]) == graph.Type }; slices.ContainsFunc(declarations, isType) {
		declarations = slices.DeleteFunc(declarations, func(d Declaration) bool { return !isType(d) })
	}
	sortByUseOf(g, declarations, func(d Declaration) graph.Ref { return d[0] })
	return declarations
}

func sameOverloads(g *graph.Graph, x, y graph.Ref) bool {
	return g.Kind(x) == g.Kind(y) && g.Owner(x) == g.Owner(y)
}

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
