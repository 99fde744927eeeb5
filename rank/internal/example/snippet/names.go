package snippet

import (
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// takeImports notes the imports of code, and returns its other tokens.
func (s *Scope) takeImports(code string) []token {
	list, lines := lex(code), strings.Split(code, "\n")
	kept := list[:0]
	inGroup := false
	for len(list) > 0 {
		end := 1
		for end < len(list) && list[end].line == list[0].line && list[end-1].text != ";" {
			end++
		}
		switch statement := list[:end]; {
		case statement[0].text == "package":
		case statement[0].text == "import" && s.java:
			s.importJava(statement[1:])
		case statement[0].text == "import" || inGroup && (statement[end-1].kind == quoted || statement[0].text == ")"):
			inGroup = statement[end-1].text == "(" || inGroup && statement[end-1].text != ")"
			s.importGo(lines[statement[0].line])
		default:
			kept, inGroup = append(kept, statement...), false
		}
		list = list[end:]
	}
	return kept
}

func (s *Scope) importJava(statement []token) {
	var parts []string
	for _, t := range statement {
		if t.kind == word && t.text != "static" || t.text == "*" {
			parts = append(parts, t.text)
		}
	}
	if len(parts) < 2 {
		return
	}
	name, container := parts[len(parts)-1], s.g.Find(strings.Join(parts[:len(parts)-1], "."))
	if name != "*" && statement[0].text != "static" {
		s.imports[name], s.platform[name] = s.g.Find(strings.Join(parts, ".")), s.isPlatform(strings.Join(parts, "."))
	} else if container != graph.None {
		s.open = append(s.open, container)
	}
}

func (s *Scope) importGo(line string) {
	parts := strings.Split(line, `"`)
	if len(parts) < 3 {
		return
	}
	pkg, name := s.g.Find(parts[1]), strings.Trim(strings.TrimPrefix(strings.TrimSpace(parts[0]), "import"), " \t(")
	switch {
	case name == "." && pkg != graph.None:
		s.open = append(s.open, pkg)
	case name != "":
		s.imports[name], s.platform[name] = pkg, s.isPlatform(parts[1])
	case pkg != graph.None:
		s.imports[s.g.Name(pkg)] = pkg
	default:
		s.imports[path.Base(parts[1])], s.platform[path.Base(parts[1])] = pkg, s.isPlatform(parts[1])
	}
}

// noteDeclarations finds the code's own types and methods, which it may use before it declares them.
func (r *reading) noteDeclarations() {
	for i, t := range r.list {
		if t.kind != word {
			continue
		}
		switch before, after := r.text(i-1), r.text(r.closes(i+1)+1); {
		case r.java && r.text(i-2) != "." && slices.Contains([]string{"class", "interface", "enum", "record"}, before),
			!r.java && (before == "type" || before == "func"),
			!r.java && before == ")" && r.text(r.partner[i-1]-1) == "func" && r.text(i+1) == "(",
			r.java && r.text(i+1) == "(" && (after == "{" || after == "throws") && before != "new" && before != ".":
			r.declared[t.text] = true
		}
	}
}

// readJavaName reads a word that has no qualifier.
func (r *reading) readJavaName(i int) value {
	name := r.text(i)
	if r.text(i-1) == "var" && r.text(i+1) == ":" && r.operandEnd(i+2) < len(r.values) {
		r.bind(name, binding{from: &r.values[r.operandEnd(i+2)], element: true})
		return value{}
	}
	if r.value(i-1).isName && (isOneOf(r.text(i+1), "=;,:)") || r.text(i+1) == "&&") {
		r.bind(name, binding{from: &r.values[i-1]})
		return value{}
	}
	if v, found := r.variable(name); found && r.text(i+1) != "(" {
		return v
	}
	n := r.findJavaName(i)
	switch {
	case n != graph.None:
		if r.text(i-1) == "extends" && r.text(r.inside[i]) != "<" && r.g.Kind(n) == graph.Type {
			r.open = append(r.open, n)
		}
		return r.readMember(n, value{}, i)
	case isCapitalised(name):
		return value{state: foreign, isName: true, outside: r.platform[name]}
	}
	return value{path: name}
}

func (r *reading) findJavaName(i int) graph.Ref {
	name := r.text(i)
	if n, imported := r.imports[name]; imported {
		return n
	}
	if r.declared[name] || !isCapitalised(name) && r.text(i+1) != "(" {
		return graph.None
	}
	for _, container := range r.open {
		if n := r.member(container, i); n != graph.None {
			return n
		}
	}
	if r.isCall(i) || len(name) == 1 {
		return graph.None
	}
	if n := r.g.Find("java.lang." + name); n != graph.None {
		return n
	}
	return r.likeliest(name, graph.Type, i)
}

// likeliest returns the type or package that a name without an import stands for, or None.
func (r *reading) likeliest(name string, kind graph.Kind, i int) graph.Ref {
	choices := r.choices(name, kind)
	if r.text(i+1) == "." && r.isWord(i+2) && r.text(i+2) != "class" {
		choices = slices.DeleteFunc(choices, func(n graph.Ref) bool { return r.member(n, i+2) == graph.None })
	}
	if len(choices) == 0 {
		return graph.None
	}
	return choices[0]
}

// followsNew reports whether the possibly qualified name that ends at i comes after "new".
func (r *reading) followsNew(i int) bool {
	const maxParts = 12
	for part := 0; part < maxParts && r.text(i-1) == "." && r.isWord(i-2); part++ {
		i -= 2
	}
	return r.text(i-1) == "new"
}

// construct records the constructor, if the type that is named at i is being made.
func (r *reading) construct(typ graph.Ref, i int) {
	open := i + 1
	if r.text(open) == "<" {
		open = max(open, r.closes(open)) + 1
	}
	if r.text(open) == "(" && r.followsNew(i) {
		if n, _ := r.overload(r.g.ID(typ)+"#<init>", open); n != graph.None {
			r.use(n, i)
		}
	}
}

// readGoName reads a word that has no qualifier.
func (r *reading) readGoName(i int) value {
	name, before, after := r.text(i), r.text(i-1), r.text(i+1)
	if literal := r.value(r.inside[i] - 1); after == ":" && r.text(r.inside[i]) == "{" && before != "case" {
		if literal.state == known && literal.isName {
			r.readMember(r.member(literal.node, i), literal, i)
		}
		return value{}
	}
	if (before == "var" || before == "(" || before == ",") && (r.isWord(i+1) || after == "*" || after == "[" || after == "...") {
		if end := r.operandEnd(i + 1); end < len(r.values) {
			r.bind(name, binding{from: &r.values[end], wantsType: true})
		}
	}
	if v, found := r.variable(name); found {
		return v
	}
	if r.declared[name] {
		return value{state: foreign, isName: after != "("}
	}
	if after == "." {
		pkg, imported := r.imports[name]
		if !imported {
			if pkg = r.likeliest(name, graph.Package, i); pkg == graph.None {
				pkg = r.externalPackage(i)
			}
		}
		if pkg != graph.None {
			return value{state: known, node: pkg}
		} else if imported {
			return value{state: foreign, outside: r.platform[name]}
		}
	}
	for _, pkg := range r.open {
		if n := r.member(pkg, i); n != graph.None && (isCapitalised(name) || after == "(") {
			return r.readMember(n, value{}, i)
		}
	}
	return value{}
}
