package regress

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

func randomRows(random *rand.Rand, rows, columns, perRow int) (m sparse.Matrix) {
	for range rows {
		var row sparse.Vector
		for _, column := range random.Perm(columns)[:perRow] {
			row.Add(int32(column), random.Float32())
		}
		m.Append(row)
	}
	return m
}

func dense(m *sparse.Matrix, columns int) *mat.Dense {
	d := mat.NewDense(m.Len(), columns, nil)
	for i := range m.Len() {
		for j, value := range m.Dense(i, columns) {
			d.Set(i, j, float64(value))
		}
	}
	return d
}

func TestFitAgreesWithADirectSolution(t *testing.T) {
	const rows, inputs, outputs = 300, 40, blockWidth + 20
	random := rand.New(rand.NewPCG(3, 4))
	data := &examples{randomRows(random, rows, inputs, 5), randomRows(random, rows, outputs, 6), inputs, outputs}
	x := dense(&data.x, inputs+1)
	x.SetCol(inputs, slices.Repeat([]float64{1}, rows))
	for _, penalty := range []float32{0, 5} {
		var gram, moments, want, miss mat.Dense
		gram.Mul(x.T(), x)
		for i := range inputs {
			gram.Set(i, i, gram.At(i, i)+float64(penalty))
		}
		moments.Mul(x.T(), dense(&data.y, outputs))
		if err := want.Solve(&gram, &moments); err != nil {
			t.Fatal(err)
		}

		fit, err := fitAffine(t.Context(), data, penalty, &progress.Task{})
		if err != nil {
			t.Fatal(err)
		}
		got := dense(fit.weights, outputs).Grow(1, 0).(*mat.Dense)
		for j, b := range fit.intercept {
			got.Set(inputs, j, float64(b))
		}
		miss.Sub(got, &want)
		if share := miss.Norm(2) / want.Norm(2); share > 0.05 || math.IsNaN(share) {
			t.Errorf("penalty %v: the weights are off by %.3f of their size", penalty, share)
		}
	}
}

func TestAWordKeepsOnlyItsLargestWeightsInAnyOrder(t *testing.T) {
	const blocks = 8
	var kept [2]sparse.Vector
	for i, order := range [...][blocks]int{{0, 1, 2, 3, 4, 5, 6, 7}, {7, 3, 5, 0, 6, 1, 4, 2}} {
		var l largest
		for _, block := range order {
			values := make([]float32, blockWidth)
			for j := range values {
				values[j] = -float32(j / 3) // with ties, within blocks and between them
			}
			l.offer(block*blockWidth, values)
		}
		kept[i] = l.vector()
	}
	if len(kept[0].Columns) != keptWeights || slices.Max(kept[0].Values) != -32 || !slices.Equal(kept[0].Columns, kept[1].Columns) {
		t.Errorf("kept %v, and in another order %v", kept[0], kept[1])
	}
}
