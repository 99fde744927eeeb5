package golang

import (
	"fmt"
	"slices"
	"sort"

	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

// survive does some work on the files of a package. They are checked together, so
// a panic does not tell which is to blame: survive finds it by bisection, and works
// without it. Each try gets its own copies of the files, which are not yet parsed.
//
// If that does not help, the panic is left to the caller's guard.
func survive[T any](files []*syntax.File, work func([]*syntax.File) T) (value T, lost []syntax.Problem) {
	const mostLost = 8 // more suggest that the files are not the cause
	try := func(files []*syntax.File) (value T, cause any) {
		defer func() { cause = recover() }()
		return work(copies(files)), nil
	}
	for len(files) > 0 && len(lost) < mostLost {
		value, cause := try(files)
		if cause == nil {
			return value, lost
		}
		culprit := sort.Search(len(files)-1, func(i int) bool {
			_, found := try(files[:i+1])
			if found != nil {
				cause = found
			}
			return found != nil
		})
		lost = append(lost, syntax.Problem{File: files[culprit].Name, Message: fmt.Sprintf("skipped after an internal error: %v", cause)})
		files = slices.Concat(files[:culprit], files[culprit+1:])
	}
	return work(copies(files)), lost
}

func copies(files []*syntax.File) []*syntax.File {
	all := make([]*syntax.File, len(files))
	for i, file := range files {
		all[i] = new(*file)
	}
	return all
}
