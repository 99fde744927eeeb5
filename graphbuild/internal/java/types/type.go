// Package types is the model of a Java program's declarations: its classes,
// their members, and the types that those are written with.
//
// A [Universe] is built in steps: [Universe.Add] for each file, [Universe.Link]
// once, and [Unit.ResolveMembers] for each file, in any order and at once. After
// that it is safe for concurrent use, if each goroutine keeps to the scopes of
// units that no other uses.
package types

import "slices"

// Kind tells the sorts of type apart.
type Kind uint8

// The kinds of type. The numeric ones are in the order of widening.
const (
	UnknownKind Kind = iota
	Boolean
	Byte
	Short
	Char
	Int
	Long
	Float
	Double
	Void
	Null
	Declared     // Class, with Args unless it is raw or not generic
	Array        // of Elem
	Variable     // Args are its upper bounds; a captured wildcard may have the lower bound Elem
	Intersection // of Args
	Inferred     // an inference variable, which a solver knows by its Index
	Wildcard     // ?
	Extends      // ? extends Elem
	Super        // ? super Elem
)

// A Type does not change once it is in use.
type Type struct {
	Kind     Kind
	mentions uint8  // which of the bits below hold for it or a part of it
	size     uint16 // the number of its parts
	Index    int32
	Class    *Class
	Args     []*Type
	Elem     *Type
	Name     string // of a variable or a primitive
}

const (
	mentionsVariable = 1 << iota
	mentionsInferred
)

// maxSize bounds the parts of a type, which could else double with each line of code.
const maxSize = 1000

var basic = [...]Type{
	{Name: "?"}, {Kind: Boolean, Name: "boolean"}, {Kind: Byte, Name: "byte"}, {Kind: Short, Name: "short"},
	{Kind: Char, Name: "char"}, {Kind: Int, Name: "int"}, {Kind: Long, Name: "long"}, {Kind: Float, Name: "float"},
	{Kind: Double, Name: "double"}, {Kind: Void, Name: "void"}, {Kind: Null, Name: "null"},
}

var (
	// Unknown is the type of what could not be worked out.
	Unknown = &basic[UnknownKind]
	// Any is the wildcard without a bound.
	Any = &Type{Kind: Wildcard}
)

// Basic returns the one type of a kind up to [Null].
func Basic(kind Kind) *Type { return &basic[kind] }

// Keyword returns the primitive, void or null type of a name.
func Keyword(name string) *Type {
	for i := range basic {
		if basic[i].Name == name {
			return &basic[i]
		}
	}
	return Unknown
}

// NewVariable returns a type variable, whose bounds the caller sets.
func NewVariable(name string) *Type {
	return &Type{Kind: Variable, Name: name, mentions: mentionsVariable}
}

// NewInferred returns an inference variable.
func NewInferred(index int) *Type {
	return &Type{Kind: Inferred, Index: int32(index), mentions: mentionsInferred}
}

// Wrap returns an array or a bounded wildcard.
func Wrap(kind Kind, elem *Type) *Type {
	if elem.IsWildcard() { // by substitution
		if kind != Array && (elem.Kind == kind || elem.Kind == Wildcard) {
			return elem
		} else if kind != Array {
			return Any
		}
		elem = elem.Upper()
	}
	if elem.size >= maxSize {
		return Unknown
	}
	return &Type{Kind: kind, Elem: elem, mentions: elem.mentions, size: elem.size + 1}
}

// Intersect returns the intersection of one type or more.
func Intersect(parts []*Type) *Type {
	if len(parts) == 1 {
		return parts[0]
	}
	return compose(Intersection, nil, parts)
}

func compose(kind Kind, class *Class, args []*Type) *Type {
	t := &Type{Kind: kind, Class: class, Args: args}
	for _, arg := range args {
		t.mentions |= arg.mentions
		if t.size += arg.size + 1; t.size > maxSize {
			return Unknown
		}
	}
	return t
}

// IsPrimitive reports whether t is boolean or numeric.
func (t *Type) IsPrimitive() bool { return t.Kind >= Boolean && t.Kind <= Double }

// IsWildcard reports whether t is a wildcard, with or without a bound.
func (t *Type) IsWildcard() bool { return t.Kind >= Wildcard }

// IsRaw reports whether t is a generic class without its arguments.
func (t *Type) IsRaw() bool { return t.Kind == Declared && t.Args == nil && t.Class.Params != nil }

// IsProper reports whether t is free of inference variables.
func (t *Type) IsProper() bool { return t.mentions&mentionsInferred == 0 }

