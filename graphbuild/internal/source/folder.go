package source

import (
	"bytes"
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

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/bytesize"
)

// Folder returns the tree of a folder.
func Folder(ctx context.Context, src graph.Source, dir string, opts Options) (*Tree, error) {
	t := newTree(src, opts)
	t.Dir = dir
	t.open = func(name string) (io.ReadCloser, error) { return os.Open(filepath.Join(dir, filepath.FromSlash(name))) }
	root, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return nil, err
	}
	w := walker{ctx: ctx, tree: t, roots: []string{root}}
	place := place{}
	if src.Origin == "" {
		place.ignores = inheritedIgnores(root)
	}
	if err := w.walk(place); err != nil {
		return nil, err
	}
	slices.Sort(t.Files)
	return t, nil
}

// singleFile returns a tree of one file.
func singleFile(src graph.Source, file string, opts Options) (*Tree, error) {
	t := newTree(src, opts)
	t.open = func(string) (io.ReadCloser, error) { return os.Open(file) }
	info, err := statFile(file)
	if err != nil {
		return nil, err
	}
	if filepath.Ext(file) == ".jsonl" { // one file stands for a whole library
		t.opts.Limits.FileSize = t.opts.Limits.ArchiveSize
	}
	t.add(filepath.Base(file), info.size, info.stamp)
	return t, nil
}

type walker struct {
	ctx   context.Context
	tree  *Tree
	roots []string // the real paths of the folder and of each linked folder outside it
	seen  int
}

// A place is a folder, with what its parents say about it.
type place struct {
	dir      string // from the root, with slashes
	ignores  []ignoreRule
	inModule bool // under a go.mod
}

func (w *walker) onDisk(name string) string { return filepath.Join(w.tree.Dir, filepath.FromSlash(name)) }

func (w *walker) walk(at place) error {
	entries, err := os.ReadDir(w.onDisk(at.dir))
	if err != nil && at.dir == "" {
		return err
	}
	if err != nil {
		w.unreadable(at.dir, err)
	}
	if w.seen += len(entries); w.seen > w.tree.opts.Limits.Files {
		return w.tree.tooManyFiles()
	}
	has := func(names ...string) bool {
		return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return slices.Contains(names, e.Name()) })
	}
	at.inModule = at.inModule || has("go.mod")
	if w.tree.Origin == "" && has(".gitignore") {
		at.ignores = slices.Concat(at.ignores, readIgnores(filepath.Join(w.onDisk(at.dir), ".gitignore"), at.dir, ""))
	}
	for _, entry := range entries {
		name := path.Join(at.dir, entry.Name())
		isDir := entry.IsDir() || entry.Type()&fs.ModeSymlink != 0 && w.follows(name)
		switch {
		case strings.HasPrefix(entry.Name(), "."), !isDir && !w.tree.wants(name):
		case isIgnored(at.ignores, name, isDir):
			w.tree.Skipped["ignored by .gitignore"]++
		case !isDir:
			w.addFile(name)
		case w.skipReason(name, at, has) != "":
			w.tree.Skipped[w.skipReason(name, at, has)]++
		default:
			if err := w.walk(place{name, at.ignores, at.inModule}); err != nil {
				return err
			}
		}
	}
	return w.ctx.Err()
}

// skipReason says why a folder holds none of the source's own code. The name
// alone does not decide: "build", "target" and "vendor" are real packages too.
func (w *walker) skipReason(name string, parent place, besideIt func(...string) bool) string {
	switch base := path.Base(name); {
	case w.tree.Examples:
	case w.tree.Origin == "std" && (name == "cmd" || name == "vendor"):
		return "toolchain folders"
	case base == "node_modules", base == "vendor" && besideIt("go.mod", "go.work", "composer.json"):
		return "vendored folders"
	case base == "testdata" && parent.inModule:
		return "testdata folders"
	case base == "target" && besideIt("pom.xml") && !w.holdsGo(name),
		base == "build" && besideIt("build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts") && !w.holdsGo(name):
		return "build output folders"
	}
	return ""
}

func (w *walker) holdsGo(dir string) bool {
	entries, _ := os.ReadDir(w.onDisk(dir))
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return path.Ext(e.Name()) == ".go" })
}

// follows reports whether a link leads to a folder that is not walked anyway.
// That rules out loops, and keeps each file to one path.
func (w *walker) follows(link string) bool {
	target, err := filepath.EvalSymlinks(w.onDisk(link))
	if info, statErr := os.Stat(target); err != nil || statErr != nil || !info.IsDir() {
		return false
	}
	if slices.ContainsFunc(w.roots, func(root string) bool { return isWithin(target, root) || isWithin(root, target) }) {
		w.tree.Skipped["links to folders already read"]++
		return false
	}
	w.roots = append(w.roots, target)
	return true
}

func isWithin(path, dir string) bool {
	rel, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(rel)
}

func (w *walker) addFile(name string) {
	info, err := statFile(w.onDisk(name))
	if err != nil {
		w.unreadable(name, err)
		return
	}
	w.tree.add(name, info.size, info.stamp)
}

func (w *walker) unreadable(name string, err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	w.tree.Skipped["unreadable"]++
	w.tree.Problems = append(w.tree.Problems, Problem{name, "skipped: " + err.Error()})
}

var errIrregular = errors.New("not a regular file")

type fileInfo struct {
	size  int64
	stamp string
}

func readUpTo(r io.Reader, limit int64) ([]byte, error) {
	var data bytes.Buffer
	if sized, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := sized.Stat(); err == nil {
			data.Grow(int(min(info.Size(), limit)) + bytes.MinRead)
		}
	}
	if n, err := data.ReadFrom(io.LimitReader(r, limit+1)); err != nil || n <= limit {
		return data.Bytes(), err
	}
	return nil, fmt.Errorf("it is past the limit of %v; --max-file-size raises it", bytesize.Size(limit))
}
