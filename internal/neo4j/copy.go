package neo4j

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/indexfile"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/store"
)

// readVersion reads a version from its copy in the cache, which it fetches if need be.
func (l *Library) readVersion(ctx context.Context, live Listing) (*store.Snapshot, error) {
	if l.cache == "" {
		return l.readUncached(ctx, live)
	}
	dir, err := l.cache.Area(cache.Neo4j)
	if err != nil {
		return l.readUncached(ctx, live)
	}
	family := cache.Key(l.db.config.URI, l.db.config.Database, l.name) + "-"
	path := filepath.Join(dir, family+cache.Key(live.Version))
	if snapshot, err := indexfile.File(path).Read(ctx); err == nil {
		cache.Touch(path)
		return snapshot, nil
	}
	writable := false
	err = atomicfile.Write(path, func(w io.Writer) error {
		writable = true
		return l.download(ctx, live, w)
	})
	if !writable {
		progress.Noticef(ctx, "the copy of %s is not kept: %v", l, err)
		return l.readUncached(ctx, live)
	} else if err != nil {
		return nil, err
	}
	snapshot, err := indexfile.File(path).Read(ctx)
	if errors.Is(err, os.ErrNotExist) { // a process with a newer version has cleared up
		err = errReplaced
	}
	removeOthers(path, family)
	if err := l.cache.KeepToBudget(path); err != nil {
		progress.Noticef(ctx, "cannot prune the cache: %v", err)
	}
	return snapshot, err
}

// removeOthers removes the files beside path whose names start with family.
func removeOthers(path, family string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, family) && name != filepath.Base(path) {
			_ = os.Remove(filepath.Join(filepath.Dir(path), name))
		}
	}
}

func (l *Library) readUncached(ctx context.Context, live Listing) (*store.Snapshot, error) {
	dir, err := os.MkdirTemp("", "apigraph")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) // the snapshot outlives its file
	path := filepath.Join(dir, "copy")
	if err := atomicfile.Write(path, func(w io.Writer) error { return l.download(ctx, live, w) }); err != nil {
		return nil, err
	}
	return indexfile.File(path).Read(ctx)
}

func (l *Library) download(ctx context.Context, live Listing, w io.Writer) error {
	task := progress.Start(ctx, "Fetching "+l.name, int(live.Size))
	defer task.End()
	for piece, left := 0, live.Size; left > 0; piece++ {
		records, err := l.db.read(ctx, "MATCH (n:ApigraphNode {key: $key}) RETURN n.data AS data", params{"key": pieceKey(live.Version, piece)})
		if err != nil {
			return err
		}
		if len(records) == 0 {
			return errReplaced
		}
		n, err := w.Write(field[[]byte](records[0], "data"))
		if err != nil {
			return err
		}
		left -= int64(n)
		task.Add(n)
	}
	return nil
}
