package apigraph

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

func TestAWordThatNamesATypeMeansThatType(t *testing.T) {
	ix, err := Build(t.Context(), []string{"testdata/javalib"}, Options{Model: NoModel})
	if err != nil {
		t.Fatal(err)
	}
	defer ix.Close()
	answer, err := ix.Ask(t.Context(), "find in a catalog", AskOptions{Subgraph: "text"})
	if err != nil || len(answer.Subgraphs) == 0 {
		t.Fatalf("got %v, %v", answer, err)
	}
	for _, s := range answer.Subgraphs {
		if !slices.ContainsFunc(s.Nodes, func(n SubgraphNode) bool { return n.Name == "Catalog" && n.Role == Match }) {
			t.Errorf("got %v, want the type as a match in every subgraph", s.Nodes)
		}
	}
}

func TestTheOverloadShownIsTheOneAskedForOrElseThePlainOne(t *testing.T) {
	const code = `package office;
public class Printer {
  /** Prints a page. */
  public static void print() {}
  /** Prints a page with a watermark. */
  public static void print(String text) {}
  /** Scans a page. */
  public static void scan() { scan(300); }
  /** Scans a page. */
  public static void scan(int dpi) {}
  private void a() { print(); scan(1); }
  private void b() { print(); scan(2); }
  private void c() { print(); scan(3); }
  private void d() { print(); scan(4); }
  private void e() { print(); scan(5); }
  private void f() { print(); scan(6); }
}`
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "Printer.java"), []byte(code), 0o600); err != nil {
		t.Fatal(err)
	}
	ix, err := Build(t.Context(), []string{dir}, Options{Model: NoModel, Scope: "api", CacheDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer ix.Close()
	for question, want := range map[string]string{
		"print a page":           "office.Printer#print()",
		"print with a watermark": "office.Printer#print(String)",
		"scan a page":            "office.Printer#scan()",
	} {
		answer, err := ix.Ask(t.Context(), question, AskOptions{})
		if err != nil || len(answer.Subgraphs) == 0 {
			t.Fatalf("%s: got %v, %v", question, answer, err)
		}
		if nodes := answer.Subgraphs[0].Nodes; !slices.ContainsFunc(nodes, func(n SubgraphNode) bool { return n.ID == want }) {
			t.Errorf("%s: got %v, want %s", question, nodes, want)
		}
	}
}

// BenchmarkSubgraphs times the three subgraphs of a question that is already ranked.
func BenchmarkSubgraphs(b *testing.B) {
	questions := []string{
		"read a text file line by line", "format a date in another time zone", "send an HTTP request with a timeout",
		"sort a list in reverse order", "compress data in memory", "wait until several threads have finished",
	}
	for _, source := range []string{"std", "jdk"} {
		b.Run(source, func(b *testing.B) {
			ix, err := Build(b.Context(), []string{source}, Options{Model: NoModel})
			if err != nil {
				b.Skip(err)
			}
			defer ix.Close()
			var requests []subgraph.Request
			for _, question := range questions {
				result, err := ix.ranking.Rank(b.Context(), rank.Query{Text: question})
				if err != nil {
					b.Fatal(err)
				}
				requests = append(requests, ledRequest(result, ""))
			}
			for i := 0; b.Loop(); i++ {
				if _, err := ix.finder.Find(b.Context(), requests[i%len(requests)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
