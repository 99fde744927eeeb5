package types

import (
	"bytes"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

const objectName = "java.lang.Object"

// A Library supplies the classes that the sources lack.
type Library interface {
	Packages() []string
	// Classes returns a way to get the file of each top-level class, by its simple name. The files have only canonical names.
	Classes(pkg string) map[string]func() *syntax.File
}

// A lazyPackage loads the top-level classes of a package, by simple name.
type lazyPackage map[string]func() *Class

// A Universe is all the classes of a program.
type Universe struct {
	Object, String *Type

	units    []*Unit
	classes  map[string]*Class // of the sources, by canonical name
	packages map[string]bool   // of the sources and the library
	library  map[string]func() lazyPackage
	missing  sync.Map // by name
	boxes    [Void]*Type
}

// NewUniverse returns a universe without sources.
func NewUniverse(library Library) *Universe {
	u := &Universe{classes: map[string]*Class{}, packages: map[string]bool{}, library: map[string]func() lazyPackage{}}
	for _, pkg := range library.Packages() {
		u.packages[pkg] = true
		u.library[pkg] = sync.OnceValue(func() lazyPackage {
			classes := lazyPackage{}
			for name, file := range library.Classes(pkg) {
				classes[name] = sync.OnceValue(func() *Class { return u.newUnit(file(), Platform).Classes[0] })
			}
			return classes
		})
	}
	return u
}

// Add adds a source file. Of classes with one name, a file sees the one whose
// location, a slash path, starts most like its own, and else the first added.
func (u *Universe) Add(file *syntax.File, location string) *Unit {
	unit := u.newUnit(file, Source)
	unit.Location, unit.Index = location, len(u.units)
	u.units = append(u.units, unit)
	u.packages[file.Package] = true
	unit.Walk(func(c *Class) {
		last := u.classes[c.Name]
		if last == nil {
			u.classes[c.Name] = c
			return
		}
		for last.twin != nil {
			last = last.twin
		}
		last.twin = c
	})
	return unit
}

func (u *Universe) newUnit(file *syntax.File, origin Origin) *Unit {
	unit := &Unit{File: file, universe: u, origin: origin}
	scope := &Scope{unit: unit}
	for _, decl := range file.Classes {
		unit.Classes = append(unit.Classes, newClass(decl, join(file.Package, decl.Name), origin, nil, scope))
	}
	return unit
}

func join(qualifier, name string) string {
	if qualifier == "" {
		return name
	}
	return qualifier + "." + name
}

var boxNames = [Void]string{
	Boolean: "Boolean", Byte: "Byte", Short: "Short", Char: "Character", Int: "Integer", Long: "Long", Float: "Float", Double: "Double",
}

// A Linker watches over [Universe.Link].
type Linker interface {
	// Guard runs some work on a unit.
	Guard(unit *Unit, work func())
	// Cyclic is told of a class that would inherit from itself.
	Cyclic(c *Class)
	// Repeated is told of a class that has the name of an earlier one.
	Repeated(c, first *Class)
}

// Link resolves the supertypes of all classes.
func (u *Universe) Link(linker Linker) {
	u.Object, u.String = u.Named(objectName), u.Named("java.lang.String")
	for kind := Boolean; kind <= Double; kind++ {
		u.boxes[kind] = u.Named("java.lang." + boxNames[kind])
	}
	each := func(visit func(*Class)) {
		for _, unit := range u.units {
			linker.Guard(unit, func() { unit.Walk(visit) })
		}
	}
	each((*Class).needHeader)
	each(func(c *Class) { c.breakCycles(linker.Cyclic) })
	for _, unit := range u.units {
		clear(unit.found) // some were looked for in classes without supertypes yet
	}
	each(func(first *Class) {
		if first.twin == nil || u.classes[first.Name] != first {
			return
		}
		counts := idCounts{}
		for c := first; c != nil; c = c.twin {
			c.ID = counts.claim(c.Name)
			if c.Members().number(counts); c != first {
				linker.Repeated(c, first)
			}
		}
	})
}

// Class returns the class of a canonical name, or nil.
func (u *Universe) Class(name string) *Class { return u.classIn("", name) }

// classIn takes the name in two parts, since most that are tried do not exist and are not worth a string.
func (u *Universe) classIn(qualifier, name string) *Class {
	full := append(make([]byte, 0, 128), qualifier...)
	if qualifier != "" {
		full = append(full, '.')
	}
	full = append(full, name...)
	if c := u.classes[string(full)]; c != nil {
		return c
	}
	for pkg := full; ; {
		dot := bytes.LastIndexByte(pkg, '.')
		if dot < 0 {
			return nil
		}
		pkg = pkg[:dot]
		if load := u.library[string(pkg)]; load != nil {
			return load().find(full[dot+1:])
		}
	}
}

// find returns the class of a name such as Map.Entry, or nil.
func (p lazyPackage) find(name []byte) *Class {
	part, rest, nested := bytes.Cut(name, []byte("."))
	load := p[string(part)]
	if load == nil {
		return nil
	}
	c := load()
	for nested {
		part, rest, nested = bytes.Cut(rest, []byte("."))
		i := slices.IndexFunc(c.Nested, func(member *Class) bool { return member.Decl.Name == string(part) })
		if i < 0 {
			return nil
		}
		c = c.Nested[i]
	}
	return c
}

// Named returns the raw type of a canonical name, even if the class is missing.
func (u *Universe) Named(name string) *Type {
	if c := u.Class(name); c != nil {
		return c.Raw
	}
	return u.missingClass(name).Raw
}

// Generic returns a class that has one type parameter, with its argument.
func (u *Universe) Generic(name string, arg *Type) *Type {
	t := u.Named(name)
	if len(t.Class.Params) != 1 {
		return t
	}
	return t.Class.Of([]*Type{arg})
}

func (u *Universe) missingClass(name string) *Class {
	if c, ok := u.missing.Load(name); ok {
		return c.(*Class)
	}
	decl := &syntax.Class{Decl: syntax.Decl{Name: syntax.LastName(name)}}
	c := &Class{Decl: decl, Name: name, Origin: Missing, Modifiers: syntax.Public, started: true, superclass: u.Object}
	if syntax.LooksLikePackage(name) && decl.Name != name {
		c.ID = name
	}
	c.Raw = &Type{Kind: Declared, Class: c}
	c.This = c.Raw
	first, _ := u.missing.LoadOrStore(name, c)
	return first.(*Class)
}

// Box returns the class of a primitive, and any other type as it is.
func (u *Universe) Box(t *Type) *Type {
	if t.IsPrimitive() {
		return u.boxes[t.Kind]
	}
	return t
}

// Unbox returns the primitive that t is or holds, or nil.
func (u *Universe) Unbox(t *Type) *Type {
	switch {
	case t.IsPrimitive():
		return t
	case t.Kind == Declared:
		for kind := Boolean; kind <= Double; kind++ {
			if u.boxes[kind].Class == t.Class {
				return Basic(kind)
			}
		}
	case t.Kind == Variable || t.Kind == Intersection:
		for _, bound := range t.Args {
			if primitive := u.Unbox(bound); primitive != nil {
				return primitive
			}
		}
	}
	return nil
}

// HasSource reports whether a top-level class has been added.
func (u *Universe) HasSource(pkg, name string) bool { return u.classes[join(pkg, name)] != nil }
