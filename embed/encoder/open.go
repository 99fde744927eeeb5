package encoder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"github.com/apigraph/apigraph/embed/encoder/internal/bert"
	"github.com/apigraph/apigraph/embed/encoder/internal/hub"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/progress"
)

// Default is the model that an empty name stands for.
const Default = "sentence-transformers/all-MiniLM-L6-v2"

// ErrUnavailable means that a model is not on this machine and cannot be downloaded now.
var ErrUnavailable = errors.New("not available")

// Open returns the model with a name on Hugging Face, such as [Default] or
// "all-mpnet-base-v2", or the one in a folder. The first use downloads it if
// need be, and keeps a quantised copy under cacheDir, or with "" under
// apigraph's default cache folder. A damaged copy is made again.
func Open(ctx context.Context, name, cacheDir string) (*Encoder, error) {
	e, err := open(ctx, name, cacheDir)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("model %s: %w", cmp.Or(name, Default), err))
	}
	return e, nil
}

// Available reports whether [Open] would find the model without the network. It reads none of it.
func Available(name, cacheDir string) bool {
	o, err := locate(name)
	if err != nil {
		return false
	}
	if root, err := cache.Locate(cacheDir); err == nil {
		if _, err := os.Stat(filepath.Join(o.dir(root), fileName)); err == nil {
			return true
		}
	}
	return o.folder != "" || hub.Snapshot(o.repository) != ""
}

func (o origin) dir(root cache.Dir) string {
	return filepath.Join(string(root), cache.Models, o.entry())
}

func open(ctx context.Context, name, cacheDir string) (*Encoder, error) {
	o, err := locate(name)
	if err != nil {
		return nil, err
	}
	root, err := cache.Locate(cacheDir)
	if err != nil {
		return nil, err
	}
	dir := o.dir(root)
	path := filepath.Join(dir, fileName)
	if e, err := openFile(path, o.name()); err == nil {
		cache.Touch(dir)
		return e, nil
	}

	_, _ = root.Area(cache.Models) // if it cannot be made, neither can dir
	unlock, unwritable := lock(ctx, dir)
	if unwritable == nil {
		defer unlock()
	}
	e, err := openFile(path, o.name()) // another process may have made it meanwhile
	if err == nil {
		return e, nil
	} else if errors.Is(err, errDamaged) {
		progress.Noticef(ctx, "the cached model %v, and will be replaced", err)
		_ = os.Remove(path)
	}

	data, err := o.convertLocal(ctx)
	switch {
	case data != nil || err != nil:
	case unwritable != nil:
		err = fmt.Errorf("%w: there is nowhere to download it to: %w", ErrUnavailable, unwritable)
	default:
		data, err = o.download(ctx, dir)
	}
	if err != nil {
		return nil, err
	}
	if err = writeFile(path, data); err == nil {
		return openFile(path, o.name())
	}
	progress.Noticef(ctx, "the model will have to be prepared again next time: %v", err)
	return load(data, o.name(), func() error { return nil })
}

// lock makes a folder, and waits until no other process is preparing a model in it.
func lock(ctx context.Context, dir string) (unlock func(), err error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	file := flock.New(filepath.Join(dir, "lock"))
	if held, err := file.TryLock(); errors.Is(err, os.ErrPermission) {
		return nil, err
	} else if !held && err == nil { // on other errors the file system has no locks, and the write is atomic anyway
		defer progress.Start(ctx, "Waiting for another process to fetch the model", 0).End()
		if _, err := file.TryLockContext(ctx, 50*time.Millisecond); err != nil {
			return nil, err
		}
	}
	return func() { _ = file.Close() }, nil
}

// convertLocal converts the model from files on this machine. It returns nothing if it must be downloaded.
func (o origin) convertLocal(ctx context.Context) ([]byte, error) {
	folder := o.folder
	if folder == "" {
		if folder = hub.Snapshot(o.repository); folder == "" {
			return nil, ctx.Err()
		}
	}
	data, err := bert.Convert(ctx, func(name string) (string, error) {
		path := filepath.Join(folder, filepath.FromSlash(name))
		return path, hub.Verify(path, o.pinned(name))
	})
	if err != nil && o.folder == "" && ctx.Err() == nil {
		progress.Noticef(ctx, "cannot use the copy of the model in %s: %v", folder, err)
		return nil, nil
	}
	return data, err
}
