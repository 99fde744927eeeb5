// Package memo keeps small results in the cache folder, so that a slow program
// or the network is not asked the same thing twice. Any failure is a miss.
package memo

import (
	"encoding/json"
	"os"
	"path/filepath"
	"time"

	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/cache"
)

// A Slot is the place of one value.
type Slot[T any] struct{ file string }

// In returns the slot for a key in a folder. With no folder, the slot keeps nothing.
func In[T any](dir, kind string, key ...string) Slot[T] {
	if dir == "" {
		return Slot[T]{}
	}
	return Slot[T]{filepath.Join(dir, kind+"-"+cache.Key(key...)+".json")}
}

type record[T any] struct {
	Time  time.Time
	Value T
}

// Get returns the value and how long ago it was put.
func (s Slot[T]) Get() (value T, age time.Duration, ok bool) {
	var r record[T]
	data, err := os.ReadFile(s.file)
	if err != nil || json.Unmarshal(data, &r) != nil {
		return value, 0, false
	}
	cache.Touch(s.file)
	return r.Value, time.Since(r.Time).Abs(), true
}

// Put keeps a value, if it can.
func (s Slot[T]) Put(value T) {
	if data, err := json.Marshal(record[T]{time.Now(), value}); err == nil && s.file != "" {
		_ = atomicfile.WriteFile(s.file, data)
	}
}
