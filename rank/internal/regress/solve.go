package regress

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// normalEquations are (XᵀX + P)W = XᵀY, where X has a last column of ones for
// the intercept, and P is the penalty on all the others. XᵀX is never formed:
// conjugate gradients need only products with the sparse X.
//
// The columns of X are scaled to make the diagonal 1, which is Jacobi's preconditioner.
type normalEquations struct {
	x       sparse.Matrix
	y       *sparse.Matrix
	scale   []float32 // by column of X
	penalty []float32 // by column of X, scaled
}

func newNormalEquations(data *examples, penalty float32) *normalEquations {
	e := &normalEquations{y: &data.y, penalty: append(slices.Repeat([]float32{penalty}, data.inputs), 0)}
	diagonal := slices.Clone(e.penalty)
	for i := range data.x.Len() {
		row := data.x.Row(i)
		for k, column := range row.Columns {
			diagonal[column] += row.Values[k] * row.Values[k]
		}
	}
	diagonal[data.inputs] = float32(data.x.Len())
	for column, d := range diagonal {
		e.scale = append(e.scale, float32(1/math.Sqrt(float64(d))))
		e.penalty[column] /= d
	}
	for i := range data.x.Len() {
		var scaled sparse.Vector
		row := data.x.Row(i)
		for k, column := range row.Columns {
			scaled.Add(column, row.Values[k]*e.scale[column])
		}
		scaled.Add(int32(data.inputs), e.scale[data.inputs])
		e.x.Append(scaled)
	}
	return e
}

// solve returns the columns of W from first on, [blockWidth] of them. They share
// their step sizes, so that all the work is done by the vector kernels.
func (e *normalEquations) solve(ctx context.Context, first int) (vec.Matrix, error) {
	block := func() vec.Matrix { return vec.NewMatrix(len(e.scale), blockWidth) }
	solution, residual, direction, product := block(), block(), block(), block()
	for i := range e.x.Len() {
		x, y := e.x.Row(i), e.y.Row(i)
		for k, output := range y.Columns {
			if j := int(output) - first; j >= 0 && j < blockWidth {
				for l, input := range x.Columns {
					residual.Row(int(input))[j] += x.Values[l] * y.Values[k]
				}
			}
		}
	}
	copy(direction.Data, residual.Data)
	squared := vec.Dot(residual.Data, residual.Data)
	goal := squared * tolerance * tolerance
	for step := 0; step < maxSteps && squared > goal; step++ {
		if err := ctx.Err(); err != nil {
			return solution, err
		}
		e.multiply(product, direction)
		curvature := vec.Dot(direction.Data, product.Data)
		if curvature <= 0 {
			break
		}
		vec.Axpy(squared/curvature, direction.Data, solution.Data)
		vec.Axpy(-squared/curvature, product.Data, residual.Data)
		before := squared
		squared = vec.Dot(residual.Data, residual.Data)
		vec.Scale(squared/before, direction.Data)
		vec.Axpy(1, residual.Data, direction.Data)
	}
	for input, scale := range e.scale {
		vec.Scale(scale, solution.Row(input))
	}
	return solution, nil
}

// multiply sets dst to (XᵀX + P)m.
func (e *normalEquations) multiply(dst, m vec.Matrix) {
	copy(dst.Data, m.Data)
	for input, penalty := range e.penalty {
		vec.Scale(penalty, dst.Row(input))
	}
	fitted := make([]float32, m.Cols)
	for i := range e.x.Len() {
		clear(fitted)
		e.x.Row(i).Combine(fitted, m)
		e.x.Row(i).Spread(dst, 1, fitted)
	}
}
