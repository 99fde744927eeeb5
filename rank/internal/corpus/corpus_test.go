package corpus

import (
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
)

func sample(t *testing.T) *Corpus {
	t.Helper()
	var b graph.Builder
	add := func(name, doc string, flags graph.Flags) {
		b.AddNode(graph.Node{ID: "os." + name, Name: name, Doc: doc, Kind: graph.Method, Language: "go", Flags: flags | graph.Exported})
		b.AddEdge("os."+name, "os", graph.Member)
	}
	b.AddNode(graph.Node{ID: "os", Name: "os", Kind: graph.Package, Language: "go", Flags: graph.Exported})
	for _, name := range strings.Fields("Getenv GetDir GetTimezone ClearEnv ExpandEnv HashMap Flush") {
		add(name, "", 0)
	}
	add("Sync", "Sync commits the file. It may block.", 0)
	add("TestDurableWrite", "", graph.Test)
	b.AddEdge("os.Flush", "os.Sync", graph.Overrides)
	b.AddEdge("os.TestDurableWrite", "os.Sync", graph.Calls)
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	c, err := Build(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestFields(t *testing.T) {
	c := sample(t)
	for _, want := range []struct {
		field       Field
		word, names string
	}{
		{Name, "env", "ClearEnv ExpandEnv"},
		{Summary, "commit", "Flush Sync"},
		{Summary, "sync", ""},
		{Summary, "block", ""},
		{Body, "blocking", "Flush Sync"},
		{Body, "the", ""},
		{Tests, "durable", "Sync"},
		{Callers, "durable", ""},
	} {
		var names []string
		for d := range c.Postings(want.field, c.FindWord(want.word)) {
			names = append(names, c.Graph.Name(c.Node(d)))
		}
		if got := strings.Join(names, " "); got != want.names {
			t.Errorf("field %d has %q in %q, want %q", want.field, want.word, got, want.names)
		}
	}
}

func TestKeywordsFindOtherSpellings(t *testing.T) {
	c := sample(t)
	for question, want := range map[string]string{"directory": "dir", "env": "getenv", "time zone": "timezone", "hashmap": "map"} {
		forms := c.Parse(question).Keywords[0].Forms
		if !slices.ContainsFunc(forms, func(f Form) bool { return c.Word(f.Term) == want }) {
			t.Errorf("%q has forms %v, want %q among them", question, forms, want)
		}
	}
}

func TestWithoutDocsHidesThemFromAllButTraining(t *testing.T) {
	c := sample(t).WithoutDocs()
	d := c.Doc(c.Graph.Find("os.Sync"))
	if doc, _ := c.Documentation(d); doc != "" || c.Occurs(Body, c.FindWord("commit")) || len(c.Terms(Summary, d)) > 0 {
		t.Error("the doc can be matched")
	}
	if got := c.Pairs(3)[d].Description; len(got) != 3 || got[1] != c.FindWord("commit") {
		t.Errorf("the description is %v", got)
	}
}

func TestSimpleType(t *testing.T) {
	for typ, want := range map[string]string{
		"[]*os.File":                   "array *File",
		"...string":                    "string",
		"java.util.List<java.io.File>": "List<File>",
		"java.lang.Object...":          "Object",
		"map[string]github.com/go-git/go-git/v5.Tag": "map[string]Tag",
	} {
		if got := SimpleType(typ); got != want {
			t.Errorf("SimpleType(%q) = %q, want %q", typ, got, want)
		}
	}
}
