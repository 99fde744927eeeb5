package eval

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
)

// shopPairs returns 64 methods whose descriptions share no word with their names.
func shopPairs() (pairs []pair) {
	verbs := strings.Fields("rm:Deletes mk:Creates cp:Duplicates ls:Shows mv:Relocates zip:Compresses chk:Verifies put:Stores")
	nouns := strings.Fields("Img:picture Dir:folder Usr:person Msg:letter Tbl:grid Cfg:setting Doc:paper Job:task")
	for _, verb := range verbs {
		for _, noun := range nouns {
			v, n := strings.Split(verb, ":"), strings.Split(noun, ":")
			query := fmt.Sprintf("%s the %s", v[1], n[1])
			pairs = append(pairs, pair{Package: "p", Class: "p.Shop", Name: v[0] + n[0], Returns: "void", Query: query, Description: query + " Never fails"})
		}
	}
	return pairs
}

// writePairs holds out every ninth pair, with the description that describe gives it.
func writePairs(t *testing.T, pairs []pair, describe func(pair) string) (dir string) {
	dir, files := t.TempDir(), map[string][]byte{}
	for i, p := range pairs {
		name := "train.jsonl"
		if i%9 == 0 {
			name, p.Description = "test.jsonl", describe(p)
		}
		line, _ := json.Marshal(p)
		files[name] = append(append(files[name], line...), '\n')
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func readShop(t *testing.T, pairs []pair, describe func(pair) string) *Split {
	split, err := ReadPairs(writePairs(t, pairs, describe), "test")
	if err != nil {
		t.Fatal(err)
	}
	return split
}

func ownDescription(p pair) string { return p.Description }

func offline(t *testing.T) apigraph.Options {
	return apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()}
}

func TestTranslationBeatsTermMatchingOnHeldOutPairs(t *testing.T) {
	report, err := HeldOut(t.Context(), readShop(t, shopPairs(), ownDescription), Systems([]string{"term", "ibm1"}, nil, nil), 0, offline(t))
	if err != nil {
		t.Fatal(err)
	}
	term, ibm1 := report.Runs[0], report.Runs[1]
	if len(report.Cases) != 8 || report.Candidates != 64 || term.Outcomes[0].Place != 32.5 {
		t.Errorf("%d queries, %d candidates, and place %v where all tie", len(report.Cases), report.Candidates, term.Outcomes[0].Place)
	}
	if e := ibm1.Estimates[0]; e.Metric != "mrr" || e.Mean != 1 || e.Versus.P > 0.02 {
		t.Errorf("ibm1: %+v, %+v", e, e.Versus)
	}
}

func TestHeldOutPairsLeaveNoTraceInTheGraph(t *testing.T) {
	plain, altered := readShop(t, shopPairs(), ownDescription), readShop(t, shopPairs(), func(pair) string { return "Tames a zebra" })
	if !slices.Equal(plain.Graph.Bytes(), altered.Graph.Bytes()) {
		t.Error("the graph that models learn from depends on the descriptions of test rows")
	}
	for _, q := range plain.Queries {
		if doc := plain.Graph.Doc(q.Methods[0]); doc != "" {
			t.Errorf("a test row has the doc %q", doc)
		}
	}
}

// shopLibrary documents every method, in its node and in its file. Rewrite may change the doc of an id.
func shopLibrary(t *testing.T, rewrite map[string]string) *graph.Graph {
	b := pairsBuilder{count: map[string]int{}}
	b.AddSource(graph.Source{Name: pairsSource, RankAll: true})
	var file strings.Builder
	for _, class := range []string{"p.Shop", "p.Copy"} {
		for _, p := range shopPairs() {
			doc, rewritten := rewrite[class+"#"+p.Name+"()"]
			if !rewritten {
				doc = p.doc()
			}
			p.Class = class
			fmt.Fprintf(&file, "/** %s */ %s\n", doc, b.addMethod(p, doc))
		}
	}
	b.AddFile(graph.File{Source: pairsSource, Path: "Shop.java"}, file.String())
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestNoModelSeesAHeldOutDescription(t *testing.T) {
	g := shopLibrary(t, nil)
	split, err := SplitLibrary(g)
	if err != nil {
		t.Fatal(err)
	}
	rewrite := map[string]string{}
	for _, q := range split.Queries {
		if len(q.Methods) != 2 {
			t.Errorf("%q is held out for %d of the two methods that have it", q.Text, len(q.Methods))
		}
		for _, n := range q.Methods {
			rewrite[g.ID(n)] = "Deletes a zebra picture."
		}
	}
	altered := shopLibrary(t, rewrite)
	scores := func(g *graph.Graph, hidden []graph.Ref) (byRanker [][]float64) {
		trial, err := apigraph.NewTrial(t.Context(), g, hidden, offline(t))
		if err != nil {
			t.Fatal(err)
		}
		defer trial.Close()
		for _, ranker := range rank.Rankers() {
			s, err := trial.Scores(t.Context(), "deletes the zebra picture of a shop", ranker)
			if err != nil {
				t.Fatal(err)
			}
			byRanker = append(byRanker, s)
		}
		return byRanker
	}
	want, hidden, shown := scores(g, split.Hidden), scores(altered, split.Hidden), scores(altered, nil)
	for i, ranker := range rank.Rankers() {
		if !slices.Equal(hidden[i], want[i]) {
			t.Errorf("the scores of %s depend on held-out descriptions", ranker)
		}
		// The control: a model that is shown them does notice. BM25 learns nothing.
		if ranker != "bm25" && slices.Equal(shown[i], want[i]) {
			t.Errorf("%s would not notice a leak", ranker)
		}
	}
}

func TestOverloadsAndRepeatedSignaturesAreCandidatesOfTheirOwn(t *testing.T) {
	pairs := shopPairs()[:4]
	for i := range pairs {
		pairs[i].Name, pairs[i].Class = "add", "p.Outer.Inner"
	}
	pairs[1].Params = []graph.Slot{{Name: "d", Type: "java.util.Date"}}
	g := readShop(t, pairs, ownDescription).Graph
	for _, id := range []string{"()", "(Date)", "()~2", "()~3"} {
		if n := g.Find("p.Outer.Inner#add" + id); n == graph.None || !isCandidate(g, n) {
			t.Errorf("add%s is no candidate", id)
		}
	}
}

func TestMalformedPairIsNamed(t *testing.T) {
	pairs := shopPairs()
	pairs[2].Name = ""
	if _, err := ReadPairs(writePairs(t, pairs, ownDescription), "test"); err == nil || !strings.Contains(err.Error(), "train.jsonl: line 2: ") {
		t.Error(err)
	}
}

func TestTiesTakeTheirMiddlePlace(t *testing.T) {
	scores, all := []float64{2, 5, 2, math.Inf(-1), 2, 1}, []graph.Ref{0, 1, 2, 3, 4, 5}
	for want, right := range map[float64][]graph.Ref{1: {1}, 3: {0}, 2.5: {2, 4}, 5: {3, 5}, 6: {3}} {
		if got := middlePlace(scores, all, right); got != want {
			t.Errorf("place of %v = %v, want %v", right, got, want)
		}
	}
	if got := best(scores, all, 3); !slices.Equal(got, []graph.Ref{1, 0, 2}) {
		t.Errorf("best three: %v", got)
	}
}
