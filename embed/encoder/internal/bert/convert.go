package bert

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/bits"
	"os"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/embed/encoder/internal/wordpiece"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
)

// Convert quantises a model, and returns its encoding. It asks for the weights
// last, so that a model that is not supported costs no long download.
func Convert(ctx context.Context, files Files) ([]byte, error) {
	settings, f, err := readSettings(files)
	if err != nil {
		return nil, err
	}
	pieces, err := readPieces(files)
	if err != nil {
		return nil, err
	}
	m := &Model{Settings: settings, layers: make([]layer, settings.Layers)}
	if m.Tokenizer, err = wordpiece.New(pieces, settings.Text); err != nil {
		return nil, err
	}
	var weights *os.File
	path, err := files("model.safetensors")
	if err == nil {
		weights, err = os.Open(path)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("it has no model.safetensors, the only form of weights that is supported")
	} else if err != nil {
		return nil, err
	}
	defer weights.Close()
	tensors, err := openTensors(weights)
	if err != nil {
		return nil, err
	}

	task := progress.Start(ctx, "Preparing the sentence model", 2+m.Layers)
	defer task.End()
	errs := make([]error, task.Total) // so that the first is reported, whichever comes first
	err = parallel.Each(ctx, len(errs), func(step int) error {
		r := &tensorReader{tensorFile: tensors}
		switch step {
		case 0:
			m.Checksum, r.err = checksum(io.MultiReader(strings.NewReader(settings.json()+strings.Join(pieces, "\n")), weights))
		case 1:
			m.convertEmbeddings(r, f)
		default:
			m.layers[step-2] = m.convertLayer(r, f, fmt.Sprintf("encoder.layer.%d.", step-2))
		}
		errs[step] = r.err
		task.Add(1)
		return nil
	})
	for _, stepErr := range errs {
		if err == nil {
			err = stepErr
		}
	}
	if err != nil {
		return nil, err
	}
	return m.encode(), nil
}

func checksum(r io.Reader) (string, error) {
	hash := sha256.New()
	_, err := io.Copy(hash, r)
	return hex.EncodeToString(hash.Sum(nil)[:8]), err
}

func (r *tensorReader) layerNorm(name string, width int) layerNorm {
	return layerNorm{r.matrix(name+".weight", 1, width).Data, r.matrix(name+".bias", 1, width).Data}
}

func (m *Model) convertEmbeddings(r *tensorReader, f family) {
	m.norm = r.layerNorm("embeddings.LayerNorm", m.Width)
	words := r.matrix("embeddings.word_embeddings.weight", m.Tokenizer.Len(), m.Width)
	positions := r.matrix("embeddings.position_embeddings.weight", f.firstPosition+m.MaxTokens, m.Width)
	var segment, buckets vec.Matrix
	if f.segments {
		segment = r.matrix("embeddings.token_type_embeddings.weight", 1, m.Width)
	}
	if f.offsets {
		buckets = r.matrix("encoder.relative_attention_bias.weight", offsetBuckets, m.Heads)
	}
	if r.err != nil {
		return
	}
	m.words, m.wordUnits = make([]int8, len(words.Data)), make([]float32, words.Rows)
	for i := range words.Rows {
		m.wordUnits[i] = vec.Quantize(m.words[i*m.Width:][:m.Width], words.Row(i))
	}
	m.positions = positions.Data[f.firstPosition*m.Width:]
	for i := 0; f.segments && i < positions.Rows; i++ {
		vec.Axpy(1, segment.Data, positions.Row(i))
	}
	for head := range buckets.Cols {
		for offset := -m.MaxTokens; offset < m.MaxTokens; offset++ {
			m.offsets = append(m.offsets, buckets.Row(bucket(offset))[head])
		}
	}
}

const offsetBuckets = 32

// bucket returns MPNet's class for the offset from a token to one that it
// attends to. Each direction has 16: one for each distance below 8, and then two for each doubling.
func bucket(offset int) int {
	class := max(offset, -offset)
	if class >= 8 {
		class = min(8+bits.Len(uint(class*class/64))-1, offsetBuckets/2-1)
	}
	if offset > 0 {
		class += offsetBuckets / 2
	}
	return class
}

// An affine is a linear map in float32, with a row of weights for each output.
type affine struct {
	weights vec.Matrix
	bias    []float32
}

func (r *tensorReader) affine(name string, inputs, outputs int) affine {
	return affine{r.matrix(name+".weight", outputs, inputs), r.matrix(name+".bias", 1, outputs).Data}
}

func (a affine) quantise() vec.Linear { return vec.NewLinear(a.weights, a.bias) }

func (m *Model) convertLayer(r *tensorReader, f family, prefix string) layer {
	attention := func(name string) affine { return r.affine(prefix+"attention."+name, m.Width, m.Width) }
	query, key, value, mix := attention(f.query), attention(f.key), attention(f.value), attention(f.mix)
	expand, reduce := r.affine(prefix+"intermediate.dense", m.Width, m.Inner), r.affine(prefix+"output.dense", m.Inner, m.Width)
	mixNorm, finalNorm := r.layerNorm(prefix+"attention."+f.mixNorm, m.Width), r.layerNorm(prefix+"output.LayerNorm", m.Width)
	if r.err != nil {
		return layer{}
	}
	factor := float32(1 / math.Sqrt(float64(m.Width/m.Heads)))
	vec.Scale(factor, query.weights.Data)
	vec.Scale(factor, query.bias)
	project := affine{
		vec.Matrix{Rows: 3 * m.Width, Cols: m.Width, Stride: m.Width, Data: slices.Concat(query.weights.Data, key.weights.Data, value.weights.Data)},
		slices.Concat(query.bias, key.bias, value.bias),
	}
	return layer{project.quantise(), mix.quantise(), expand.quantise(), reduce.quantise(), mixNorm, finalNorm}
}
