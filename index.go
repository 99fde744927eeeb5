package apigraph

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/explore"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

var errClosed = errors.New("the index is closed")

// An Index is a code graph with all that it takes to answer questions about it.
// It never changes, and is safe for concurrent use.
type Index struct {
	opts     Options
	manifest manifest
	graph    *graph.Graph
	vectors  *line.Vectors
	ranking  *rank.Index
	finder   *subgraph.Finder
	model    model

	converterOnce sync.Once
	converter     *explore.Converter

	report   *graphbuild.Report
	location string
	version  string                              // in its store
	stale    func(context.Context) (bool, error) // nil if it cannot go stale

	// inUse is held for reading by every call that touches mapped memory.
	inUse   sync.RWMutex
	closed  bool
	release func() error // of the stored data; nil if there is none
	saving  sync.WaitGroup
}

// Graph returns the code graph. It must not be used after [Index.Close].
func (ix *Index) Graph() *graph.Graph { return ix.graph }

// Report says what was read and skipped to make the index. It is nil if the
// index was not built from its sources just now.
func (ix *Index) Report() *graphbuild.Report { return ix.report }

// Location says where the index is kept, or is empty if it is only in memory.
func (ix *Index) Location() string {
	ix.saving.Wait()
	return ix.location
}

// Model returns the name of the sentence model in use, or [NoModel].
func (ix *Index) Model() string { return ix.model.name() }

// Stale reports whether opening the index again would give a newer one, because
// its sources or its store have changed.
func (ix *Index) Stale(ctx context.Context) (bool, error) {
	if ix.stale == nil {
		return false, nil
	}
	return ix.stale(ctx)
}

// Warm encodes every API ahead of the questions, which makes later answers
// faster but no different. It takes minutes on a large library: a server runs it
// in the background, and cancels it before it closes the index.
func (ix *Index) Warm(ctx context.Context) error {
	done, err := ix.use()
	if err != nil {
		return err
	}
	defer done()
	return ix.ranking.Warm(ctx)
}

// Close waits for the calls under way, and for an update to be saved, and then frees the index.
func (ix *Index) Close() error {
	ix.saving.Wait()
	ix.inUse.Lock()
	defer ix.inUse.Unlock()
	if ix.closed {
		return nil
	}
	ix.closed = true
	err := ix.model.close()
	if ix.release != nil {
		err = errors.Join(err, ix.release())
	}
	return err
}

// use keeps the index open until done is called. Calls of it must not nest.
func (ix *Index) use() (done func(), err error) {
	ix.inUse.RLock()
	if ix.closed {
		ix.inUse.RUnlock()
		return nil, errClosed
	}
	return ix.inUse.RUnlock, nil
}

// read runs work while the index is sure to stay open.
func read[T any](ctx context.Context, ix *Index, work func() (T, error)) (result T, err error) {
	done, err := ix.use()
	if err != nil {
		return result, err
	}
	defer done()
	if err := ctx.Err(); err != nil {
		return result, err
	}
	return work()
}

// closeOnError closes a half-made index if *err is set.
func (ix *Index) closeOnError(err *error) {
	if *err != nil {
		_ = ix.Close()
	}
}

// rankOptions reads the files that the options name. It needs the manifest and the model.
func (ix *Index) rankOptions() (opts rank.Options, err error) {
	opts.Encoder = ix.model.encoder
	identity := []string{ix.manifest.Digest, ix.manifest.Model.ID, ix.model.name(), program()}
	if path := ix.opts.WordVectors; path != "" {
		if opts.WordVectors, err = wordvec.ReadFile(path); err != nil {
			return opts, err
		}
		identity = append(identity, digest(opts.WordVectors.Bytes()))
	}
	if path := ix.opts.Weights; path != "" {
		if opts.Weights, err = os.ReadFile(path); err != nil {
			return opts, fmt.Errorf("cannot read the weights: %w", err)
		}
		if err := rank.CheckWeights(opts.Weights); err != nil {
			return opts, fmt.Errorf("%s: %w", path, err)
		}
	}
	if area := ix.opts.cacheArea(cache.Trained); area != "" {
		opts.CacheDir = filepath.Join(area, cache.Key(identity...))
		cache.Touch(opts.CacheDir)
	}
	return opts, nil
}
