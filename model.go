package apigraph

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/progress"
)

// A model is the sentence model that was asked for, if it could be had.
type model struct {
	wanted  string
	encoder *encoder.Encoder // nil if none was wanted, or it is out of reach
}

// A modelRecord is what an index remembers of its model.
type modelRecord struct {
	Name string `json:"name"`
	ID   string `json:"id,omitempty"` // empty if the index was built without it
}

// openModel opens a model, downloading it if need be. To be offline is not an error.
func openModel(ctx context.Context, name string, opts Options) (model, error) {
	m := model{wanted: cmp.Or(name, encoder.Default)}
	if m.wanted == NoModel {
		return m, nil
	}
	dir, err := cache.Locate(opts.CacheDir)
	if err == nil {
		_, _ = dir.Area(cache.Models) // the encoder reports a folder that it cannot write
		m.encoder, err = encoder.Open(ctx, m.wanted, string(dir))
	}
	if errors.Is(err, encoder.ErrUnavailable) || dir == "" {
		progress.Noticef(ctx, "going on without the sentence model, so answers are weaker: %v", err)
		return m, nil
	}
	if info, statErr := os.Stat(m.wanted); statErr == nil && info.IsDir() { // so that the record holds from any working folder
		m.wanted, _ = filepath.Abs(m.wanted)
	}
	return m, err
}

func (m model) name() string {
	if m.encoder == nil {
		return NoModel
	}
	return m.wanted
}

func (m model) record() modelRecord {
	if m.encoder == nil {
		return modelRecord{Name: m.wanted}
	}
	return modelRecord{m.wanted, m.encoder.ID()}
}

// suits reports whether tables that were built as recorded can be used with m.
// Any can be used without a model.
func (m model) suits(built modelRecord) bool {
	return m.encoder == nil || m.encoder.ID() == built.ID
}

// unlike says how tables that do not suit m were built.
func (m model) unlike(built modelRecord) string {
	if built.ID == "" {
		return "without the model " + m.name()
	}
	return "with the model " + built.ID + ", not " + m.encoder.ID()
}

func (m model) close() error {
	if m.encoder == nil {
		return nil
	}
	return m.encoder.Close()
}
