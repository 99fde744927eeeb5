package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// all emits an instruction for each of several vectors. Long chains of
// dependent instructions are interleaved in this way to hide their latency.
func all(vectors []VecVirtual, emit func(j int, v VecVirtual)) {
	for j, v := range vectors {
		emit(j, v)
	}
}

func fresh(n int) []VecVirtual {
	vectors := make([]VecVirtual, n)
	for i := range vectors {
		vectors[i] = current.vector()
	}
	return vectors
}

// polynomial evaluates one whose coefficients are given from the highest power down.
func polynomial(x []VecVirtual, coefficients ...float32) []VecVirtual {
	p := fresh(len(x))
	all(p, func(_ int, v VecVirtual) { VMOVUPS(float(coefficients[0]), v) })
	for _, c := range coefficients[1:] {
		all(p, func(j int, v VecVirtual) { VFMADD213PS(float(c), x[j], v) })
	}
	return p
}

// exp is the portable exp. It overwrites its arguments.
func exp(x ...VecVirtual) []VecVirtual {
	const shift = 3 << 22 // adding it rounds to an integer, in the low bits
	n := fresh(len(x))
	all(x, func(_ int, v VecVirtual) { VMAXPS(float(-40), v, v) })
	all(x, func(_ int, v VecVirtual) { VMINPS(float(40), v, v) })
	all(n, func(_ int, v VecVirtual) { VMOVUPS(float(shift), v) })
	all(n, func(j int, v VecVirtual) { VFMADD231PS(float(math.Log2E), x[j], v) })
	all(x, func(j int, v VecVirtual) {
		whole := current.vector()
		VSUBPS(float(shift), n[j], whole)
		VFNMADD231PS(float(math.Ln2), whole, v)
	})
	p := polynomial(x, 1./120, 1./24, 1./6, 1./2, 1, 1)
	all(n, func(_ int, v VecVirtual) { VPSLLD(U8(23), v, v) })
	all(p, func(j int, v VecVirtual) { VPADDD(n[j], v, v) })
	return p
}

func gelu() {
	function("gelu"+current.name, "(x []float32)")
	x, n := slice("x")
	i := counter()
	for _, unroll := range []int{4, 1} {
		loop(i, n, current.lanes*unroll, func() {
			at := func(j int) Mem { return x.Idx(i, 4).Offset(j * current.size) }
			squares := fresh(unroll)
			all(squares, func(j int, v VecVirtual) {
				VMOVUPS(at(j), v)
				VMULPS(v, v, v)
				VMINPS(float(50), v, v)
			})
			p := polynomial(squares, 0.00070303, -0.0740113, -1.5950158)
			all(p, func(j int, v VecVirtual) { VMULPS(at(j), v, v) })
			all(exp(p...), func(j int, v VecVirtual) {
				VADDPS(float(1), v, v)
				VDIVPS(v, load(at(j)), v)
				VMOVUPS(v, at(j))
			})
		})
	}
	finish()
}

func reciprocal(v VecVirtual) VecVirtual {
	VDIVPS(v, load(float(1)), v)
	return v
}

func addNorm() {
	function("addNorm"+current.name, "(x, residual, gain, bias []float32, share, epsilon float32)")
	x, n := slice("x")
	residual, gain, bias, share := base("residual"), base("gain"), base("bias"), spread("share")
	// total runs body on each vector of x, with one of several sums, and returns their total.
	total := func(body func(at func(Mem) Mem, v, sum VecVirtual)) VecVirtual {
		sums := zeros(block / current.lanes)
		each(n, block, func(i Register) {
			all(sums, func(j int, sum VecVirtual) {
				at := func(m Mem) Mem { return m.Idx(i, 4).Offset(j * current.size) }
				body(at, load(at(x)), sum)
			})
		})
		all(sums[1:], func(_ int, v VecVirtual) { VADDPS(v, sums[0], sums[0]) })
		fold(sums[0], VADDPS)
		return sums[0]
	}
	mean := total(func(at func(Mem) Mem, v, sum VecVirtual) {
		VADDPS(at(residual), v, v)
		VMOVUPS(v, at(x))
		VADDPS(v, sum, sum)
	})
	VMULPS(share, mean, mean)
	variance := total(func(_ func(Mem) Mem, v, sum VecVirtual) {
		VSUBPS(mean, v, v)
		VFMADD231PS(v, v, sum)
	})
	VFMADD213PS(spread("epsilon"), share, variance)
	VSQRTPS(variance, variance)
	factor := reciprocal(variance)
	each(n, current.lanes, func(i Register) {
		v := load(x.Idx(i, 4))
		VSUBPS(mean, v, v)
		VMULPS(factor, v, v)
		VFMADD213PS(bias.Idx(i, 4), load(gain.Idx(i, 4)), v)
		VMOVUPS(v, x.Idx(i, 4))
	})
	finish()
}
