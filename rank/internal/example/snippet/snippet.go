// Package snippet finds the APIs that a piece of Go or Java uses, where no
// compiler could: in fragments without imports, with undeclared variables, with
// "..." for what is left out, or cut off in the middle.
//
// It reads the tokens once, from the left, and gives each the type of the
// expression that ends there. A variable has the type of its declaration or of
// its first value, whatever its block. Where a receiver's type is unknown, as for
// the parameter of a lambda, the method is guessed; see [reading.guess].
package snippet

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A Use is a place where code names an API.
type Use struct {
	API  graph.Ref
	Line int // from 0; NoLine if the code does not spell its name
}

// NoLine is the line of an API that is used without being named.
const NoLine = -1

// A Scope is what the pieces of code of one file or one doc comment have
// declared so far. It is for one goroutine.
type Scope struct {
	g     *graph.Graph
	java  bool
	about graph.Ref

	imports   map[string]graph.Ref // by simple name; None for what the graph lacks
	platform  map[string]bool      // the imports from the language's own library
	open      []graph.Ref          // packages and types whose members need no qualifier
	declared  map[string]bool      // the code's own types and methods
	variables map[string][]binding
	met       []graph.Ref // the types of the values so far
}

// NewScope returns a scope for code of a language. The code is in the
// documentation of the node about, unless that is [graph.None].
func NewScope(g *graph.Graph, language string, about graph.Ref) *Scope {
	s := &Scope{
		g: g, java: language == "java", about: about,
		imports: map[string]graph.Ref{}, platform: map[string]bool{}, declared: map[string]bool{}, variables: map[string][]binding{},
	}
	for n := about; n != graph.None; n = g.Owner(n) {
		if g.Kind(n) == graph.Type {
			s.met = append(s.met, n)
		}
		if g.Kind(n) == graph.Package || g.Kind(n) == graph.Type && s.java {
			s.open = append(s.open, n)
		}
	}
	return s
}

// A value is what is known of an expression.
type value struct {
	state     state
	node      graph.Ref // its type, or the package or type that it names
	arguments []value   // of a generic type
	isName    bool      // it names a type or a package, and is no instance
	outside   bool      // see [stranger]
	others    []value   // the further results of a call
	path      string    // the start of a qualified name
}

type state uint8

const (
	unread  state = iota
	unknown       // it could be of any type
	foreign       // it is of a type that the graph lacks
	known
)

func (v value) instance() value {
	v.isName, v.path = false, ""
	return v
}

// A binding gives a variable the value of an expression, once that has been read.
type binding struct {
	from      *value
	result    int  // which of a call's results
	element   bool // the variable runs over it
	wantsType bool // it holds only if the expression names a type
}

// A reading is the pass over one piece of code.
type reading struct {
	*Scope
	tokens
	values []value // by token
	uses   []Use
}

// Uses returns, in order, the places where code names a type, method or field of the graph.
func (s *Scope) Uses(code string) []Use {
	r := reading{Scope: s, tokens: pair(s.takeImports(code))}
	r.values = make([]value, len(r.list))
	r.noteDeclarations()
	for i := range r.list {
		v := r.read(i)
		v.state = max(v.state, unknown)
		r.values[i] = v
		if v.state == known && s.g.Kind(v.node) == graph.Type && !slices.Contains(s.met, v.node) {
			s.met = append(s.met, v.node)
		}
	}
	return r.uses
}

func (r *reading) value(i int) value {
	if i < 0 || i >= len(r.values) {
		return value{}
	}
	return r.values[i]
}

func (r *reading) use(n graph.Ref, i int) {
	if r.g.Kind(n) != graph.Package {
		r.uses = append(r.uses, Use{n, r.list[i].line})
	}
}

// read returns the value of the expression that ends at a token.
func (r *reading) read(i int) value {
	switch t, open := r.list[i], r.partner[i]; {
	case t.kind == quoted && r.java:
		if v := r.typeNamed("java.lang.String", nil); v.state == known {
			return v
		}
		return stranger
	case t.kind == word && (r.text(i-1) == "." || r.text(i-1) == "::"):
		return r.readSelector(r.value(i-2), i)
	case t.kind == word && r.text(i-1) == ">" && r.text(r.partner[i-1]-1) == ".": // List.<T>of
		return r.readSelector(r.value(r.partner[i-1]-2), i)
	case t.kind == word && r.java:
		return r.readJavaName(i)
	case t.kind == word:
		return r.readGoName(i)
	case t.text == "=" || t.text == ":=":
		r.assign(i)
	case t.text == "...":
		return r.value(i - 1)
	case open >= 0 && open < i:
		return r.readBracket(open, i)
	}
	return value{}
}

