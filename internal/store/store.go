// Package store says what the engine needs of a place that keeps an index.
package store

import (
	"context"

	"github.com/apigraph/apigraph/graph"
)

// A Section is one part of an index, opaque to its store.
type Section struct {
	Tag  string // at most 8 bytes
	Data []byte
}

// Contents is an index on its way into a store.
type Contents struct {
	// Sections are all that it takes to answer from the index.
	Sections []Section
	// Graph and Vector show the same index to a store that other programs query.
	// Vector returns a node's LINE vector, or nil.
	Graph  *graph.Graph
	Vector func(graph.Ref) []float32
}

// A Snapshot is one whole version of an index. It does not change when the store does.
type Snapshot struct {
	Version  string
	Sections []Section
	Close    func() error // after which the sections' data must not be touched
}

// Section returns the data of the section with a tag, or nil.
func (s *Snapshot) Section(tag string) []byte {
	for _, section := range s.Sections {
		if section.Tag == tag {
			return section.Data
		}
	}
	return nil
}

// A Store keeps one index.
type Store interface {
	// String names the store in messages.
	String() string
	// Write replaces the index, all or nothing.
	Write(context.Context, Contents) error
	// Read returns the current index.
	Read(context.Context) (*Snapshot, error)
	// Version returns, cheaply, the version that Read would.
	Version(context.Context) (string, error)
}
