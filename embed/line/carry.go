package line

import (
	"iter"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/vec"
)

// Carry returns vectors for newGraph without training. A node whose id had a
// vector in oldGraph keeps it, and the others, which fresh counts, go to the
// weighted mean of their neighbours. When many are fresh, [Train] does better.
func Carry(old *Vectors, oldGraph, newGraph *graph.Graph) (v *Vectors, fresh int) {
	dimensions := defaultDimensions
	if old != nil {
		dimensions = old.dimensions
	}
	v = newVectors(newGraph, dimensions)
	kept := make([]bool, newGraph.Len())
	parallel.Ranges(newGraph.Len(), func(low, high int) {
		was := graph.None
		for n := graph.Ref(low); int(n) < high; n++ {
			// Both graphs are in the order of their ids, so the next node is nearly always the one.
			if id := newGraph.ID(n); int(was)+1 < oldGraph.Len() && oldGraph.ID(was+1) == id {
				was++
			} else {
				was = oldGraph.Find(id)
			}
			if kept[n] = v.Has(n) && old.Has(was); kept[n] {
				copy(v.row(v.rows[n]), old.row(old.rows[was]))
				v.units[v.rows[n]] = old.units[old.rows[was]]
			}
		}
	})
	var waiting []graph.Ref
	for n := range newGraph.All() {
		if v.Has(n) && !kept[n] {
			waiting = append(waiting, n)
		}
	}
	fresh = len(waiting)

	// Each pass reaches at least one edge further from the old nodes. What
	// none reaches keeps a zero vector, at right angles to every other.
	for before := 0; before != len(waiting); {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(n graph.Ref) bool { return v.place(newGraph, n) })
	}
	return v, fresh
}

// place puts n among those of its neighbours that have a place, and reports whether any has.
func (v *Vectors) place(g *graph.Graph, n graph.Ref) bool {
	sum := make([]float32, v.dimensions)
	for _, edges := range []iter.Seq[graph.Edge]{g.Out(n), g.In(n)} {
		for e := range edges {
			if row := v.rows[e.Other(n)]; row != noRow {
				vec.AxpyInt8(v.units[row]*float32(edgeWeight(e.Kind, g.Degree(e.To))), v.row(row), sum)
			}
		}
	}
	v.set(v.rows[n], sum)
	return v.units[v.rows[n]] > 0
}
