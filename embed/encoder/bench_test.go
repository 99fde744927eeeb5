package encoder_test

import (
	"bytes"
	"encoding/json"
	"go/parser"
	"go/token"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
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

// BenchmarkAgainstONNX compares the best time of each side, on the same texts and number of cores.
func BenchmarkAgainstONNX(b *testing.B) {
	python := testenv.Setting(b, "APIGRAPH_TEST_ONNX_PYTHON", "a Python with onnxruntime, tokenizers and huggingface_hub")
	e := testmodel.Real(b)
	work := workloads(b, e)
	for _, name := range []string{"words", "texts"} {
		b.Run(name, func(b *testing.B) {
			ours := time.Hour
			for b.Loop() {
				start := time.Now()
				encode(b, e, benchTokens, work[name]...)
				ours = min(ours, time.Since(start))
			}
			input, _ := json.Marshal(work[name])
			var complaints bytes.Buffer
			script := exec.Command(python, "testdata/onnx_speed.py", strconv.Itoa(runtime.GOMAXPROCS(0)), strconv.Itoa(b.N))
			script.Stdin, script.Stderr = bytes.NewReader(input), &complaints
			output, err := script.Output()
			if err != nil {
				b.Fatalf("%v: %s", err, &complaints)
			}
			theirs, err := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(len(work[name]))/ours.Seconds(), "texts/s")
			b.ReportMetric(float64(len(work[name]))/theirs, "onnx-texts/s")
			b.ReportMetric(theirs/ours.Seconds(), "times-onnx")
		})
	}
}
