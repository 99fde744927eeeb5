package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A vec.Sample is one vector of row numbers: the target, five negatives, the source and a later target.
const (
	sampleTargets = 6
	sourceOffset  = 4 * sampleTargets
	laterOffset   = sourceOffset + 4
	sampleSize    = 32
	cacheLine     = 64
	lookAhead     = 4 // samples
)

// descend finds the gradients of one sample while it takes the step of the one before.
func descend() {
	function("descend"+current.name, "(sources, targets *float32, rowSize int, samples *uint32, count int, rate float32)")
	sample, rowSize, left := pointer("samples"), integer("rowSize"), integer("count")
	pending := AllocLocal(avx2.size) // the gradients of the sample before
	VMOVUPS(findGradients(sample, rowSize), pending)
	DECQ(left)
	JZ(LabelRef("last"))

	Label("next")
	ADDQ(U8(sampleSize), sample.Base)
	CMPQ(left, U8(lookAhead))
	JLE(LabelRef("fetched"))
	later := sample.Offset(lookAhead * sampleSize)
	wanted := []Mem{row("sources", later.Offset(sourceOffset), rowSize), row("targets", later, rowSize), row("targets", sample.Offset(laterOffset), rowSize)}
	each(rowSize, cacheLine, func(i Register) {
		for _, r := range wanted {
			PREFETCHT0(r.Idx(i, 1))
		}
	})
	Label("fetched")
	found := findGradients(sample, rowSize)
	step(sample.Offset(-sampleSize), rowSize, pending)
	VMOVUPS(found, pending)
	DECQ(left)
	JNZ(LabelRef("next"))

	Label("last")
	step(sample, rowSize, pending)
	finish()
}

func row(table string, number Mem, rowSize Register) Mem {
	r := GP64()
	MOVL(number, r.As32())
	IMULQ(rowSize, r)
	ADDQ(integer(table), r)
	return Mem{Base: r}
}

func rowsOf(sample Mem, rowSize Register) (source Mem, targets [sampleTargets]Mem) {
	for j := range targets {
		targets[j] = row("targets", sample.Offset(4*j), rowSize)
	}
	return row("sources", sample.Offset(sourceOffset), rowSize), targets
}

func findGradients(sample Mem, rowSize Register) (found VecVirtual) {
	source, targets := rowsOf(sample, rowSize)
	products := zeros(sampleTargets)
	each(rowSize, current.size, func(i Register) {
		s := load(source.Idx(i, 1))
		all(products, func(j int, sum VecVirtual) { VFMADD231PS(targets[j].Idx(i, 1), s, sum) })
	})
	if current.lanes > avx2.lanes {
		all(products, func(j int, v VecVirtual) {
			products[j] = YMM()
			VEXTRACTF32X8(U8(1), v, products[j])
			VADDPS(v.AsY(), products[j], products[j])
		})
	}
	with(avx2, func() { found = gradients(sumEach(products), sample, spread("rate")) })
	return found
}

func step(sample Mem, rowSize Register, gradients Mem) {
	source, targets := rowsOf(sample, rowSize)
	steps := make([]VecVirtual, sampleTargets)
	for j := range steps {
		steps[j] = broadcast(gradients.Offset(4 * j))
	}
	each(rowSize, current.size, func(i Register) {
		s, moved := load(source.Idx(i, 1)), load(source.Idx(i, 1))
		all(steps, func(j int, step VecVirtual) {
			t := load(targets[j].Idx(i, 1))
			VFMADD231PS(step, t, moved)
			VFMADD231PS(step, s, t)
			VMOVUPS(t, targets[j].Idx(i, 1))
		})
		VMOVUPS(moved, source.Idx(i, 1))
	})
}

// sumEach returns a vector whose lane j is the sum of the lanes of v[j], for six vectors.
func sumEach(v []VecVirtual) VecVirtual {
	VHADDPS(v[1], v[0], v[0])
	VHADDPS(v[3], v[2], v[2])
	VHADDPS(v[5], v[4], v[4])
	VHADDPS(v[2], v[0], v[0])
	VHADDPS(v[4], v[4], v[4])
	low, high := YMM(), YMM()
	VPERM2F128(U8(0x20), v[4], v[0], low)
	VPERM2F128(U8(0x31), v[4], v[0], high)
	VADDPS(high, low, low)
	return low
}

// gradients returns, lane by lane, rate/(1+exp(p)) for the target's
// product p, and −rate/(1+exp(−p)) for each negative that is not the target.
func gradients(products VecVirtual, sample Mem, rate VecVirtual) VecVirtual {
	const sign = 1 << 31
	negatives := lanes([8]uint32{0, sign, sign, sign, sign, sign})
	VXORPS(negatives, products, products)
	g := exp(products)[0]
	VADDPS(float(1), g, g)
	VDIVPS(g, rate, g)
	VXORPS(negatives, g, g)

	const ones = math.MaxUint32
	isTarget := broadcast(sample)
	VPCMPEQD(sample, isTarget, isTarget)
	VPAND(lanes([8]uint32{0, ones, ones, ones, ones, ones}), isTarget, isTarget)
	VANDNPS(g, isTarget, g)
	return g
}
