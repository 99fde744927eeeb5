package vec

import (
	"math/rand/v2"
	"os"
	"slices"
	"sync"
)

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../stubs_amd64.go -pkg vec

// A kernelSet is one choice of instructions.
type kernelSet struct {
	name   string
	avx2   bool              // whether float32 operations use AVX2
	kernel tileKernel        // nil for the portable product
	tile   func() tileKernel // gives the kernel once it can be trusted, and otherwise a slower one
}

var (
	portable = kernelSet{name: "portable", tile: func() tileKernel { return nil }}
	active   kernelSet
)

// The choice costs next to nothing, and making it here saves every kernel a check that it has been made.
func init() { active = choose(os.Getenv("APIGRAPH_KERNELS")) }

// choose returns the named set if the processor has it, and otherwise the fastest that it has.
func choose(name string) kernelSet {
	sets := supported()
	for _, set := range sets {
		if set.name == name {
			return set
		}
	}
	return sets[len(sets)-1]
}

// checked gives a kernel if, at its first use, it matches the portable product on a trial, and otherwise the fallback.
func checked(kernel, fallback tileKernel) func() tileKernel {
	return sync.OnceValue(func() tileKernel {
		if passesTrial(kernel) {
			return kernel
		}
		return fallback
	})
}

func passesTrial(kernel tileKernel) bool {
	const rows, inputs, outputs = 2 * tileRows, 3 * Block, Block
	random := rand.New(rand.NewPCG(1, 1))
	noise := func(rows, cols int) Matrix {
		m := NewMatrix(rows, cols)
		for i := range m.Data {
			m.Data[i] = float32(random.NormFloat64())
		}
		return m
	}
	l, x := NewLinear(noise(outputs, inputs), noise(1, outputs).Data), noise(rows, inputs)
	var in Input
	in.fill(x)
	got, want := NewMatrix(rows, outputs), NewMatrix(rows, outputs)
	l.eachTile(got, &in, kernel)
	multiplyPortable(&l, want, &in)
	return slices.Equal(got.Data, want.Data)
}
