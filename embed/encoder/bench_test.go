package encoder_test

import (
	"go/parser"
	"go/token"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/internal/testenv"
	"github.com/apigraph/apigraph/internal/testmodel"
)

const benchTokens = 96

// workloads returns what indexing and a question encode: 3,000 words, and 64
// texts of 20 to 96 tokens. Both come from the comments of net/http.
func workloads(b *testing.B, e *encoder.Encoder) map[string][]string {
	root, err := exec.Command(testenv.Program(b, "go"), "env", "GOROOT").Output()
	if err != nil {
		b.Fatal(err)
	}
	paths, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), "src", "net", "http", "*.go"))
	var words, texts []string
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
		if err != nil {
			b.Fatal(err)
		}
		for _, comment := range file.Comments[min(1, len(file.Comments)):] {
			text := comment.Text()
			if n := e.CountTokens(text) + 2; n >= 20 && n <= benchTokens {
				texts = append(texts, text)
			}
			for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
				if word == strings.ToLower(word) {
					words = append(words, word)
				}
			}
		}
	}
	slices.Sort(words)
	return map[string][]string{"words": slices.Compact(words)[:3000], "texts": texts[:64]}
}

func BenchmarkOpen(b *testing.B) {
	testmodel.Real(b)
	for b.Loop() {
		if e, err := encoder.Open(b.Context(), "", ""); err != nil || e.Close() != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkEncode(b *testing.B) {
	e := testmodel.Real(b)
	work := workloads(b, e)
	for _, name := range []string{"words", "texts"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				encode(b, e, benchTokens, work[name]...)
			}
			b.ReportMetric(float64(b.N*len(work[name]))/b.Elapsed().Seconds(), "texts/s")
		})
	}
}
