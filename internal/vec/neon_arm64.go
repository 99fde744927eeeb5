package vec

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// supported lists the sets that the processor has, the slowest first.
func supported() []kernelSet {
	if cpu.ARM64.HasASIMDDP || runtime.GOOS == "darwin" { // every Mac with arm64 has the dot product
		return []kernelSet{portable, {name: "neon", tile: tileNEON}}
	}
	return []kernelSet{portable}
}

//go:noescape
func tileNEON(dst *float32, dstStride int, values *byte, inputs int, rowUnits *float32, panel *byte, units, bias *float32)
