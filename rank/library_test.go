package rank_test

import (
	"strings"
	"testing"
	"unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
)

// A library is a Java graph under construction.
type library struct {
	graph.Builder
	source string
}

// declare adds a node and its member edge. The id says what it is: "p", "p.Type", "p.Type#method()" or "p.Type#field".
func (l *library) declare(id, doc string, flags graph.Flags) {
	node := graph.Node{ID: id, Kind: graph.Package, Name: id, Doc: doc, Flags: flags | graph.Exported, Language: "java", Source: l.source, File: "f"}
	owner, member, isMember := strings.Cut(id, "#")
	if isMember {
		var isMethod bool
		if node.Name, _, isMethod = strings.Cut(member, "("); isMethod {
			node.Kind = graph.Method
		} else {
			node.Kind = graph.Field
		}
	} else if dot := strings.LastIndex(id, "."); dot >= 0 && unicode.IsUpper(rune(id[dot+1])) {
		owner, node.Kind, node.Name = id[:dot], graph.Type, id[dot+1:]
	}
	l.AddNode(node)
	if owner != id {
		l.AddEdge(id, owner, graph.Member)
	}
}

// office returns a small library of spreadsheets and files.
func office() *library {
	l := &library{source: "office"}
	l.AddSource(graph.Source{Name: "office"})
	for _, d := range [][2]string{
		{"sheets", "Spreadsheets."},
		{"sheets.Cell", "A cell in a row of a sheet."},
		{"sheets.Cell#setValue(String)", "Sets the value of the cell to a text."},
		{"sheets.Cell#setValue(double)", "Sets the value of the cell to a number."},
		{"sheets.Cell#getValue()", "Returns the value of the cell."},
		{"sheets.CellStyle", "How a cell looks."},
		{"sheets.CellStyle#setBorderBottom(int)", "Sets the bottom border of the cell."},
		{"sheets.CellStyle#getBorderBottom()", "Returns the bottom border of the cell."},
		{"sheets.CellStyle#THIN", "A thin border."},
		{"sheets.Sheet", "A grid of cells."},
		{"sheets.Sheet#removeRow(int)", "Deletes a row and its cells."},
		{"sheets.Sheet#removeColumn(int)", "Deletes a column and its cells."},
		{"sheets.Sheet#removeComment(int)", ""},
		{"sheets.Sheet#addComment(String)", "Attaches a comment."},
		{"sheets.Sheet#lengthNorm()", ""},
		{"files", "Files and directories."},
		{"files.Files", "Operations on files."},
		{"files.Files#walk(String)", "Lists a tree of files."},
		{"files.Files#makeDir(String)", "Creates a folder."},
		{"files.Files#readLines(String)", "Reads a file line by line."},
		{"files.Tree", "A tree of files to walk."},
		{"files.Tree#walk()", "Walks the files of the tree."},
	} {
		l.declare(d[0], d[1], 0)
	}
	return l
}

type fixture struct {
	*rank.Index
	t *testing.T
	g *graph.Graph
}

func (l *library) index(t *testing.T, opts rank.Options) fixture {
	t.Helper()
	g, err := l.Build()
	if err != nil {
		t.Fatal(err)
	}
	return build(t, g, opts)
}

func build(t *testing.T, g *graph.Graph, opts rank.Options) fixture {
	t.Helper()
	ix, err := rank.Build(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	return fixture{ix, t, g}
}

func (f fixture) ask(q rank.Query) *rank.Result {
	f.t.Helper()
	result, err := f.Rank(f.t.Context(), q)
	if err != nil {
		f.t.Fatal(err)
	}
	return result
}

func (f fixture) ids(q rank.Query) (ids []string) {
	f.t.Helper()
	for _, hit := range f.ask(q).Hits {
		ids = append(ids, f.g.ID(hit.Node))
	}
	return ids
}

func (f fixture) wantFirst(q rank.Query, want string) {
	f.t.Helper()
	if got := f.ids(q); len(got) == 0 || got[0] != want {
		f.t.Errorf("%+v: got %q, want %s first", q, got, want)
	}
}
