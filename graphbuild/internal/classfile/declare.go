package classfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
)

// stub declares a class. It returns nil for one that Java source cannot spell,
// and leaves out such members: other JVM languages make both.
func (l *library) stub(c *class) *javastub.Type {
	t := &javastub.Type{IsEnum: c.access.has(accEnum)}
	t.Package, t.Name = l.sourceName(c.name)
	if t.Code = l.header(c, javastub.SimpleName(t.Name)); t.Code == "" {
		return nil
	}
	t.HidesConstructor = !c.access.has(accEnum|accInterface) && !c.isRecord
	for _, f := range c.fields {
		s := signature{rest: cmp.Or(f.signature, f.descriptor), library: l}
		code := f.modifiers(f.access) + s.javaType() + " " + s.checked(f.name)
		switch {
		case s.bad:
		case f.access.has(accEnum) && t.IsEnum:
			t.Constants = append(t.Constants, javastub.Decl{Code: f.modifiers(0) + f.name})
		case f.value != "":
			t.Members = append(t.Members, javastub.Decl{Code: code + " = " + f.value + ";"})
		default:
			t.Members = append(t.Members, javastub.Decl{Code: code + ";"})
		}
	}
	for _, m := range c.methods {
		if m.access.has(accBridge) || c.supplies(m) {
			continue
		}
		if code := l.method(c, javastub.SimpleName(t.Name), m); code != "" {
			t.Members = append(t.Members, javastub.Decl{Code: code})
			t.HidesConstructor = t.HidesConstructor && m.name != "<init>"
		}
	}
	return t
}

// modifiers spells a declaration's deprecation and some of its flags.
func (d *declaration) modifiers(flags access) string {
	text := ""
	if d.deprecated {
		text = "@Deprecated "
	}
	words := [...]string{"public ", "protected ", "private ", "abstract ", "static ", "final ", "native "}
	for i, flag := range [len(words)]access{accPublic, accProtected, accPrivate, accAbstract, accStatic, accFinal, accNative} {
		if flags.has(flag) {
			text += words[i]
		}
	}
	return text
}

func (l *library) header(c *class, name string) string {
	s := signature{rest: c.signature, library: l}
	s.className(c.name)
	name += s.typeParameters()
	var supers []string // the superclass, and then the interfaces
	for s.rest != "" {
		supers = append(supers, s.javaType())
	}
	if len(supers) == 0 {
		for _, binary := range append([]string{cmp.Or(c.super, "java/lang/Object")}, c.interfaces...) {
			supers = append(supers, s.className(binary))
		}
	}
	visibility := c.modifiers(c.access & (accPublic | accProtected | accPrivate))
	var header string
	switch {
	case c.access.has(accAnnotation):
		header = visibility + "@interface " + name
	case c.access.has(accInterface):
		header = visibility + "interface " + name + clause("extends", supers[1:])
	case c.access.has(accEnum):
		header = visibility + "enum " + name + clause("implements", supers[1:])
	case c.isRecord:
		var components []string
		for _, component := range c.components {
			s.rest = cmp.Or(component.signature, component.descriptor)
			components = append(components, s.javaType()+" "+s.checked(component.name))
		}
		header = visibility + "record " + name + "(" + strings.Join(components, ", ") + ")" + clause("implements", supers[1:])
	case supers[0] == "java.lang.Object":
		header = c.modifiers(c.access) + "class " + name + clause("implements", supers[1:])
	default:
		header = c.modifiers(c.access) + "class " + name + clause("extends", supers[:1]) + clause("implements", supers[1:])
	}
	if s.bad {
		return ""
	}
	return header
}

func clause(keyword string, types []string) string {
	if len(types) == 0 {
		return ""
	}
	return " " + keyword + " " + strings.Join(types, ", ")
}

// supplies reports whether an enum or record has a method without declaring it.
func (c *class) supplies(m member) bool {
	if c.access.has(accEnum) {
		return m.name == "values" && strings.HasPrefix(m.descriptor, "()") || m.name == "valueOf" && strings.HasPrefix(m.descriptor, "(Ljava/lang/String;)")
	}
	if !c.isRecord {
		return false
	}
	var canonical strings.Builder
	for _, component := range c.components {
		if m.name == component.name && strings.HasPrefix(m.descriptor, "()") {
			return true
		}
		canonical.WriteString(component.descriptor)
	}
	return m.name == "<init>" && m.descriptor == "("+canonical.String()+")V" ||
		m.access.has(accFinal) && slices.Contains([]string{"equals", "hashCode", "toString"}, m.name)
}

func (l *library) method(c *class, className string, m member) string {
	s := signature{rest: m.descriptor, library: l}
	t := s.methodType()
	names := m.parameterNames(t.parameters)
	if m.signature != "" {
		s.rest = m.signature
		t = s.methodType()
	} else if _, inner := c.nested[c.name]; inner && !c.access.has(accStatic) && m.name == "<init>" && len(t.parameters) > 0 {
		t.parameters = t.parameters[1:] // the enclosing instance
	}
	if len(t.throws) == 0 {
		for _, binary := range m.throws {
			t.throws = append(t.throws, s.className(binary))
		}
	}
	for i, parameter := range t.parameters {
		if element, ok := strings.CutSuffix(parameter, "[]"); ok && m.access.has(accVarargs) && i == len(t.parameters)-1 {
			parameter = element + "..."
		}
		name := "arg" + strconv.Itoa(i)
		// What the compiler adds comes first, so names are matched from the end.
		if at := len(names) - len(t.parameters) + i; at >= 0 && javastub.IsName(names[at]) {
			name = names[at]
		}
		t.parameters[i] = parameter + " " + name
	}

	code := m.modifiers(m.access)
	if c.access.has(accInterface) {
		if code = m.modifiers(m.access & accStatic); !m.access.has(accAbstract | accStatic) {
			code += "default "
		}
	}
	if t.typeParameters != "" {
		code += t.typeParameters + " "
	}
	if m.name == "<init>" {
		code += className
	} else {
		code += t.result + " " + s.checked(m.name)
	}
	code += "(" + strings.Join(t.parameters, ", ") + ")" + clause("throws", t.throws)
	switch {
	case s.bad:
		return ""
	case m.access.has(accAbstract | accNative):
		return code + ";"
	}
	return code + " {}"
}

// parameterNames returns a name, or "", for each of the descriptor's parameters.
func (m *member) parameterNames(types []string) []string {
	names := make([]string, len(types))
	slot := 1
	if m.access.has(accStatic) {
		slot = 0
	}
	for i, parameter := range types {
		if names[i] = m.locals[slot]; len(m.parameters) == len(types) {
			names[i] = cmp.Or(m.parameters[i], names[i])
		}
		if slot++; parameter == "long" || parameter == "double" {
			slot++
		}
	}
	return names
}