func (r *reading) readBracket(open, end int) value {
	before := r.value(open - 1)
	switch r.text(end) {
	case ">":
		before.arguments = nil
		for _, last := range r.items(open) {
			before.arguments = append(before.arguments, r.value(last).instance())
		}
		if before.arguments == nil { // those of a diamond could be any
			before.arguments = []value{{state: unknown}}
		}
		return before
	case "]": // an array is taken for its element
		return before
	case "}":
		if before.isName {
			return before.instance()
		}
		return value{}
	}
	if previous := r.text(open - 1); r.isWord(open-1) && previous != "return" || previous == ">" && r.partner[open-1] >= 0 || previous == "]" {
		if before.outside && !before.isName && r.mayPassLibrary(open) {
			return value{}
		}
		return before.instance() // of a call
	}
	if cast := r.closes(open + 1); r.java && r.value(cast-1).isName {
		return r.value(cast - 1).instance()
	}
	return r.value(end - 1).instance()
}

// readSelector reads the name at i as a member of a receiver.
func (r *reading) readSelector(receiver value, i int) value {
	member := graph.None
	switch {
	case receiver.state == known:
		member = r.member(receiver.node, i)
	case receiver.path != "" && r.java:
		path := receiver.path + "." + r.text(i)
		member = r.g.Find(path)
		if member == graph.None && isCapitalised(r.text(i)) && r.isPlatform(path) {
			return value{state: foreign, isName: true, outside: true}
		}
		if member == graph.None && r.text(i+1) != "(" {
			return value{path: path}
		}
	}
	if member == graph.None && receiver.state <= unknown {
		member = r.guess(i)
	}
	v := r.readMember(member, receiver, i)
	if v.state <= unknown && v.path == "" && len(v.others) == 0 && (member == graph.None || r.g.Flags(member).Has(graph.External)) {
		return r.strangeMember(receiver, i)
	}
	return v
}

// readMember records the use of the node, if any, that the name at i stands for, and returns its value.
func (r *reading) readMember(n graph.Ref, receiver value, i int) value {
	if n == graph.None {
		return value{}
	}
	r.use(n, i)
	if r.g.Kind(n) == graph.Package {
		return value{path: r.g.ID(n)}
	}
	if r.g.Kind(n) == graph.Type {
		if r.java {
			r.construct(n, i)
		}
		return value{state: known, node: n, isName: true}
	}
	var results []value
	for _, slot := range r.g.Results(n) {
		results = append(results, r.typeNamed(slot.Type, &receiver))
	}
	if len(results) == 0 {
		return value{}
	}
	first := results[0]
	first.others = results[1:]
	return first
}

func (s *Scope) bind(name string, b binding) {
	const remembered = 4
	old := s.variables[name]
	s.variables[name] = append(old[max(0, len(old)-remembered):], b)
}

// variable returns the value of a variable, and whether there is one of that name.
func (s *Scope) variable(name string) (value, bool) {
	for _, b := range slices.Backward(s.variables[name]) {
		switch v := *b.from; {
		case v.state == unread || b.wantsType && !v.isName:
		case b.element && len(v.arguments) > 0:
			return v.arguments[len(v.arguments)-1], true
		case b.result == 0:
			return v.instance(), true
		case b.result <= len(v.others):
			return v.others[b.result-1], true
		default:
			return value{}, true
		}
	}
	return value{}, false
}

// assign gives the variables before the sign at i the value after it. A plain
// assignment only informs a variable of unknown type.
func (r *reading) assign(i int) {
	first := i - 1
	for !r.java && r.text(first-1) == "," && r.isWord(first-2) {
		first -= 2
	}
	if !r.isWord(first) || r.text(first-1) == "." {
		return
	}
	isNew, isLoop := r.text(i) == ":=" || r.text(first-1) == "var", r.text(i+1) == "range"
	end := r.operandEnd(i + 1)
	for at := first; at < i && end < len(r.values); at += 2 {
		b := binding{from: &r.values[end], result: (at - first) / 2}
		if isLoop && at == i-1 {
			b.result, b.element = 0, true
		}
		if old, _ := r.variable(r.text(at)); isNew || old.state <= unknown {
			r.bind(r.text(at), b)
		}
	}
}

// operandEnd is [tokens.chainEnd] after any prefixes. A cast stands for what it converts.
func (r *reading) operandEnd(i int) int {
	for {
		switch r.text(i) {
		case "&", "*", "...", "range":
			i++
		case "new":
			if i++; r.closes(i) >= 0 {
				return r.closes(i) - 1
			}
		case "[":
			i = max(i, r.closes(i)) + 1
		default:
			return r.chainEnd(i)
		}
	}
}

// Locate returns where code names each of the APIs that it is known to use.
func Locate(g *graph.Graph, code string, apis []graph.Ref) (uses []Use) {
	const enough = 3
	lines := map[string][]int{}
	for _, n := range apis {
		lines[g.Name(n)] = nil
	}
	for _, t := range lex(code) {
		if found, wanted := lines[t.text]; wanted && len(found) < enough && !slices.Contains(found, t.line) {
			lines[t.text] = append(found, t.line)
		}
	}
	for _, n := range apis {
		found := lines[g.Name(n)]
		if found == nil {
			uses = append(uses, Use{n, NoLine})
		}
		for _, line := range found {
			uses = append(uses, Use{n, line})
		}
	}
	return uses
}
