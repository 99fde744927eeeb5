package syntax

import (
	"cmp"
	"go/ast"
	"go/token"
	"maps"
	"path"
	"slices"
	"strings"
)

// An Outline is what the importers of a package can depend on: the source of
// its exported declarations and of those that they name, without comments,
// function bodies or the elements of literals. It is quick to check, and most
// edits leave it as it was.
type Outline struct {
	Name    string
	Files   []File   // not parsed
	Imports []string // of those files, sorted
}

// A piece is a declaration that is kept or dropped whole.
type piece struct {
	keyword string // to put before a spec that is taken out of its group
	node    ast.Node
	end     token.Pos
	cuts    []span
	kept    bool
}

type span struct{ start, end token.Pos }

// NewOutline returns the outline of a package's files, which were parsed with comments.
func NewOutline(name string, files []*File) Outline {
	byName := map[string][]*piece{} // a method goes with its receiver
	byFile := make([][]*piece, len(files))
	for i, f := range files {
		eachPiece(f.AST, func(p *piece, names ...string) {
			byFile[i] = append(byFile[i], p)
			for _, name := range names {
				byName[name] = append(byName[name], p)
			}
		})
	}
	named := map[string]bool{}
	var queue []string
	reach := func(name string) {
		if !named[name] {
			named[name], queue = true, append(queue, name)
		}
	}
	for name := range byName {
		if token.IsExported(name) {
			reach(name)
		}
	}
	for i := 0; i < len(queue); i++ { //nolint:intrange // the queue grows
		for _, p := range byName[queue[i]] {
			p.keep(reach)
		}
	}

	outline, imports := Outline{Name: name}, map[string]bool{}
	for i, f := range files {
		if text := outlineFile(f, byFile[i], imports); text != "" {
			outline.Files = append(outline.Files, File{Name: f.Name, Platform: f.Platform, Text: "package " + name + "\n" + text})
		}
	}
	outline.Imports = slices.Sorted(maps.Keys(imports))
	return outline
}

func eachPiece(file *ast.File, visit func(p *piece, names ...string)) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			visit(&piece{node: decl, end: decl.Type.End()}, cmp.Or(Receiver(decl), decl.Name.Name))
		case *ast.GenDecl:
			var constants []string
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					visit(&piece{keyword: "type ", node: spec, end: spec.End()}, spec.Name.Name)
				case *ast.ValueSpec:
					switch {
					case decl.Tok == token.CONST:
						constants = append(constants, namesOf(spec)...)
					case spec.Type != nil:
						visit(&piece{keyword: "var ", node: spec, end: spec.Type.End()}, namesOf(spec)...)
					default:
						visit(&piece{keyword: "var ", node: spec, end: spec.End()}, namesOf(spec)...)
					}
				}
			}
			if len(constants) > 0 { // together, for the sake of iota
				visit(&piece{node: decl, end: decl.End()}, constants...)
			}
		}
	}
}

func namesOf(spec *ast.ValueSpec) (names []string) {
	for _, name := range spec.Names {
		if name.Name != "_" {
			names = append(names, name.Name)
		}
	}
	return names
}

// keep marks the piece as needed, finds what to cut from it, and passes on the names in the rest.
func (p *piece) keep(reach func(string)) {
	if p.kept {
		return
	}
	p.kept = true
	var visit func(ast.Node) bool
	visit = func(node ast.Node) bool {
		if node == nil || node.Pos() >= p.end {
			return false
		}
		switch node := node.(type) {
		case *ast.Ident:
			reach(node.Name)
		case *ast.SelectorExpr:
			ast.Inspect(node.X, visit)
			return false
		case *ast.Field:
			ast.Inspect(node.Type, visit)
			return false
		case *ast.BlockStmt:
			p.cuts = append(p.cuts, span{node.Lbrace + 1, node.Rbrace})
			return false
		case *ast.CompositeLit:
			if array, ok := node.Type.(*ast.ArrayType); ok && array.Len != nil || node.Type == nil {
				return true // the elements may give the length
			}
			ast.Inspect(node.Type, visit)
			p.cuts = append(p.cuts, span{node.Lbrace + 1, node.Rbrace})
			return false
		}
		return true
	}
	ast.Inspect(p.node, visit)
}

// outlineFile returns the kept pieces of a file after the imports that they may need.
func outlineFile(f *File, pieces []*piece, imports map[string]bool) string {
	var body, head strings.Builder
	for _, p := range pieces {
		if p.kept {
			p.write(&body, f)
		}
	}
	if body.Len() == 0 {
		return ""
	}
	for _, spec := range f.AST.Imports {
		imported, rename := ImportPath(spec), ""
		if spec.Name != nil {
			rename = spec.Name.Name
		}
		// A package may be called otherwise than its folder; then the file never has the guess.
		guess := cmp.Or(rename, path.Base(imported)) + "."
		unused := rename != "." && !strings.Contains(body.String(), guess) && qualifies(f, spec, guess)
		if imported != "" && rename != "_" && !unused {
			imports[imported] = true
			head.WriteString("import " + rename + " " + spec.Path.Value + "\n")
		}
	}
	return head.String() + body.String()
}

// qualifies reports whether a qualifier, with its dot, is known to stand for an import.
func qualifies(f *File, spec *ast.ImportSpec, qualifier string) bool {
	imported := ImportPath(spec)
	if spec.Name != nil || !strings.Contains(imported, ".") && !strings.HasPrefix(qualifier, "v") {
		return true
	}
	found := false
	ast.Inspect(f.AST, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if name, ok := selector.X.(*ast.Ident); ok && name.Name == qualifier[:len(qualifier)-1] {
				found = true
			}
		}
		return !found
	})
	return found
}

func (p *piece) write(out *strings.Builder, f *File) {
	offset := func(pos token.Pos) int { return max(0, min(int(pos-f.AST.FileStart), len(f.Text))) }
	cuts, comments := p.cuts, f.AST.Comments
	first, _ := slices.BinarySearchFunc(comments, p.node.Pos(), func(c *ast.CommentGroup, pos token.Pos) int { return cmp.Compare(c.Pos(), pos) })
	for _, group := range comments[first:] {
		if group.Pos() >= p.end {
			break
		}
		if strings.HasPrefix(group.List[0].Text, "//") { // a block comment may stand for a space or a line end
			cuts = append(cuts, span{group.Pos(), group.End()})
		}
	}
	slices.SortFunc(cuts, func(x, y span) int { return cmp.Compare(x.start, y.start) })
	out.WriteString(p.keyword)
	at := offset(p.node.Pos())
	for _, cut := range append(cuts, span{p.end, p.end}) {
		out.WriteString(f.Text[at:max(at, offset(cut.start))])
		at = max(at, offset(cut.start), offset(cut.end))
	}
	out.WriteByte('\n')
}
