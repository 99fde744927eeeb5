package apigraph_test

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/testenv"
	"github.com/apigraph/apigraph/internal/testmodel"
	"github.com/apigraph/apigraph/rank"
)

func examplesFor(t *testing.T, ix *apigraph.Index, question string, opts apigraph.AskOptions) []apigraph.Example {
	t.Helper()
	answer, err := ix.Ask(t.Context(), question, opts)
	noError(t, err)
	return answer.Examples
}

func TestEveryExampleRankerFindsTheExample(t *testing.T) {
	ix, err := apigraph.Build(t.Context(), []string{testenv.Path("testdata/golib")}, apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()})
	noError(t, err)
	defer ix.Close()
	for _, ranker := range rank.ExampleRankers() {
		examples := examplesFor(t, ix, "sweep the expired entries", apigraph.AskOptions{ExampleRanker: ranker, Top: 2})
		if len(examples) == 0 || len(examples) > 2 || examples[0].ID != "example.com/shelf_test.ExampleCache_PutWithTTL" {
			t.Fatalf("%s: got %+v", ranker, examples)
		}
		e := examples[0]
		if e.File != "example_test.go" || e.Line != 18 || !strings.HasPrefix(e.Code, "func Example") || !strings.HasPrefix(e.Excerpt, "clock :=") ||
			!slices.Contains(e.APIs, "example.com/shelf.Cache.Sweep") || !e.Confident {
			t.Errorf("%s: got %+v", ranker, e)
		}
	}
	for _, e := range examplesFor(t, ix, "bake a cake with a greeting on it", apigraph.AskOptions{}) {
		if e.Confident {
			t.Errorf("%s is offered for a question off the topic", e.ID)
		}
	}
	_, err = ix.Ask(t.Context(), "sweep", apigraph.AskOptions{ExampleRanker: "best"})
	if !errors.Is(err, apigraph.ErrInvalid) || !strings.Contains(err.Error(), "rvsm, switch, word2vec") {
		t.Errorf("an unknown ranker gives %v", err)
	}
}

func TestAFolderOfProgramsIsStoredAndFoundByTitle(t *testing.T) {
	dir := t.TempDir()
	program := func(head, body string) string {
		return head + "import org.shelf.*;\r\n\r\npublic class Main {\r\n  public static void main(String[] args) {\r\n    " + body + "\r\n  }\r\n}\r\n"
	}
	writeText(t, filepath.Join(dir, "1", "Main.java"), program("// Charge for a late return\r\n", "loan.lateFee(today, 5);"))
	writeText(t, filepath.Join(dir, "2", "Main.java"), program("", "Isbn.isValid(args[0]);"))
	writeText(t, filepath.Join(dir, "fizz-buzz.java"), program("", "for (int i = 0; ; i++) print(i % 3 == 0"))
	opts := apigraph.Options{Examples: []string{dir}, Model: testmodel.New(1).Folder(t), CacheDir: t.TempDir()}
	built, err := apigraph.Build(t.Context(), []string{testenv.Path("testdata/javalib")}, opts)
	noError(t, err)
	defer built.Close()
	file := filepath.Join(t.TempDir(), "index")
	noError(t, built.Save(t.Context(), file))
	stored, err := apigraph.Open(t.Context(), file, apigraph.Options{CacheDir: t.TempDir()})
	noError(t, err)
	defer stored.Close()

	for question, want := range map[string]string{
		"charge for a late return": "1/Main.java", "check that an ISBN is valid": "2/Main.java", "FizzBuzz": "fizz-buzz.java",
	} {
		got, fresh := examplesFor(t, stored, question, apigraph.AskOptions{}), examplesFor(t, built, question, apigraph.AskOptions{})
		if len(got) == 0 || got[0].File != want || !got[0].Confident || strings.ContainsAny(got[0].Excerpt, "\r\n") {
			t.Errorf("%s: got %+v, want the one statement of %s", question, got, want)
		}
		if !slices.EqualFunc(got, fresh, func(a, b apigraph.Example) bool { return a.ID == b.ID && a.Score == b.Score }) {
			t.Errorf("%s: the stored index has %+v, and the fresh one %+v", question, got, fresh)
		}
	}
}
