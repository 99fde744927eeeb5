package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/eval"
	"github.com/apigraph/apigraph/internal/questions"
)

// A bench says where the data is.
type bench struct{ pairs, questions, lucene, poi, golang, model, keep string }

// A row is how one system did on one set of questions.
type row struct {
	Questions, Candidates, UnknownLabels int
	Model                                string // empty for the pairs
	Scores                               map[string]eval.Interval
	Times                                eval.Times
}

func rowOf(report *eval.Report, model string) row {
	run := report.Runs[0]
	r := row{len(report.Cases), report.Candidates, len(report.Unknown), model, map[string]eval.Interval{}, run.Times}
	for _, e := range run.Estimates {
		r.Scores[e.Metric] = e.Interval
	}
	return r
}

// row returns a row of one of the page's tables, which it measures unless it was kept.
func (b bench) row(ctx context.Context, table, system string) (r row, err error) {
	if b.keep == "" {
		return b.measure(ctx, table, system)
	}
	path := filepath.Join(b.keep, table+"-"+system+".json")
	if data, err := os.ReadFile(path); err == nil && json.Unmarshal(data, &r) == nil {
		return r, nil
	}
	if err := os.MkdirAll(b.keep, 0o700); err != nil {
		return r, err
	}
	if r, err = b.measure(ctx, table, system); err != nil {
		return r, err
	}
	data, err := json.Marshal(r)
	if err != nil {
		return r, err
	}
	return r, atomicfile.WriteFile(path, data)
}

func (b bench) measure(ctx context.Context, table, system string) (row, error) {
	switch table {
	case "pairs":
		return b.holdOut(ctx, eval.System{Name: system, Ranker: system})
	case "lucene":
		return b.answer(ctx, b.lucene, "lucene-ling.jsonl", eval.System{Name: system, Subgraph: system})
	case "poi":
		return b.answer(ctx, b.poi, "poi-ling.jsonl", eval.System{Name: system, Subgraph: system})
	case "examples":
		s := eval.System{Name: system, ExampleRanker: system}
		if system != "default" { // the others do not look at the ranking, so the quickest will do
			s.Ranker = "bm25"
		}
		return b.answer(ctx, b.golang, "go-std.jsonl", s)
	}
	return row{}, fmt.Errorf("no table is named %q", table)
}

func (b bench) holdOut(ctx context.Context, system eval.System) (row, error) {
	split, err := eval.ReadPairs(b.pairs, "test")
	if err != nil {
		return row{}, err
	}
	opts := apigraph.Options{Model: b.model}
	if system.Ranker != "fused" && system.Ranker != "vectors" { // the others would not use it
		opts.Model = apigraph.NoModel
	}
	report, err := eval.HeldOut(ctx, split, []eval.System{system}, 0, opts)
	if err != nil {
		return row{}, err
	}
	return rowOf(report, ""), nil
}

// answer opens the index anew for each system, so that none gains time from what another has encoded.
func (b bench) answer(ctx context.Context, source, set string, system eval.System) (row, error) {
	labelled, err := questions.ReadFile(ctx, filepath.Join(b.questions, set))
	if err != nil {
		return row{}, err
	}
	var ix *apigraph.Index
	if opts := (apigraph.Options{Scope: "api", Model: b.model}); filepath.Ext(source) == ".apigraph" {
		ix, err = apigraph.Open(ctx, source, opts)
	} else {
		ix, err = apigraph.OpenSources(ctx, []string{source}, opts)
	}
	if err != nil {
		return row{}, err
	}
	defer ix.Close()
	if ix.Model() == apigraph.NoModel && b.model != apigraph.NoModel {
		return row{}, errors.New("the sentence model is out of reach; give -model none to measure without it")
	}
	report, err := eval.Answers(ctx, ix, labelled, []eval.System{system}, apigraph.AskOptions{})
	if err != nil {
		return row{}, err
	}
	return rowOf(report, ix.Model()), nil
}
