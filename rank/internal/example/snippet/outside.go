package snippet

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// This file tells the values that are plainly not the library's, so that no method is guessed for them.

// stranger is the value of what lies outside the library, and cannot return its types unless it is given them.
var stranger = value{state: foreign, outside: true}

// isOutside reports whether a value is of a package or a type that knows nothing of the library.
func (s *Scope) isOutside(v value) bool {
	return v.outside || v.state == known && s.g.Flags(v.node).Has(graph.External)
}

// isPlatform reports whether an import is of the language's own library, going by the names that are reserved for it.
func (s *Scope) isPlatform(name string) bool {
	if s.java {
		return strings.HasPrefix(name, "java.") || strings.HasPrefix(name, "javax.")
	}
	first, _, _ := strings.Cut(name, "/")
	return !strings.Contains(first, ".")
}

// strangeMember returns the value of the member at i, which the graph lacks or has no type for.
func (r *reading) strangeMember(receiver value, i int) value {
	if r.java && (r.text(i) == "class" || r.text(i) == "this") {
		return value{}
	}
	isStaticField := receiver.state == foreign && receiver.isName && !r.declared[r.text(i-2)] && !r.isCall(i)
	if !isStaticField && !r.isOutside(receiver) || len(receiver.arguments) > 0 {
		return value{}
	}
	v := stranger
	v.isName = r.java && receiver.isName && !r.isCall(i) && isCapitalised(r.text(i)) // as Map.Entry is
	return v
}

// mayPassLibrary reports whether an argument of the call at open may be the library's, which a generic function could return.
func (r *reading) mayPassLibrary(open int) bool {
	return slices.ContainsFunc(r.items(open), func(last int) bool {
		v := r.value(last)
		return r.list[last].kind != quoted && r.list[last].kind != number && (!r.isOutside(v) || len(v.arguments) > 0)
	})
}

// externalPackage returns a Go package outside the sources that has the name at i, and the member that follows it, or None.
func (r *reading) externalPackage(i int) graph.Ref {
	for n := range r.g.Named(r.text(i)) {
		if r.g.Kind(n) == graph.Package && r.g.Flags(n).Has(graph.External) && r.member(n, i+2) != graph.None {
			return n
		}
	}
	return graph.None
}
