// Package parallel spreads a loop over the processor's cores.
package parallel

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each calls do for every i in [0, n), in no fixed order. It stops at the
// first error, or when ctx is done, and returns that error.
func Each(ctx context.Context, n int, do func(i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() error {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				if err := ctx.Err(); err != nil {
					return err
				}
				if err := do(i); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// Ranges cuts [0, n) into one range for each core and calls do on them at once.
// The cuts depend on the machine, so results must not.
func Ranges(n int, do func(low, high int)) {
	parts := min(n, runtime.GOMAXPROCS(0))
	var wg sync.WaitGroup
	for p := range parts {
		wg.Go(func() { do(n*p/parts, n*(p+1)/parts) })
	}
	wg.Wait()
}

// Sorted returns the values in order, and leaves them shuffled. It sorts two halves at once.
func Sorted[T any](values []T, compare func(x, y T) int) []T {
	left, right := values[:len(values)/2], values[len(values)/2:]
	var wg sync.WaitGroup
	wg.Go(func() { slices.SortFunc(left, compare) })
	slices.SortFunc(right, compare)
	wg.Wait()
	merged := make([]T, 0, len(values))
	for len(left) > 0 && len(right) > 0 {
		if compare(left[0], right[0]) > 0 {
			left, right = right, left
		}
		merged, left = append(merged, left[0]), left[1:]
	}
	return append(append(merged, left...), right...)
}
