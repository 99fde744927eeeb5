package snippet

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
)

// member returns what the name at token i stands for in a package or a type, or None.
func (r *reading) member(owner graph.Ref, i int) graph.Ref {
	const maxSupertypes = 64
	g, found := r.g, graph.None
	queue := []graph.Ref{owner}
	for next := 0; next < len(queue) && next < maxSupertypes; next++ {
		n, fits := r.declaredIn(queue[next], i)
		if fits {
			return n
		}
		if found == graph.None {
			found = n
		}
		for e := range g.Out(queue[next]) {
			if (e.Kind == graph.Inherits || e.Kind == graph.Implements && r.java) && !slices.Contains(queue, e.To) {
				queue = append(queue, e.To)
			}
		}
	}
	if found == graph.None && r.java && g.Kind(owner) == graph.Type {
		if object := g.Find("java.lang.Object"); object != graph.None {
			found, _ = r.declaredIn(object, i)
		}
	}
	return found
}

// declaredIn is like member, without supertypes. A method fits if it takes the call's arguments.
func (r *reading) declaredIn(owner graph.Ref, i int) (n graph.Ref, fits bool) {
	id, name := r.g.ID(owner), r.text(i)
	if r.java && r.isCall(i) && r.g.Kind(owner) == graph.Type {
		if name == "new" {
			name = "<init>"
		}
		return r.overload(id+"#"+name, i+1)
	}
	if n = r.g.Find(id + "." + name); n == graph.None && r.java {
		n = r.g.Find(id + "#" + name)
	}
	return n, n != graph.None
}

func (r *reading) isCall(i int) bool {
	return r.text(i+1) == "(" && !r.followsNew(i) || r.text(i-1) == "::"
}

// overload chooses among the methods of an id by the arguments in the bracket at open: by
// their number, and then by the types that can be told before they are read.
func (r *reading) overload(id string, open int) (best graph.Ref, fits bool) {
	arguments := r.items(open)
	best, bestScore := graph.None, -1
	low, high := r.g.WithPrefix(id + "(")
	for n := low; n < high; n++ {
		params, score := r.g.Params(n), 0
		if len(params) > 0 && strings.HasSuffix(params[len(params)-1].Type, "...") && len(arguments) >= len(params)-1 {
			score = 1
		}
		if len(params) == len(arguments) {
			score = 2
			for k, last := range arguments {
				if r.suits(last, params[k].Type) {
					score++
				}
			}
		}
		if score > bestScore && r.g.Flags(n).Has(graph.Exported|graph.Ranked|graph.External) {
			best, bestScore = n, score
		}
	}
	return best, bestScore > 0
}

// suits reports whether the argument that ends at a token is a literal or a variable of just that type.
func (r *reading) suits(last int, param string) bool {
	switch r.list[last].kind {
	case quoted:
		return param == "java.lang.String"
	case number:
		return param == "int"
	}
	v, _ := r.variable(r.text(last))
	return v.state == known && v.node == r.typeNamed(param, nil).node
}

// guess returns the method that is called at i on a receiver of unknown type, or None.
// It is that of the type that the receiver is named after, else that of a type
// that the code has dealt with, else the only one with so telling a name.
func (r *reading) guess(i int) graph.Ref {
	name := r.text(i)
	if !r.isCall(i) || r.declared[name] {
		return graph.None
	}
	var types []graph.Ref
	if receiver := r.text(i - 2); r.isWord(i - 2) {
		types = r.choices(strings.ToUpper(receiver[:1])+receiver[1:], graph.Type)
	}
	latest := slices.Clone(r.met)
	slices.Reverse(latest)
	for _, t := range append(types, latest...) {
		if n := r.member(t, i); n != graph.None && r.g.Name(r.g.Owner(n)) != "Object" {
			return n
		}
	}
	methods := slices.DeleteFunc(r.choices(name, graph.Method), func(n graph.Ref) bool {
		return r.g.Flags(n).Has(graph.Static) || r.overridesRanked(n)
	})
	isAmbiguous := slices.ContainsFunc(methods, func(n graph.Ref) bool { return r.g.Owner(n) != r.g.Owner(methods[0]) })
	if len(methods) == 0 || isAmbiguous || len(text.Split(name)) < 2 || r.g.Owner(methods[0]) == graph.None {
		return graph.None
	}
	return r.member(r.g.Owner(methods[0]), i)
}

