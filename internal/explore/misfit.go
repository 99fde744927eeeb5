package explore

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// castsToSibling reports whether a step asks a supertype's method to turn the value into another of its
// subtypes. That fails if the method is a cast, and leads nowhere if the value has only just been made.
func (c *Converter) castsToSibling(r *route, step conversion) bool {
	have := r.last.out
	if step.param >= 0 || step.element || step.in == have || !c.isA(step.out, step.in) || c.isA(have, step.out) || c.isA(step.out, have) {
		return false
	}
	name := c.g.Name(step.api)
	isCast := verbOf(name) == "as" || verbOf(name) == "As" || verbOf(name[len(verbOf(name)):]) == "As"
	return isCast || r.length > 0 && !r.last.element && c.g.Flags(r.last.api).Has(graph.Constructor|graph.Static)
}

func (c *Converter) isA(t, super int32) bool {
	return t == super || slices.Contains(c.types[t].supers, super)
}

// argumentsAs returns the type arguments that a route's value has when it is used as a type, or nil if they are unknown.
func (c *Converter) argumentsAs(r *route, as int32) []string {
	have, given := r.last.out, c.arguments[r.last.gives]
	switch {
	case given == nil && slices.Contains(containers, c.types[as].name):
		return c.declaredElement(have)
	case as == have, strings.HasPrefix(c.types[have].name, "java.util."):
		// Only the platform's types are known to hand their arguments on to their supertypes as they are.
		return given
	}
	return nil
}

// argumentsClash reports whether the type arguments of a value cannot be those that a step wants.
func (c *Converter) argumentsClash(given []string, step conversion) bool {
	wanted := c.arguments[step.takes]
	return len(given) == len(wanted) && !slices.EqualFunc(given, wanted, c.mayAgree)
}

// mayAgree reports whether one type argument may be passed for another. In doubt it may.
func (c *Converter) mayAgree(given, wanted string) bool {
	wanted, orBelow := strings.CutPrefix(wanted, "? extends ")
	wanted, orAbove := strings.CutPrefix(wanted, "? super ")
	given, wanted = Erase(strings.TrimPrefix(given, "? extends ")), Erase(wanted)
	switch {
	case !isDefinite(given) || !isDefinite(wanted):
		return true
	case orBelow:
		return wanted == "java.lang.Object" || !c.Knows(given) || c.Assignable(given, wanted)
	case orAbove:
		return given == "java.lang.Object" || !c.Knows(wanted) || c.Assignable(wanted, given)
	}
	return given == wanted
}

// isDefinite reports whether an erased type argument is neither a variable nor a wildcard.
func isDefinite(erased string) bool {
	_, element, _ := SplitArray(erased)
	return !strings.ContainsAny(element, "? (") && (strings.Contains(element, ".") || IsPredeclared(element, "go"))
}

// declaredElement returns the type argument of the container that a type is declared to be, if that is clear.
// Edges have no type arguments, so it reads the signatures, where names are as written.
func (c *Converter) declaredElement(t int32) []string {
	for _, t := range slices.Concat([]int32{t}, c.types[t].supers) {
		node := c.types[t].node
		if node == graph.None {
			continue
		}
		signature := c.g.Signature(node)
		for _, container := range containers {
			_, rest, _ := strings.Cut(signature, " "+lastElement(container)+"<")
			written, _, _ := strings.Cut(rest, ">")
			if rest == "" || !c.Assignable(c.types[t].name, container) {
				continue
			}
			var ids []string
			for n := range c.g.Named(lastElement(written)) {
				if c.g.Kind(n) != graph.Type || !endsIn(c.g.ID(n), written) {
					continue
				}
				if ids = append(ids, c.g.ID(n)); c.g.Owner(n) == c.g.Package(node) {
					return ids[len(ids)-1:]
				}
			}
			if len(ids) == 1 {
				return ids
			}
		}
	}
	return nil
}
