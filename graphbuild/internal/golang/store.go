package golang

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"encoding/hex"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/cache"
)

// A store keeps headers and results between builds, in a file for each tree or
// module, called a shelf. A shelf is a gob of its entries by folder, followed by
// the CRC-32 of that. One that cannot be read counts as empty.
type store struct {
	dir     string // "" to keep nothing
	mu      sync.Mutex
	shelves map[string]*shelf
}

type shelf struct {
	mu      sync.Mutex
	entries map[string]entry
	changed bool
}

// An entry is encoded on its own, so that it costs nothing but a copy unless it is used or changed.
type entry struct {
	Key  string // of all that the value was computed from
	Data []byte
}

func newStore(dir string) *store { return &store{dir: dir, shelves: map[string]*shelf{}} }

// digest returns a short text that stands for a list of texts, and for the code that works on them.
func digest(texts ...string) string {
	hash := sha256.New()
	for _, text := range append([]string{source.ProgramStamp()}, texts...) {
		hash.Write(binary.AppendUvarint(nil, uint64(len(text))))
		_, _ = io.WriteString(hash, text)
	}
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// recall returns the value that is kept for a folder under a key, or else computes and keeps it.
func recall[T any](s *store, shelfName, folder, key string, compute func() *T) *T {
	if s.dir == "" {
		return compute()
	}
	sh := s.open(shelfName)
	sh.mu.Lock()
	kept := sh.entries[folder]
	sh.mu.Unlock()
	if value := new(T); kept.Key == key && gob.NewDecoder(bytes.NewReader(kept.Data)).Decode(value) == nil {
		return value
	}
	value := compute()
	var data bytes.Buffer
	if gob.NewEncoder(&data).Encode(value) == nil {
		sh.mu.Lock()
		defer sh.mu.Unlock()
		sh.entries[folder], sh.changed = entry{key, data.Bytes()}, true
	}
	return value
}

func (s *store) path(shelfName string) string { return filepath.Join(s.dir, "go-"+shelfName) }

func (s *store) open(name string) *shelf {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.shelves[name] == nil {
		s.shelves[name] = &shelf{entries: readShelf(s.path(name))}
	}
	return s.shelves[name]
}

func readShelf(path string) map[string]entry {
	data, err := os.ReadFile(path)
	end := len(data) - crc32.Size
	entries := map[string]entry{}
	if err != nil || end < 0 || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) ||
		gob.NewDecoder(bytes.NewReader(data[:end])).Decode(&entries) != nil {
		return map[string]entry{}
	}
	cache.Touch(path)
	return entries
}

// save writes the shelves that have changed.
func (s *store) save() error {
	for name, sh := range s.shelves {
		if !sh.changed {
			continue
		}
		err := atomicfile.Write(s.path(name), func(w io.Writer) error {
			sum := crc32.NewIEEE()
			err := gob.NewEncoder(io.MultiWriter(w, sum)).Encode(sh.entries)
			return errors.Join(err, binary.Write(w, binary.LittleEndian, sum.Sum32()))
		})
		if err != nil {
			return err
		}
	}
	return nil
}
