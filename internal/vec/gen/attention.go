package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// Attention works on strips of sixteen columns. Strides and steps are in bytes.
const stripWidth = 16

// strided returns the addresses of n rows, in few registers, and those registers.
func strided(first Mem, stride Register, n int) (rows []Mem, bases []Register) {
	for i := range n {
		if i%3 == 0 && i > 0 {
			next := GP64()
			LEAQ(first.Idx(stride, 2), next)
			ADDQ(stride, next)
			first = Mem{Base: next}
		}
		if i%3 == 0 {
			rows, bases = append(rows, first), append(bases, first.Base)
		} else {
			rows = append(rows, first.Idx(stride, uint8(i%3)))
		}
	}
	return rows, bases
}

// transpose writes four rows as four columns.
func transpose() {
	function("transposeAVX2", "(dst *float32, dstStride int, r0, r1, r2, r3 *float32, cols int)")
	dst, stride := pointer("dst"), integer("dstStride")
	rows := []Mem{pointer("r0"), pointer("r1"), pointer("r2"), pointer("r3")}
	each(integer("cols"), 8, func(i Register) {
		v, pairs := fresh(4), fresh(4)
		all(v, func(j int, v VecVirtual) { VMOVUPS(rows[j].Idx(i, 4), v) })
		for j := 0; j < 4; j += 2 {
			VUNPCKLPS(v[j+1], v[j], pairs[j/2])
			VUNPCKHPS(v[j+1], v[j], pairs[j/2+2])
		}
		for j := 0; j < 4; j += 2 {
			VUNPCKLPD(pairs[j+1], pairs[j], v[j])
			VUNPCKHPD(pairs[j+1], pairs[j], v[j+1])
		}
		for half := range U8(2) {
			all(v, func(_ int, v VecVirtual) {
				VEXTRACTF128(half, v, dst)
				ADDQ(stride, dst.Base)
			})
		}
	})
	finish()
}

// matMul computes some rows of a product. The elements of a row of a are aStep apart.
func matMul(rows int) {
	function(fmt.Sprintf("matMul%d%s", rows, current.name), "(dst, a, b *float32, dstStride, aStride, aStep, bStride, depth, cols int)")
	aStride, aStep, bStride, parts := integer("aStride"), integer("aStep"), integer("bStride"), stripWidth/current.lanes
	each(integer("cols"), stripWidth, func(col Register) {
		a, bases := strided(pointer("a"), aStride, rows)
		sums, b, left, top := zeros(parts*rows), pointer("b"), integer("depth"), newLabel()
		LEAQ(b.Idx(col, 4), b.Base)
		Label(top)
		strip := fresh(parts)
		all(strip, func(part int, v VecVirtual) { VMOVUPS(b.Offset(part*current.size), v) })
		for r := range rows {
			x := broadcast(a[r])
			all(strip, func(part int, v VecVirtual) { VFMADD231PS(x, v, sums[parts*r+part]) })
		}
		for _, base := range bases {
			ADDQ(aStep, base)
		}
		ADDQ(bStride, b.Base)
		DECQ(left)
		JNZ(LabelRef(top))

		dst, dstStride := pointer("dst"), integer("dstStride")
		all(sums, func(i int, sum VecVirtual) {
			if i > 0 && i%parts == 0 {
				ADDQ(dstStride, dst.Base)
			}
			VMOVUPS(sum, dst.Idx(col, 4).Offset(i%parts*current.size))
		})
	})
	finish()
}

// softmax works down each column of a strip, which has no gaps between rows.
func softmax() {
	function("softmax"+current.name, "(x []float32)")
	x, n := slice("x")
	parts := stripWidth / current.lanes
	eachRow := func(body func(row []VecVirtual) (result []VecVirtual)) {
		each(n, stripWidth, func(i Register) {
			row := fresh(parts)
			all(row, func(j int, v VecVirtual) { VMOVUPS(x.Idx(i, 4).Offset(j*current.size), v) })
			all(body(row), func(j int, v VecVirtual) { VMOVUPS(v, x.Idx(i, 4).Offset(j*current.size)) })
		})
	}
	peaks, sums := fresh(parts), zeros(parts)
	all(peaks, func(j int, v VecVirtual) { VMOVUPS(x.Offset(j*current.size), v) })
	eachRow(func(row []VecVirtual) []VecVirtual {
		all(peaks, func(j int, v VecVirtual) { VMAXPS(row[j], v, v) })
		return nil
	})
	eachRow(func(row []VecVirtual) []VecVirtual {
		all(row, func(j int, v VecVirtual) { VSUBPS(peaks[j], v, v) })
		row = exp(row...)
		all(sums, func(j int, v VecVirtual) { VADDPS(row[j], v, v) })
		return row
	})
	all(sums, func(_ int, v VecVirtual) { reciprocal(v) })
	eachRow(func(row []VecVirtual) []VecVirtual {
		all(row, func(j int, v VecVirtual) { VMULPS(sums[j], v, v) })
		return row
	})
	finish()
}
