package syntax

import (
	"go/ast"
	"strconv"
	"strings"
)

// Marks that [Unite] puts between a name and a number. No identifier has them.
const (
	variantMark = "·"
	repeatMark  = "~"
)

// Unite lets the sorted files of all platforms be checked as one package, by
// renaming each declaration whose name is taken.
//
// One under other build tags is a variant, which shares the id of the first:
// see [IDName]. A struct's variant is embedded in the one before, so that the
// fields of all of them resolve. One in the same build, as in a folder of
// programs that each have a main, is a declaration of its own: "main~2".
func Unite(files []*File) {
	u := uniter{seen: map[string]*declared{}}
	for _, f := range files {
		u.platform = f.Platform
		for _, decl := range f.AST.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv != nil || decl.Name.Name != "init" {
					u.declare(Receiver(decl), decl.Name, nil)
				}
			case *ast.GenDecl:
				u.declareAll(decl.Specs)
			}
		}
	}
}

type uniter struct {
	seen     map[string]*declared
	platform Platform
}

type declared struct {
	platform          Platform
	variants, repeats int
	fields            *ast.FieldList // of the last variant that is a struct
}

func (u *uniter) declareAll(specs []ast.Spec) {
	for _, spec := range specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			var fields *ast.FieldList
			if body, ok := spec.Type.(*ast.StructType); ok && spec.TypeParams == nil {
				fields = body.Fields
			}
			u.declare("", spec.Name, fields)
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				u.declare("", name, nil)
			}
		}
	}
}

func (u *uniter) declare(receiver string, name *ast.Ident, fields *ast.FieldList) {
	key := name.Name
	if receiver != "" {
		key = receiver + "." + key
	}
	switch first := u.seen[key]; {
	case name.Name == "_":
	case first == nil:
		u.seen[key] = &declared{platform: u.platform, fields: fields}
	case first.platform == u.platform && u.platform != Other:
		first.repeats++
		name.Name += repeatMark + strconv.Itoa(first.repeats+1)
	default:
		first.variants++
		name.Name += variantMark + strconv.Itoa(first.variants)
		if first.fields != nil && fields != nil {
			link := &ast.Ident{NamePos: first.fields.Closing, Name: name.Name}
			first.fields.List = append(first.fields.List, &ast.Field{Type: link})
			first.fields = fields
		}
	}
}

// IsVariant reports whether [Unite] gave a name to a variant.
func IsVariant(name string) bool { return strings.Contains(name, variantMark) }

// IDName returns what a name contributes to an id.
func IDName(name string) string {
	name, _, _ = strings.Cut(name, variantMark)
	return name
}

// WrittenName returns a name as it stands in the source.
func WrittenName(name string) string {
	name, _, _ = strings.Cut(IDName(name), repeatMark)
	return name
}
