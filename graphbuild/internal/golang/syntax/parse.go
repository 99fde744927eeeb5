// Package syntax prepares the files of a Go package for the type checker. It
// chooses them, unites their variants under build tags, and cuts a package down
// to the outline that its importers need.
package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// A File is a Go file, parsed or not.
type File struct {
	Name     string // without its folder
	Text     string
	Platform Platform
	AST      *ast.File
}

// IsTest reports whether a file's name is that of a test.
func IsTest(name string) bool { return strings.HasSuffix(name, "_test.go") }

// A Problem is a fault in a file.
type Problem struct {
	File    string
	Line    int
	Message string
}

// Parse sets the file's AST to as much as can be parsed, or to nil if there is
// not even a package clause. It returns the first fault, if there is one, and
// then blanks any merge conflict markers in the text.
func (f *File) Parse(fset *token.FileSet, mode parser.Mode) *Problem {
	mode |= parser.SkipObjectResolution | parser.AllErrors
	tree, err := parser.ParseFile(fset, f.Name, f.Text, mode)
	f.AST = tree
	fault := firstError(err)
	if fault == nil {
		return nil
	}
	before := f.Text[:max(0, min(fault.Pos.Offset, len(f.Text)-1))]
	message := fault.Msg
	if isMarker(f.Text[strings.LastIndexByte(before, '\n')+1:]) {
		message = "merge conflict marker"
	}
	f.reparse(fset.File(tree.FileStart), mode)
	return &Problem{f.Name, 1 + strings.Count(before, "\n"), "syntax error: " + message}
}

// firstError returns the earliest of the parser's errors, or nil.
func firstError(err error) *scanner.Error {
	list, _ := errors.AsType[scanner.ErrorList](err)
	if len(list) == 0 {
		return nil
	}
	return slices.MinFunc(list, func(x, y *scanner.Error) int { return cmp.Compare(x.Pos.Offset, y.Pos.Offset) })
}

// CheckNesting returns a problem if the file's brackets nest more deeply than limit.
func (f *File) CheckNesting(limit int) *Problem {
	if strings.Count(f.Text, "(")+strings.Count(f.Text, "[")+strings.Count(f.Text, "{") <= limit {
		return nil
	}
	depth := 0
	for i := 0; i < len(f.Text); i++ {
		switch f.Text[i] {
		case '(', '[', '{':
			if depth++; depth > limit {
				message := fmt.Sprintf("skipped: nested more than %d deep; raise the limit with --max-nesting", limit)
				return &Problem{f.Name, 1 + strings.Count(f.Text[:i], "\n"), message}
			}
		case ')', ']', '}':
			depth = max(0, depth-1)
		case '"', '\'', '`', '/':
			i = endOfQuoted(f.Text, i)
		}
	}
	return nil
}

// endOfQuoted returns the last offset of the literal or comment that starts at i, or i if none does.
func endOfQuoted(text string, i int) int {
	through := func(start int, end string) int {
		if n := strings.Index(text[start:], end); n >= 0 {
			return start + n + len(end) - 1
		}
		return len(text)
	}
	switch quote := text[i]; {
	case quote == '`':
		return through(i+1, "`")
	case strings.HasPrefix(text[i:], "//"):
		return through(i+2, "\n")
	case strings.HasPrefix(text[i:], "/*"):
		return through(i+2, "*/")
	case quote != '/':
		for i++; i < len(text) && text[i] != quote && text[i] != '\n'; i++ {
			if text[i] == '\\' {
				i++
			}
		}
	}
	return i
}

// Sort puts files in the order in which their declarations are preferred.
func Sort(files []*File) {
	isTest := func(f *File) int {
		if IsTest(f.Name) {
			return 1
		}
		return 0
	}
	slices.SortFunc(files, func(x, y *File) int {
		return cmp.Or(isTest(x)-isTest(y), cmp.Compare(x.Platform, y.Platform), cmp.Compare(x.Name, y.Name))
	})
}

// PackageName returns the name of the package that parsed files make: the one
// that most of them give, but "main" only if there is no other.
func PackageName(files []*File) string {
	votes, best := map[string]int{}, ""
	for _, f := range files {
		name := f.AST.Name.Name
		switch {
		case IsTest(f.Name):
			name = strings.TrimSuffix(name, "_test")
			votes[name] = max(votes[name], 1)
		case name == "main":
			votes[name] = 2
		default:
			votes[name] = max(votes[name], 2) + 1
		}
		if votes[name] > votes[best] {
			best = name
		}
	}
	return best
}

// ImportPath returns the path of an import, or "" if it is malformed.
func ImportPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value)
	return path
}

// TypeName returns the identifier that names a receiver's or an embedded field's type, or nil.
func TypeName(expr ast.Expr) *ast.Ident {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return expr
	case *ast.SelectorExpr:
		return expr.Sel
	case *ast.StarExpr:
		return TypeName(expr.X)
	case *ast.IndexExpr:
		return TypeName(expr.X)
	case *ast.IndexListExpr:
		return TypeName(expr.X)
	}
	return nil
}

// Receiver returns the name of the type that a function is a method of, or "".
func Receiver(decl *ast.FuncDecl) string {
	if decl.Recv != nil && len(decl.Recv.List) > 0 {
		if name := TypeName(decl.Recv.List[0].Type); name != nil {
			return name.Name
		}
	}
	return ""
}
