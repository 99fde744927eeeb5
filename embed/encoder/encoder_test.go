package encoder_test

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/internal/testmodel"
	"github.com/apigraph/apigraph/internal/vec"
)

func encode(tb testing.TB, e *encoder.Encoder, maxTokens int, texts ...string) [][]float32 {
	tb.Helper()
	vectors, err := e.Encode(tb.Context(), texts, maxTokens)
	if err != nil {
		tb.Error(err)
	}
	return vectors
}

// The fixtures are made by testdata/reference.py.
func TestMatchesSentenceTransformers(t *testing.T) {
	for model, worst := range map[string]float32{"all-MiniLM-L6-v2": 0.98, "all-mpnet-base-v2": 0.94} {
		t.Run(model, func(t *testing.T) {
			e := testmodel.Named(t, model)
			fixture, err := os.ReadFile("testdata/" + model + ".jsonl")
			if err != nil {
				t.Fatal(err)
			}
			var cosines []float32
			var sum float32
			for line := range bytes.Lines(fixture) {
				var want struct {
					Text   string
					Tokens []int32
					Vector []byte
				}
				vector := make([]float32, e.Dimensions())
				if err := json.Unmarshal(line, &want); err != nil {
					t.Fatal(err)
				}
				if _, err := binary.Decode(want.Vector, binary.LittleEndian, vector); err != nil {
					t.Fatal(err)
				}
				if got := e.Tokens(want.Text); !slices.Equal(got, want.Tokens) {
					t.Errorf("%.80q:\ngot  %v\nwant %v", want.Text, got, want.Tokens)
				}
				cosine := vec.Dot(encode(t, e, 0, want.Text)[0], vector)
				if !(cosine >= worst) {
					t.Errorf("%.80q has a cosine of %.4f", want.Text, cosine)
				}
				sum, cosines = sum+cosine, append(cosines, cosine)
			}
			mean := sum / float32(len(cosines))
			if t.Logf("mean cosine %.4f, of %.3f", mean, cosines); !(mean >= 0.99) {
				t.Error("the mean cosine is below .99")
			}
		})
	}
}

func TestVectorsDependOnNeitherBatchNorCores(t *testing.T) {
	e := testmodel.Tiny(t)
	var texts []string
	for i := range 60 {
		texts = append(texts, strings.Repeat(fmt.Sprintf("read line %d ", i), i%23))
	}
	together := encode(t, e, 0, texts...)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(7))
	var wg sync.WaitGroup
	for i, text := range texts {
		wg.Go(func() {
			if got := encode(t, e, 0, text, "other"); !slices.Equal(got[0], together[i]) {
				t.Errorf("%q changed", text)
			}
			if norm := vec.Norm(together[i]); !(math.Abs(float64(norm)-1) < 1e-5) {
				t.Errorf("%q has length %v", text, norm)
			}
		})
	}
	wg.Wait()
}

func TestLongTextsAreCut(t *testing.T) {
	e := testmodel.Tiny(t)
	if !slices.Equal(encode(t, e, 4, "read file line")[0], encode(t, e, 0, "read file")[0]) {
		t.Error("4 tokens are not two words and the marks")
	}
	huge := encode(t, e, 1<<30, strings.Repeat("file ", 1<<18), strings.Repeat("file ", 126))
	if !slices.Equal(huge[0], huge[1]) {
		t.Error("the model's own limit does not hold")
	}
}

func TestCountTokens(t *testing.T) {
	e := testmodel.Tiny(t)
	for text, want := range map[string]int{
		"": 0, "FÍLE": 1, "files": 2, "read,write": 3, "fi\xffle": 1, "file€": 1, "[SEP]": 5, strings.Repeat("x", 1<<20): 1,
	} {
		if got := e.CountTokens(text); got != want {
			t.Errorf("%.20q has %d tokens, want %d", text, got, want)
		}
	}
}

func TestEncodeStopsWhenCancelledOrClosed(t *testing.T) {
	e := testmodel.Tiny(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := e.Encode(ctx, []string{"file"}, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if err := e.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := e.Encode(t.Context(), []string{"file"}, 0); err == nil || e.CountTokens("file") != 0 {
		t.Error("a closed encoder still works")
	}
}
