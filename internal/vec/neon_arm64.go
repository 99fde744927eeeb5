package vec

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

const neon = "neon"

// supported lists the sets that the processor has, the slowest first.
func supported() []kernelSet {
	if cpu.ARM64.HasASIMDDP || runtime.GOOS == "darwin" { // every Mac with arm64 has the dot product
		return []kernelSet{portable, {name: neon, tile: tileNEON}}
	}
	return []kernelSet{portable}
}

func (r *sampleRows) products() (sums perTarget) {
	if active.name != neon {
		return r.productsPortable()
	}
	productsNEON(r, &sums)
	return sums
}

func (r *sampleRows) step(gradients *perTarget) {
	if active.name != neon {
		r.stepPortable(gradients)
	} else if len(r.s) > 0 {
		stepNEON(r, gradients)
	}
}

//go:noescape
func productsNEON(rows *sampleRows, sums *perTarget)

//go:noescape
func stepNEON(rows *sampleRows, gradients *perTarget)

//go:noescape
func tileNEON(dst *float32, dstStride int, values *byte, inputs int, rowUnits *float32, panel *byte, units, bias *float32)
