package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// The layout of weights and inputs is described in package vec's linear.go.
const (
	block     = 32
	lineSize  = 64
	blockSize = (1 + block/4) * lineSize
	tileRows  = 6

	tileSignature = "(dst *float32, dstStride int, values *byte, inputs int, rowUnits *float32, panel *byte, units, bias *float32)"
)

func extent() {
	function("extentAVX2", "(x []float32) (peak, squares float32)")
	x, n := slice("x")
	peak, squares := zero(), zero()
	each(n, block, func(i Register) {
		v, largest, other := fresh(4), YMM(), YMM()
		all(v, func(j int, v VecVirtual) {
			VMOVUPS(x.Idx(i, 4).Offset(j*current.size), v)
			VANDPS(bits(1<<31-1), v, v)
		})
		VMAXPS(v[0], v[1], largest)
		VMAXPS(v[2], v[3], other)
		VMAXPS(other, largest, largest)
		VMAXPS(largest, peak, peak)
		all(v, func(_ int, v VecVirtual) { VMULPS(v, v, v) })
		sum := v[0]
		all(v[1:], func(_ int, v VecVirtual) { VADDPS(v, sum, sum) })
		VPERMILPS(U8(0b10_11_00_01), sum, other)
		VADDPS(other, sum, sum)
		VPERM2F128(U8(1), sum, sum, other)
		VADDPS(other, sum, sum)
		VMAXPS(sum, squares, squares)
	})
	fold(peak, VMAXPS)
	fold(squares, VMAXPS)
	Store(squares.AsX(), Return("squares"))
	finishWith(peak.AsX())
}

func toBytes() {
	function("toBytesAVX2", "(dst []byte, x []float32, factor float32)")
	x, n := slice("x")
	dst, factor, order := base("dst"), spread("factor"), load(lanes([8]uint32{0, 4, 1, 5, 2, 6, 3, 7}))
	each(n, block, func(i Register) {
		v := fresh(4)
		all(v, func(j int, v VecVirtual) {
			VMULPS(x.Idx(i, 4).Offset(j*current.size), factor, v)
			VCVTPS2DQ(v, v)
		})
		VPACKSSDW(v[1], v[0], v[0])
		VPACKSSDW(v[3], v[2], v[2])
		VPACKSSWB(v[2], v[0], v[0])
		VPERMD(v[0], order, v[0])
		VPXOR(bits(0x80808080), v[0], v[0])
		VMOVDQU(v[0], dst.Idx(i, 1))
	})
	finish()
}

// eachBlock emits the loop of a tile over its blocks of weights, which moves the
// panels' registers on. In it, inputs gives the address of the four inputs of a row that go with a line.
func eachBlock(panels []Register, body func(inputs func(row, line int) Mem)) {
	n := integer("inputs")
	rows, bases := strided(pointer("values"), n, tileRows)
	for _, panel := range panels {
		ADDQ(U32(lineSize+lead), panel)
	}
	each(n, block, func(Register) {
		body(func(row, line int) Mem { return rows[row].Offset(4 * line) })
		for _, panel := range panels {
			ADDQ(U32(blockSize), panel)
		}
		for _, base := range bases {
			ADDQ(U8(block), base)
		}
	})
}

// lead is how far a panel's register is into its block: displacements near zero have shorter encodings.
const lead = 128

func blockLine(panel Mem, line int) Mem { return panel.Offset(line*lineSize - lead) }

// storeTile turns sums into floats, rounding as the portable code does. A row has len(sums)/tileRows vectors.
func storeTile(sums []Op) {
	dst, stride, rowUnits, units, bias := pointer("dst"), integer("dstStride"), pointer("rowUnits"), pointer("units"), pointer("bias")
	parts := len(sums) / tileRows
	for r := range tileRows {
		rowUnit := current.vector()
		VBROADCASTSS(rowUnits.Offset(4*r), rowUnit)
		for part := range parts {
			v, unit := current.vector(), current.vector()
			VCVTDQ2PS(sums[r*parts+part], v)
			VMULPS(units.Offset(part*current.size), rowUnit, unit)
			VMULPS(unit, v, v)
			VADDPS(bias.Offset(part*current.size), v, v)
			VMOVUPS(v, dst.Offset(part*current.size))
		}
		if r < tileRows-1 {
			LEAQ(dst.Idx(stride, 4), dst.Base)
		}
	}
	finish()
}

// tileAVX2 keeps a block's 16-bit sums in twelve registers, and the 32-bit totals on the stack.
func tileAVX2() {
	function("tileAVX2", tileSignature)
	space := Mem{Base: GP64()}
	LEAQ(AllocLocal((2*tileRows+1)*current.size).Offset(current.size-1), space.Base)
	ANDQ(I8(-current.size), space.Base)
	totals, nothing := make([]Op, 2*tileRows), zero()
	for i := range totals {
		totals[i] = space.Offset(i * current.size)
		VMOVDQA(nothing, totals[i])
	}
	panel := pointer("panel")
	eachBlock([]Register{panel.Base}, func(inputs func(row, line int) Mem) {
		sums := fresh(2 * tileRows)
		all(sums, func(i int, sum VecVirtual) { VMOVDQU(blockLine(panel, 0).Offset(i%2*current.size), sum) })
		for line := range block / 4 {
			left, right := YMM(), YMM()
			VMOVDQU(blockLine(panel, 1+line), left)
			VMOVDQU(blockLine(panel, 1+line).Offset(current.size), right)
			for row := range tileRows {
				x, product := YMM(), YMM()
				VPBROADCASTD(inputs(row, line), x)
				VPMADDUBSW(left, x, product)
				VPMADDUBSW(right, x, x)
				VPADDW(product, sums[2*row], sums[2*row])
				VPADDW(x, sums[2*row+1], sums[2*row+1])
			}
		}
		ones := load(bits(0x0001_0001))
		all(sums, func(i int, sum VecVirtual) {
			VPMADDWD(ones, sum, sum)
			VPADDD(totals[i], sum, sum)
			VMOVDQA(sum, totals[i])
		})
	})
	storeTile(totals)
}

// tileVNNI takes four panels at once. Its 24 sums hide the latency of the
// multiplication, and need only ten loads for each round.
func tileVNNI() {
	const panelCount = 4
	function("tileVNNI", tileSignature)
	panelSize := integer("inputs")
	IMUL3Q(U32(blockSize/block), panelSize, panelSize)
	ADDQ(U8(lineSize), panelSize)
	panels, bases := strided(pointer("panel"), panelSize, panelCount)
	sums := make([]Op, tileRows*panelCount)
	for i := range sums {
		sums[i] = load(panels[i%panelCount])
	}
	eachBlock(bases, func(inputs func(row, line int) Mem) {
		for line := range block / 4 {
			weights := fresh(panelCount)
			all(weights, func(p int, w VecVirtual) { VMOVDQU32(blockLine(panels[p], 1+line), w) })
			for row := range tileRows {
				x := ZMM()
				VPBROADCASTD(inputs(row, line), x)
				all(weights, func(p int, w VecVirtual) { VPDPBUSD(w, x, sums[row*panelCount+p]) }) // unsigned x times signed w
			}
		}
	})
	storeTile(sums)
}
