package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func dot() {
	function("dotAVX2", "(a, b []float32) float32")
	a, n := slice("a")
	b, sums, i := base("b"), zeros(4), counter()
	for _, unroll := range []int{4, 1} {
		loop(i, n, 8*unroll, func() {
			for j, sum := range sums[:unroll] {
				VFMADD231PS(b.Idx(i, 4).Offset(j*vectorSize), load(a.Idx(i, 4).Offset(j*vectorSize)), sum)
			}
		})
	}
	VADDPS(sums[1], sums[0], sums[0])
	VADDPS(sums[3], sums[2], sums[2])
	VADDPS(sums[2], sums[0], sums[0])
	fold(sums[0], VADDPS)
	finishWith(sums[0].AsX())
}

func axpy() {
	function("axpyAVX2", "(alpha float32, x, y []float32)")
	x, n := slice("x")
	y, alpha := base("y"), spread("alpha")
	each(n, 8, func(i Register) {
		v := load(x.Idx(i, 4))
		VFMADD213PS(y.Idx(i, 4), alpha, v)
		VMOVUPS(v, y.Idx(i, 4))
	})
	finish()
}

func scale() {
	function("scaleAVX2", "(alpha float32, x []float32)")
	x, n := slice("x")
	scaleBy(spread("alpha"), x, n)
	finish()
}

func scaleBy(alpha VecVirtual, x Mem, n Register) {
	each(n, 8, func(i Register) {
		v := YMM()
		VMULPS(x.Idx(i, 4), alpha, v)
		VMOVUPS(v, x.Idx(i, 4))
	})
}

func dotInt8() {
	function("dotInt8AVX2", "(a, b []int8) int32")
	a, n := slice("a")
	b, sum, i := base("b"), zero(), counter()
	step := func(offset int, x, y VecVirtual, view func(VecVirtual) Register) {
		VPMOVSXBW(a.Idx(i, 1).Offset(offset), view(x))
		VPMOVSXBW(b.Idx(i, 1).Offset(offset), view(y))
		VPMADDWD(x, y, y)
		VPADDD(y, sum, sum)
	}
	loop(i, n, 32, func() {
		step(0, YMM(), YMM(), VecVirtual.AsY)
		step(16, YMM(), YMM(), VecVirtual.AsY)
	})
	x, y := zero(), zero()
	loop(i, n, 8, func() { step(0, x, y, VecVirtual.AsX) })
	fold(sum, VPADDD)
	result := GP32()
	VMOVD(sum.AsX(), result)
	finishWith(result)
}

func axpyInt8() {
	function("axpyInt8AVX2", "(alpha float32, x []int8, y []float32)")
	x, n := slice("x")
	y, alpha := base("y"), spread("alpha")
	each(n, 8, func(i Register) {
		v := YMM()
		VPMOVSXBD(x.Idx(i, 1), v)
		VCVTDQ2PS(v, v)
		VFMADD213PS(y.Idx(i, 4), alpha, v)
		VMOVUPS(v, y.Idx(i, 4))
	})
	finish()
}

// matMul computes some rows of a product, sixteen columns at a time. Strides are in bytes.
func matMul(rows int) {
	function(fmt.Sprintf("matMul%dAVX2", rows), "(dst, a, b *float32, dstStride, aStride, bStride, depth, cols int)")
	a, bStride, depth := []Mem{pointer("a")}, integer("bStride"), integer("depth")
	for aStride := integer("aStride"); len(a) < rows; {
		next := GP64()
		LEAQ(a[len(a)-1].Idx(aStride, 1), next)
		a = append(a, Mem{Base: next})
	}
	each(integer("cols"), 16, func(col Register) {
		sums, b := zeros(2*rows), pointer("b")
		LEAQ(b.Idx(col, 4), b.Base)
		each(depth, 1, func(k Register) {
			left, right := load(b), load(b.Offset(vectorSize))
			for r := range rows {
				v := broadcast(a[r].Idx(k, 4))
				VFMADD231PS(v, left, sums[2*r])
				VFMADD231PS(v, right, sums[2*r+1])
			}
			ADDQ(bStride, b.Base)
		})
		dst, dstStride := pointer("dst"), integer("dstStride")
		for r := range rows {
			VMOVUPS(sums[2*r], dst.Idx(col, 4))
			VMOVUPS(sums[2*r+1], dst.Idx(col, 4).Offset(vectorSize))
			if r < rows-1 {
				ADDQ(dstStride, dst.Base)
			}
		}
	})
	finish()
}
