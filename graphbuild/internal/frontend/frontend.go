// Package frontend says what a language's front end is given, and how it reports.
package frontend

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// DefaultNesting is the default of [Job.Nesting].
const DefaultNesting = 1000

// An Extractor adds to a job's graph the nodes, edges and texts of the files
// that are its own. It reports a bad file and goes on; an error ends the build.
type Extractor func(context.Context, *Job) error

// A Language is a front end, with what it needs to be given.
type Language struct {
	Extract    Extractor
	Extensions []string // of its source files, such as ".go"; trees list them
}

// A Job is one build of a graph.
type Job struct {
	Trees    []*source.Tree
	Graph    *graph.Builder
	Report   *Report
	CacheDir string   // for what is kept between builds; "" for none
	Deps     bool     // dependencies may be downloaded
	LeftOut  []string // the dependencies that a warning has named already
	Nesting  int      // how deeply code may nest; 0 for the default

	atEnd []func()
}

// AtEnd leaves work to [Job.End]: a wait for the cache to be written, say, which the graph does not depend on.
func (j *Job) AtEnd(work func()) { j.atEnd = append(j.atEnd, work) }

// End does what the front ends have left to it. It is called once the graph is built, or has failed.
func (j *Job) End() {
	for _, work := range j.atEnd {
		work()
	}
}

// MaxNesting returns how deeply code may nest.
func (j *Job) MaxNesting() int { return cmp.Or(j.Nesting, DefaultNesting) }

// A Warning is a problem that did not stop the build.
type Warning struct {
	Source  string `json:"source"`
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Message string `json:"message"`
}

// A Report collects what front ends read, skipped and met. The zero value is
// ready for use. Its methods are safe for concurrent use; read its fields afterwards.
type Report struct {
	mu                   sync.Mutex
	Files                map[string]int // by language
	Skipped              map[string]int // by reason
	Warnings             []Warning
	Resolved, Unresolved int // calls
}

// Warn records a problem. The path and the line may be zero.
func (r *Report) Warn(source, path string, line int, message string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.Warnings = append(r.Warnings, Warning{source, path, line, message})
}

// Read counts files of a language as read.
func (r *Report) Read(language string, files int) { r.count(&r.Files, language, files) }

// Skip counts files as left out.
func (r *Report) Skip(reason string, files int) { r.count(&r.Skipped, reason, files) }

func (r *Report) count(counts *map[string]int, key string, n int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if n > 0 {
		if *counts == nil {
			*counts = map[string]int{}
		}
		(*counts)[key] += n
	}
}

// Calls counts call sites by whether their target was found.
func (r *Report) Calls(resolved, unresolved int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.Resolved += resolved
	r.Unresolved += unresolved
}

// SortedWarnings returns the warnings by position, without repeats.
func (r *Report) SortedWarnings() []Warning {
	return slices.Compact(slices.SortedFunc(slices.Values(r.Warnings), func(x, y Warning) int {
		return cmp.Or(cmp.Compare(x.Source, y.Source), cmp.Compare(x.File, y.File), cmp.Compare(x.Line, y.Line), cmp.Compare(x.Message, y.Message))
	}))
}

// Guard runs the work on one file, so that a panic costs that file and a
// warning. It reports whether the work came to its end.
func (r *Report) Guard(source, path string, work func()) (finished bool) {
	defer func() {
		if cause := recover(); cause != nil {
			r.Warn(source, path, 0, fmt.Sprintf("skipped after an internal error: %v", cause))
		}
	}()
	work()
	return true
}
