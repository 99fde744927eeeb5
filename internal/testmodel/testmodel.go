// Package testmodel gives tests a sentence model: the real default one, or a tiny made-up one.
package testmodel

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/internal/testenv"
)

// Real opens the default model from the user's cache, or downloads it if tests may use the network.
func Real(tb testing.TB) *encoder.Encoder {
	tb.Helper()
	return Named(tb, encoder.Default)
}

// Named is [Real] for any model of the hub.
func Named(tb testing.TB, name string) *encoder.Encoder {
	tb.Helper()
	if !encoder.Available(name, "") {
		testenv.Network(tb)
	}
	return open(tb, name, "")
}

// Tiny opens a made-up model. Its vectors are repeatable, and alike for texts that share word pieces.
func Tiny(tb testing.TB) *encoder.Encoder {
	tb.Helper()
	return open(tb, New(0).Folder(tb), tb.TempDir())
}

func open(tb testing.TB, name, cacheDir string) *encoder.Encoder {
	tb.Helper()
	e, err := encoder.Open(tb.Context(), name, cacheDir)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = e.Close() })
	return e
}

// Files are the files of a model, by name.
type Files map[string][]byte

const width, inner, positions = 32, 64, 128

// New makes up a BERT model of one layer, with random weights. It knows a few words, and spells out all others.
func New(seed uint64) Files {
	pieces := strings.Fields("[PAD] [UNK] [CLS] [SEP] . , : a the read write file line open close list map string delete remove ##s ##ing")
	for _, c := range "bcdefghijklmnopqrtuvwxyz0123456789" {
		pieces = append(pieces, string(c), "##"+string(c))
	}
	pieces = append(pieces, "s", "##a")
	return Files{
		"config.json": fmt.Appendf(nil, `{"model_type":"bert","hidden_size":%d,"intermediate_size":%d,"num_attention_heads":2,`+
			`"num_hidden_layers":1,"max_position_embeddings":%d}`, width, inner, positions),
		"modules.json":          []byte(`[{"path":"","type":"models.Transformer"},{"path":"1_Pooling","type":"models.Pooling"}]`),
		"1_Pooling/config.json": []byte(`{"pooling_mode_mean_tokens":true}`),
		"vocab.txt":             []byte(strings.Join(pieces, "\n") + "\n"),
		"model.safetensors":     weights(len(pieces), rand.New(rand.NewPCG(seed, 0))),
	}
}

func weights(tokens int, random *rand.Rand) []byte {
	type tensor struct {
		Type    string `json:"dtype"`
		Shape   []int  `json:"shape"`
		Offsets [2]int `json:"data_offsets"`
	}
	header := map[string]tensor{}
	var values []float32
	add := func(name string, mean, spread float64, rows, cols int) {
		header[name] = tensor{"F32", []int{rows, cols}, [2]int{4 * len(values), 4 * (len(values) + rows*cols)}}
		for range rows * cols {
			values = append(values, float32(mean+spread*random.NormFloat64()))
		}
	}
	addLayer := func(name string, mean float64, outputs, rows, cols int) {
		add(name+".weight", mean, 0.05, rows, cols)
		add(name+".bias", 0, 0.05, 1, outputs)
	}
	add("embeddings.word_embeddings.weight", 0, 1, tokens, width)
	add("embeddings.position_embeddings.weight", 0, 0.1, positions, width)
	add("embeddings.token_type_embeddings.weight", 0, 0.1, 2, width)
	const layer = "encoder.layer.0."
	for _, name := range []string{"embeddings.", layer + "attention.output.", layer + "output."} {
		addLayer(name+"LayerNorm", 1, width, 1, width)
	}
	for _, name := range []string{"self.query", "self.key", "self.value", "output.dense"} {
		addLayer(layer+"attention."+name, 0, width, width, width)
	}
	addLayer(layer+"intermediate.dense", 0, inner, inner, width)
	addLayer(layer+"output.dense", 0, width, width, inner)

	text, _ := json.Marshal(header)
	file, _ := binary.Append(append(binary.LittleEndian.AppendUint64(nil, uint64(len(text))), text...), binary.LittleEndian, values)
	return file
}

// Write puts the files in a folder.
func (f Files) Write(dir string) error {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, f[name], 0o666); err != nil {
			return err
		}
	}
	return nil
}

// Folder puts the files in a temporary folder named "tiny", and returns its path.
func (f Files) Folder(tb testing.TB) string {
	tb.Helper()
	dir := filepath.Join(tb.TempDir(), "tiny")
	if err := f.Write(dir); err != nil {
		tb.Fatal(err)
	}
	return dir
}

// ServeHTTP answers as the hub does, for a model of any name. Point HF_ENDPOINT
// at it, and use a name such as "test/tiny": the default's checksum is pinned.
func (f Files) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	_, name, _ := strings.Cut(r.URL.Path, "/resolve/main/")
	if data, found := f[name]; found {
		_, _ = w.Write(data)
	} else {
		http.NotFound(w, r)
	}
}
