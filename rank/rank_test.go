package rank_test

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
)

func TestRankersFindAPlainAnswer(t *testing.T) {
	f := office().index(t, rank.Options{})
	for _, ranker := range []string{"fused", "bm25", "term", "ibm1"} {
		f.wantFirst(rank.Query{Text: "How to set the bottom border of a cell?", Ranker: ranker}, "sheets.CellStyle#setBorderBottom(int)")
	}
}

func TestUndocumentedMethodIsFoundInTheWordsOfOtherDocs(t *testing.T) {
	office().index(t, rank.Options{}).wantFirst(rank.Query{Text: "delete a comment", Ranker: "ibm1", Kind: graph.Method}, "sheets.Sheet#removeComment(int)")
}

func TestOverloadsAreOneEntry(t *testing.T) {
	ids := office().index(t, rank.Options{}).ids(rank.Query{Text: "set the value of a cell to a number"})
	if ids[0] != "sheets.Cell#setValue(double)" || slices.Contains(ids, "sheets.Cell#setValue(String)") {
		t.Errorf("got %q", ids)
	}
}

func TestNameInQuestionComesFirst(t *testing.T) {
	f := office().index(t, rank.Options{})
	for question, want := range map[string]string{
		"walk the files of a tree with Files.walk":     "files.Files#walk(String)",
		"does lengthNorm set the bottom border":        "sheets.Sheet#lengthNorm()",
		"sheet.addComment(text) deletes a row?":        "sheets.Sheet#addComment(String)",
		"set the bottom border with `THIN`":            "sheets.CellStyle#THIN",
		"Sheet":                                        "sheets.Sheet",
		"what is “sheets.Cell” when I delete a column": "sheets.Cell",
	} {
		f.wantFirst(rank.Query{Text: question}, want)
	}
}

func TestGeneratedCodeRanksBelowHandWritten(t *testing.T) {
	l := office()
	l.declare("sheets.A", "A grid of cells.", graph.Generated)
	l.declare("sheets.A#removeRow(int)", "Deletes a row.", graph.Generated)
	l.index(t, rank.Options{}).wantFirst(rank.Query{Text: "delete a row"}, "sheets.Sheet#removeRow(int)")
}

func TestDeprecatedRanksBelowItsReplacement(t *testing.T) {
	l := office()
	l.declare("files.Files#slurpBytes(String)", "Slurps the bytes.\n\nDeprecated: use Files#readLines instead.", graph.Deprecated)
	f := l.index(t, rank.Options{})
	f.wantFirst(rank.Query{Text: "slurp bytes"}, "files.Files#readLines(String)")
	f.wantFirst(rank.Query{Text: "slurpBytes"}, "files.Files#slurpBytes(String)")
}

func TestNearDuplicatesDoNotFillTheList(t *testing.T) {
	l := office()
	for _, sibling := range strings.Fields("Big Small Old New Fast Slow Lazy Plain") {
		l.declare("sheets."+sibling+"Sheet", "A grid of cells.", 0)
		l.declare("sheets."+sibling+"Sheet#removeRow(int)", "", 0)
		l.AddEdge("sheets."+sibling+"Sheet#removeRow(int)", "sheets.Sheet#removeRow(int)", graph.Overrides)
	}
	f := l.index(t, rank.Options{})
	ids := f.ids(rank.Query{Text: "delete a row", Top: 8})
	if ids[0] != "sheets.Sheet#removeRow(int)" || !slices.Contains(ids, "sheets.Sheet#removeColumn(int)") {
		t.Errorf("got %q", ids)
	}
	if ids := f.ids(rank.Query{Text: "delete a row of a lazy sheet", Top: 2, Kind: graph.Method}); !slices.Contains(ids, "sheets.LazySheet#removeRow(int)") {
		t.Errorf("got %q, without the sibling that was asked for", ids)
	}
}

