package source

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/gitignore"
)

// Folder lists a folder.
//
// Symbolic links are followed last, and only to what has not been met by
// another path, so that a loop ends and no file is listed twice.
func Folder(ctx context.Context, src graph.Source, dir string, options Options) (*Tree, error) {
	dir, err := filepath.Abs(dir)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return nil, err
	}
	w := walker{Tree: newTree(src, options), met: map[string]bool{}}
	w.Dir = dir
	var rules *gitignore.Rules
	if !options.Published {
		rules = gitignore.For(dir)
	}
	if err := w.folder(ctx, ".", dir, rules); err != nil {
		return nil, err
	}
	for i := 0; i < len(w.links); i++ { //nolint:intrange // following one can add more
		if err := w.follow(ctx, w.links[i]); err != nil {
			return nil, err
		}
	}
	time.Sleep(time.Until(w.settled))
	return w.sorted(), nil
}

// File returns a tree of one file, of whatever kind, under its base name.
func File(src graph.Source, file string, options Options) (*Tree, error) {
	info, err := os.Stat(file)
	if err != nil {
		return nil, err
	}
	w := walker{Tree: newTree(src, options), met: map[string]bool{}}
	w.file(filepath.Base(file), file, info)
	if len(w.Skipped) > 0 {
		return nil, fmt.Errorf("%s: %s", file, w.Skipped[0].Detail)
	}
	time.Sleep(time.Until(w.settled))
	return w.sorted(), nil
}

type walker struct {
	*Tree
	met     map[string]bool // real paths of files and folders
	links   []link          // still to be followed
	looked  int             // files and folders so far
	settled time.Time       // when the stamps taken so far can be trusted
}

type link struct {
	path, onDisk string
	rules        *gitignore.Rules
}

func (w *walker) folder(ctx context.Context, dir, onDisk string, rules *gitignore.Rules) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	w.met[onDisk] = true
	entries, err := os.ReadDir(onDisk)
	if err != nil {
		if dir == "." {
			return err
		}
		w.unreadable(dir, true, err)
		return nil
	}
	if w.looked += len(entries); w.looked > w.options.Limits.Files {
		return w.options.Limits.tooManyFiles(w.Dir)
	}
	rules = rules.Enter(dir)
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == ".gitignore" }) {
		rules = rules.With(dir, filepath.Join(onDisk, ".gitignore"))
	}
	for _, e := range entries {
		name, child := path.Join(dir, e.Name()), filepath.Join(onDisk, e.Name())
		switch {
		case e.Type()&fs.ModeSymlink != 0:
			w.links = append(w.links, link{name, child, rules})
		case w.met[child]:
		case e.IsDir():
			if w.entersFolder(name, w.exists) && !w.ignored(name, true, rules) {
				if err := w.folder(ctx, name, child, rules); err != nil {
					return err
				}
			}
		case w.wants(name) && !w.ignored(name, false, rules):
			if info, err := e.Info(); err == nil {
				w.file(name, child, info)
			} else if !errors.Is(err, fs.ErrNotExist) {
				w.unreadable(name, false, err)
			}
		}
	}
	return nil
}

func (w *walker) follow(ctx context.Context, l link) error {
	target, err := filepath.EvalSymlinks(l.onDisk)
	var info fs.FileInfo
	if err == nil {
		info, err = os.Stat(target)
	}
	switch {
	case err != nil:
		if w.wants(l.path) {
			w.Skipped = append(w.Skipped, Skip{Path: l.path, Reason: "broken link"})
		}
	case w.met[target] || strings.HasPrefix(w.Dir, strings.TrimSuffix(target, string(filepath.Separator))+string(filepath.Separator)):
		if info.IsDir() || w.wants(l.path) {
			w.Skipped = append(w.Skipped, Skip{Path: l.path, Folder: info.IsDir(), Reason: "link that repeats or loops"})
		}
	case !info.IsDir():
		if w.wants(l.path) && !w.ignored(l.path, false, l.rules) {
			w.file(l.path, target, info)
		}
	case w.entersFolder(l.path, w.exists) && !w.ignored(l.path, true, l.rules):
		return w.folder(ctx, l.path, target, l.rules)
	}
	return nil
}

func (w *walker) file(name, onDisk string, info fs.FileInfo) {
	if !info.Mode().IsRegular() {
		// To open a pipe or read a device could take for ever.
		w.Skipped = append(w.Skipped, Skip{Path: name, Reason: "not a regular file", Detail: "skipped: not a regular file"})
		return
	}
	w.met[onDisk] = true
	if settled := settledAt(info); settled.After(w.settled) {
		w.settled = settled
	}
	w.add(name, entry{size: info.Size(), stamp: stampOf(info), open: func() (io.ReadCloser, error) { return os.Open(onDisk) }})
}

func (w *walker) exists(name string) bool {
	_, err := os.Lstat(filepath.Join(w.Dir, filepath.FromSlash(name)))
	return err == nil
}

func (w *walker) ignored(name string, folder bool, rules *gitignore.Rules) bool {
	if !rules.Ignore(name, folder) {
		return false
	}
	w.Skipped = append(w.Skipped, Skip{Path: name, Folder: folder, Reason: "ignored by git"})
	return true
}

func (w *walker) unreadable(name string, folder bool, err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	w.Skipped = append(w.Skipped, Skip{Path: name, Folder: folder, Reason: "unreadable", Detail: "skipped: " + err.Error()})
}
