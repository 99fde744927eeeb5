package main

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/usage"
)

const client = `package main

import "unicode"

func main() { check('a') }

// check tells numbers from names. It is short.
func check(r rune) bool {
	// Ignore the
	// case.
	r = unicode.ToLower(r)

	// return unicode.IsDigit(r) == false
	return unicode.IsDigit(r) || r > unicode.MaxASCII
}
`

func TestReadDescribesAndKeepsAProject(t *testing.T) {
	dir, r := t.TempDir(), reader{t.TempDir()}
	for name, text := range map[string]string{"go.mod": "module example.com/client\n", "main.go": client} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want := project{{File: "main.go", Name: "check", Summary: " tells numbers from names.", Application: true,
		Uses:  []string{"unicode.MaxASCII", "unicode.IsDigit", "unicode.ToLower"},
		Steps: []step{{"Ignore the case.", []string{"unicode.ToLower"}}}}}
	for _, source := range []string{dir, filepath.Join(dir, "gone")} {
		got, err := read(t.Context(), r, "go:example.com/client", source, describeProject)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Fatalf("%s: %v\n%s", source, err, diff)
		}
	}
}

func testLibrary() library {
	lib := library{"fs": {Kind: graph.Package, Public: true}, "unused": {Kind: graph.Package, Public: true},
		"fs.base.Close": {Heirs: []string{"fs.Dir.Close", "fs.File.Close"}}}
	for _, name := range []string{"Dir", "File"} {
		lib["fs."+name] = declaration{Kind: graph.Type, Owner: "fs", Public: true}
		lib["fs."+name+".Close"] = declaration{Kind: graph.Method, Owner: "fs." + name, Public: true}
	}
	lib["fs.File.Truncate"] = declaration{Kind: graph.Method, Owner: "fs.File", Public: true}
	for _, name := range []string{"Join", "Remove", "Lock", "Unlock", "Habit", "Never"} {
		lib["fs."+name] = declaration{Kind: graph.Method, Owner: "fs", Public: true}
	}
	return lib
}

// testProjects are three that agree, of which the first also has a habit of its own.
func testProjects() []project {
	projects := make([]project, 3)
	for i := range projects {
		add := func(times int, name string, uses ...string) {
			for n := range times {
				projects[i] = append(projects[i], function{File: fmt.Sprint(name, n), Name: fmt.Sprint(name, n), Uses: uses})
			}
		}
		add(100, "pathOf", "fs.Join", "other.Thing")
		add(5, "deletePath", "fs.Join", "fs.Remove")
		add(5, "guard", "fs.Join", "fs.Lock", "fs.Unlock")
		add(5, "shrink", "fs.File.Truncate", "fs.base.Close")
		if i == 0 {
			add(20, "quirk", "fs.Habit", "fs.Lock")
		}
	}
	return projects
}

func names(list []usage.Weighted) (names []string) {
	for _, item := range list {
		names = append(names, item.Name)
	}
	return names
}

func TestCensus(t *testing.T) {
	entries := newCensus(testLibrary(), testProjects()).entries()
	projects := map[string]int{}
	for api, e := range entries {
		projects[api] = e.Projects
	}
	if diff := cmp.Diff(map[string]int{"fs": 3, "unused": 0, "fs.File": 3, "fs.File.Close": 3, "fs.File.Truncate": 3,
		"fs.Join": 3, "fs.Remove": 3, "fs.Lock": 3, "fs.Unlock": 3}, projects); diff != "" {
		t.Error(diff)
	}
	if rare, all := entries["fs.Remove"].Popularity, entries["fs"].Popularity; rare <= 0 || rare >= entries["fs.Join"].Popularity || all != 1 {
		t.Errorf("popularity is %v for a rare function, and %v for the whole package", rare, all)
	}
	if got := names(entries["fs.Lock"].Companions); !slices.Equal(got, []string{"fs.Unlock"}) {
		t.Errorf("companions = %q, want neither one project's habit nor what is used everywhere", got)
	}
	for api, want := range map[string][]string{"fs.Remove": {"delet"}, "fs.File": {"shrink"}, "fs.Join": nil, "fs.Habit": nil} {
		if got := names(entries[api].Words); !slices.Equal(got, want) {
			t.Errorf("words of %s = %q, want %q", api, got, want)
		}
	}
	if again := newCensus(testLibrary(), testProjects()).entries(); !reflect.DeepEqual(entries, again) {
		t.Error("a second census differs")
	}
}

func TestPopularity(t *testing.T) {
	files := func(n int, application bool) (group []*sample) {
		for i := range n {
			group = append(group, &sample{function: function{File: fmt.Sprint(i), Application: application}})
		}
		return group
	}
	of := func(groups ...[]*sample) float64 { return popularity(groups) }
	one, five := files(1, false), files(5, false)
	if of(files(20, false)) >= of(five, five, five) {
		t.Error("20 files of one project outweigh 15 of three")
	}
	if of(files(1, true)) <= of(one) {
		t.Error("a command counts for no more than a library")
	}
	if of(slices.Concat(one, one)) != of(one) {
		t.Error("a file counts twice")
	}
}
