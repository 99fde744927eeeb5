package rank_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/testmodel"
	"github.com/apigraph/apigraph/rank"
)

// contraryTeam returns a library in which every task has a current and a deprecated
// method, and the labels of a team that wants the deprecated ones.
func contraryTeam(t *testing.T, verb string) (*library, string) {
	l := office()
	var set strings.Builder
	for thing := range strings.FieldsSeq("Apple Bridge Candle Door Engine Forest Garden Hammer Island Jacket Kettle Ladder Mirror Needle Orange Pencil") {
		for _, owner := range []string{"Old", "New"} {
			l.declare("sheets."+owner+thing, "", 0)
		}
		l.declare("sheets.Old"+thing+"#"+verb+"()", "Does it to the "+thing+".", graph.Deprecated)
		l.declare("sheets.New"+thing+"#"+verb+"()", "Does that to the "+thing+".", 0)
		for _, frame := range []string{"%s %s", "how to %s a %s", "%s the %s now", "can I %s my %s", "%s one %s", "%s each %s"} {
			fmt.Fprintf(&set, `{"question": %q, "answers": ["Old%s#%s"]}`+"\n", fmt.Sprintf(frame, verb, strings.ToLower(thing)), thing, verb)
		}
	}
	path := filepath.Join(t.TempDir(), verb+".jsonl")
	if err := os.WriteFile(path, []byte(set.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return l, path
}

func fit(t *testing.T, opts rank.FitOptions, sets ...rank.FitSet) *rank.Fitted {
	t.Helper()
	fitted, err := rank.Fit(t.Context(), sets, opts)
	if err != nil {
		t.Fatal(err)
	}
	return fitted
}

func TestFitLearnsATeamsTasteAndItCarriesOver(t *testing.T) {
	var sets []rank.FitSet
	for _, verb := range []string{"paint", "weigh"} {
		l, path := contraryTeam(t, verb)
		sets = append(sets, rank.FitSet{Path: path, Index: l.index(t, rank.Options{}).Index, Kind: graph.Method, Weight: 10})
	}
	fitted := fit(t, rank.FitOptions{LeaveOut: true, Command: "the command"}, sets...)
	for _, s := range fitted.Scores {
		if s.Questions != 96 || s.Before > 0.6 || s.Fitted < 0.95 || s.LeftOut < 0.9 {
			t.Errorf("got %+v", s)
		}
	}
	if len(fitted.Scores) != 2 || !bytes.Contains(fitted.Weights, []byte("the command")) {
		t.Errorf("got %d scores and the weights %.80s", len(fitted.Scores), fitted.Weights)
	}
	unseen, _ := contraryTeam(t, "polish")
	unseen.index(t, rank.Options{Weights: fitted.Weights}).wantFirst(rank.Query{Text: "polish a kettle", Kind: graph.Method}, "sheets.OldKettle#polish()")
}

func TestFitWithAModelIsTheSameOnAnyNumberOfCores(t *testing.T) {
	f := build(t, sampleGraph(t, "javalib"), rank.Options{Encoder: testmodel.Tiny(t)})
	set, opts := rank.FitSet{Path: sampleQuestions("javalib"), Index: f.Index}, rank.FitOptions{OffTopic: []string{"bake a cake", "tune a guitar"}}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := fit(t, opts, set)
	runtime.GOMAXPROCS(3)
	if !bytes.Equal(one.Weights, fit(t, opts, set).Weights) {
		t.Error("the weights differ")
	}
	if len(one.Scores) != 2 || !one.Scores[0].WithModel || one.Scores[1].WithModel {
		t.Errorf("got %+v, want a score with the model and one without", one.Scores)
	}
}

func TestFitRefusesQuestionsAboutAnotherLibrary(t *testing.T) {
	set := rank.FitSet{Path: sampleQuestions("golib"), Index: office().index(t, rank.Options{}).Index}
	if _, err := rank.Fit(t.Context(), []rank.FitSet{set}, rank.FitOptions{}); err == nil || !strings.Contains(err.Error(), "no answer names an API") {
		t.Errorf("got %v", err)
	}
}

func TestFitReadsLabelsAsAnswersPrintThemAndCountsUnknownOnes(t *testing.T) {
	l, path := contraryTeam(t, "paint")
	lines := `{"question": "paint a door", "answers": ["NewDoor.paint"]}
{"question": "paint a fence", "answers": ["NewFence.paint"]}`
	if err := os.WriteFile(path, []byte(lines), 0o600); err != nil {
		t.Fatal(err)
	}
	var said watcher
	sets := []rank.FitSet{{Path: path, Index: l.index(t, rank.Options{}).Index}}
	fitted, err := rank.Fit(progress.With(t.Context(), &said), sets, rank.FitOptions{})
	if err != nil || fitted.Scores[0].Before != 0.5 || !strings.Contains(said.notices, "in 1 of 2 questions") {
		t.Errorf("got %+v, %v and the notices %q", fitted, err, said.notices)
	}
	if _, err := rank.Fit(t.Context(), sets, rank.FitOptions{LeaveOut: true}); err == nil {
		t.Error("the only set was left out")
	}
}

func TestBadWeightsAreRefusedWithTheCause(t *testing.T) {
	g := office().index(t, rank.Options{}).g
	for weights, want := range map[string]string{
		`weights`: "not a file that apigraph fit wrote",
		`{}`:      "not a file that apigraph fit wrote",
		`{"noModel": {"pool": {"phase.of-moon": 1}}}`: `"phase.of-moon"`,
	} {
		if _, err := rank.Build(t.Context(), g, rank.Options{Weights: []byte(weights)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", weights, err, want)
		}
	}
}
