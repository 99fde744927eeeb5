// Papers measures apigraph on the data of the papers that it implements, and
// writes the page that sets their figures beside ours. Run it from the root of
// the repository:
//
//	go run ./internal/eval/papers -pairs DIR -questions DIR -lucene SOURCE -poi SOURCE
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"

	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/terminal"
)

func main() {
	var b bench
	flag.StringVar(&b.pairs, "pairs", "", "the `folder` of Deng and Chrupała's pairs: train.jsonl and test.jsonl")
	flag.StringVar(&b.questions, "questions", "", "the `folder` of lucene-ling.jsonl, poi-ling.jsonl and go-std.jsonl")
	flag.StringVar(&b.lucene, "lucene", "", "the `source` of Lucene 6.3.0, or its index in a .apigraph file")
	flag.StringVar(&b.poi, "poi", "", "the `source` of POI 3.14, or its index")
	flag.StringVar(&b.golang, "go", "std", "the `source` of Go's standard library, or its index")
	flag.StringVar(&b.model, "model", "", "the sentence `model`, if not the default")
	flag.StringVar(&b.keep, "keep", "", "a `folder` with a file for each row, which is measured only if that is missing")
	machine := flag.String("machine", "", "the `hardware`, as the page is to name it")
	out := flag.String("o", filepath.Join("docs", "papers.md"), "the `page` to write")
	flag.Parse()
	if b.pairs == "" || b.questions == "" || b.lucene == "" || b.poi == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := terminal.NewStatus(os.Stderr)
	page, err := render(*machine, func(table, system string) (row, error) { return b.row(progress.With(ctx, status), table, system) })
	if err == nil {
		err = atomicfile.WriteFile(*out, page)
	}
	status.Clear()
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "papers:", err)
		os.Exit(1)
	}
}
