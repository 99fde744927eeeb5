package line

import (
	"fmt"
	"math"

	"github.com/apigraph/apigraph/embed/internal/best"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
)

// Vectors holds a vector of unit length, in int8, for some nodes of one graph.
// It is immutable and safe for concurrent use. A nil *Vectors has no nodes.
type Vectors struct {
	dimensions int
	rows       []int32 // of each node, or noRow
	values     []int8
	units      []float32 // for each row, what brings it to unit length
}

const noRow = -1

func newVectors(g *graph.Graph, dimensions int) *Vectors {
	v := &Vectors{dimensions: dimensions, rows: make([]int32, g.Len())}
	var count int32
	for n := range g.All() {
		v.rows[n] = noRow
		if g.Flags(n).Has(graph.Ranked) {
			v.rows[n] = count
			count++
		}
	}
	v.values, v.units = make([]int8, int(count)*dimensions), make([]float32, count)
	return v
}

func (v *Vectors) row(i int32) []int8 { return v.values[int(i)*v.dimensions:][:v.dimensions] }

func (v *Vectors) set(i int32, vector []float32) {
	row := v.row(i)
	if vec.Quantize(row, vector) > 0 {
		v.units[i] = float32(1 / math.Sqrt(float64(vec.DotInt8(row, row))))
	}
}

// Load returns the vectors that data encodes, for a graph with the given number
// of nodes. It uses data in place, which must stay as it is.
func Load(data []byte, nodes int) (*Vectors, error) {
	r := flat.NewReader(data)
	v := &Vectors{r.GetInt(), flat.Get[int32](r), flat.Get[int8](r), flat.Get[float32](r)}
	r.Check(v.dimensions > 0 && v.dimensions <= maxDimensions && len(v.values) == len(v.units)*v.dimensions, "they have the wrong size")
	r.Check(len(v.rows) == nodes && flat.Within(v.rows, noRow, len(v.units)), "they are of another graph")
	if err := r.Err(); err != nil {
		return nil, fmt.Errorf("node vectors: %w", err)
	}
	return v, nil
}

// Bytes returns the encoding of v, for [Load].
func (v *Vectors) Bytes() []byte {
	var w flat.Writer
	w.PutInt(v.dimensions)
	flat.Put(&w, v.rows)
	flat.Put(&w, v.values)
	flat.Put(&w, v.units)
	return w.Bytes()
}

// Has reports whether n has a vector.
func (v *Vectors) Has(n graph.Ref) bool {
	return v != nil && n >= 0 && int(n) < len(v.rows) && v.rows[n] != noRow
}

// Vector returns a copy of the vector of n, or nil.
func (v *Vectors) Vector(n graph.Ref) []float32 {
	if !v.Has(n) {
		return nil
	}
	vector := make([]float32, v.dimensions)
	vec.AxpyInt8(v.units[v.rows[n]], v.row(v.rows[n]), vector)
	return vector
}

// Distance returns the Euclidean distance between two nodes, from 0 to 2.
// A node without a vector is at right angles to all others: √2 away.
func (v *Vectors) Distance(a, b graph.Ref) float32 {
	switch {
	case a == b:
		return 0
	case !v.Has(a) || !v.Has(b):
		return math.Sqrt2
	}
	return float32(math.Sqrt(float64(max(0, 2-2*v.cosine(v.rows[a], v.rows[b])))))
}

func (v *Vectors) cosine(a, b int32) float32 {
	return float32(vec.DotInt8(v.row(a), v.row(b))) * (v.units[a] * v.units[b])
}

// Nearest returns up to k other nodes, the nearest to n first.
func (v *Vectors) Nearest(n graph.Ref, k int) []graph.Ref {
	if !v.Has(n) {
		return nil
	}
	top := best.List[graph.Ref]{Limit: k}
	for other, row := range v.rows {
		if row != noRow && graph.Ref(other) != n {
			top.Offer(graph.Ref(other), v.cosine(v.rows[n], row))
		}
	}
	return top.Items
}
