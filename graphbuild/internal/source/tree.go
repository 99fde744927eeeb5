// Package source finds what a SOURCE argument names and presents it as a tree
// of files, whether it is a folder, an archive or a published library.
package source

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/bytesize"
)

// Limits bound what is read. A zero field stands for its default.
type Limits struct {
	FileSize    int64
	Files       int
	ArchiveSize int64
}

// WithDefaults fills in the limits that are not set.
func (l Limits) WithDefaults() Limits {
	return Limits{cmp.Or(l.FileSize, 32<<20), cmp.Or(l.Files, 500_000), cmp.Or(l.ArchiveSize, 2<<30)}
}

// Options say how sources are found and read.
type Options struct {
	Encoding string // overrides detection and what build files declare
	Limits   Limits
	CacheDir string // for downloads and for what was looked up; "" for none
}

// A Tree is the files of one source.
type Tree struct {
	graph.Source
	Dir   string   // the folder on disk; "" for an archive or a tree in memory
	Files []string // slash paths, sorted

	Skipped  map[string]int // how many files or folders were left out, by reason
	Problems []Problem

	opts      Options
	stamps    map[string]string
	open      func(path string) (io.ReadCloser, error)
	close     func() error
	encodings map[string]string // declared by build files, by folder
	guessed   atomic.Pointer[Problem]
}

// A Problem is something about a file that the user should know.
type Problem struct{ Path, Message string }

func newTree(src graph.Source, opts Options) *Tree {
	opts.Limits = opts.Limits.WithDefaults()
	return &Tree{Source: src, Skipped: map[string]int{}, opts: opts, stamps: map[string]string{}}
}

// Memory returns a tree of the given texts, by path.
func Memory(src graph.Source, files map[string]string) *Tree {
	t := newTree(src, Options{})
	t.Files = slices.Sorted(maps.Keys(files))
	t.open = func(path string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(files[path])), nil }
	return t
}

// add lists a file, if it is within the limit.
func (t *Tree) add(name string, size int64, stamp string) {
	limits := t.opts.Limits
	if size > limits.FileSize {
		t.Skipped["too large"]++
		t.Problems = append(t.Problems, Problem{name, fmt.Sprintf("skipped: its %v are past the limit of %v; --max-file-size raises it",
			bytesize.Size(size), bytesize.Size(limits.FileSize))})
		return
	}
	t.Files, t.stamps[name] = append(t.Files, name), stamp
}

func (t *Tree) tooManyFiles() error {
	return fmt.Errorf("it has more than %d files; name a smaller source, or raise the limit with --max-files", t.opts.Limits.Files)
}

// wants reports whether a file can matter to an index, and counts code that cannot be read.
func (t *Tree) wants(name string) bool {
	base := path.Base(name)
	if strings.HasPrefix(base, ".") {
		return false
	}
	if t.Examples {
		return true
	}
	switch ext := path.Ext(base); {
	case strings.HasSuffix(base, ".gradle.kts"):
		return true
	case ext == ".kt" || ext == ".kts":
		t.Skipped["Kotlin"]++
	case ext == ".scala":
		t.Skipped["Scala"]++
	default:
		return slices.Contains([]string{".go", ".java", ".html", ".class", ".jar", ".gradle", ".toml", ".lockfile"}, ext) ||
			slices.Contains([]string{"go.mod", "go.sum", "go.work", "pom.xml", "gradle.properties"}, base) || IsGuide(name)
	}
	return false
}

// IsGuide reports whether a file is prose that may hold code, such as a README.
func IsGuide(name string) bool { return strings.EqualFold(path.Ext(name), ".md") }

// WithSuffix returns the files whose paths end in suffix.
func (t *Tree) WithSuffix(suffix string) []string {
	var files []string
	for _, name := range t.Files {
		if strings.HasSuffix(name, suffix) {
			files = append(files, name)
		}
	}
	return files
}

// Has reports whether the tree has a file.
func (t *Tree) Has(name string) bool {
	_, found := slices.BinarySearch(t.Files, name)
	return found
}

// Read returns the bytes of a file. It is safe for concurrent use.
func (t *Tree) Read(name string) ([]byte, error) {
	r, err := t.open(name)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return readUpTo(r, t.opts.Limits.FileSize)
}

// Stamp returns a text that changes when a file does, or "" if there is none.
func (t *Tree) Stamp(name string) string { return t.stamps[name] }

// Close frees an open archive.
func (t *Tree) Close() error {
	if t.close == nil {
		return nil
	}
	return t.close()
}
