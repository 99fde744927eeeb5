package indexfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"slices"

	"github.com/edsrzf/mmap-go"

	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/store"
)

// A File is the path of an index file. It is a [store.Store].
type File string

func (f File) String() string { return string(f) }

// Replaceable returns an error if the path holds something other than an index,
// which a slip on the command line must not destroy.
func (f File) Replaceable() error {
	if info, err := os.Stat(string(f)); err == nil && info.Size() > 0 {
		if _, err := f.Version(context.Background()); errors.Is(err, ErrNotIndex) {
			return fmt.Errorf("%w, so it is not replaced", err)
		}
	}
	return nil
}

// Write replaces the file atomically.
func (f File) Write(ctx context.Context, contents store.Contents) error {
	if err := f.Replaceable(); err != nil {
		return err
	}
	return atomicfile.Write(string(f), func(w io.Writer) error {
		return cmp.Or(Encode(w, contents.Sections), ctx.Err())
	})
}

// Encode writes the bytes of an index file.
func Encode(w io.Writer, sections []store.Section) error {
	header, err := encodeHeader(sections)
	if err != nil {
		return err
	}
	for _, s := range slices.Concat([]store.Section{{Data: header}}, sections) {
		for _, data := range [][]byte{s.Data, padding(s.Data)} {
			if _, err := w.Write(data); err != nil {
				return err
			}
		}
	}
	return nil
}

// Version returns a text that changes with the file's content.
func (f File) Version(context.Context) (string, error) {
	opened, err := f.open()
	if err != nil {
		return "", err
	}
	return opened.version, opened.Close()
}

// Read checks the file and maps it into memory.
func (f File) Read(ctx context.Context) (*store.Snapshot, error) {
	opened, err := f.open()
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	if err := verify(ctx, opened, opened.entries); err != nil {
		return nil, fmt.Errorf("%s: %w", f, err)
	}
	data, release, err := load(opened.File, opened.size)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f, err)
	}
	snapshot := &store.Snapshot{Version: opened.version, Close: release}
	for _, e := range opened.entries {
		snapshot.Sections = append(snapshot.Sections, store.Section{Tag: e.tag, Data: data[e.offset:][:e.size:e.size]})
	}
	return snapshot, nil
}

type openFile struct {
	*os.File
	size    int64
	entries []entry
	version string
}

func (f File) open() (*openFile, error) {
	// Checked before opening, which would block on a named pipe.
	info, err := os.Stat(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no index at %s: %w", f, fs.ErrNotExist)
	}
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: %w: it is not a regular file", f, ErrNotIndex)
	}
	file, err := os.Open(string(f))
	if err != nil {
		return nil, err
	}
	opened := &openFile{File: file}
	if opened.size, err = file.Seek(0, io.SeekEnd); err == nil {
		opened.entries, opened.version, err = readHeader(file, opened.size)
	}
	if err != nil {
		file.Close()
		return nil, fmt.Errorf("%s: %w", f, err)
	}
	return opened, nil
}

// load maps the file if it can, and else reads it. On Windows it always reads,
// because a mapped file could not be replaced while a server has it open.
func load(file *os.File, size int64) (data []byte, release func() error, err error) {
	if runtime.GOOS != "windows" {
		if mapped, err := mmap.MapRegion(file, int(size), mmap.RDONLY, 0, 0); err == nil {
			return mapped, mapped.Unmap, nil
		}
	}
	data = make([]byte, size)
	_, err = file.ReadAt(data, 0)
	return data, func() error { return nil }, err
}
