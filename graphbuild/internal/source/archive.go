package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/bytesize"
)

// archive returns the tree of a zip or jar, which is read in place.
func archive(src graph.Source, file string, opts Options) (*Tree, error) {
	r, err := zip.OpenReader(file)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		if _, isPathErr := errors.AsType[*fs.PathError](err); isPathErr {
			return nil, err
		}
		return nil, fmt.Errorf("it is cut off, or not a zip or jar file (%w)", err)
	}
	t := newTree(src, opts)
	t.close = r.Close
	if err := t.listArchive(r.File); err != nil {
		_ = r.Close()
		return nil, err
	}
	return t, nil
}

func (t *Tree) listArchive(files []*zip.File) error {
	limits := t.opts.Limits
	if len(files) > limits.Files {
		return t.tooManyFiles()
	}
	entries := map[string]*zip.File{}
	room := uint64(limits.ArchiveSize)
	for _, f := range files {
		name := strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "./")
		switch {
		case strings.HasSuffix(name, "/") || entries[name] != nil:
		case !fs.ValidPath(name):
			t.Skipped["unsafe path"]++
			t.Problems = append(t.Problems, Problem{name, "skipped: its path leads out of the archive"})
		case t.wants(name):
			// The reader fails on an entry that is longer than it declares, so the declared sizes can be trusted.
			if f.UncompressedSize64 > room {
				return fmt.Errorf("it unpacks to more than %v; --max-archive-size raises the limit", bytesize.Size(limits.ArchiveSize))
			}
			room -= f.UncompressedSize64
			entries[name] = f
			t.add(name, int64(f.UncompressedSize64), fmt.Sprintf("%x %x", f.UncompressedSize64, f.CRC32))
		}
	}
	slices.Sort(t.Files)
	t.open = func(name string) (io.ReadCloser, error) {
		f := entries[name]
		if f == nil {
			return nil, fs.ErrNotExist
		}
		r, err := f.Open()
		return entryReader{r, f}, err
	}
	return nil
}

// An entryReader knows its size, as an open file does.
type entryReader struct {
	io.ReadCloser
	entry *zip.File
}

func (r entryReader) Stat() (fs.FileInfo, error) { return r.entry.FileInfo(), nil }
