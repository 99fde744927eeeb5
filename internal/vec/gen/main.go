// Command gen writes the amd64 assembly of package vec. It is a module of its
// own so that apigraph does not require avo.
//
// The kernels trust their arguments: package vec checks sizes, and deals with
// what is left over after whole vectors. Operands are in Go's order, with the
// destination last.
package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// An isa is a width of vectors. The helpers below emit code for the current one.
type isa struct {
	name   string
	lanes  int
	size   int // in bytes
	vector func() VecVirtual
}

var (
	avx2    = isa{"AVX2", 8, 32, YMM}
	avx512  = isa{"AVX512", 16, 64, ZMM}
	current = avx2
)

func with(set isa, emit func()) {
	before := current
	current = set
	emit()
	current = before
}

func main() {
	dot()
	axpy()
	scale()
	dotInt8()
	axpyInt8()
	transpose()
	for rows := 1; rows <= 4; rows++ {
		matMul(rows)
	}
	extent()
	toBytes()
	tileAVX2()
	for _, set := range []isa{avx2, avx512} {
		with(set, func() {
			gelu()
			softmax()
			addNorm()
			descend()
		})
	}
	with(avx512, func() {
		matMul(8)
		tileVNNI()
	})
	writeConstants()
	Generate()
}

func function(name, signature string) {
	TEXT(name, NOSPLIT, "func"+signature)
	Pragma("noescape")
}

func finish() {
	VZEROUPPER()
	RET()
}

func finishWith(result Register) {
	Store(result, ReturnIndex(0))
	finish()
}

func integer(param string) Register { return Load(Param(param), GP64()) }

// slice returns the address and length of a slice parameter.
func slice(param string) (Mem, Register) { return base(param), Load(Param(param).Len(), GP64()) }

func base(param string) Mem { return Mem{Base: Load(Param(param).Base(), GP64())} }

func pointer(param string) Mem { return Mem{Base: integer(param)} }

// spread returns a float parameter in every lane.
func spread(param string) VecVirtual {
	place, err := Param(param).Resolve()
	if err != nil {
		panic(err)
	}
	return broadcast(place.Addr)
}

func broadcast(x Op) VecVirtual {
	v := current.vector()
	VBROADCASTSS(x, v)
	return v
}

func load(m Mem) VecVirtual {
	v := current.vector()
	VMOVUPS(m, v)
	return v
}

func zero() VecVirtual {
	v := current.vector()
	VXORPS(v, v, v)
	return v
}

func zeros(n int) []VecVirtual {
	vectors := make([]VecVirtual, n)
	for i := range vectors {
		vectors[i] = zero()
	}
	return vectors
}

// fold combines the lanes of v with an instruction, and leaves the result in all of them.
func fold(v VecVirtual, combine func(...Op)) {
	other := current.vector()
	if current.lanes == avx2.lanes {
		VPERM2F128(U8(1), v, v, other)
	} else {
		VSHUFF32X4(U8(0b01_00_11_10), v, v, other)
		combine(other, v, v)
		VSHUFF32X4(U8(0b10_11_00_01), v, v, other)
	}
	combine(other, v, v)
	for _, order := range []U8{0b01_00_11_10, 0b10_11_00_01} {
		VPERMILPS(order, v, other)
		combine(other, v, v)
	}
}

var labels int

func newLabel() string {
	labels++
	return fmt.Sprintf("label%d", labels)
}

// loop emits: for ; i+step <= n; i += step { body }.
func loop(i, n Register, step int, body func()) {
	top, end, last := newLabel(), newLabel(), GP64()
	LEAQ(Mem{Base: n, Disp: -step}, last)
	CMPQ(i, last)
	JG(LabelRef(end))
	Label(top)
	body()
	ADDQ(U32(step), i)
	CMPQ(i, last)
	JLE(LabelRef(top))
	Label(end)
}

func counter() Register {
	i := GP64()
	XORQ(i, i)
	return i
}

// each emits a loop over n elements, step at a time.
func each(n Register, step int, body func(i Register)) {
	i := counter()
	loop(i, n, step, func() { body(i) })
}

// Constants are whole vectors in one table, so that instructions can take them
// from memory. Each is written twice over, which makes it one for AVX-512.
var (
	constants     [][8]uint32
	constantTable = NewDataAddr(NewStaticSymbol("constants"), 0)
)

func lanes(values [8]uint32) Mem {
	for i, c := range constants {
		if c == values {
			return constantTable.Offset(i * avx512.size)
		}
	}
	constants = append(constants, values)
	return constantTable.Offset((len(constants) - 1) * avx512.size)
}

func bits(b uint32) Mem { return lanes([8]uint32{b, b, b, b, b, b, b, b}) }

func float(f float32) Mem { return bits(math.Float32bits(f)) }

func writeConstants() {
	GLOBL("constants", RODATA|NOPTR)
	for i, c := range constants {
		for j := 0; j < avx512.lanes; j += 2 {
			DATA(i*avx512.size+4*j, U64(uint64(c[j%8])|uint64(c[j%8+1])<<32))
		}
	}
}
