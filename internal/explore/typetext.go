package explore

import (
	"go/types"
	"iter"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// Erase reduces a type, as a [graph.Slot] spells it, to what decides whether a
// value fits: no pointers and no type arguments, and varargs as their element.
func Erase(slotType string) string {
	if !strings.ContainsAny(slotType, "*<[") && !strings.Contains(slotType, "...") {
		return slotType
	}
	slotType = strings.TrimSuffix(strings.TrimPrefix(slotType, "..."), "...")
	if strings.HasPrefix(slotType, "func(") || strings.HasPrefix(slotType, "map[") || strings.Contains(slotType, "chan") && strings.Contains(slotType, "<-") {
		return slotType
	}
	var erased []byte
	depth := 0
	for i := range len(slotType) {
		c := slotType[i]
		// In Go, a bracket after a name opens type arguments; elsewhere it belongs to an array.
		opensArguments := c == '[' && (depth > 0 || i > 0 && slotType[i-1] != ']' && slotType[i-1] != '*' && !strings.HasPrefix(slotType[i:], "[]"))
		switch {
		case c == '<' || opensArguments:
			depth++
		case depth > 0 && (c == '>' || c == ']'):
			depth--
		case depth == 0 && c != '*':
			erased = append(erased, c)
		}
	}
	return string(erased)
}

// SplitArray separates an erased type into its element and the brackets around it.
func SplitArray(erased string) (before, element, after string) {
	element = erased
	for strings.HasPrefix(element, "[") && strings.Contains(element, "]") {
		element = element[strings.IndexByte(element, ']')+1:]
	}
	before = erased[:len(erased)-len(element)]
	trimmed := strings.TrimRight(element, "[]")
	return before, trimmed, element[len(trimmed):]
}

// containers are the generic types of the platforms that hold values of their one type argument.
var containers = []string{
	"iter.Seq", "java.lang.Iterable", "java.util.Iterator", "java.util.ListIterator", "java.util.Enumeration",
	"java.util.Collection", "java.util.List", "java.util.ArrayList", "java.util.Set", "java.util.SortedSet",
	"java.util.NavigableSet", "java.util.Queue", "java.util.Deque", "java.util.Optional", "java.util.stream.Stream",
}

// elementOf returns the type that a slice, array or container holds, both as a [graph.Slot] spells them, or "".
func elementOf(slotType string) string {
	if element, ok := strings.CutPrefix(slotType, "[]"); ok {
		return element
	}
	if element, ok := strings.CutSuffix(slotType, "[]"); ok {
		return element
	}
	open := strings.IndexAny(slotType, "<[")
	if open < 0 || open == len(slotType)-1 || !slices.Contains(containers, slotType[:open]) {
		return ""
	}
	element := strings.TrimPrefix(slotType[open+1:len(slotType)-1], "? extends ")
	if strings.HasPrefix(element, "?") {
		return ""
	}
	return element
}

// typeArguments returns the arguments of a generic type, all as a [graph.Slot] spells them.
func typeArguments(slotType string) []string {
	open, last := strings.IndexAny(slotType, "<["), len(slotType)-1
	if open < 1 || open+1 >= last || !strings.ContainsAny(slotType[last:], ">]") || strings.ContainsAny(Erase(slotType), "[( ") {
		return nil
	}
	var arguments []string
	depth, start := 0, open+1
	for i := start; i < last; i++ {
		switch c := slotType[i]; {
		case c == '<' || c == '[' || c == '(':
			depth++
		case c == '>' || c == ']' || c == ')':
			depth--
		case c == ',' && depth == 0:
			arguments, start = append(arguments, strings.TrimSpace(slotType[start:i])), i+1
		}
	}
	return append(arguments, strings.TrimSpace(slotType[start:last]))
}

// IsPredeclared reports whether a name is that of a built-in type of a language.
func IsPredeclared(name, language string) bool {
	switch language {
	case "go":
		_, ok := types.Universe.Lookup(name).(*types.TypeName)
		return ok
	case "java":
		return slices.Contains([]string{"boolean", "byte", "char", "short", "int", "long", "float", "double"}, name)
	}
	return false
}

// Convertible reports whether Go's own conversion turns text of one erased type into the other.
func Convertible(from, to string) bool {
	isSlice := func(t string) bool { return t == "[]byte" || t == "[]rune" }
	return from == "string" && isSlice(to) || isSlice(from) && to == "string"
}

// supertypes returns the types that a value of type t can be used as, nearest first.
func supertypes(g *graph.Graph, t graph.Ref) []graph.Ref {
	return closure(t, func(n graph.Ref) iter.Seq[graph.Ref] {
		return func(yield func(graph.Ref) bool) {
			for e := range g.Out(n) {
				// In Go, to embed a struct is not to be one.
				inherits := e.Kind == graph.Inherits && (g.Language(n) != "go" || g.Flags(e.To).Has(graph.Interface))
				if (inherits || e.Kind == graph.Implements) && !yield(e.To) {
					return
				}
			}
		}
	})
}
