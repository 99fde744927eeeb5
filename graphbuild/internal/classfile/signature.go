package classfile

import (
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
)

// maxDepth bounds the nesting of types and of type arguments.
const maxDepth = 64

// A signature turns a descriptor or a generic signature (JVM specification,
// 4.3 and 4.7.9.1) into Java source, from left to right.
type signature struct {
	rest    string
	library *library
	depth   int
	bad     bool // it is malformed, or has a name that Java cannot spell
}

func (s *signature) fail() string {
	s.bad, s.rest = true, ""
	return ""
}

func (s *signature) accept(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

// until takes the text before the first of some characters.
func (s *signature) until(ends string) string {
	i := strings.IndexAny(s.rest, ends)
	if i < 0 {
		return s.fail()
	}
	text := s.rest[:i]
	s.rest = s.rest[i:]
	return text
}

func (s *signature) checked(name string) string {
	if !javastub.IsName(name) {
		return s.fail()
	}
	return name
}

// className spells a class that is given by its binary name.
func (s *signature) className(binary string) string {
	pkg, name := s.library.sourceName(binary)
	return s.checked(strings.TrimPrefix(pkg+"."+name, "."))
}

// typeParameters takes "<T:Ljava/lang/Number;>", if it is there.
func (s *signature) typeParameters() string {
	if !s.accept("<") {
		return ""
	}
	var parameters []string
	for !s.accept(">") && !s.bad {
		parameter := s.checked(s.until(":"))
		var bounds []string
		for s.accept(":") {
			if !strings.HasPrefix(s.rest, ":") { // the class bound may be empty
				bounds = append(bounds, s.javaType())
			}
		}
		if all := strings.Join(bounds, " & "); all != "" && all != "java.lang.Object" {
			parameter += " extends " + all
		}
		parameters = append(parameters, parameter)
	}
	return "<" + strings.Join(parameters, ", ") + ">"
}

func (s *signature) javaType() string {
	s.depth++
	defer func() { s.depth-- }()
	if s.rest == "" || s.depth > maxDepth {
		return s.fail()
	}
	code := s.rest[0]
	s.rest = s.rest[1:]
	switch code {
	case '[':
		return s.javaType() + "[]"
	case 'T':
		defer s.accept(";")
		return s.checked(s.until(";"))
	case 'L':
		var name strings.Builder
		name.WriteString(s.className(s.until("<.;")) + s.typeArguments())
		for s.accept(".") {
			name.WriteString("." + s.checked(s.until("<.;")) + s.typeArguments())
		}
		if !s.accept(";") {
			return s.fail()
		}
		return name.String()
	}
	if i := strings.IndexByte("BCDFIJSZV", code); i >= 0 {
		return [...]string{"byte", "char", "double", "float", "int", "long", "short", "boolean", "void"}[i]
	}
	return s.fail()
}

func (s *signature) typeArguments() string {
	if !s.accept("<") {
		return ""
	}
	var arguments []string
	for !s.accept(">") && !s.bad {
		switch {
		case s.accept("*"):
			arguments = append(arguments, "?")
		case s.accept("+"):
			arguments = append(arguments, "? extends "+s.javaType())
		case s.accept("-"):
			arguments = append(arguments, "? super "+s.javaType())
		default:
			arguments = append(arguments, s.javaType())
		}
	}
	return "<" + strings.Join(arguments, ", ") + ">"
}

// A methodType is a method's signature, in Java's spelling.
type methodType struct {
	typeParameters, result string
	parameters, throws     []string
}

func (s *signature) methodType() methodType {
	m := methodType{typeParameters: s.typeParameters()}
	if !s.accept("(") {
		s.fail()
	}
	for !s.accept(")") && !s.bad {
		m.parameters = append(m.parameters, s.javaType())
	}
	m.result = s.javaType()
	for s.accept("^") {
		m.throws = append(m.throws, s.javaType())
	}
	return m
}
