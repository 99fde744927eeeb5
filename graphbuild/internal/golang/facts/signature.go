package facts

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

// maxValue is the length of the longest initialiser that a signature shows.
const maxValue = 60

func signatureOfFunc(decl *ast.FuncDecl) string {
	receiver := ""
	if decl.Recv != nil {
		receiver = "(" + listText(decl.Recv) + ") "
	}
	return "func " + receiver + syntax.WrittenName(decl.Name.Name) + typeParameterText(decl.Type.TypeParams) + parameterText(decl.Type)
}

func signatureOfType(spec *ast.TypeSpec) string {
	head := "type " + syntax.WrittenName(spec.Name.Name) + typeParameterText(spec.TypeParams) + " "
	if spec.Assign.IsValid() {
		head += "= "
	}
	switch spec.Type.(type) {
	case *ast.StructType:
		return head + "struct"
	case *ast.InterfaceType:
		return head + "interface"
	}
	return head + typeText(spec.Type)
}

// signatureOfValue returns the signature of the ith name of a spec.
func signatureOfValue(obj types.Object, spec *ast.ValueSpec, i int) string {
	text := keywordOf(obj) + syntax.WrittenName(obj.Name())
	if spec.Type != nil {
		text += " " + typeText(spec.Type)
	} else if name := shortType(obj.Type(), obj.Pkg()); name != "" {
		text += " " + name
	}
	value := ""
	if len(spec.Values) == len(spec.Names) && spec.Values[i].End()-spec.Values[i].Pos() <= maxValue {
		value = types.ExprString(spec.Values[i])
	}
	if constant, ok := obj.(*types.Const); ok && (value == "" || strings.Contains(value, "iota")) {
		value = constant.Val().String()
	}
	if value == "" || value == "unknown" || strings.ContainsAny(value, "\n…") || strings.HasSuffix(value, " literal)") {
		return text
	}
	return text + " = " + value
}

// signatureOfObject returns the signature of an object without syntax, as a member of owner.
func signatureOfObject(obj types.Object, owner *types.TypeName) string {
	name := syntax.WrittenName(obj.Name())
	switch obj := obj.(type) {
	case *types.Func:
		if owner != nil {
			pointer := ""
			if _, ok := obj.Signature().Recv().Type().(*types.Pointer); ok {
				pointer = "*"
			}
			name = "(" + pointer + syntax.WrittenName(owner.Name()) + ") " + name
		}
		return "func " + name + strings.TrimPrefix(shortType(obj.Signature(), obj.Pkg()), "func")
	case *types.TypeName:
		switch obj.Type().Underlying().(type) {
		case *types.Struct:
			return "type " + name + " struct"
		case *types.Interface:
			return "type " + name + " interface"
		}
		return strings.TrimSpace("type " + name + " " + shortType(obj.Type().Underlying(), obj.Pkg()))
	}
	return strings.TrimSpace(keywordOf(obj) + name + " " + shortType(obj.Type(), obj.Pkg()))
}

func keywordOf(obj types.Object) string {
	variable, ok := obj.(*types.Var)
	switch {
	case !ok:
		return "const "
	case variable.IsField():
		return ""
	}
	return "var "
}

// shortType returns a type as code in a package would write it, or "" if it is untyped or unknown.
func shortType(t types.Type, from *types.Package) string {
	text := types.TypeString(t, func(pkg *types.Package) string {
		if pkg == from {
			return ""
		}
		return pkg.Name()
	})
	if strings.HasPrefix(text, "untyped ") || strings.Contains(text, "invalid type") {
		return ""
	}
	return withoutBodies(text)
}

func typeText(t ast.Expr) string { return withoutBodies(types.ExprString(t)) }

// withoutBodies shortens each struct type that has fields to "struct{...}".
func withoutBodies(text string) string {
	const opening = "struct{"
	before, rest, found := strings.Cut(text, opening)
	if !found {
		return text
	}
	end := 0
	for depth := 1; depth > 0 && end < len(rest); end++ {
		switch rest[end] {
		case '{':
			depth++
		case '}':
			depth--
		}
	}
	if end == 1 {
		return before + opening + "}" + withoutBodies(rest[end:])
	}
	return before + opening + "...}" + withoutBodies(rest[end:])
}

// parameterText returns the parameters and results of a function type.
func parameterText(t ast.Expr) string { return strings.TrimPrefix(typeText(t), "func") }

func typeParameterText(list *ast.FieldList) string {
	if list == nil {
		return ""
	}
	return "[" + listText(list) + "]"
}

func listText(list *ast.FieldList) string {
	text := parameterText(&ast.FuncType{Params: list})
	return strings.TrimSuffix(strings.TrimPrefix(text, "("), ")")
}
