package task

import (
	"math"
	"slices"
)

func log1p(n int) float32 { return float32(math.Log(float64(1 + n))) }

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(max(x, 0)))) }

func log(x float32) float32 { return float32(math.Log(float64(x))) }

func exp(x float32) float32 { return float32(math.Exp(float64(x))) }

func bit(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

func appendNew[T comparable](list []T, v T) []T {
	if slices.Contains(list, v) {
		return list
	}
	return append(list, v)
}

// likeness is the share of the words of two names that both have.
func likeness(a, b []string) float32 {
	shared := 0
	for _, word := range a {
		if slices.Contains(b, word) {
			shared++
		}
	}
	return float32(shared) / float32(max(len(a), len(b), 1))
}
