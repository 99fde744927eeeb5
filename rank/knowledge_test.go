package rank_test

import (
	"slices"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
)

// signal returns what a signal is worth for a node, or 0.
func (f fixture) signal(question, id, name string) float64 {
	f.t.Helper()
	for _, hit := range f.ask(rank.Query{Text: question, Top: 100, Explain: true}).Hits {
		if i := slices.IndexFunc(hit.Signals, func(s rank.Signal) bool { return s.Name == name }); i >= 0 && f.g.ID(hit.Node) == id {
			return hit.Signals[i].Value
		}
	}
	return 0
}

func TestGuideLeadsToAnAPIInWordsThatItsDocLacks(t *testing.T) {
	l := office()
	l.AddFile(graph.File{Source: "office", Path: "README.md"}, "# Sticky notes\r\n\r\n```java\r\nSheet sheet = open();\r\nsheet.addComment(\"hello\");\r\n```\r\n\r\n"+
		"# More\r\n\r\nTo underline a total, call `setBorderBottom()`. Nothing else is needed.\r\n")
	f := l.index(t, rank.Options{})
	f.wantFirst(rank.Query{Text: "sticky note", Kind: graph.Method}, "sheets.Sheet#addComment(String)")
	const border = "sheets.CellStyle#setBorderBottom(int)"
	if f.signal("underline", border, "passage.remark") <= 0 || f.signal("nothing", border, "passage.remark") != 0 {
		t.Error("a remark should be the one sentence that names the method")
	}
}

func TestCommentInATestDescribesTheCallsUnderIt(t *testing.T) {
	l := office()
	const test, first, second = "sheets.SheetTest#all()", "sheets.Sheet#removeRow(int)", "sheets.Sheet#removeColumn(int)"
	l.AddNode(graph.Node{ID: test, Kind: graph.Method, Name: "all", Flags: graph.Test, Language: "java", Source: "office", File: "SheetTest.java", Line: 1, EndLine: 6})
	l.AddFile(graph.File{Source: "office", Path: "SheetTest.java"}, "void all() {\n\t// Shorten the ledger.\n\tsheet.removeRow(1); removeColumns();\n\n\tsheet.removeColumn(2);\n}\n")
	l.AddEdge(test, first, graph.Calls)
	l.AddEdge(test, second, graph.Calls)
	f := l.index(t, rank.Options{})
	if under, later := f.signal("shorten a ledger", first, "passage.test"), f.signal("shorten a ledger", second, "passage.test"); under <= 0 || later != 0 {
		t.Errorf("the call under the comment gets %v and the later one %v", under, later)
	}
}

func TestWhatClientsCallLeadsInTheJDK(t *testing.T) {
	l := &library{source: "jdk"}
	l.AddSource(graph.Source{Name: "jdk"})
	l.declare("java.util", "", 0)
	for _, owner := range []string{"Dictionary", "Map", "SimpleBindings"} {
		l.declare("java.util."+owner, "Holds values.", 0)
		l.declare("java.util."+owner+"#put(K,V)", "Stores a value under a key.", 0)
	}
	l.index(t, rank.Options{}).wantFirst(rank.Query{Text: "store a value under a key"}, "java.util.Map#put(K,V)")
}

func TestMemberOfASupertypeAnswersForTheNamedType(t *testing.T) {
	l := office()
	for _, owner := range []string{"Badge", "Pane"} {
		l.declare("sheets."+owner, "", 0)
		l.declare("sheets."+owner+"#hide()", "Hides it.", 0)
	}
	l.declare("sheets.Chart", "", 0)
	l.AddEdge("sheets.Chart", "sheets.Pane", graph.Inherits)
	l.index(t, rank.Options{}).wantFirst(rank.Query{Text: "hide a chart", Kind: graph.Method}, "sheets.Pane#hide()")
}
