package apigraph_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/apigraph/apigraph"
)

func Example() {
	ctx := context.Background()
	// "std", "go:MODULE" and "maven:GROUP:ARTIFACT:VERSION" are sources too.
	ix, err := apigraph.OpenSources(ctx, []string{"testdata/golib"}, apigraph.Options{Model: apigraph.NoModel})
	if err != nil {
		log.Fatal(err)
	}
	defer ix.Close()

	answer, err := ix.Ask(ctx, "copy records from one store to another", apigraph.AskOptions{})
	if err != nil {
		log.Print(err)
		return
	}
	best := answer.Ranking[0]
	fmt.Println(best.Import)
	fmt.Println(best.Signature)
	// Output:
	// import "example.com/shelf/store"
	// func Copy(to Writer, from Reader) error
}

func ExampleIndex_Save() {
	ctx := context.Background()
	built := must(apigraph.Build(ctx, []string{"testdata/golib"}, apigraph.Options{Model: apigraph.NoModel}))
	defer built.Close()
	dir := must(os.MkdirTemp("", "example"))
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "shelf.apigraph")
	if err := built.Save(ctx, file); err != nil {
		log.Print(err)
		return
	}

	// The file needs no sources, not even to show code.
	ix := must(apigraph.Open(ctx, file, apigraph.Options{}))
	defer ix.Close()
	fmt.Println(must(ix.Show(ctx, "Cache.Len", 0)).Code)
	// Output: func (c *Cache) Len() int { return len(c.entries) }
}

func ExampleIndex_Callers() {
	ctx := context.Background()
	ix := must(apigraph.Build(ctx, []string{"testdata/golib"}, apigraph.Options{Model: apigraph.NoModel}))
	defer ix.Close()
	for _, call := range must(ix.Callers(ctx, "Memory.ReadAll", apigraph.CallOptions{})).Calls {
		fmt.Println(call.Name, "through", call.Via)
	}
	// Output:
	// shelf.Restore through example.com/shelf/store.Reader.ReadAll
	// store.Copy through example.com/shelf/store.Reader.ReadAll
}

func ExampleIndex_Convert() {
	ctx := context.Background()
	ix := must(apigraph.Build(ctx, []string{"testdata/golib"}, apigraph.Options{Model: apigraph.NoModel}))
	defer ix.Close()
	for _, step := range must(ix.Convert(ctx, "store.Memory", "shelf.Stats", 1)).Chains[0].Steps {
		fmt.Println(step.Name, "gives", step.Gives)
	}
	// Output:
	// shelf.Restore gives example.com/shelf.Cache
	// shelf.Cache.Stats gives example.com/shelf.Stats
}
