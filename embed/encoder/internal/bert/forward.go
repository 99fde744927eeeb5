package bert

import (
	"github.com/apigraph/apigraph/internal/vec"
)

// A Workspace is the memory of one call of [Model.Encode] at a time. The zero value is ready for use.
type Workspace struct {
	state, update, wide vec.Matrix // a row for each token of the batch
	attention           vec.Attention
	input               vec.Input
}

// Encode sets vectors[i] to the unit vector of texts[i], which has from 1 to
// MaxTokens tokens. The texts' tokens go through the matrices together, without
// padding, and no text has a bearing on another.
func (m *Model) Encode(vectors [][]float32, texts [][]int32, w *Workspace) {
	m.embed(texts, w)
	for i := range m.layers {
		l := &m.layers[i]
		l.project.Apply(&w.wide, w.state, &w.input)
		start := 0
		for _, text := range texts {
			m.attend(start, len(text), w)
			start += len(text)
		}
		l.mix.Apply(&w.update, w.update, &w.input)
		m.addNorm(w, l.mixNorm)

		l.expand.Apply(&w.wide, w.state, &w.input)
		vec.GELU(w.wide.Data)
		l.reduce.Apply(&w.update, w.wide, &w.input)
		m.addNorm(w, l.finalNorm)
	}
	start := 0
	for i, text := range texts {
		m.pool(vectors[i], w.state.Slice(start, 0, len(text), m.Width))
		start += len(text)
	}
}

func (m *Model) embed(texts [][]int32, w *Workspace) {
	rows := 0
	for _, text := range texts {
		rows += len(text)
	}
	w.state.Resize(rows, m.Width)
	w.update.Resize(rows, m.Width)
	clear(w.state.Data)
	row := 0
	for _, text := range texts {
		for position, token := range text {
			x := w.state.Row(row)
			vec.AxpyInt8(m.wordUnits[token], m.words[int(token)*m.Width:][:m.Width], x)
			vec.AddNorm(x, m.positions[position*m.Width:][:m.Width], m.norm.gain, m.norm.bias, m.Epsilon)
			row++
		}
	}
}

func (m *Model) addNorm(w *Workspace, n layerNorm) {
	for i := range w.state.Rows {
		vec.AddNorm(w.state.Row(i), w.update.Row(i), n.gain, n.bias, m.Epsilon)
	}
}

// attend runs self-attention on the n tokens from row start, from w.wide into w.update.
func (m *Model) attend(start, n int, w *Workspace) {
	size := m.Width / m.Heads
	for head := range m.Heads {
		part := func(i int) vec.Matrix { return w.wide.Slice(start, i*m.Width+head*size, n, size) }
		var offsets []float32
		if len(m.offsets) > 0 {
			offsets = m.offsets[(2*head+1)*m.MaxTokens-(n-1):][:2*n-1]
		}
		w.attention.Apply(w.update.Slice(start, head*size, n, size), part(0), part(1), part(2), offsets) // the queries hold the factor 1/√size
	}
}

func (m *Model) pool(vector []float32, tokens vec.Matrix) {
	copy(vector, tokens.Row(0))
	for i := 1; i < tokens.Rows; i++ {
		switch m.Pooling {
		case poolMean:
			vec.Axpy(1, tokens.Row(i), vector)
		case poolMax:
			for j, v := range tokens.Row(i) {
				vector[j] = max(vector[j], v)
			}
		}
	}
	vec.Normalize(vector)
}
