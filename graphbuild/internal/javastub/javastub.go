// Package javastub writes Java source for types that are known only by their
// signatures. The Java front end reads it like any other, so a library has the
// same ids whether it comes as source, as Javadoc or as class files.
package javastub

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Decl is a declaration with its doc comment.
type Decl struct {
	Doc  string // the comment's lines, without delimiters and margins
	Code string
}

// A Type is a class, interface, enum or record.
type Type struct {
	Package string
	Name    string // within the package, as in "Map.Entry"
	Decl           // Code is all that comes before the opening brace
	IsEnum  bool
	// HidesConstructor says that a class has none to show, so that it must not get the default one.
	HidesConstructor bool

	Constants []Decl // of an enum, without commas
	Members   []Decl // each with its semicolon or empty body
}

// Files returns the source of each top-level type, by path. Of several types with one name, the first is kept.
func Files(types []*Type) map[string]string {
	var n nesting
	for _, t := range types {
		n.add(t)
	}
	for _, t := range types {
		n.addOuter(t)
	}
	files := map[string]string{}
	for key, tops := range n.nested {
		for _, t := range tops {
			if key.name == "" {
				var out strings.Builder
				if t.Package != "" {
					fmt.Fprintf(&out, "package %s;\n", t.Package)
				}
				n.write(&out, t, "")
				files[pathOf(t.Package, t.Name)] = out.String()
			}
		}
	}
	return files
}

// PackageInfo returns the file that documents a package.
func PackageInfo(pkg, doc string) (path, text string) {
	var out strings.Builder
	Decl{doc, "package " + pkg + ";"}.write(&out, "", "")
	return pathOf(pkg, "package-info"), out.String()[1:]
}

// DeclaresPublicType reports whether the type in one of [Files] is public.
func DeclaresPublicType(text string) bool {
	return strings.Contains(text, "\npublic ") || strings.Contains(text, "\n@Deprecated public ")
}

func pathOf(pkg, name string) string {
	return strings.TrimPrefix(strings.ReplaceAll(pkg, ".", "/")+"/"+name+".java", "/")
}

// SimpleName returns the last part of a dotted name.
func SimpleName(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

type typeKey struct{ pkg, name string }

// A nesting sorts types under those that they are declared in.
type nesting struct {
	known  map[typeKey]bool
	nested map[typeKey][]*Type // a key with no name is a package
}

func (t *Type) outer() typeKey {
	return typeKey{t.Package, t.Name[:max(0, strings.LastIndexByte(t.Name, '.'))]}
}

func (n *nesting) add(t *Type) {
	if n.known == nil {
		n.known, n.nested = map[typeKey]bool{}, map[typeKey][]*Type{}
	}
	if key := (typeKey{t.Package, t.Name}); !n.known[key] {
		n.known[key] = true
		n.nested[t.outer()] = append(n.nested[t.outer()], t)
	}
}

// addOuter makes up the types around t that are missing.
func (n *nesting) addOuter(t *Type) {
	for outer := t.outer(); outer.name != "" && !n.known[outer]; outer = t.outer() {
		t = &Type{Package: outer.pkg, Name: outer.name, Decl: Decl{Code: "public class " + SimpleName(outer.name)}, HidesConstructor: true}
		n.add(t)
	}
}

const indentStep = "    "

func (n *nesting) write(out *strings.Builder, t *Type, indent string) {
	t.write(out, indent, " {")
	inner := indent + indentStep
	for _, constant := range t.Constants {
		constant.write(out, inner, ",")
	}
	if t.IsEnum {
		out.WriteString(inner + ";\n")
	}
	if t.HidesConstructor {
		Decl{Code: "private " + SimpleName(t.Name) + "() {}"}.write(out, inner, "")
	}
	for _, member := range t.Members {
		member.write(out, inner, "")
	}
	nested := n.nested[typeKey{t.Package, t.Name}]
	slices.SortFunc(nested, func(x, y *Type) int { return cmp.Compare(x.Name, y.Name) })
	for _, member := range nested {
		n.write(out, member, inner)
	}
	out.WriteString(indent + "}\n")
}

func (d Decl) write(out *strings.Builder, indent, suffix string) {
	out.WriteByte('\n')
	if doc := strings.TrimSpace(d.Doc); doc != "" {
		// Neither the text nor a Unicode escape in it may end the comment.
		doc = strings.ReplaceAll(strings.ReplaceAll(doc, "*/", "*&#47;"), `\`, "&#92;")
		out.WriteString(indent + "/**\n")
		for line := range strings.SplitSeq(doc, "\n") {
			out.WriteString(strings.TrimRight(indent+" * "+line, " ") + "\n")
		}
		out.WriteString(indent + " */\n")
	}
	out.WriteString(indent + d.Code + suffix + "\n")
}

// IsName reports whether Java source can spell a name, which may be dotted.
func IsName(name string) bool {
	const longest = 1000
	for part := range strings.SplitSeq(name, ".") {
		if part == "" || isKeyword(part) {
			return false
		}
		for i, r := range part {
			if !unicode.IsLetter(r) && r != '_' && r != '$' && (i == 0 || !unicode.IsDigit(r)) {
				return false
			}
		}
	}
	return len(name) <= longest
}

// isKeyword leaves out "enum", which old libraries use as a name.
func isKeyword(word string) bool {
	switch word {
	case "abstract", "assert", "boolean", "break", "byte", "case", "catch", "char", "class", "const", "continue", "default",
		"do", "double", "else", "extends", "false", "final", "finally", "float", "for", "goto", "if", "implements", "import",
		"instanceof", "int", "interface", "long", "native", "new", "null", "package", "private", "protected", "public", "return",
		"short", "static", "strictfp", "super", "switch", "synchronized", "this", "throw", "throws", "transient", "true", "try",
		"void", "volatile", "while":
		return true
	}
	return false
}
