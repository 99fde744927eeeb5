package java

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A project is a folder that is built with a cache after each edit.
type project struct {
	*testing.T
	dir, cache string
}

func (p project) write(name, text string) { fixture.Write(p, filepath.Join(p.dir, name), text) }

// build also checks that the cache makes no difference.
func (p project) build() built {
	p.Helper()
	trees := onDisk(p, p.dir, source.Options{})
	cached, fresh := build(p, frontend.Job{Trees: trees, CacheDir: p.cache}), build(p, frontend.Job{Trees: trees})
	if !bytes.Equal(cached.Bytes(), fresh.Bytes()) || !slices.Equal(cached.warnings, fresh.warnings) || cached.unresolved != fresh.unresolved {
		p.Fatal("a build from the cache differs from a fresh one")
	}
	return cached
}

func TestOnlyWhatAnEditConcernsIsReadAgain(t *testing.T) {
	p := project{t, t.TempDir(), t.TempDir()}
	p.write("Base.java", "class Base { void f(Object o) {} }")
	p.write("Lib.java", "class Lib extends Base {}")
	p.write("User.java", `class User { void use(Lib lib) { lib.f(""); Later.g(); } }`)
	p.write("Other.java", `class Other { void h() { "".length(); } }`)
	p.build()
	for _, edit := range []struct {
		what, file, text string
		walked           int
		statement        string
	}{
		{"a body and a comment", "Base.java", "class Base { /** New. */ void f(Object o) { f(o); } }", 1, "Base#f(Object) doc New."},
		{"an inherited overload", "Base.java", "class Base { void f(Object o) {} void f(String s) {} }", 3, "User#use(Lib) calls Base#f(String)"},
		{"a class that was missing", "Later.java", "class Later { static void g() {} }", 2, "User#use(Lib) calls Later#g()"},
		{"a supertype", "Lib.java", "class Lib {}", 2, "! User#use(Lib) calls Base#f(String)"},
	} {
		p.write(edit.file, edit.text)
		b := p.build()
		fixture.Expect(t, b.Graph, edit.statement)
		if b.outlined != 1 || b.walked != edit.walked {
			t.Errorf("after editing %s, %d files were outlined and %d resolved, want 1 and %d", edit.what, b.outlined, b.walked, edit.walked)
		}
	}
}

func TestADamagedShelfCountsAsEmpty(t *testing.T) {
	p := project{t, t.TempDir(), t.TempDir()}
	p.write("A.java", "class A { void f() { f(); } }")
	p.build()
	shelves, err := filepath.Glob(filepath.Join(p.cache, "*"))
	fixture.Must(t, err)
	for _, damage := range []func(string) string{
		func(data string) string { return data[:len(data)/2] },
		func(data string) string { return strings.ReplaceAll(data, "\x01A", "\x01B") },
		func(string) string { return "" },
	} {
		for _, name := range shelves {
			data, err := os.ReadFile(name)
			fixture.Must(t, err)
			fixture.Write(t, name, damage(string(data)))
		}
		if b := p.build(); b.outlined != 1 || b.walked != 1 {
			t.Errorf("%d files were outlined and %d resolved, want the one", b.outlined, b.walked)
		}
	}
}

// The edits swap words in the archives, which changes their signatures, supertypes and scopes in ways that nobody planned.
func TestTheCacheSurvivesRandomEdits(t *testing.T) {
	word := regexp.MustCompile(`\b(?:[A-Z]\w*|int|long|void|static|private|public|class|interface)\b`)
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range testCases(t) {
		if !c.compiles {
			continue
		}
		p := project{t, t.TempDir(), t.TempDir()}
		names := slices.Sorted(maps.Keys(c.files))
		for _, name := range names {
			p.write(name, c.files[name])
		}
		for range 15 {
			name := names[random.IntN(len(names))]
			text := c.files[name]
			words := word.FindAllStringIndex(text, -1)
			old, other := words[random.IntN(len(words))], words[random.IntN(len(words))]
			if text = text[:old[0]] + text[other[0]:other[1]] + text[old[1]:]; random.IntN(6) == 0 {
				text = ""
			}
			p.write(name, text)
			if all := strings.Join(p.build().warnings, "\n"); strings.Contains(all, "internal error") {
				t.Fatalf("%s\nin %s", all, text)
			}
		}
	}
}
