package classfile

import (
	"bytes"
	"errors"
)

// access holds the flags of a class or member (JVM specification, 4.1, 4.5 and 4.6).
type access uint16

const (
	accPublic     access = 0x0001
	accPrivate    access = 0x0002
	accProtected  access = 0x0004
	accStatic     access = 0x0008
	accFinal      access = 0x0010
	accBridge     access = 0x0040 // of a method
	accVarargs    access = 0x0080 // of a method
	accNative     access = 0x0100
	accInterface  access = 0x0200
	accAbstract   access = 0x0400
	accSynthetic  access = 0x1000
	accAnnotation access = 0x2000
	accEnum       access = 0x4000
)

func (a access) has(flags access) bool { return a&flags != 0 }

// A declaration is what classes and their members have in common.
type declaration struct {
	access     access
	name       string // of a class: as in "java/util/Map$Entry"
	signature  string // with generics; may be empty
	deprecated bool
}

type member struct {
	declaration
	descriptor string
	value      string   // of a constant, as a literal
	throws     []string // classes
	parameters []string // names, from MethodParameters
	locals     map[int]string
}

// A nested says where a class is declared. A local or anonymous one has no outer class.
type nested struct {
	outer, name string
	access      access
}

type class struct {
	declaration
	super           string
	interfaces      []string
	fields, methods []member
	isRecord        bool
	components      []member
	nested          map[string]nested // of every class that the file mentions, itself included
	module          *module
}

type module struct {
	name    string
	exports []string // the packages that every module can use
}

func parse(data []byte) (*class, error) {
	data, ok := bytes.CutPrefix(data, []byte("\xca\xfe\xba\xbe"))
	if !ok {
		return nil, errors.New("not a class file")
	}
	r := &reader{data, new(pool)}
	r.bytes(4) // the version: later ones only add attributes, which are skipped
	r.readConstants()
	c := &class{nested: map[string]nested{}}
	c.access, c.name, c.super = access(r.u2()), r.name(classTag), r.name(classTag)
	r.each(func() { c.interfaces = append(c.interfaces, r.name(classTag)) })
	c.fields, c.methods = r.visibleMembers(), r.visibleMembers()
	r.attributes(c.readAttribute)
	if n, ok := c.nested[c.name]; ok {
		c.access = n.access | c.access&accSynthetic
	}
	return c, r.err
}

func (d *declaration) readAttribute(name string, r *reader) {
	switch name {
	case "Signature":
		d.signature = r.text()
	case "Deprecated":
		d.deprecated = true
	case "Synthetic":
		d.access |= accSynthetic
	}
}

func (c *class) readAttribute(name string, r *reader) {
	switch name {
	case "InnerClasses":
		r.each(func() {
			inner := r.name(classTag)
			c.nested[inner] = nested{r.name(classTag), r.text(), access(r.u2())}
		})
	case "Record":
		c.isRecord = true
		r.each(func() { c.components = append(c.components, r.member(accPublic)) })
	case "Module":
		c.module = &module{name: r.name(moduleTag)}
		r.bytes(4)                    // flags and version
		r.each(func() { r.bytes(6) }) // requires
		r.each(func() {
			pkg, _, targets := r.name(packageTag), r.u2(), r.u2()
			if r.bytes(2 * targets); targets == 0 {
				c.module.exports = append(c.module.exports, pkg)
			}
		})
	default:
		c.declaration.readAttribute(name, r)
	}
}

// visibleMembers reads a table of fields or methods, and keeps those that clients can name.
func (r *reader) visibleMembers() []member {
	var members []member
	r.each(func() {
		if m := r.member(access(r.u2())); m.access.has(accPublic|accProtected) && !m.access.has(accSynthetic) {
			members = append(members, m)
		}
	})
	return members
}

func (r *reader) member(flags access) member {
	m := member{declaration: declaration{access: flags, name: r.text()}, descriptor: r.text()}
	r.attributes(func(name string, content *reader) {
		if flags.has(accPublic | accProtected) {
			m.readAttribute(name, content)
		}
	})
	return m
}

func (m *member) readAttribute(name string, r *reader) {
	switch name {
	case "ConstantValue":
		m.value = r.literal(r.u2(), m.descriptor)
	case "Exceptions":
		r.each(func() { m.throws = append(m.throws, r.name(classTag)) })
	case "MethodParameters":
		for range r.number(1) {
			m.parameters = append(m.parameters, r.text())
			r.bytes(2) // flags
		}
	case "Code":
		r.bytes(4) // sizes of the stack and the locals
		r.bytes(r.number(4))
		r.bytes(8 * r.u2()) // handlers
		r.attributes(m.readLocals)
	default:
		m.declaration.readAttribute(name, r)
	}
}

// readLocals keeps the names of the variables that are live from the start, by slot.
func (m *member) readLocals(attribute string, r *reader) {
	if attribute != "LocalVariableTable" {
		return
	}
	m.locals = map[int]string{}
	r.each(func() {
		if start, _, name, _, slot := r.u2(), r.u2(), r.text(), r.u2(), r.u2(); start == 0 {
			m.locals[slot] = name
		}
	})
}
