package explore

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A Declaration is what one name stands for: a node, or the overloads of a method.
type Declaration []graph.Ref

// Resolve returns the declarations that a name most likely means, and one node of
// each other that bears it and is worth knowing of, both with the most used first.
// A name is an id or the end of one, with "." or "#" before a member and with or
// without parameters. The member may be inherited. If kinds are given, only those count.
func Resolve(g *graph.Graph, name string, kinds ...graph.Kind) (meant []Declaration, namesakes []graph.Ref) {
	fits := func(n graph.Ref) bool { return len(kinds) == 0 || slices.Contains(kinds, g.Kind(n)) }
	meant, all := lookUp(g, parseName(name), fits)
	if n := g.Find(name); n != graph.None && fits(n) {
		meant = []Declaration{{n}}
	} else if len(meant) == 0 {
		return nil, nil
	}
	for _, d := range all {
		isMeant := slices.ContainsFunc(meant, func(m Declaration) bool { return slices.Contains(d, m[0]) })
		if !isMeant && visibility(g, d[0]) <= visibility(g, meant[0][0]) && !d.overridesAny(g, meant[0]) {
			namesakes = append(namesakes, d[0])
		}
	}
	// Many fields are named after what they hold.
	isField := func(n graph.Ref) bool { return g.Kind(n) == graph.Field }
	slices.SortStableFunc(namesakes, func(x, y graph.Ref) int { return lastIf(isField(x)) - lastIf(isField(y)) })
	return meant, namesakes
}

// lookUp returns the declarations that a name most likely means, and all that bear it.
func lookUp(g *graph.Graph, wanted name, fits func(graph.Ref) bool) (meant, all []Declaration) {
	all = declarationsNamed(g, wanted, fits)
	if meant = inherited(g, wanted, all, fits); len(meant) == 0 {
		meant = likeliest(g, all)
	}
	if len(meant) > 0 || wanted.params == nil || wanted.loose {
		return meant, all
	}
	if wanted.loose = true; len(wanted.params) == 0 {
		wanted.params = nil // prose marks any method with empty brackets
	}
	return lookUp(g, wanted, fits)
}

func declarationsNamed(g *graph.Graph, wanted name, fits func(graph.Ref) bool) []Declaration {
	var found []Declaration
	for n := range g.Named(wanted.last) {
		if !fits(n) || !wanted.matches(g, n) {
			continue
		}
		if last := len(found) - 1; last >= 0 && g.Kind(n) == graph.Method && wanted.params == nil && sameOverloads(g, found[last][0], n) {
			found[last] = append(found[last], n)
		} else {
			found = append(found, Declaration{n})
		}
	}
	for _, d := range found {
		if len(d) > 1 {
			SortByUse(g, d)
		}
	}
	sortByUseOf(g, found, func(d Declaration) graph.Ref { return d[0] })
	return found
}

// likeliest narrows declarations of one name by each preference in turn that some of them meet.
func likeliest(g *graph.Graph, found []Declaration) []Declaration {
	prefer := func(is func(graph.Ref) bool) {
		if len(found) < 2 {
			return
		}
		if kept := slices.DeleteFunc(slices.Clone(found), func(d Declaration) bool { return !slices.ContainsFunc(d, is) }); len(kept) > 0 {
			found = kept
		}
	}
	p := projectOf(g)
	prefer(func(n graph.Ref) bool { return !g.Flags(n).Has(graph.Test) })
	prefer(p.owns)
	prefer(func(n graph.Ref) bool { return visibility(g, n) == 0 })
	// A type's name is also that of the fields that hold it, and seldom means those.
	prefer(func(n graph.Ref) bool { return g.Kind(n) == graph.Type })
	found = withoutOverrides(g, found)
	prefer(func(n graph.Ref) bool { return p.owns(n) || p.uses(n) })
	prefer(func(n graph.Ref) bool { return !g.Flags(n).Has(graph.External) })
	return withoutOverrides(g, found)
}

// withoutOverrides returns the one declaration that all the others override, or else all of them.
func withoutOverrides(g *graph.Graph, found []Declaration) []Declaration {
	var written []graph.Ref
	for _, d := range found {
		if !g.Flags(d[0]).Has(graph.External) {
			written = append(written, d...)
		}
	}
	var heads []Declaration
	for _, d := range found {
		if !d.overridesAny(g, written) {
			if heads = append(heads, d); len(heads) > 1 {
				return found
			}
		}
	}
	if len(heads) == 0 { // the overloads of two types can override each other
		return found
	}
	return heads
}

func (d Declaration) overridesAny(g *graph.Graph, methods []graph.Ref) bool {
	return slices.ContainsFunc(d, func(n graph.Ref) bool {
		return slices.ContainsFunc(overridden(g, n), func(above graph.Ref) bool { return slices.Contains(methods, above) })
	})
}

func sameOverloads(g *graph.Graph, x, y graph.Ref) bool {
	return g.Kind(x) == g.Kind(y) && g.Owner(x) == g.Owner(y)
}
