//go:build linux || darwin

package source

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
)

func TestLinksAndSpecialFiles(t *testing.T) {
	top := fixture.Folder(t, emptyFiles("naïve/z/real.go shared/s.go unrelated/u.go"))
	dir := filepath.Join(top, "naïve")
	for name, target := range map[string]string{
		"alias": "z", "copy.go": "z/real.go", "z/loop": "..", "up": "..", "root": "/", "self.go": "self.go",
		"gone.go": "nowhere", "with space": "../shared", "../shared/back": "../naïve", "zero.go": "/dev/zero", "../link": "naïve",
	} {
		fixture.Must(t, os.Symlink(target, filepath.Join(dir, name)))
	}
	fixture.Must(t, syscall.Mkfifo(filepath.Join(dir, "pipe.go"), 0o600))
	fixture.Must(t, syscall.Mkfifo(filepath.Join(dir, ".gitignore"), 0o600))

	tree := walk(t, filepath.Join(top, "link"), Options{})
	if !tree.Has("with space/s.go") {
		t.Fatalf("a link out of the folder was not followed: %q", tree.Files)
	}
	tree.Files = tree.Files[1:]
	const repeats = "link that repeats or loops"
	checkListing(t, tree, "z/real.go", map[string]string{
		"alias": repeats, "copy.go": repeats, "z/loop": repeats, "up": repeats, "root": repeats, "with space/back": repeats,
		"self.go": "broken link", "gone.go": "broken link", "pipe.go": "not a regular file", "zero.go": "not a regular file",
	})
}

func TestStampSeesAnEditThatPutsTheTimeBack(t *testing.T) {
	dir := fixture.Folder(t, "-- a.go --\none\n")
	file := filepath.Join(dir, "a.go")
	before := walk(t, dir, Options{}).Stamp("a.go")
	info, err := os.Stat(file)
	fixture.Must(t, err)
	fixture.Write(t, file, "two\n")
	fixture.Must(t, os.Chtimes(file, info.ModTime(), info.ModTime()))
	if walk(t, dir, Options{}).Stamp("a.go") == before {
		t.Error("the stamp did not change")
	}
}