func (s *Scope) overridesRanked(n graph.Ref) bool {
	for above := range s.g.Successors(n, graph.Overrides) {
		if s.g.Flags(above).Has(graph.Ranked) {
			return true
		}
	}
	return false
}

// choices returns the ranked nodes that a name may stand for, the likeliest
// first: those of the documented package, and then the most used.
func (s *Scope) choices(name string, kind graph.Kind) (nodes []graph.Ref) {
	g := s.g
	for n := range g.Named(name) {
		if g.Kind(n) == kind && g.Flags(n).Has(graph.Ranked) && (g.Language(n) == "java") == s.java {
			nodes = append(nodes, n)
		}
	}
	isNear := func(n graph.Ref) bool { return s.about != graph.None && g.Package(n) == g.Package(s.about) }
	slices.SortStableFunc(nodes, func(a, b graph.Ref) int {
		switch {
		case isNear(a) == isNear(b):
			return g.Degree(b) - g.Degree(a)
		case isNear(a):
			return -1
		}
		return 1
	})
	return nodes
}

// typeNamed returns an instance of the type of a [graph.Slot]. Arrays, maps and
// pointers stand for their elements. The receiver, if any, fills in type variables.
func (s *Scope) typeNamed(spelling string, receiver *value) value {
	name, arguments := splitType(spelling)
	if receiver != nil && receiver.state == known && len(receiver.arguments) > 0 && !strings.Contains(name, ".") {
		// A supertype's variable is taken for the receiver's of the same name.
		if k := slices.Index(s.typeParameters(receiver.node), name); k >= 0 && k < len(receiver.arguments) {
			return receiver.arguments[k]
		}
	}
	v := value{state: known, node: s.g.Find(name)}
	if v.node == graph.None || s.g.Kind(v.node) != graph.Type {
		return value{state: unknown}
	}
	for _, argument := range arguments {
		v.arguments = append(v.arguments, s.typeNamed(argument, receiver))
	}
	return v
}

func (s *Scope) typeParameters(n graph.Ref) []string {
	name := s.g.Name(n)
	_, rest, _ := strings.Cut(s.g.Signature(n), " "+name)
	_, parameters := splitType(name + rest)
	for i, parameter := range parameters {
		parameters[i], _, _ = strings.Cut(parameter, " ")
	}
	return parameters
}

// splitType returns the name in a type, and its type arguments.
func splitType(spelling string) (name string, arguments []string) {
	for before := ""; before != spelling; {
		before = spelling
		for _, prefix := range [...]string{"*", "...", "? extends ", "? super ", "chan ", "<-chan "} {
			spelling = strings.TrimPrefix(spelling, prefix)
		}
		if strings.HasPrefix(spelling, "[") || strings.HasPrefix(spelling, "map[") {
			_, spelling, _ = strings.Cut(spelling, "]")
		}
	}
	start := strings.IndexAny(spelling, "<[ ")
	if start < 0 || spelling[start] == ' ' {
		return strings.TrimSuffix(spelling, "..."), nil
	}
	name, depth := spelling[:start], 0
	for i := start; i < len(spelling) && (depth > 0 || i == start); i++ {
		switch spelling[i] {
		case '<', '[':
			depth++
		case '>', ']':
			depth--
		}
		if (depth == 0 || depth == 1 && spelling[i] == ',') && i > start+1 {
			arguments, start = append(arguments, strings.TrimSpace(spelling[start+1:i])), i
		}
	}
	return name, arguments
}