// HasWildcards reports whether any of a class's own arguments is a wildcard.
func (t *Type) HasWildcards() bool {
	return t.Kind == Declared && slices.ContainsFunc(t.Args, (*Type).IsWildcard)
}

// Upper returns the upper bound of a wildcard, unknown if it has none, and any other type as it is.
func (t *Type) Upper() *Type {
	switch t.Kind {
	case Extends:
		return t.Elem
	case Wildcard, Super:
		return Unknown
	}
	return t
}

// Subst replaces the variables from by the types to.
func (t *Type) Subst(from, to []*Type) *Type {
	if t.mentions&mentionsVariable == 0 || len(to) == 0 {
		return t
	}
	return t.SubstBoth(from, to, nil, nil)
}

// SubstBoth makes two substitutions at once.
func (t *Type) SubstBoth(from, to, alsoFrom, alsoTo []*Type) *Type {
	return t.replace(mentionsVariable, func(v *Type) *Type {
		if i := slices.Index(from, v); i >= 0 {
			return to[i]
		} else if i = slices.Index(alsoFrom, v); i >= 0 {
			return alsoTo[i]
		}
		return v
	})
}

// Instantiate replaces each inference variable by what value returns for it.
func (t *Type) Instantiate(value func(*Type) *Type) *Type { return t.replace(mentionsInferred, value) }

func (t *Type) replace(which uint8, value func(*Type) *Type) *Type {
	switch {
	case t.mentions&which == 0:
		return t
	case t.Kind == Variable || t.Kind == Inferred:
		return value(t)
	case t.Elem != nil:
		if elem := t.Elem.replace(which, value); elem != t.Elem {
			return Wrap(t.Kind, elem)
		}
		return t
	}
	var args []*Type
	for i, arg := range t.Args {
		if replaced := arg.replace(which, value); replaced != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = replaced
		}
	}
	if args == nil {
		return t
	}
	return compose(t.Kind, t.Class, args)
}

// Erasure returns t without type arguments and variables (JLS 4.6).
func (t *Type) Erasure() *Type {
	switch t.Kind {
	case Declared:
		return t.Class.Raw
	case Array:
		if elem := t.Elem.Erasure(); elem != t.Elem {
			return Wrap(Array, elem)
		}
	case Variable, Intersection:
		if len(t.Args) == 0 {
			return Unknown
		}
		return t.Args[0].Erasure()
	case Wildcard, Extends, Super:
		return t.Upper().Erasure()
	}
	return t
}

// Identical reports whether two types are the same, part by part.
func Identical(a, b *Type) bool {
	switch {
	case a == b:
		return true
	case a.Kind != b.Kind || !a.Class.Is(b.Class) || a.Kind == Variable || a.Kind == Inferred:
		return false
	case a.Elem != nil:
		return Identical(a.Elem, b.Elem)
	}
	return slices.EqualFunc(a.Args, b.Args, Identical)
}

// EachClass calls visit for every class that t names. The bounds of variables do not count.
func (t *Type) EachClass(visit func(*Class)) {
	switch t.Kind {
	case Declared:
		visit(t.Class)
		for _, arg := range t.OwnArgs() {
			arg.EachClass(visit)
		}
	case Array, Extends, Super:
		t.Elem.EachClass(visit)
	}
}

// OwnArgs returns the arguments of a class without those of the classes around it.
func (t *Type) OwnArgs() []*Type {
	if t.Args == nil || t.Class.Origin == Missing {
		return t.Args
	}
	return t.Args[:len(t.Class.Decl.TypeParams)]
}

// Append appends a declared type as Java source, with qualified names.
func (t *Type) Append(b []byte) []byte {
	switch t.Kind {
	case Declared:
		b = append(b, t.Class.Name...)
		args, before := t.OwnArgs(), "<"
		for _, arg := range args {
			b, before = arg.Append(append(b, before...)), ", "
		}
		if len(args) > 0 {
			b = append(b, '>')
		}
		return b
	case Array:
		return append(t.Elem.Append(b), "[]"...)
	case Wildcard:
		return append(b, '?')
	case Extends:
		return t.Elem.Append(append(b, "? extends "...))
	case Super:
		return t.Elem.Append(append(b, "? super "...))
	}
	return append(b, t.Name...)
}

// String returns what [Type.Append] appends.
func (t *Type) String() string {
	switch {
	case t.Kind == Declared && t.Args == nil:
		return t.Class.Name
	case t.Name != "":
		return t.Name
	}
	return string(t.Append(make([]byte, 0, 64)))
}
