package apigraph

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"runtime/debug"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/rank"
)

// Build indexes sources in memory. With none, it indexes the current folder.
func Build(ctx context.Context, sources []string, opts Options) (*Index, error) {
	ctx = opts.watch(ctx)
	stamp, err := fingerprint(ctx, sources, opts)
	if err != nil {
		return nil, err
	}
	return build(ctx, sources, stamp, nil, opts)
}

// FromGraph indexes, in memory, a graph that the caller has made.
func FromGraph(ctx context.Context, g *graph.Graph, opts Options) (_ *Index, err error) {
	ctx = opts.watch(ctx)
	ix := &Index{opts: opts, graph: g}
	defer ix.closeOnError(&err)
	if ix.model, err = openModel(ctx, opts.Model, opts); err != nil {
		return nil, err
	}
	if err := ix.derive(ctx, nil); err != nil {
		return nil, err
	}
	return ix, nil
}

// build indexes sources whose fingerprint was stamp before they were read, so
// that an edit during the build shows as a change. An earlier index of them may
// lend its tables.
func build(ctx context.Context, sources []string, stamp string, earlier *Index, opts Options) (_ *Index, err error) {
	ix := &Index{opts: opts, manifest: manifest{Fingerprint: stamp}, stale: sourcesChanged(sources, stamp, opts)}
	defer ix.closeOnError(&err)
	group, groupCtx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		ix.model, err = openModel(groupCtx, opts.Model, opts)
		return err
	})
	group.Go(func() (err error) {
		graphOpts := opts.graphOptions()
		if earlier != nil {
			graphOpts.Earlier = earlier.graph
		}
		ix.graph, ix.report, err = graphbuild.Build(groupCtx, orCurrentFolder(sources), graphOpts)
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if err := ix.derive(ctx, earlier); err != nil {
		return nil, err
	}
	return ix, nil
}

const largeGraph = 20_000 // nodes

// derive computes, from the graph and with the model, the parts that ix lacks.
func (ix *Index) derive(ctx context.Context, earlier *Index) error {
	ix.manifest.Digest, ix.manifest.Model = digest(ix.graph.Bytes()), ix.model.record()
	rankOpts, err := ix.rankOptions()
	if err != nil {
		return err
	}
	if earlier != nil && ix.carryOver(earlier) && earlier.manifest.Model == ix.manifest.Model {
		rankOpts.Previous = earlier.ranking
	}
	group, ctx := errgroup.WithContext(ctx)
	if ix.vectors == nil {
		if ix.graph.Len() >= largeGraph {
			debug.FreeOSMemory() // LINE works outside the heap, so it cannot reuse what the front ends have left there
		}
		group.Go(func() (err error) {
			ix.vectors, err = line.Train(ctx, ix.graph, line.Options{})
			return err
		})
	}
	group.Go(func() (err error) {
		ix.ranking, err = rank.Build(ctx, ix.graph, rankOpts)
		return err
	})
	if err := group.Wait(); err != nil {
		return err
	}
	return ix.makeFinder()
}

// Training is the larger part of indexing, and a small edit hardly changes its
// outcome. So a graph that is not quick to train keeps its vectors and tables
// until the edits add up.
const (
	carryFromNodes = 2000
	renewAtShare   = 0.02 // of the nodes, added or removed
	renewAtUpdates = 100
)

// carryOver takes the vectors of an earlier index, unless they are due for renewal.
func (ix *Index) carryOver(earlier *Index) bool {
	if ix.graph.Len() < carryFromNodes || !slices.Equal(ix.graph.Sources(), earlier.graph.Sources()) {
		return false
	}
	vectors, added := line.Carry(earlier.vectors, earlier.graph, ix.graph)
	removed := max(0, earlier.graph.Len()+added-ix.graph.Len())
	drift := drift{earlier.manifest.Drift.Updates + 1, earlier.manifest.Drift.Nodes + added + removed}
	if drift.Updates >= renewAtUpdates || float64(drift.Nodes) >= renewAtShare*float64(ix.graph.Len()) {
		return false
	}
	ix.vectors, ix.manifest.Drift = vectors, drift
	return true
}

// analysisVersion counts the changes to what indexing makes of the same
// sources. Raising it makes cached indexes stale, even in a development build.
const analysisVersion = 2

// program identifies the code that makes an index.
func program() string {
	version := strconv.Itoa(analysisVersion)
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == "github.com/apigraph/apigraph" {
				version += " " + module.Version
			}
		}
	}
	return version
}

// fingerprint returns a text that changes whenever the graph of the sources could.
func fingerprint(ctx context.Context, sources []string, opts Options) (string, error) {
	stamp, err := graphbuild.Fingerprint(ctx, orCurrentFolder(sources), opts.graphOptions())
	return cache.Key(stamp, program()), err
}

func sourcesChanged(sources []string, stamp string, opts Options) func(context.Context) (bool, error) {
	return func(ctx context.Context) (bool, error) {
		now, err := fingerprint(ctx, sources, opts)
		return err == nil && now != stamp, err
	}
}

func orCurrentFolder(sources []string) []string {
	if len(sources) == 0 {
		return []string{"."}
	}
	return sources
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
