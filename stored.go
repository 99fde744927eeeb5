package apigraph

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/indexfile"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/store"
	"github.com/apigraph/apigraph/rank"
)

// The ways in which stored data can fail to be a usable index. Test for them with [errors.Is].
var (
	ErrNotIndex = indexfile.ErrNotIndex
	ErrTooNew   = indexfile.ErrTooNew
	ErrCorrupt  = indexfile.ErrCorrupt
)

// A stored index has these sections. The graph is the one that cannot be
// computed again: a change to its encoding raises contentVersion, and the old
// encoding must stay readable. A change to the encoding of another section gives
// it a new tag; an index that lacks the tag has the section derived when it is opened.
const (
	contentVersion = 1

	manifestTag = "manifest"
	graphTag    = "graph"
	vectorsTag  = "line.1"
	rankingTag  = "rank.2"
)

// A manifest says how an index was made. It is stored as JSON.
type manifest struct {
	Version     int         `json:"version"`
	Digest      string      `json:"digest"`                // of the graph
	Fingerprint string      `json:"fingerprint,omitempty"` // of the sources
	Model       modelRecord `json:"model"`
	Drift       drift       `json:"drift,omitzero"`
}

// A drift measures the edits since the vectors and tables were last trained.
type drift struct {
	Updates int `json:"updates"`
	Nodes   int `json:"nodes"`
}

// Open reads an index file, and no sources. It uses the model that the index
// was built with, and fails if opts names another one. A file that was built for want of
// its model is rewritten, with its tables, once the model is there.
func Open(ctx context.Context, path string, opts Options) (*Index, error) {
	return openStore(opts.watch(ctx), indexfile.File(path), opts)
}

// Save writes the index to a file, atomically. It replaces an index, but no other file.
func (ix *Index) Save(ctx context.Context, path string) error {
	return ix.writeTo(ctx, indexfile.File(path))
}

func openStore(ctx context.Context, s store.Store, opts Options) (_ *Index, err error) {
	ix, snapshot, err := readGraph(ctx, s, opts)
	if err != nil {
		return nil, err
	}
	defer ix.closeOnError(&err)
	built := ix.manifest.Model
	if ix.model, err = openModel(ctx, cmp.Or(opts.Model, built.Name), opts); err != nil {
		return nil, err
	}
	if built.ID != "" && !ix.model.suits(built) {
		return nil, fmt.Errorf("%s was built with the model %s, not %s: use that model or none, or index again",
			s, built.ID, ix.model.encoder.ID())
	}
	derived, err := ix.complete(ctx, snapshot)
	if err != nil {
		return nil, err
	}
	ix.version = snapshot.Version
	// An index that was only waiting for its model is mended for good. A shared
	// store is left to its publisher.
	if _, isFile := s.(indexfile.File); derived && isFile && built.ID == "" && built.Name == ix.model.name() {
		if err := ix.writeTo(ctx, s); err != nil {
			progress.Noticef(ctx, "%v", err)
		} else if now, err := s.Version(ctx); err == nil {
			ix.version = now
		}
	}
	ix.stale = func(ctx context.Context) (bool, error) {
		now, err := s.Version(ctx)
		return err == nil && now != ix.version, err
	}
	return ix, nil
}

// readGraph returns an index that has its manifest and its graph, and owns the snapshot.
func readGraph(ctx context.Context, s store.Store, opts Options) (_ *Index, _ *store.Snapshot, err error) {
	snapshot, err := s.Read(ctx)
	if err != nil {
		return nil, nil, err
	}
	ix := &Index{opts: opts, location: s.String(), release: snapshot.Close}
	defer ix.closeOnError(&err)
	if err := json.Unmarshal(snapshot.Section(manifestTag), &ix.manifest); err != nil {
		return nil, nil, ix.corrupt(fmt.Errorf("manifest: %w", err))
	}
	if v := ix.manifest.Version; v > contentVersion {
		return nil, nil, fmt.Errorf("%s: %w: its content is version %d, and this program reads up to %d", s, ErrTooNew, v, contentVersion)
	}
	if ix.graph, err = graph.Load(snapshot.Section(graphTag)); err != nil {
		return nil, nil, ix.corrupt(err)
	}
	return ix, snapshot, nil
}

// complete loads the vectors and the ranking tables of an index that has its
// graph and its model. Those that are missing, or do not suit the model, it derives.
func (ix *Index) complete(ctx context.Context, snapshot *store.Snapshot) (derived bool, err error) {
	if data := snapshot.Section(vectorsTag); data != nil {
		if ix.vectors, err = line.Load(data, ix.graph.Len()); err != nil {
			return false, ix.corrupt(err)
		}
	}
	tables := snapshot.Section(rankingTag)
	switch {
	case ix.vectors == nil || tables == nil:
		progress.Noticef(ctx, "%s is from another version of apigraph, so its tables are computed anew; index again to save that time", ix.location)
		return true, ix.derive(ctx, nil)
	case !ix.model.suits(ix.manifest.Model):
		progress.Noticef(ctx, "the index was built %s, so its tables are computed anew", ix.model.unlike(ix.manifest.Model))
		return true, ix.derive(ctx, nil)
	}
	rankOpts, err := ix.rankOptions()
	if err != nil {
		return false, err
	}
	if ix.ranking, err = rank.Load(ix.graph, tables, rankOpts); err != nil {
		return false, fmt.Errorf("%s: %w", ix.location, err)
	}
	return false, ix.makeFinder()
}

func (ix *Index) corrupt(cause error) error {
	return fmt.Errorf("%s: %w: %w", ix.location, ErrCorrupt, cause)
}

func (ix *Index) writeTo(ctx context.Context, s store.Store) error {
	done, err := ix.use()
	if err != nil {
		return err
	}
	defer done()
	defer progress.Start(ctx, "Saving the index", 0).End()
	m := ix.manifest
	m.Version = contentVersion
	encoded, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return s.Write(ctx, store.Contents{
		Graph:  ix.graph,
		Vector: ix.vectors.Vector,
		Sections: []store.Section{
			{Tag: manifestTag, Data: encoded},
			{Tag: graphTag, Data: ix.graph.Bytes()},
			{Tag: vectorsTag, Data: ix.vectors.Bytes()},
			{Tag: rankingTag, Data: ix.ranking.Bytes()},
		},
	})
}
