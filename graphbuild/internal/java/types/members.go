package types

import (
	"slices"
	"strconv"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// ConstructorName is the name of every constructor.
const ConstructorName = "<init>"

// Members are the fields and methods that a class declares, in its order.
type Members struct {
	Fields  []*Field
	Methods []*Method
	fields  map[string]*Field
	methods map[string][]*Method
}

// A Field is a field or an enum constant.
type Field struct {
	Decl      *syntax.Field
	Owner     *Class
	ID        string           // "" in a local class
	Modifiers syntax.Modifiers // with the implied ones
	Type      *Type
}

// A Method is a method or a constructor.
type Method struct {
	Decl       *syntax.Method
	Owner      *Class
	Name       string
	ID         string           // "" in a local class
	Modifiers  syntax.Modifiers // with the implied ones
	Variadic   bool
	TypeParams []*Type
	Params     []*Type // the last is an array if it is variadic
	Result     *Type   // its class, for a constructor
	Scope      *Scope
}

// IsConstructor reports whether m is one.
func (m *Method) IsConstructor() bool { return m.Decl.Result == nil }

// IsConstant reports whether the field's value is fixed where it is declared.
func (f *Field) IsConstant() bool {
	return f.Modifiers.Has(syntax.Final) && f.Modifiers.Has(syntax.Static)
}

// Field returns the field of a name, or nil.
func (m *Members) Field(name string) *Field { return m.fields[name] }

// Named returns the methods of a name.
func (m *Members) Named(name string) []*Method { return m.methods[name] }

// Members returns what c itself declares.
func (c *Class) Members() *Members {
	c.membersOnce.Do(c.resolveMembers)
	return &c.members
}

func (c *Class) resolveMembers() {
	for around := c; around != nil; around = around.Outer {
		around.needHeader() // for the bounds of the variables that signatures mention
	}
	members := &c.members
	if n := len(c.Decl.Fields); n > 0 {
		members.Fields, members.fields = make([]*Field, n), make(map[string]*Field, n)
	}
	for i, decl := range c.Decl.Fields {
		f := c.newField(decl)
		if members.Fields[i] = f; members.fields[decl.Name] == nil {
			members.fields[decl.Name] = f
		}
	}
	if n := len(c.Decl.Methods); n > 0 {
		members.Methods, members.methods = make([]*Method, n), make(map[string][]*Method, n)
	}
	for i, decl := range c.Decl.Methods {
		m := c.newMethod(decl)
		members.Methods[i] = m
		if overloads := members.methods[m.Name]; overloads != nil {
			members.methods[m.Name] = append(overloads, m)
		} else {
			members.methods[m.Name] = members.Methods[i : i+1 : i+1]
		}
	}
	if c.Origin == Local {
		return
	}
	for _, overloads := range members.methods {
		qualifyCollisions(overloads)
	}
	if len(members.fields) < len(members.Fields) || slices.ContainsFunc(members.Methods, members.sharesID) {
		members.number(idCounts{})
	}
}

func (c *Class) newField(decl *syntax.Field) *Field {
	f := &Field{Decl: decl, Owner: c, Modifiers: decl.Modifiers, Type: c.Raw}
	if decl.Type != nil {
		f.Type = c.Scope.Resolve(decl.Type)
	}
	if decl.Type == nil || c.IsInterface() {
		f.Modifiers |= syntax.Public | syntax.Static | syntax.Final
	}
	if c.Origin != Local {
		f.ID = c.Name + "#" + decl.Name
	}
	return f
}

func (c *Class) newMethod(decl *syntax.Method) *Method {
	m := &Method{Decl: decl, Owner: c, Name: ConstructorName, Modifiers: decl.Modifiers, Result: c.This, Scope: c.Scope}
	if len(decl.TypeParams) > 0 {
		m.Scope = c.Scope.withVariables(decl.TypeParams)
		m.Scope.resolveBounds(decl.TypeParams)
		m.TypeParams = m.Scope.variables
	}
	if decl.Result != nil {
		m.Name, m.Result = decl.Name, m.Scope.Resolve(decl.Result)
	} else if c.Decl.Kind == syntax.Enum {
		m.Modifiers |= syntax.Private
	}
	m.Params = make([]*Type, len(decl.Params))
	for i, param := range decl.Params {
		m.Params[i], m.Variadic = m.Scope.ResolveParam(param), param.Variadic
	}
	m.Variadic = m.Variadic && m.Params[len(m.Params)-1].Kind == Array
	if c.IsInterface() && !m.Modifiers.Has(syntax.Private) {
		if m.Modifiers |= syntax.Public; !m.Modifiers.Has(syntax.Static | syntax.Default) {
			m.Modifiers |= syntax.Abstract
		}
	}
	if c.Origin != Local {
		m.ID = m.spell(nil)
	}
	return m
}

// spell returns the method's id, with qualified names for the parameters that are marked.
func (m *Method) spell(qualified []bool) string {
	var buffer [200]byte
	id := append(append(append(append(buffer[:0], m.Owner.Name...), '#'), m.Name...), '(')
	for i, param := range m.Decl.Params {
		if i > 0 {
			id = append(id, ',')
		}
		if qualified != nil && qualified[i] {
			id = append(id, m.qualifiedParam(i)...)
		} else {
			id = append(id, param.Type.Name...)
		}
		for range param.Type.Dims {
			id = append(id, "[]"...)
		}
		if param.Variadic {
			id = append(id, "[]"...)
		}
	}
	return string(append(id, ')'))
}

func (m *Method) qualifiedParam(i int) string {
	t := m.Params[i]
	for t.Kind == Array {
		t = t.Elem
	}
	if t.Kind == Declared {
		return t.Class.Name
	}
	return m.Decl.Params[i].Type.Name
}

// qualifyCollisions tells apart overloads such as f(java.sql.Date) and f(java.util.Date).
func qualifyCollisions(overloads []*Method) {
	for i, first := range overloads {
		var group []*Method
		for _, other := range overloads[i+1:] {
			if other.ID == first.ID {
				group = append(group, other)
			}
		}
		if group == nil {
			continue
		}
		differs := make([]bool, len(first.Params))
		for p := range differs {
			differs[p] = slices.ContainsFunc(group, func(m *Method) bool { return m.qualifiedParam(p) != first.qualifiedParam(p) })
		}
		for _, m := range append(group, first) {
			m.ID = m.spell(differs)
		}
	}
}

func (m *Members) sharesID(method *Method) bool {
	return slices.ContainsFunc(m.methods[method.Name], func(other *Method) bool { return other != method && other.ID == method.ID })
}

// idCounts says how many declarations have wanted each id.
type idCounts map[string]int

// claim returns the id, ending in ~2, ~3 and so on if it is taken.
func (counts idCounts) claim(id string) string {
	if counts[id]++; counts[id] == 1 {
		return id
	}
	return counts.claim(id + "~" + strconv.Itoa(counts[id]))
}

func (m *Members) number(counts idCounts) {
	for _, f := range m.Fields {
		f.ID = counts.claim(f.ID)
	}
	for _, method := range m.Methods {
		method.ID = counts.claim(method.ID)
	}
}
