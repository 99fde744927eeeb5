package graph

import (
	"fmt"
	"slices"
)

// A Ref is a node's number in its graph. Nodes are numbered from 0 in the order of their ids.
type Ref int32

// None is the Ref of no node.
const None Ref = -1

// Kind is what sort of declaration a node is.
type Kind uint8

// The kinds of node.
const (
	Package Kind = iota + 1
	Type
	Method // functions and constructors too
	Field  // enum constants, variables and constants too
)

var kindNames = [...]string{Package: "package", Type: "type", Method: "method", Field: "field"}

// String returns the kind's name in lower case.
func (k Kind) String() string { return nameOf(kindNames[:], int(k)) }

// MarshalText returns the kind's name.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText sets the kind from its name.
func (k *Kind) UnmarshalText(name []byte) error {
	i := slices.Index(kindNames[:], string(name))
	if i < 1 {
		return fmt.Errorf("unknown node kind %q: want package, type, method or field", name)
	}
	*k = Kind(i)
	return nil
}

func nameOf(names []string, i int) string {
	if i < len(names) {
		return names[i]
	}
	return ""
}

// Flags are the yes-or-no facts about a node.
type Flags uint32

// The flags. Their values are stored in indexes.
const (
	Exported    Flags = 1 << iota // other packages can name it, and everything that it is nested in
	Deprecated                    // marked as not to be used
	Test                          // declared in test or example code
	External                      // used, but declared outside the sources
	Implicit                      // usable, but not written where its id says
	Internal                      // in a package that is closed to the library's clients
	Generated                     // in a file that a program wrote
	Static                        // a method or field that needs no receiver
	Constructor                   // a method that the language treats as a constructor
	Interface                     // an interface or annotation type
	Abstract                      // a type that cannot be instantiated, or a method without a body
	Constant                      // a field whose value is fixed, enum constants included
	Enum                          // an enumerated type
	Protected                     // exported to subtypes only
	Ranked                        // in scope for answers; set by [Builder.Build] alone
)

// Has reports whether any of the given flags is set.
func (f Flags) Has(flags Flags) bool { return f&flags != 0 }

// A Node is a declaration.
type Node struct {
	ID       string
	Kind     Kind
	Flags    Flags
	Language string // "go", "java", ...
	// Name is what code calls it: "Do", "add", "Entry". A constructor has its
	// type's name; a package has its last element or declared name.
	Name      string
	Signature string // the declaration on one line, without its body
	// Doc is plain text in the form of a Go doc comment, with Javadoc's block
	// tags at the end, one to a line.
	Doc string

	Source  string // the name of a [Source]; empty for an external node
	File    string // relative to the source, with slashes
	Line    int    // where its name stands, from 1; 0 if unknown
	EndLine int    // its last line; 0 if unknown

	Params []Slot // without the receiver
	// Results are what a method returns, or the one type of a field.
	// A constructor returns its type.
	Results []Slot
}

// A Slot is a parameter or a result.
type Slot struct {
	Name string // may be empty
	// Type is in the language's syntax, with each named type spelt as its id:
	// "[]byte", "*os.File", "...string", "java.util.List<java.io.File>",
	// "java.lang.Object...". A type variable is spelt as declared.
	Type string
}

// A Source is a library or project that nodes come from.
type Source struct {
	Name    string `json:"name"`              // short, and unique in its graph
	Version string `json:"version,omitempty"` // empty if it has none
	// Origin says where a published library is from: "std", "jdk",
	// "go:MODULE@VERSION" or "maven:GROUP:ARTIFACT:VERSION". It is empty for a
	// folder or an archive.
	Origin string `json:"origin,omitempty"`
	// RankAll puts everything but tests in scope, and not only the public API.
	RankAll    bool `json:"rankAll,omitempty"`
	Dependency bool `json:"dependency,omitempty"` // there because another source needs it
	// Examples marks a folder of example files, one example each, which declares no nodes.
	Examples bool `json:"examples,omitempty"`
}

// A File is a file of a source: code, or a guide such as a README.
type File struct {
	Source string
	Path   string
}