func TestProjectsUseOfADependencyRaisesItAndSourceNarrows(t *testing.T) {
	for _, used := range []string{"a", "b"} {
		l := office()
		l.declare("sheets.Sheet#save()", "", 0)
		for _, name := range []string{"a", "b"} {
			l.source = name
			l.AddSource(graph.Source{Name: name, Dependency: true})
			l.declare(name, "", 0)
			l.declare(name+".Zip", "", 0)
			l.declare(name+".Zip#compress()", "Compresses bytes.", 0)
			l.declare(name+".Zip#save()", "", 0)
		}
		other := map[string]string{"a": "b", "b": "a"}[used]
		l.AddEdge("sheets.Sheet#save()", used+".Zip#compress()", graph.Calls)
		l.AddEdge(used+".Zip#save()", other+".Zip#compress()", graph.Calls)
		f := l.index(t, rank.Options{})
		f.wantFirst(rank.Query{Text: "compress bytes"}, used+".Zip#compress()")
		for _, id := range f.ids(rank.Query{Text: "compress bytes", Source: other}) {
			if !strings.HasPrefix(id, other) {
				t.Errorf("narrowed to %s, got %s", other, id)
			}
		}
	}
}

func TestKindFiltersOnlyTheHits(t *testing.T) {
	f := office().index(t, rank.Options{})
	all, fields := f.ask(rank.Query{Text: "thin border"}), f.ask(rank.Query{Text: "thin border", Kind: graph.Field, Top: 3})
	if len(fields.Hits) != 1 || !reflect.DeepEqual(all.Lead, fields.Lead) {
		t.Errorf("got %+v, want one field and the lead %+v", fields, all.Lead)
	}
}

func TestContributionsSumToTheScore(t *testing.T) {
	f := office().index(t, rank.Options{})
	for _, ranker := range []string{"fused", "bm25"} {
		for _, hit := range f.ask(rank.Query{Text: "Files.walk a tree", Ranker: ranker, Top: 100, Explain: true}).Hits {
			sum := 0.0
			for _, signal := range hit.Signals {
				sum += signal.Contribution
			}
			if math.Abs(sum-hit.Score) > 1e-3 {
				t.Errorf("%s: %s has score %v and signals %+v", ranker, f.g.ID(hit.Node), hit.Score, hit.Signals)
			}
		}
	}
}

func TestNamedTypesAreTheLongestRuns(t *testing.T) {
	f := office().index(t, rank.Options{})
	got := f.ask(rank.Query{Text: "give the cell styles of a sheet a border"}).Named
	if want := []graph.Ref{f.g.Find("sheets.CellStyle"), f.g.Find("sheets.Sheet")}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHonestMisses(t *testing.T) {
	f := office().index(t, rank.Options{})
	for _, c := range []struct {
		question, unmatched, suggestion string
		confident                       bool
	}{
		{"set the bottom border in Java", "", "", true},
		{"bake a cake", "bake cake", "", false},
		{"Deelte", "deelte", "Delete", false},
		{"Set the Botom border of a cell", "botom", "Set the Bottom border of a cell", true},
		{"remove a commetn from a sheet", "commetn", "remove a comment from a sheet", true},
		{"how do I", "", "", false},
		{"?!", "", "", false},
	} {
		r := f.ask(rank.Query{Text: c.question})
		if r.Confident != c.confident || strings.Join(r.Unmatched, " ") != c.unmatched || r.Suggestion != c.suggestion {
			t.Errorf("%q: confident %v, unmatched %q, suggestion %q", c.question, r.Confident, r.Unmatched, r.Suggestion)
		}
	}
}

func TestTypoThatTheDocsShareIsStillCorrected(t *testing.T) {
	l := office()
	l.declare("sheets.Sheet#count()", "Counts the lsit of rows.", 0)
	for i := range 50 {
		l.declare(fmt.Sprintf("sheets.Sheet#part%d()", i), "Returns a list.", 0)
	}
	if r := l.index(t, rank.Options{}).ask(rank.Query{Text: "a lsit of cells"}); r.Suggestion != "a list of cells" || len(r.Unmatched) > 0 {
		t.Errorf("suggestion %q, unmatched %q", r.Suggestion, r.Unmatched)
	}
}

func TestRepeatedWordCountsMore(t *testing.T) {
	f := office().index(t, rank.Options{})
	const readLines = "files.Files#readLines(String)"
	if once, twice := f.signal("a tree by line", readLines, "bm25.name"), f.signal("a tree line by line", readLines, "bm25.name"); twice <= once {
		t.Errorf("got %v for once and %v for twice", once, twice)
	}
}

func TestEmptyGraphHasNoAnswers(t *testing.T) {
	f := new(library).index(t, rank.Options{})
	if r := f.ask(rank.Query{Text: "anything"}); len(r.Hits) > 0 || r.Confident {
		t.Errorf("got %+v", r)
	}
}

func TestBytesAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := office().index(t, rank.Options{}).Bytes()
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(one, office().index(t, rank.Options{}).Bytes()) {
		t.Error("the encodings differ")
	}
}

