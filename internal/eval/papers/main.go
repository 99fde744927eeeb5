// Papers measures apigraph on the data of the papers that it implements, and
// writes the page that sets their figures beside ours. Run it from the root of
// the repository:
//
//	go run ./internal/eval/papers -pairs DIR -questions DIR -lucene SOURCE -poi SOURCE
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strconv"
	"text/template"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/eval"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/internal/terminal"
)

//go:embed page.md.tmpl
var pageTemplate string

// inputs say where the data is.
type inputs struct{ pairs, questions, lucene, poi, golang, model string }

// results are what the page shows.
type results struct {
	Pairs, Lucene, POI, Examples *eval.Report
	Model, Machine               string
}

func main() {
	var in inputs
	flag.StringVar(&in.pairs, "pairs", "", "the `folder` of Deng and Chrupała's pairs: train.jsonl and test.jsonl")
	flag.StringVar(&in.questions, "questions", "", "the `folder` of lucene-ling.jsonl, poi-ling.jsonl and go-std.jsonl")
	flag.StringVar(&in.lucene, "lucene", "", "the `source` of Lucene 6.3.0")
	flag.StringVar(&in.poi, "poi", "", "the `source` of POI 3.14")
	flag.StringVar(&in.golang, "go", "std", "the `source` of Go's standard library")
	flag.StringVar(&in.model, "model", "", "the sentence `model`, if not the default")
	out := flag.String("o", filepath.Join("docs", "papers.md"), "the `page` to write")
	flag.Parse()
	if in.pairs == "" || in.questions == "" || in.lucene == "" || in.poi == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := terminal.NewStatus(os.Stderr)
	err := rebuild(progress.With(ctx, status), in, *out)
	status.Clear()
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "papers:", err)
		os.Exit(1)
	}
}

func rebuild(ctx context.Context, in inputs, path string) error {
	split, err := eval.ReadPairs(in.pairs, "test")
	if err != nil {
		return err
	}
	r := results{Machine: fmt.Sprintf("%d cores of %s/%s", runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH)}
	opts := apigraph.Options{Scope: "api", Model: in.model}
	answer := func(source, set string, systems []eval.System) (*eval.Report, error) {
		labelled, err := questions.ReadFile(ctx, filepath.Join(in.questions, set))
		if err != nil {
			return nil, err
		}
		ix, err := apigraph.Build(ctx, []string{source}, opts)
		if err != nil {
			return nil, err
		}
		defer ix.Close()
		if r.Model = ix.Model(); r.Model == apigraph.NoModel && in.model != apigraph.NoModel {
			return nil, errors.New("the sentence model is out of reach; give -model none to measure without it")
		}
		return eval.Answers(ctx, ix, labelled, systems, apigraph.AskOptions{})
	}
	methods := eval.Systems(nil, []string{"ling", "hops", "text", "led"}, nil)
	if r.Lucene, err = answer(in.lucene, "lucene-ling.jsonl", methods); err != nil {
		return err
	}
	if r.POI, err = answer(in.poi, "poi-ling.jsonl", methods); err != nil {
		return err
	}
	if r.Examples, err = answer(in.golang, "go-std.jsonl", eval.Systems(nil, nil, exampleRankers())); err != nil {
		return err
	}
	rankers := []string{"term", "plda", "ibm1", "linear", "ridge", "mlp", "vectors", "bm25", "fused"}
	if r.Pairs, err = eval.HeldOut(ctx, split, eval.Systems(rankers, nil, nil), 0, opts); err != nil {
		return err
	}
	return atomicfile.Write(path, r.write)
}

func exampleRankers() []string { return []string{"rvsm", "word2vec", "switch", "default"} }

func (r results) write(w io.Writer) error {
	page, err := template.New("page").Funcs(template.FuncMap{
		"run":    runNamed,
		"number": terminal.Number,
		"mean":   func(key string, run eval.Run) eval.Figure { return run.Estimate(key).Mean },
		"brief": func(key string, run eval.Run) string {
			return strconv.FormatFloat(float64(run.Estimate(key).Mean), 'f', 2, 64)
		},
		"interval": func(key string, run eval.Run) string {
			e := run.Estimate(key)
			return fmt.Sprintf("**%s** (%.2f to %.2f)", e.Mean, e.Low, e.High)
		},
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return page.Execute(w, r)
}

func runNamed(name string, report *eval.Report) (eval.Run, error) {
	for _, run := range report.Runs {
		if run.Name == name {
			return run, nil
		}
	}
	return eval.Run{}, fmt.Errorf("no system is named %q", name)
}
