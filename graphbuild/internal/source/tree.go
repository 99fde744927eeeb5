// Package source presents a folder, an archive or texts in memory as one kind of
// thing: a sorted list of the files worth reading, each read within limits and
// decoded to UTF-8.
package source

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/apigraph/apigraph/graph"
)

// A Tree is the files of one source. Its methods that read are safe for concurrent use.
type Tree struct {
	graph.Source
	Dir string // the folder on disk; "" for an archive or a tree in memory
	// ImportPath is that of the Go module that the tree stands for, whatever its go.mod says; "" to go by its files.
	ImportPath string
	// Files are slash paths, sorted, after the ignore rules and limits. They are
	// of the kinds that [KindOf] knows, or have one of [Options.Extensions].
	Files   []string
	Skipped []Skip

	entries  map[string]entry
	options  Options
	declared map[string]string // encodings of Java files, by folder
	guesses  sync.Map          // names of guessed encodings, by path
	closers  []io.Closer
}

// An entry is how to get at one file.
type entry struct {
	size  int64
	stamp string
	open  func() (io.ReadCloser, error)
	utf8  bool // whatever is declared for the tree
}

// A Skip is a file, or a whole folder, that was left out.
type Skip struct {
	Path   string
	Folder bool
	Reason string // a short phrase, the same for all of its kind
	Detail string // if not empty, the user should be warned with it
}

// Options say how a tree is listed and read. The zero value has the defaults.
type Options struct {
	Limits   Limits
	Encoding string // of files that do not mark theirs; "" to follow the build or to detect it
	// Published says that the folder is a released library, which git's ignore rules do not concern.
	Published bool
	// Extensions are those of more files to list, beside the kinds that [KindOf] knows.
	Extensions []string
	// AllFiles lists files of every kind.
	AllFiles bool
	// Exclude has patterns, as of path.Match, for the folders that are no part of it.
	Exclude []string
}

func newTree(src graph.Source, options Options) *Tree {
	options.Limits = options.Limits.orDefaults()
	return &Tree{Source: src, options: options, entries: map[string]entry{}}
}

// Memory returns a tree of the given texts, by path.
func Memory(src graph.Source, files map[string]string) *Tree {
	t := newTree(src, Options{})
	t.AddTexts(files)
	return t
}

// AddTexts adds files that exist only in memory. It must not be called while files are read.
func (t *Tree) AddTexts(files map[string]string) {
	for path, text := range files {
		sum := sha256.Sum256([]byte(text))
		t.entries[path] = entry{
			size:  int64(len(text)),
			stamp: hex.EncodeToString(sum[:16]),
			open:  func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil },
			utf8:  true,
		}
	}
	t.sorted()
}

// Mount adds the files of another tree under a folder, and takes over the closing of it.
func (t *Tree) Mount(dir string, other *Tree) {
	for path, e := range other.entries {
		t.entries[dir+"/"+path] = e
	}
	t.closers = append(t.closers, other)
	t.sorted()
}

func (t *Tree) sorted() *Tree {
	t.Files = slices.Sorted(maps.Keys(t.entries))
	return t
}

// Has reports whether the tree lists a file.
func (t *Tree) Has(path string) bool {
	_, ok := t.entries[path]
	return ok
}

// WithSuffix returns the files whose paths end in suffix.
func (t *Tree) WithSuffix(suffix string) (files []string) {
	for _, file := range t.Files {
		if strings.HasSuffix(file, suffix) {
			files = append(files, file)
		}
	}
	return files
}

// Read returns the bytes of one of the tree's files.
func (t *Tree) Read(path string) ([]byte, error) {
	e, ok := t.entries[path]
	if !ok {
		return nil, &fs.PathError{Op: "read", Path: path, Err: fs.ErrNotExist}
	}
	r, err := e.open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	// The listed size is only a hint: a file can grow, and an archive can lie.
	limit := max(e.size, t.options.Limits.FileSize)
	data := make([]byte, 0, e.size+1)
	for {
		n, err := r.Read(data[len(data):cap(data)])
		data = data[:len(data)+n]
		switch {
		case int64(len(data)) > limit:
			return nil, fmt.Errorf("%s has grown past %s", path, t.options.Limits.fileSizeText())
		case err == io.EOF:
			return data, nil
		case err != nil:
			return nil, fmt.Errorf("reading %s: %w", path, err)
		case len(data) == cap(data):
			data = slices.Grow(data, len(data))
		}
	}
}

// Stamp returns a text that changes when the file, or the way to decode it,
// does. It does not read the file, and is empty if there is none.
func (t *Tree) Stamp(path string) string {
	if e, ok := t.entries[path]; ok {
		return e.stamp + t.EncodingOf(path)
	}
	return ""
}

// Close releases the tree's archive, if it has one.
func (t *Tree) Close() (err error) {
	for _, closer := range t.closers {
		err = errors.Join(err, closer.Close())
	}
	return err
}
