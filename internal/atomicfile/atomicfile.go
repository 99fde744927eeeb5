// Package atomicfile replaces a file all at once: a reader sees the old content
// or the new, whatever happens to the writer.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

// A draft is written beside its target, as ".NAME.RANDOM.draft". Its writer
// holds a lock on a second file for as long as it exists, which is how the
// drafts of killed writers are told from those of live ones.
const (
	draftSuffix = ".draft"
	lockSuffix  = ".lock"
)

// WriteFile replaces the file at path with data.
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write replaces the file at path with what fill writes, making its folder if
// need be. On any failure the old file stays as it was. If path is a symbolic
// link, its target is replaced.
func Write(path string, fill func(io.Writer) error) error {
	if err := write(realDisk, path, fill); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, withoutPath(err))
	}
	return nil
}

// A disk has the steps of a write that can fail, so that tests can make them.
type disk struct {
	create func(path string) (draft, error)
	rename func(from, to string) error
}

type draft interface {
	io.WriteCloser
	Chmod(fs.FileMode) error
	Sync() error
}

var realDisk = disk{
	create: func(path string) (draft, error) { return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) },
	rename: os.Rename,
}

func write(d disk, path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	dir, prefix := filepath.Dir(path), "."+filepath.Base(path)+"."
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	removeAbandoned(dir, prefix)

	name := filepath.Join(dir, prefix+rand.Text()[:8]+draftSuffix)
	lock := flock.New(name + lockSuffix)
	_, _ = lock.TryLock() // where there are no locks, no one can take this draft for abandoned either
	defer discard(name, lock)

	f, err := d.create(name)
	if err != nil {
		return err
	}
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	if err = fill(f); err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	return d.rename(name, path)
}

func removeAbandoned(dir, prefix string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) && strings.HasSuffix(entry.Name(), draftSuffix) {
			name := filepath.Join(dir, entry.Name())
			lock := flock.New(name + lockSuffix)
			if free, _ := lock.TryLock(); free {
				discard(name, lock)
			}
		}
	}
}

func discard(name string, lock *flock.Flock) {
	_ = os.Remove(name)
	_ = lock.Close()
	_ = os.Remove(lock.Path())
}

// withoutPath drops the draft's name from an error: it means nothing to the user.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && strings.HasSuffix(pathErr.Path, draftSuffix) {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
