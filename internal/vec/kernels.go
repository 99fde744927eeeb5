package vec

import "os"

//go:generate go run -C gen . -out ../kernels_amd64.s -stubs ../stubs_amd64.go -pkg vec

// A kernelSet is one choice of instructions.
type kernelSet struct {
	name         string
	avx2, avx512 bool       // what float32 operations may use
	tile         tileKernel // of one panel; nil for the portable product
	wideTile     tileKernel // of widePanels; may be nil
}

var (
	portable = kernelSet{name: "portable"}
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

// Kernels returns the name of the set in use.
func Kernels() string { return active.name }
