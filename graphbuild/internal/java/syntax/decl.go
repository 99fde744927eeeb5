// Package syntax parses Java, from version 1.4 to 25.
//
// Parsing has two steps, so that the code of a library is never in memory all
// at once. [Parse] reads a file's declarations and steps over its code, of
// which it keeps only the [Span]. A [CodeParser] turns one span into a tree.
//
// Neither step fails: each returns what it could read, and problems. The trees
// hold what name resolution needs, and so leave out labels, the values of
// literals, and annotations on types. The grammar is that of the Java Language
// Specification, but accepts more than a compiler does.
package syntax

// A File is the declarations of a source file.
type File struct {
	// Text is the source with its Unicode escapes translated. Spans refer to it.
	Text        string
	Package     string
	PackageDoc  string
	PackageLine int
	// PackageDeprecated is set if the package has the annotation of that name.
	PackageDeprecated bool
	Imports           []Import
	Classes           []*Class
	Module            *Module // nil but in module-info.java
	Problems          []Problem
}

// A Problem is a place where the text is not Java.
type Problem struct {
	Line    int
	Message string
}

// A Span is a part of [File.Text], in bytes.
type Span struct{ Start, End int32 }

// An Import is an import declaration.
type Import struct {
	Name     string // qualified, without a final ".*"
	Static   bool
	OnDemand bool
	Module   bool
}

// A Module is a module declaration.
type Module struct {
	Name    string
	Exports []string // the packages that are exported to everyone
}

// Modifiers is a set of modifier keywords.
type Modifiers uint16

// The modifiers, in their customary order.
const (
	Public Modifiers = 1 << iota
	Protected
	Private
	Abstract
	Default
	Static
	Final
	Sealed
	NonSealed
	Transient
	Volatile
	Synchronized
	Native
	Strictfp
)

// Has reports whether any of the given modifiers is in the set.
func (m Modifiers) Has(some Modifiers) bool { return m&some != 0 }

// A Decl is what all declarations have.
type Decl struct {
	Name        string
	Modifiers   Modifiers
	Implicit    bool // not written, but added to the tree afterwards
	Annotations []Annotation
	Doc         string // the comment as written, with its delimiters
	Line        int32  // of the name
	EndLine     int32
}

// An Annotation is the use of an annotation type on a declaration.
type Annotation struct {
	Name      string // as written, so perhaps qualified
	Arguments string // the text between the parentheses
}

// Annotation returns the declaration's annotation of a simple name, or nil.
func (d *Decl) Annotation(name string) *Annotation {
	for i := range d.Annotations {
		if LastName(d.Annotations[i].Name) == name {
			return &d.Annotations[i]
		}
	}
	return nil
}

// ClassKind tells the sorts of type declaration apart.
type ClassKind uint8

// The kinds of class.
const (
	PlainClass ClassKind = iota
	Interface
	Enum
	Record
	AnnotationType
)

// A Class is the declaration of a class or interface of any kind.
type Class struct {
	Decl
	Kind ClassKind
	// Compact marks the nameless class around the members of a compact source file.
	Compact      bool
	TypeParams   []TypeParam
	Extends      *Type   // the superclass
	Interfaces   []*Type // what a class implements or an interface extends
	Components   []Param // of a record
	Fields       []*Field
	Methods      []*Method
	Classes      []*Class
	Initializers []Code
}

// A Code is a method's body, an initializer or a field's value. Declarations
// from [Parse] have its span, and those inside code have its tree.
type Code struct {
	Span
	Tree Node
}

// Present reports whether there is any code.
func (c Code) Present() bool { return c.End > c.Start }

// A Field is one variable of a field declaration, or an enum constant.
type Field struct {
	Decl
	Type *Type // nil for an enum constant
	// Value is the initializer, or an enum constant's arguments and body.
	Value Code
}

// A Method is a method, a constructor or an element of an annotation type.
type Method struct {
	Decl
	TypeParams []TypeParam
	Params     []Param // the record's components, for a compact constructor
	Result     *Type   // nil for a constructor
	Throws     []*Type
	Compact    bool
	Body       Code
}

// A Param is a formal parameter or a record component.
type Param struct {
	Name     string
	Type     *Type // nil if a lambda leaves it out; without the dimension that "..." adds
	Variadic bool
}

// A TypeParam declares a type variable.
type TypeParam struct {
	Name   string
	Bounds []*Type
}

// TypeForm tells the sorts of written type apart.
type TypeForm uint8

// The forms of type.
const (
	Named           TypeForm = iota // a class, a type variable or "var"
	Primitive                       // void too
	Wildcard                        // ?
	WildcardExtends                 // the bound is Args[0]
	WildcardSuper                   // the bound is Args[0]
)

// A Type is a type as it is written.
type Type struct {
	Name      string // the last identifier or the keyword
	Qualifier *Type  // what stands before the last dot: a type or a package
	Args      []*Type
	Form      TypeForm
	Diamond   bool
	Dims      uint8
}

// Is reports whether t is just the given identifier or keyword.
func (t *Type) Is(name string) bool {
	return t.Name == name && t.Qualifier == nil && t.Dims == 0 && t.Args == nil
}

// QualifiedName returns the type's identifiers, joined by dots.
func (t *Type) QualifiedName() string {
	if t.Qualifier == nil {
		return t.Name
	}
	return t.Qualifier.QualifiedName() + "." + t.Name
}

// LastName returns what follows the last dot of a name.
func LastName(qualified string) string {
	for i := len(qualified) - 1; i >= 0; i-- {
		if qualified[i] == '.' {
			return qualified[i+1:]
		}
	}
	return qualified
}
