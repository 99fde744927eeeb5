package syntax

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"strings"
)

// clause makes a file of a part. No real one is shorter, so there is room for it before any part.
const clause = "package p\n"

// reparse replaces the tree of a file that has errors. The parser seldom finds its
// way back after one, so it is given a declaration at a time, and an error ends with it.
func (f *File) reparse(file *token.File, mode parser.Mode) {
	text, cuts := split(f.Text)
	f.Text = text
	file.SetLinesForContent([]byte(text)) // the parser may have stopped early
	if f.AST, _ = parseAt(file.Base(), text[:cuts[1]], mode); f.AST.Name.Name == "" {
		f.AST = nil
		return
	}
	f.AST.FileEnd = file.Pos(len(text))
	for cuts = cuts[1:]; len(cuts) > 1; {
		part, taken := parseFirst(file, text, cuts, mode)
		f.AST.Decls = append(f.AST.Decls, part.Decls...)
		f.AST.Imports = append(f.AST.Imports, part.Imports...)
		f.AST.Comments = append(f.AST.Comments, part.Comments...)
		cuts = cuts[taken:]
	}
}

// parseFirst parses the first of some parts, and returns how many it took: more
// than one if that makes it whole, as with a local declaration that is not indented.
func parseFirst(file *token.File, text string, cuts []int, mode parser.Mode) (tree *ast.File, taken int) {
	const most = 16 // keeps the work linear
	for n := 1; n < len(cuts) && n <= most; n++ {
		source := clause + strings.TrimRight(text[cuts[0]:cuts[n]], " \t\r\n")
		joined, fault := parseAt(file.Base()+cuts[0]-len(clause), source, mode)
		if fault == nil {
			return joined, n
		}
		if n == 1 {
			tree = joined
		}
		if fault.Pos.Offset < len(source) {
			break // more text cannot mend it
		}
	}
	return tree, 1
}

// parseAt parses a text so that its positions start at base.
func parseAt(base int, text string, mode parser.Mode) (*ast.File, *scanner.Error) {
	fset := token.NewFileSet()
	if base > fset.Base() {
		fset.AddFile("", base-1, 0)
	}
	tree, err := parser.ParseFile(fset, "", text, mode)
	return tree, firstError(err)
}
