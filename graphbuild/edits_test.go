package graphbuild

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
)

// A unit is a file that declares one type. It names others, which need not exist.
type unit struct {
	pkg, name         string
	super, result     [2]string // package and name
	parameter, doc    string
	overridesSilently bool
}

// A language spells units. A call chain in each makes its edges depend on files that it does not name.
type language struct {
	extension  string
	parameters []string
	spell      func(u unit) string
}

var languages = map[string]language{
	"go": {".go", []string{"int", "...int", "any"}, func(u unit) string {
		imports := ""
		use := func(alias string, t [2]string) string {
			if t[0] == u.pkg {
				return t[1]
			}
			imports += fmt.Sprintf("import %s \"m/%s\"\n", alias, t[0])
			return alias + "." + t[1]
		}
		super, result := use("s", u.super), use("r", u.result)
		text := fmt.Sprintf("// %s\ntype %s struct{ *%s }\ntype Like%[2]s interface{ Put(%[4]s) }\n", u.doc, u.name, super, u.parameter)
		text += fmt.Sprintf("func (t %s) Next() *%s { t.Next().Next().Put(1); return nil }\n", u.name, result)
		if u.overridesSilently {
			text += fmt.Sprintf("func (%s) Put(%s) {}\n", u.name, u.parameter)
		}
		return "package " + u.pkg + "\n" + imports + text
	}},
	"java": {".java", []string{"int", "long", "Object"}, func(u unit) string {
		doc := "/** " + u.doc + " */"
		if u.overridesSilently {
			doc = ""
		}
		return fmt.Sprintf(`package %s;
import %s.*;
public class %s extends %s {
    %s public void put(%s x) {}
    public %s next() { next().next().put(1); return null; }
}`, u.pkg, u.super[0], u.name, u.super[1], doc, u.parameter, u.result[0]+"."+u.result[1])
	}},
}

// An editor changes a folder of units at random.
type editor struct {
	*testing.T
	*rand.Rand
	language
	dir   string
	units map[string]unit // by file
}

func (e *editor) pick(choices ...string) string { return choices[e.IntN(len(choices))] }
func (e *editor) someType() [2]string           { return [2]string{e.pick("p", "q"), e.pick("A", "B", "C")} }

// edit makes one change, and says which.
func (e *editor) edit() string {
	t := e.someType()
	u, change := unit{t[0], t[1], e.someType(), e.someType(), e.parameters[0], "First.", e.IntN(2) == 0}, "add"
	if len(e.units) > 2 && e.IntN(4) > 0 {
		file := e.pick(slices.Sorted(maps.Keys(e.units))...)
		u, change = e.units[file], e.pick("delete", "rename", "move", "signature", "supertype", "comment")
		delete(e.units, file)
		fixture.Must(e, os.Remove(file))
	}
	switch change {
	case "delete":
		return change
	case "rename":
		u.name = t[1]
	case "move":
		u.pkg = t[0]
	case "signature":
		u.parameter, u.result = e.pick(e.parameters...), t
	case "supertype":
		u.super = t
	case "comment":
		u.doc = fmt.Sprintf("Edit %d.", e.IntN(10))
	}
	file := filepath.Join(e.dir, u.pkg, u.name+e.extension)
	e.units[file] = u
	fixture.Write(e, file, e.spell(u))
	return change
}

func TestABuildFromTheCacheEqualsAFreshOneAfterRandomEdits(t *testing.T) {
	for name, language := range languages {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e := editor{t, rand.New(rand.NewPCG(3, 4)), language, fixture.Folder(t, "-- go.mod --\nmodule m\n"), map[string]unit{}}
			cached := Options{CacheDir: t.TempDir()}
			var lastStamp, lastGraph string
			steps, calls := 80, 0
			if testing.Short() {
				steps = 30
			}
			for step := range steps {
				change := e.edit()
				stamp, err := Fingerprint(t.Context(), []string{e.dir}, cached)
				fixture.Must(t, err)
				fresh, again := mustBuild(t, Options{}, e.dir), mustBuild(t, cached, e.dir)
				if diff := cmp.Diff(fresh.exported(), again.exported()) + cmp.Diff(fresh.report, again.report); diff != "" {
					t.Fatalf("step %d, %s (-fresh +cached):\n%s", step, change, diff)
				}
				if stamp == lastStamp && fresh.exported() != lastGraph {
					t.Fatalf("step %d, %s: the graph changed, but not the fingerprint", step, change)
				}
				if warnings := fmt.Sprint(fresh.report.Warnings); strings.Contains(warnings, "internal error") {
					t.Fatalf("step %d, %s: %s", step, change, warnings)
				}
				lastStamp, lastGraph = stamp, fresh.exported()
				calls += strings.Count(lastGraph, `"kind":"calls"`)
			}
			if calls < 3*steps {
				t.Errorf("only %d calls were compared", calls)
			}
		})
	}
}