func TestLoadedIndexAnswersAlike(t *testing.T) {
	f := office().index(t, rank.Options{})
	loaded, err := rank.Load(f.g, f.Bytes(), rank.Options{})
	if err != nil {
		t.Fatal(err)
	}
	q := rank.Query{Text: "create a directory", Explain: true}
	if got, want := (fixture{loaded, t, f.g}).ask(q).Hits, f.ask(q).Hits; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestDamagedEncodingIsRefusedOrHarmless(t *testing.T) {
	f := office().index(t, rank.Options{})
	data, refused := f.Bytes(), 0
	for i := 0; i < len(data); i += 7 {
		damaged := bytes.Clone(data)
		damaged[i] ^= 0xf1
		if ix, err := rank.Load(f.g, damaged, rank.Options{}); err != nil {
			refused++
		} else {
			fixture{ix, t, f.g}.ask(rank.Query{Text: "set the value of a cell", Explain: true})
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func TestLibraryThatTheProjectChoseComesBeforeTheStandardOne(t *testing.T) {
	for _, names := range [][2]string{{"a", "b"}, {"b", "a"}} {
		standard, chosen := names[0], names[1]
		l := office()
		l.declare("sheets.Sheet#save()", "", 0)
		for name, origin := range map[string]string{standard: "jdk", chosen: "maven:g:a:1"} {
			l.source = name
			l.AddSource(graph.Source{Name: name, Origin: origin, Dependency: true})
			l.declare(name, "", 0)
			l.declare(name+".Zip", "", 0)
			l.declare(name+".Zip#compress()", "Compresses bytes.", 0)
			l.declare(name+".Zip#close()", "", 0)
			l.AddEdge("sheets.Sheet#save()", name+".Zip#close()", graph.Calls)
		}
		l.index(t, rank.Options{}).wantFirst(rank.Query{Text: "compress bytes"}, chosen+".Zip#compress()")
	}
}

func TestQuestionThatSpellsANameIsConfident(t *testing.T) {
	l := office()
	l.declare("sheets.Sheet#Purge()", "", 0)
	if result := l.index(t, rank.Options{}).ask(rank.Query{Text: "purge"}); !result.Confident {
		t.Errorf("got %+v", result)
	}
}

func TestCarriedTablesKeepWhatADocSaysOfItself(t *testing.T) {
	withDoc := func(doc string) *library {
		l := office()
		l.declare("sheets.Sheet#wipeRow(int)", doc, 0)
		return l
	}
	const plain, warning = "Wipes a row.", "Wipes a row. It is for internal use."
	for _, docs := range [][2]string{{warning, warning}, {plain, warning}, {warning, plain}} {
		f := withDoc(docs[1]).index(t, rank.Options{Previous: withDoc(docs[0]).index(t, rank.Options{}).Index})
		signals := f.ask(rank.Query{Text: "wipeRow", Explain: true}).Hits[0].Signals
		if got := slices.ContainsFunc(signals, func(s rank.Signal) bool { return s.Name == "is.discouraged" }); got != (docs[1] == warning) {
			t.Errorf("after an edit from %q to %q, is.discouraged is %v", docs[0], docs[1], got)
		}
	}
}
