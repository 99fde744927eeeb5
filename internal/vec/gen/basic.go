package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

func dot() {
	function("dotAVX2", "(a, b []float32) float32")
	a, n := slice("a")
	b, sums, i := base("b"), zeros(4), counter()
	for _, unroll := range []int{4, 1} {
		loop(i, n, 8*unroll, func() {
			for j, sum := range sums[:unroll] {
				VFMADD231PS(b.Idx(i, 4).Offset(j*current.size), load(a.Idx(i, 4).Offset(j*current.size)), sum)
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
	alpha := spread("alpha")
	each(n, 8, func(i Register) {
		v := YMM()
		VMULPS(x.Idx(i, 4), alpha, v)
		VMOVUPS(v, x.Idx(i, 4))
	})
	finish()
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
