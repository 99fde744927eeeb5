// Package bert runs sentence models of the BERT and MPNet families, with int8 weights.
//
// [Convert] turns the files of a Hugging Face model into one encoding, which
// [Load] uses in place.
package bert

import (
	"encoding/json"

	"github.com/apigraph/apigraph/embed/encoder/internal/wordpiece"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
)

// Settings are all that there is to a model but its vocabulary and weights.
type Settings struct {
	Width, Inner, Heads, Layers int
	MaxTokens                   int
	Epsilon                     float32
	Pooling                     string // poolMean, poolFirst or poolMax
	Text                        wordpiece.Options
}

const (
	poolMean  = "mean"
	poolFirst = "cls"
	poolMax   = "max"
)

// A Model is safe for concurrent use.
type Model struct {
	Settings
	Checksum  string // of what it was converted from
	Tokenizer *wordpiece.Tokenizer

	words     []int8 // a row for each token
	wordUnits []float32
	positions []float32 // a row for each, with BERT's first segment vector added
	// offsets is what MPNet adds to the attention of one token to another: for
	// each head, a value for each offset between them from −MaxTokens to MaxTokens−1.
	offsets []float32
	norm    layerNorm
	layers  []layer
}

type layer struct {
	project            vec.Linear // to queries, keys and values, side by side
	mix                vec.Linear // from the heads' results
	expand, reduce     vec.Linear
	mixNorm, finalNorm layerNorm
}

type layerNorm struct{ gain, bias []float32 }

func (m *Model) encode() []byte {
	var w flat.Writer
	putNorm := func(n layerNorm) {
		flat.Put(&w, n.gain)
		flat.Put(&w, n.bias)
	}
	w.PutString(m.json())
	w.PutString(m.Checksum)
	m.Tokenizer.Put(&w)
	flat.Put(&w, m.words)
	flat.Put(&w, m.wordUnits)
	flat.Put(&w, m.positions)
	flat.Put(&w, m.offsets)
	putNorm(m.norm)
	for _, l := range m.layers {
		l.project.Put(&w)
		l.mix.Put(&w)
		l.expand.Put(&w)
		l.reduce.Put(&w)
		putNorm(l.mixNorm)
		putNorm(l.finalNorm)
	}
	return w.Bytes()
}

func (s Settings) json() string {
	text, _ := json.Marshal(s) // it has only plain values, all read from JSON
	return string(text)
}

// Load returns the model that [Convert] encoded. It uses data in place.
func Load(data []byte) (*Model, error) {
	r, m := flat.NewReader(data), &Model{}
	if !r.Check(json.Unmarshal([]byte(r.GetString()), &m.Settings) == nil && m.check() == nil, "the settings are unsound") {
		return nil, r.Err()
	}
	floats := func(n int) []float32 {
		values := flat.Get[float32](r)
		r.Check(len(values) == n, "a table has the wrong size")
		return values
	}
	getNorm := func() layerNorm { return layerNorm{floats(m.Width), floats(m.Width)} }
	m.Checksum, m.Tokenizer = r.GetString(), wordpiece.Get(r, m.Text)
	m.words, m.wordUnits = flat.Get[int8](r), floats(m.Tokenizer.Len())
	m.positions, m.offsets, m.norm = floats(m.MaxTokens*m.Width), flat.Get[float32](r), getNorm()
	r.Check(len(m.words) == len(m.wordUnits)*m.Width && (len(m.offsets) == 0 || len(m.offsets) == 2*m.MaxTokens*m.Heads), "a table has the wrong size")
	for range m.Layers {
		m.layers = append(m.layers, layer{
			vec.GetLinear(r, m.Width, 3*m.Width), vec.GetLinear(r, m.Width, m.Width),
			vec.GetLinear(r, m.Width, m.Inner), vec.GetLinear(r, m.Inner, m.Width), getNorm(), getNorm(),
		})
	}
	return m, r.Err()
}
