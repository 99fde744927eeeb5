package types

import (
	"maps"
	"slices"
	"sync"

	"github.com/cespare/xxhash/v2"
)

// A Trace records what the meaning of a file's code depends on, as simple names
// of classes: those that were looked up, found or not, and those of the classes
// whose members or supertypes were consulted. As long as the file and the
// [Fingerprints] of these names stay the same, so does what its code refers to.
//
// The zero value is ready for use, and a nil Trace records nothing.
type Trace struct {
	names   map[string]struct{}
	classes map[*Class]struct{}
	last    *Class
}

// Name records that a simple name was looked up as a type.
func (t *Trace) Name(name string) {
	if t == nil {
		return
	}
	if t.names == nil {
		t.names, t.classes = map[string]struct{}{}, map[*Class]struct{}{}
	}
	t.names[name] = struct{}{}
}

// Class records that a class was consulted.
func (t *Trace) Class(c *Class) {
	if t == nil || t.last == c {
		return
	}
	t.last = c
	if _, known := t.classes[c]; !known {
		t.Name(c.Decl.Name)
		t.classes[c] = struct{}{}
	}
}

// Take returns the names in order, and empties the trace.
func (t *Trace) Take() []string {
	for c := range t.classes {
		for _, ancestor := range c.Ancestors() {
			t.Name(ancestor.Class.Decl.Name)
		}
	}
	names := slices.Sorted(maps.Keys(t.names))
	clear(t.names)
	clear(t.classes)
	t.last = nil
	return names
}

// Fingerprints stand for all that code can learn of the source classes of each simple name.
// The zero value is ready for use.
type Fingerprints struct {
	mu     sync.Mutex
	byName map[string]uint64
}

// Add counts in a class. It is safe for concurrent use.
func (f *Fingerprints) Add(c *Class) {
	fingerprint := c.fingerprint()
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.byName == nil {
		f.byName = map[string]uint64{}
	}
	f.byName[c.Decl.Name] += fingerprint
}

// Of returns one number for the fingerprints of some names, once all classes are added.
func (f *Fingerprints) Of(names []string) (sum uint64) {
	for _, name := range names {
		sum += f.byName[name]
	}
	return sum
}

// fingerprint hashes the resolved declaration, without docs, positions and code.
func (c *Class) fingerprint() uint64 {
	b := append(append(make([]byte, 0, 4096), c.ID...), c.Unit.Location...)
	b = append(b, byte(c.Decl.Kind), byte(c.Modifiers), byte(c.Modifiers>>8))
	b = appendVariables(b, c.Params)
	b = appendIdentities(b, c.Supertypes()...)
	for _, component := range c.Decl.Components {
		b = append(append(b, component.Name...), ',')
	}
	for _, f := range c.Members().Fields {
		b = append(append(b, f.ID...), byte(f.Modifiers), byte(f.Modifiers>>8))
		b = appendIdentities(b, f.Type)
	}
	for _, m := range c.Members().Methods {
		if b = append(append(b, m.ID...), byte(m.Modifiers), byte(m.Modifiers>>8)); m.Variadic {
			b = append(b, '.')
		}
		b = appendIdentities(appendIdentities(appendVariables(b, m.TypeParams), m.Params...), m.Result)
	}
	return xxhash.Sum64(b)
}

func appendVariables(b []byte, variables []*Type) []byte {
	for _, v := range variables {
		b = appendIdentities(append(b, v.Name...), v.Args...)
	}
	return append(b, ';')
}

// appendIdentities differs from [Type.Append] in that it tells apart classes of one name.
func appendIdentities(b []byte, list ...*Type) []byte {
	for _, t := range list {
		b = append(append(b, byte(t.Kind)), t.Name...)
		switch t.Kind {
		case Declared:
			if b = append(b, byte(t.Class.Origin), byte(t.Class.Decl.Kind), byte(len(t.Class.Params))); t.Class.ID == "" {
				b = append(b, t.Class.Name...)
			}
			b = appendIdentities(append(b, t.Class.ID...), t.Args...)
		case Array, Extends, Super:
			b = appendIdentities(b, t.Elem)
		}
	}
	return append(b, ';')
}
