package apigraph_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
)

// TestEveryFormatOpens opens an index of each format that has been released.
// Beside each lies what it exported when it was written. Neither is ever made again.
func TestEveryFormatOpens(t *testing.T) {
	files := must(filepath.Glob("testdata/formats/*.apigraph"))
	if len(files) == 0 {
		t.Fatal("there are no indexes to open")
	}
	for _, file := range files {
		ix := must(apigraph.Open(t.Context(), file, apigraph.Options{}))
		defer ix.Close()
		var exported bytes.Buffer
		if err := ix.Export(t.Context(), &exported, "jsonl"); err != nil {
			t.Fatal(err)
		}
		got := strings.Split(exported.String(), "\n")
		want := strings.Split(string(must(os.ReadFile(strings.TrimSuffix(file, ".apigraph")+".jsonl"))), "\n")
		if len(got) != len(want) {
			t.Fatalf("%s exports %d lines, and not %d", file, len(got), len(want))
		}
		for i := range want {
			if got[i] != want[i] {
				t.Errorf("%s:\n got %s\nwant %s", file, got[i], want[i])
			}
		}
		for question, want := range map[string]string{
			"copy records from one store to another": "example.com/shelf/store.Copy",
			"CsvBookReader":                          "org.shelf.io.CsvBookReader",
		} {
			if answer := must(ix.Ask(t.Context(), question, apigraph.AskOptions{})); answer.Ranking[0].ID != want || len(answer.Subgraphs) == 0 {
				t.Errorf("%s: %q got %+v", file, question, answer)
			}
		}
		if code := must(ix.Show(t.Context(), "Cache.Len", 0)).Code; !strings.Contains(code, "return len(c.entries)") {
			t.Errorf("%s has the source text %q", file, code)
		}
	}
}
