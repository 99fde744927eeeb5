package java

import (
	"bufio"
	"encoding/binary"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/cespare/xxhash/v2"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/cache"
)

// A shelf keeps one sort of result for the files of one tree, between builds. A nil shelf keeps nothing.
//
// On disk it is a version, then each entry as a path, the hash of that file's
// text and the data, and last a hash of all that. One that does not check out,
// or is of another version, counts as empty.
type shelf struct {
	file, version string
	load          sync.Once
	old           map[string]entry

	mu      sync.Mutex
	current map[string]entry // what this build has used or made, so that the rest is dropped
	changed bool
}

type entry struct {
	hash uint64
	data string
}

// shelves are those of one tree.
type shelves struct{ outlines, references *shelf }

// openShelves knows a folder by its path and an archive by its contents, so that all projects share a library's.
func openShelves(job *frontend.Job, tree *source.Tree, files []string) shelves {
	if job.CacheDir == "" || len(files) == 0 {
		return shelves{}
	}
	program, err := os.Executable()
	if err != nil {
		return shelves{}
	}
	key := []string{tree.Dir}
	if tree.Dir == "" {
		for _, name := range files {
			key = append(key, name, tree.Stamp(name))
		}
	}
	base := filepath.Join(job.CacheDir, "java-"+cache.Key(key...))
	version := source.FileStamp(program) + " " + strconv.Itoa(job.MaxNesting())
	return shelves{
		&shelf{file: base + ".outlines", version: version, current: map[string]entry{}},
		&shelf{file: base + ".references", version: version, current: map[string]entry{}},
	}
}

// get returns a codec that reads what was kept for a file with this text, or nil.
func (s *shelf) get(f *file) *codec {
	if s == nil {
		return nil
	}
	s.load.Do(s.read)
	kept, ok := s.old[f.path]
	if !ok || kept.hash != f.hash {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.current[f.path] = kept
	return &codec{reading: true, in: kept.data, docs: f.docs}
}

var buffers = sync.Pool{New: func() any { return new([]byte) }}

func (s *shelf) put(f *file, write func(*codec)) {
	if s == nil {
		return
	}
	buffer := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	c := &codec{out: (*buffer)[:0], docs: f.docs}
	write(c)
	*buffer = c.out
	made := entry{f.hash, string(c.out)}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.current[f.path], s.changed = made, true
}

func (c *codec) entry(path *string, e *entry) {
	c.text(path)
	number(c, &e.hash)
	c.text(&e.data)
}

func (s *shelf) read() {
	const sumSize = 8
	data := readString(s.file)
	end := len(data) - sumSize
	if end < 0 || xxhash.Sum64String(data[:end]) != binary.LittleEndian.Uint64([]byte(data[end:])) {
		return
	}
	c := &codec{reading: true, in: data[:end]}
	var version string
	if c.text(&version); version != s.version {
		return
	}
	cache.Touch(s.file)
	s.old = map[string]entry{}
	for c.in != "" {
		var path string
		var e entry
		c.entry(&path, &e)
		s.old[path] = e
	}
}

// readString returns as much of a file as can be read, without a second copy of it.
func readString(name string) string {
	f, err := os.Open(name)
	if err != nil {
		return ""
	}
	defer f.Close()
	var text strings.Builder
	if info, err := f.Stat(); err == nil {
		text.Grow(int(info.Size()))
	}
	_, _ = io.Copy(&text, f)
	return text.String()
}

// save writes the shelf if it has changed, and lets go of its entries.
func (s *shelf) save() error {
	if s == nil {
		return nil
	}
	entries, same := s.current, !s.changed && len(s.current) == len(s.old)
	if s.old, s.current = nil, nil; same {
		return nil
	}
	return atomicfile.Write(s.file, func(w io.Writer) error {
		sum := xxhash.New()
		buffered := bufio.NewWriterSize(io.MultiWriter(w, sum), 1<<16)
		c := &codec{}
		c.text(&s.version)
		_, _ = buffered.Write(c.out) // Flush reports any error
		for _, path := range slices.Sorted(maps.Keys(entries)) {
			e := entries[path]
			c.out = c.out[:0]
			c.entry(&path, &e)
			_, _ = buffered.Write(c.out)
		}
		if err := buffered.Flush(); err != nil {
			return err
		}
		return binary.Write(w, binary.LittleEndian, sum.Sum64())
	})
}
