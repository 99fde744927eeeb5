package facts

import (
	"cmp"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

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
	exported := map[uint64]bool{} // the method sets of exported interfaces
	for _, shape := range shapes {
		if shape.Flags&(graph.Interface|graph.Exported|graph.Test) == graph.Interface|graph.Exported {
			exported[shape.key()] = true
		}
	}
	for _, wanted := range shapes {
		if !wanted.Flags.Has(graph.Interface) {
			continue
		}
		rarest := slices.MinFunc(wanted.Methods, func(x, y Method) int { return len(having[x.Key]) - len(having[y.Key]) })
		for _, candidate := range having[rarest.Key] {
			if l.matters(candidate, wanted, exported[wanted.key()]) {
				l.implement(candidate, wanted)
			}
		}
	}
}

// key returns a hash of the whole method set.
func (s *Shape) key() (sum uint64) {
	for _, method := range s.Methods {
		sum += method.Key
	}
	return sum
}

// matters reports whether a reader would want to know that a type implements an
// interface. Go's types do so by accident too: every package has its own
// unexported copy of fmt.Stringer, and every test its own reader. A common
// interface is one with the methods of an exported one.
func (l *linker) matters(t, wanted *Shape, common bool) bool {
	if t.ID == wanted.ID || t.Flags.Has(graph.Interface) && (len(t.Methods) <= len(wanted.Methods) || slices.Contains(t.Embeds, wanted.ID)) {
		return false
	}
	switch {
	case t.Flags.Has(graph.External):
		return wanted.Flags&(graph.Exported|graph.Test) == graph.Exported || l.sees(wanted, t)
	case t.Flags.Has(graph.Test):
		return l.sees(t, wanted) && (wanted.Flags.Has(graph.Exported) || folderOf(t) == folderOf(wanted))
	case wanted.Flags.Has(graph.Test):
		return folderOf(t) == folderOf(wanted)
	case wanted.Flags.Has(graph.Exported) || folderOf(t) == folderOf(wanted):
		return true
	}
	return !common || t.Flags.Has(graph.Exported) && l.sees(wanted, t)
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
