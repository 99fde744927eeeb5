package syntax

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"
)

func TestNoCutInADeclarationCostsTheNext(t *testing.T) {
	const head, tail = "package p\n", "\n\n// Last is whole.\nfunc Last() {}\n"
	for _, whole := range []string{
		"import (\n\t\"io\"\n\tx \"os\"\n)",
		"func (t *T[K]) M(a, b int) (err error) {\n\tfor i := range f(`a`, 'b', \"c\") { /* d */\n\t\tgo func() { x = []int{1}[i] }()\n\t}\n}",
		"type T[K any] struct {\n\tA map[K]func(int) `tag`\n\tinterface{ M() }\n}",
		"const (\n\tA = iota + 1\n\tB\n)",
		"var V, W = map[string]T{\"a\": {1}}, func() {}",
	} {
		for end := range len(whole) {
			f, fset := File{Name: "a.go", Text: head + whole[:end] + tail}, token.NewFileSet()
			line := strings.Count(f.Text, "\n")
			f.Parse(fset, parser.ParseComments)
			if !slices.ContainsFunc(f.AST.Decls, func(decl ast.Decl) bool {
				last, ok := decl.(*ast.FuncDecl)
				return ok && last.Name.Name == "Last" && last.Doc != nil && fset.Position(last.Pos()).Line == line
			}) {
				t.Errorf("Last is lost after %q", whole[:end])
			}
			if outline := NewOutline("p", []*File{&f}); !strings.Contains(outline.Files[0].Text, "\nfunc Last()\n") {
				t.Errorf("after %q, the outline is %q", whole[:end], outline.Files[0].Text)
			}
		}
	}
}
