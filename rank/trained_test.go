package rank_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/rank"
)

var translators = []string{"ibm1", "plda", "linear", "ridge", "mlp"}

// bilingual returns a library whose docs share no word with its names, and in
// which the method to delete a picture has no doc.
func bilingual() *library {
	l := &library{source: "store"}
	l.AddSource(graph.Source{Name: "store"})
	l.declare("p", "", 0)
	verbs := [][2]string{{"rm", "Deletes"}, {"mk", "Creates"}, {"cp", "Duplicates"}, {"ls", "Shows"}, {"mv", "Relocates"}, {"zip", "Compresses"}}
	nouns := [][2]string{{"Img", "picture"}, {"Dir", "folder"}, {"Usr", "person"}, {"Msg", "letter"}, {"Tbl", "grid"}, {"Cfg", "setting"}}
	for i, owner := range []string{"p.Local", "p.Remote"} {
		l.declare(owner, "", 0)
		for _, verb := range verbs {
			for j, noun := range nouns {
				name, doc := verb[0]+noun[0], fmt.Sprintf("%s the %s.", verb[1], noun[1])
				if name == "rmImg" {
					doc = ""
				} else if verb[0] == "rm" && (i+j)%2 == 1 {
					doc = fmt.Sprintf("Erases the %s.", noun[1])
				}
				l.declare(owner+"#"+name+"()", doc, 0)
			}
		}
	}
	return l
}

func firstName(f fixture, ranker, question string) string {
	if hits := f.ask(rank.Query{Text: question, Ranker: ranker}).Hits; len(hits) > 0 {
		return f.g.Name(hits[0].Node)
	}
	return ""
}

func TestTrainedRankersTranslateToAnUndocumentedMethod(t *testing.T) {
	f := bilingual().index(t, rank.Options{})
	if got := firstName(f, "term", "delete a picture"); got != "" {
		t.Errorf("term matching found %s, so the test needs no translation", got)
	}
	for _, ranker := range translators {
		if got := firstName(f, ranker, "delete a picture"); got != "rmImg" {
			t.Errorf("%s found %q", ranker, got)
		}
		if got := firstName(f, ranker, "xylophone"); got != "" {
			t.Errorf("%s found %s for an unknown word", ranker, got)
		}
	}
}

func TestWordsAreTiedToTermsAndSynonyms(t *testing.T) {
	f := bilingual().index(t, rank.Options{})
	for _, ranker := range translators {
		terms, nearest, err := f.Words(t.Context(), "Deleting", ranker, 3)
		if err != nil || len(terms) == 0 || terms[0].Word != "rm" || len(nearest) == 0 || nearest[0].Word != "erases" {
			t.Errorf("%s: terms %v, nearest %v, error %v", ranker, terms, nearest, err)
		}
	}
	for _, ranker := range rank.WordRankers() {
		if terms, nearest, err := f.Words(t.Context(), "xylophone", ranker, 3); terms != nil || nearest != nil || err != nil {
			t.Errorf("%s on an unknown word: %v, %v, %v", ranker, terms, nearest, err)
		}
	}
}

func TestVectorsComeFromTheUsersTableOrAreTrained(t *testing.T) {
	table, err := wordvec.New(
		[]string{"wipe", "rm", "photo", "img", "creates", "folder"},
		[][]float32{{1, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}})
	if err != nil {
		t.Fatal(err)
	}
	if got := firstName(bilingual().index(t, rank.Options{WordVectors: table}), "vectors", "wipe a photo"); got != "rmImg" {
		t.Errorf("with a table, found %q", got)
	}
	if got := firstName(bilingual().index(t, rank.Options{}), "vectors", "creates the folder"); got != "mkDir" {
		t.Errorf("with word2vec, found %q", got)
	}
}

func TestTooFewDocsIsAnError(t *testing.T) {
	l := &library{source: "bare"}
	l.AddSource(graph.Source{Name: "bare"})
	l.declare("p", "Things.", 0)
	l.declare("p.Thing", "A thing.", 0)
	f := l.index(t, rank.Options{})
	for _, ranker := range rank.WordRankers() {
		if _, err := f.Scores(t.Context(), "thing", ranker); err == nil || !strings.Contains(err.Error(), "too few doc comments") {
			t.Errorf("%s: %v", ranker, err)
		}
	}
}

type watcher struct {
	started int
	notices string
}

func (c *watcher) Started(*progress.Task) { c.started++ }
func (c *watcher) Notice(text string)     { c.notices += text }

func TestModelsAreCachedAndTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, ranker := range rank.WordRankers() {
		dir := t.TempDir()
		use := func(cores int) (scores []float64, trained bool) {
			runtime.GOMAXPROCS(cores)
			var tasks watcher
			scores, err := bilingual().index(t, rank.Options{CacheDir: dir}).Scores(progress.With(t.Context(), &tasks), "delete a picture", ranker)
			if err != nil {
				t.Fatal(err)
			}
			return scores, tasks.started > 0
		}
		want, trained := use(1)
		if cached, again := use(1); !trained || again || !slices.Equal(cached, want) {
			t.Errorf("%s: trained at first use: %v; at second: %v; same scores: %v", ranker, trained, again, slices.Equal(cached, want))
		}
		files, _ := filepath.Glob(filepath.Join(dir, "*"))
		for _, file := range files {
			if err := os.Truncate(file, 40); err != nil {
				t.Fatal(err)
			}
		}
		if fresh, trained := use(3); !trained || !slices.Equal(fresh, want) {
			t.Errorf("%s after damage to the cache: trained: %v; same scores: %v", ranker, trained, slices.Equal(fresh, want))
		}
	}
}

func TestCancelledTrainingCanBeTriedAgain(t *testing.T) {
	f := bilingual().index(t, rank.Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, ranker := range translators {
		if _, err := f.Scores(ctx, "delete", ranker); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", ranker, err)
		}
		if got := firstName(f, ranker, "compress a folder"); got != "zipDir" {
			t.Errorf("%s then found %q", ranker, got)
		}
	}
}
