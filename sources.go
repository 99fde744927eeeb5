package apigraph

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/indexfile"
	"github.com/apigraph/apigraph/internal/progress"
)

// OpenSources returns a current index of sources, or of the current folder if
// there are none. It keeps the index in the cache, and indexes again when the
// sources or the options have changed. In the cache, such an update is saved while it is
// already in use, so close the index before the program ends.
func OpenSources(ctx context.Context, sources []string, opts Options) (*Index, error) {
	ctx = opts.watch(ctx)
	u := update{sources: sources, opts: opts, file: indexfile.File(opts.IndexFile)}
	var err error
	if u.stamp, err = fingerprint(ctx, sources, opts); err != nil {
		return nil, err
	}
	if u.file != "" {
		if err := u.file.Replaceable(); err != nil {
			return nil, err
		}
		return u.run(ctx)
	}

	entry, err := cacheEntry(sources, opts)
	if err != nil {
		progress.Noticef(ctx, "the index is not kept: %v", err)
		return build(ctx, sources, u.stamp, nil, opts)
	}
	u.entry, u.file = entry, indexfile.File(entry.IndexFile())
	cache.Touch(string(entry))
	return u.run(ctx)
}

func cacheEntry(sources []string, opts Options) (cache.Entry, error) {
	dir, err := cache.Locate(opts.CacheDir)
	if err != nil {
		return "", err
	}
	return dir.Entry(orCurrentFolder(sources), graphbuild.Canonical)
}

// An update brings one index file up to date with its sources.
type update struct {
	sources []string
	stamp   string // their fingerprint now
	opts    Options
	file    indexfile.File
	entry   cache.Entry // empty if the file is not in the cache
}

func (u *update) run(ctx context.Context) (*Index, error) {
	seen := u.fileVersion(ctx)
	kept, err := u.readKept(ctx)
	if err != nil || u.isCurrent(kept) {
		return kept, err
	}
	unlock := u.lock(ctx)
	if u.fileVersion(ctx) != seen { // another process may have done the work
		closeIfOpen(kept)
		if kept, err = u.readKept(ctx); err != nil || u.isCurrent(kept) {
			unlock()
			return kept, err
		}
	}
	ix, err := build(ctx, u.sources, u.stamp, kept, u.opts)
	closeIfOpen(kept)
	if err == nil && kept != nil && u.entry != "" {
		// The question that follows an edit need not wait for the disk.
		ix.saving.Go(func() {
			defer unlock()
			_ = u.save(context.WithoutCancel(ctx), ix) // in the cache, a failure is only a notice
		})
		return ix, nil
	}
	defer unlock()
	if err != nil {
		return nil, err
	}
	if err := u.save(ctx, ix); err != nil {
		_ = ix.Close()
		return nil, err
	}
	return ix, nil
}

// fileVersion returns "" if the file is missing or no index.
func (u *update) fileVersion(ctx context.Context) string {
	version, _ := u.file.Version(ctx)
	return version
}

func (u *update) isCurrent(kept *Index) bool {
	return kept != nil && kept.manifest.Fingerprint == u.stamp
}

// readKept returns the index that the file holds, or nil if it holds none of use.
func (u *update) readKept(ctx context.Context) (_ *Index, err error) {
	if u.opts.Rebuild {
		return nil, nil
	}
	ix, snapshot, err := readGraph(ctx, u.file, u.opts)
	if err != nil {
		return nil, u.excuse(ctx, err)
	}
	defer ix.closeOnError(&err)
	ix.stale = sourcesChanged(u.sources, u.stamp, u.opts)
	if ix.model, err = openModel(ctx, u.opts.Model, u.opts); err != nil {
		return nil, err
	}
	derived, err := ix.complete(ctx, snapshot)
	if err == nil && derived && u.isCurrent(ix) {
		err = u.save(ctx, ix)
	}
	if err != nil {
		_ = ix.Close()
		return nil, u.excuse(ctx, err)
	}
	return ix, nil
}

// excuse returns nil for a failure to read that indexing again will mend.
func (u *update) excuse(ctx context.Context, err error) error {
	inCache := u.entry != ""
	switch {
	case errors.Is(err, fs.ErrNotExist) && !exists(string(u.file)):
	case errors.Is(err, ErrCorrupt), inCache && (errors.Is(err, ErrNotIndex) || errors.Is(err, ErrTooNew)):
		progress.Noticef(ctx, "%v; indexing again", err)
		if inCache {
			_ = os.Remove(string(u.file)) // what is not an index would not be replaced
		}
	default:
		return err
	}
	return nil
}

// lock keeps two processes from indexing the same sources at once. That only
// saves work, so a lock that cannot be had is done without.
func (u *update) lock(ctx context.Context) (unlock func()) {
	if u.entry == "" {
		return func() {}
	}
	lock := flock.New(filepath.Join(string(u.entry), "lock"))
	if got, err := lock.TryLock(); !got && err == nil {
		defer progress.Start(ctx, "Waiting for another apigraph to finish indexing", 0).End()
		_, _ = lock.TryLockContext(ctx, 50*time.Millisecond)
	}
	return func() { _ = lock.Close() }
}

// save writes the index. A cache that cannot be written costs time, but no answer.
func (u *update) save(ctx context.Context, ix *Index) error {
	err := ix.writeTo(ctx, u.file)
	if err != nil && u.entry != "" && !u.opts.Rebuild && ctx.Err() == nil {
		progress.Noticef(ctx, "the index is not kept: %v", err)
		return nil
	}
	if err != nil {
		return err
	}
	ix.location = string(u.file)
	if dir, err := cache.Locate(u.opts.CacheDir); err == nil {
		if err := dir.KeepToBudget(string(u.entry)); err != nil {
			progress.Noticef(ctx, "cannot prune the cache: %v", err)
		}
	}
	return nil
}

func closeIfOpen(ix *Index) {
	if ix != nil {
		_ = ix.Close()
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
