package cache

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/apigraph/apigraph/internal/atomicfile"
)

// An Entry is the folder that holds the index of one list of sources.
type Entry string

const (
	sourcesName = "sources.json"
	flagsName   = "flags.json"
)

// Entry returns the entry for sources, which it makes if need be. The same
// sources have the same entry in any order and, by canonical, in any spelling.
func (d Dir) Entry(sources []string, canonical func(string) (string, error)) (Entry, error) {
	names := make([]string, len(sources))
	for i, source := range sources {
		var err error
		if names[i], err = canonical(source); err != nil {
			return "", err
		}
	}
	slices.Sort(names)
	area, err := d.Area(Indexes)
	if err != nil {
		return "", err
	}
	e := Entry(filepath.Join(area, Key(names...)))
	if slices.Equal(e.Sources(), names) {
		return e, nil
	}
	return e, e.writeList(sourcesName, names)
}

// IndexFile returns the path of the entry's index.
func (e Entry) IndexFile() string { return filepath.Join(string(e), "index.apigraph") }

// HasIndex reports whether a build has succeeded. An entry is made before the first one starts.
func (e Entry) HasIndex() bool {
	_, err := os.Stat(e.IndexFile())
	return err == nil
}

// Sources returns the sources that the entry is for.
func (e Entry) Sources() []string { return e.readList(sourcesName) }

// Flags returns the indexing flags that were remembered, each as "--name=value".
func (e Entry) Flags() []string { return e.readList(flagsName) }

// Remember replaces the remembered flags.
func (e Entry) Remember(flags []string) error {
	if slices.Equal(e.Flags(), flags) {
		return nil
	}
	return e.writeList(flagsName, flags)
}

func (e Entry) readList(name string) (list []string) {
	data, err := os.ReadFile(filepath.Join(string(e), name))
	if err != nil || json.Unmarshal(data, &list) != nil {
		return nil
	}
	return list
}

func (e Entry) writeList(name string, list []string) error {
	data, err := json.Marshal(list)
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(filepath.Join(string(e), name), data)
}
