package graphbuild

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
)

// smallWorld stands a tiny JDK and Maven repository in for the machine's, and takes mvn away.
// The library sheets needs zips; both have sources.
func smallWorld(t *testing.T) (repository string) {
	jdk := fixture.Folder(t, "-- release --\nJAVA_VERSION=\"21\"\n")
	fixture.Zip(t, filepath.Join(jdk, "lib", "src.zip"), `
-- java.base/module-info.java --
module java.base { exports java.lang; }
-- java.base/java/lang/Object.java --
package java.lang; public class Object {}
-- java.base/java/lang/String.java --
package java.lang; public final class String { /** Cuts off blanks. */ public String trim() { return this; } }
`)
	t.Setenv("JAVA_HOME", jdk)
	t.Setenv("PATH", t.TempDir())
	repository = fixture.EmptyMaven(t)
	publish := func(name, version, needs, sources string) {
		stem := filepath.Join(repository, "org", "acme", name, version, name+"-"+version)
		fixture.Write(t, stem+".pom", pom(name, version, "<dependencies>"+needs+"</dependencies>"))
		fixture.Zip(t, stem+"-sources.jar", sources)
	}
	publish("sheets", "2.0", dependency("zips", "1.1"), `
-- sheets/Sheet.java --
package sheets; public class Sheet { /** Packs it. */ public zips.Zip pack() { return null; } void hidden() {} }
`)
	publish("zips", "1.1", "", "-- zips/Zip.java --\npackage zips; public class Zip { public String name() { return null; } }\n")
	return repository
}

func pom(name, version, rest string) string {
	return "<project><groupId>org.acme</groupId><artifactId>" + name + "</artifactId><version>" + version + "</version>" + rest + "</project>\n"
}

func dependency(name, version string) string {
	return "<dependency><groupId>org.acme</groupId><artifactId>" + name + "</artifactId><version>" + version + "</version></dependency>"
}

const sheetsClient = `
-- app/src/main/java/App.java --
public class App { void run(sheets.Sheet sheet) { sheet.pack().name().trim(); } }
`

func libraries(b built) (names []string) {
	for _, s := range b.Sources() {
		if s.Dependency {
			names = append(names, s.Name+" "+s.Version)
		}
	}
	return names
}

func TestJavaDependenciesJoinTheGraph(t *testing.T) {
	repository := smallWorld(t)
	jar := func(name, version string) string {
		return filepath.Join(repository, "org", "acme", name, version, name+"-"+version+"-sources.jar")
	}
	for name, build := range map[string]string{
		"Maven": "-- pom.xml --\n\ufeff" + pom("parent", "1", "<packaging>pom</packaging><properties><sheets>2.0</sheets></properties>\r\n"+
			"<dependencyManagement><dependencies>"+dependency("sheets", "${sheets}")+"</dependencies></dependencyManagement>") +
			"-- app/pom.xml --\n" + pom("app", "1", "<parent><groupId>org.acme</groupId><artifactId>parent</artifactId><version>1</version></parent>"+
			"<dependencies>"+dependency("sheets", "")+"</dependencies>"),
		"a Gradle catalog": "-- gradle/libs.versions.toml --\n\ufeff[versions]\r\ns = \"2.0\"\r\n[libraries]\r\nacme-sheets = { module = \"org.acme:sheets\", version.ref = \"s\" }\r\n" +
			"-- app/build.gradle.kts --\ndependencies { implementation(libs.acme.sheets) }\n",
		"a Gradle catalog that no script names": "-- gradle/libs.versions.toml --\n[libraries]\nsheets = \"org.acme:sheets:2.0\"\n",
		"a Gradle lock file":                    "-- app/gradle.lockfile --\n\ufefforg.acme:sheets:2.0=compileClasspath\r\norg.acme:zips:1.1=runtimeClasspath\r\nempty=\r\n",
		"a list of jars":                        "-- classpath.txt --\n\ufeff" + jar("sheets", "2.0") + "\r\n" + jar("zips", "1.1") + "\r\n",
	} {
		t.Run(name, func(t *testing.T) {
			dir := fixture.Folder(t, sheetsClient+build)
			if alone := libraries(mustBuild(t, Options{}, dir)); alone != nil {
				t.Errorf("got %q without asking", alone)
			}
			b := mustBuild(t, Options{Deps: true, CacheDir: t.TempDir()}, dir)
			b.wantWarnings()
			if diff := cmp.Diff([]string{"jdk 21", "sheets 2.0", "zips 1.1"}, libraries(b)); diff != "" {
				t.Error(diff)
			}
			for id, source := range map[string]string{"sheets.Sheet#pack()": "sheets", "zips.Zip#name()": "zips", "java.lang.String#trim()": "jdk"} {
				b.wantEdge("App#run(Sheet)", graph.Calls, id)
				if node := b.node(id); node.Source != source || !node.Flags.Has(graph.Ranked) {
					t.Errorf("got %+v", node)
				}
			}
			if n := b.Find("sheets.Sheet#hidden()"); n != graph.None && b.Flags(n).Has(graph.Ranked) {
				t.Error("the insides of a dependency are ranked")
			}
		})
	}
}

func TestADependencyThatCannotBeHadIsNamedAndSkipped(t *testing.T) {
	repository := smallWorld(t)
	dir := fixture.Folder(t, sheetsClient+"-- pom.xml --\n"+pom("app", "1", "<dependencies>"+dependency("sheets", "2.0")+dependency("gone", "3")+"</dependencies>"))
	opts := Options{Deps: true, CacheDir: t.TempDir()}
	before, err := Fingerprint(t.Context(), []string{dir}, opts)
	fixture.Must(t, err)
	b := mustBuild(t, opts, dir)
	b.wantWarnings("org.acme:gone:3")
	b.wantEdge("App#run(Sheet)", graph.Calls, "sheets.Sheet#pack()")

	fixture.Zip(t, filepath.Join(repository, "org", "acme", "gone", "3", "gone-3-sources.jar"), "-- Back.java --\npublic class Back {}\n")
	if after, err := Fingerprint(t.Context(), []string{dir}, opts); err != nil || after == before {
		t.Errorf("its coming does not change the fingerprint (%v)", err)
	}
	mustBuild(t, opts, dir).node("Back")

	fixture.Must(t, os.Truncate(filepath.Join(repository, "org", "acme", "zips", "1.1", "zips-1.1-sources.jar"), 20))
	mustBuild(t, opts, dir).wantWarnings("zips-1.1-sources.jar is cut short")
}

func TestAPublishedLibraryIsReadFromTheLocalCache(t *testing.T) {
	smallWorld(t)
	b := mustBuild(t, Options{}, "maven:org.acme:sheets:2.0")
	if want := []graph.Source{{Name: "sheets", Version: "2.0", Origin: "maven:org.acme:sheets:2.0"}}; !slices.Equal(b.Sources(), want) {
		t.Errorf("got %+v", b.Sources())
	}
	mustBuild(t, Options{Deps: true}, "maven:org.acme:sheets:2.0").wantEdge("zips.Zip#name()", graph.Returns, "java.lang.String")
	if doc := mustBuild(t, Options{}, "jdk").node("java.lang.String#trim()").Doc; doc != "Cuts off blanks." {
		t.Errorf("got %q", doc)
	}
}

// What Go code sees outside its folder decides edges, with or without Deps.
func TestAnEditToAReplacedModuleChangesTheFingerprint(t *testing.T) {
	dir := fixture.Folder(t, `
-- app/go.mod --
module app
require example.com/lib v1.0.0
replace example.com/lib => ../lib
-- app/app.go --
package app
import "example.com/lib"
func Run() { lib.Late() }
-- lib/go.mod --
module example.com/lib
-- lib/lib.go --
package lib
`)
	app, opts := filepath.Join(dir, "app"), Options{CacheDir: t.TempDir()}
	stamps := func() (all []string) {
		for _, opts := range []Options{opts, {Deps: true, CacheDir: opts.CacheDir}} {
			stamp, err := Fingerprint(t.Context(), []string{app}, opts)
			fixture.Must(t, err)
			all = append(all, stamp)
		}
		return all
	}
	before := stamps()
	if !slices.Equal(stamps(), before) || strings.Contains(mustBuild(t, opts, app).exported(), "lib.Late") {
		t.Error("something changed before the edit")
	}
	fixture.Write(t, filepath.Join(dir, "lib", "lib.go"), "package lib\nfunc Late() {}\n")
	if after := stamps(); after[0] == before[0] || after[1] == before[1] {
		t.Errorf("%q stayed %q", before, after)
	}
	mustBuild(t, opts, app).wantEdge("app.Run", graph.Calls, "example.com/lib.Late")
}

func TestAMissingGoModuleGetsOneWarning(t *testing.T) {
	t.Setenv("GOPROXY", "off")
	dir := fixture.Folder(t, `
-- go.mod --
module app
require example.com/gone v1.0.0
-- app.go --
package app
import (
	_ "example.com/gone/sub"
	_ "example.com/unlisted"
)
`)
	mustBuild(t, Options{}, dir).wantWarnings("example.com/gone, example.com/unlisted are left out: not on this machine (try go mod download, or --deps)")
	mustBuild(t, Options{Deps: true}, dir).wantWarnings("dependency left out: example.com/gone@v1.0.0",
		"calls into example.com/unlisted are left out: not in the modules that go.mod lists")
}

func TestAnEditUnderVendorChangesTheFingerprint(t *testing.T) {
	dir := fixture.Folder(t, `
-- .git/HEAD --
-- .gitignore --
vendor/**
-- go.mod --
module app
require example.com/lib v1.0.0
-- sub/app.go --
package sub
import "example.com/lib"
func Run() { lib.Late() }
-- vendor/modules.txt --
# example.com/lib v1.0.0
-- vendor/example.com/lib/lib.go --
package lib
`)
	late, opts := filepath.Join(dir, "vendor", "example.com", "lib", "late.go"), Options{CacheDir: t.TempDir()}
	for _, source := range []string{dir, filepath.Join(dir, "sub")} {
		last := ""
		for _, name := range []string{"Early", "Late", ""} {
			if fixture.Write(t, late, "package lib\nfunc "+name+"() {}\n"); name == "" {
				fixture.Must(t, os.Remove(late))
			}
			stamp, err := Fingerprint(t.Context(), []string{source}, opts)
			fixture.Must(t, err)
			if stamp == last || strings.Contains(mustBuild(t, opts, source).exported(), "lib.Late") != (name == "Late") {
				t.Errorf("%s: stale after the edit to %q", source, name)
			}
			last = stamp
		}
	}
}

func TestAGuessedVersionGetsAWarning(t *testing.T) {
	stem := filepath.Join(smallWorld(t), "org", "acme", "zips", "1.0", "zips-1.0")
	fixture.Write(t, stem+".pom", pom("zips", "1.0", ""))
	fixture.Zip(t, stem+"-sources.jar", "-- zips/Zip.java --\npackage zips; public class Zip {}\n")
	for _, c := range []struct {
		script, version string
		warnings        []string
	}{
		{`api("org.acme:zips") { version { strictly("1.0") } }` + "\n" + `api("org.acme:sheets:2.0")`, "1.0", nil},
		{`api("org.acme:zips")` + "\n" + `constraints { api("org.acme:zips:1.0") }`, "1.0", nil},
		{`api("org.acme:zips:${compute()}")`, "1.1", []string{"version guessed: org.acme:zips:1.1: the build files do not state"}},
		{`api("org.acme:zips:1.+")`, "1.1", []string{"version guessed: org.acme:zips:1.1: the newest of"}},
	} {
		dir, opts := fixture.Folder(t, sheetsClient+"-- build.gradle.kts --\n"+c.script), Options{Deps: true, CacheDir: t.TempDir()}
		for range 2 { // the second time from the cache
			b := mustBuild(t, opts, dir)
			if b.wantWarnings(c.warnings...); !slices.Contains(libraries(b), "zips "+c.version) {
				t.Errorf("%s: got %q, want zips %s", c.script, libraries(b), c.version)
			}
		}
	}
}

func TestGradleRulesDecideTheLibraries(t *testing.T) {
	repository := smallWorld(t)
	for _, p := range [][3]string{{"zips", "1.0"}, {"zips", "1.2"}, {"books", "1", dependency("sheets", "2.0")}} {
		stem := filepath.Join(repository, "org", "acme", p[0], p[1], p[0]+"-"+p[1])
		fixture.Write(t, stem+".pom", pom(p[0], p[1], "<dependencies>"+p[2]+"</dependencies>"))
		fixture.Zip(t, stem+"-sources.jar", "-- A.java --\npackage "+p[0]+"; public class A {}\n")
	}
	const sheets, books = "api('org.acme:sheets:2.0')", "api('org.acme:books:1')"
	for _, c := range [][2]string{
		{"constraints { " + sheets + " }", ""},
		{sheets + "; constraints { api 'org.acme:zips:1.2' }", "sheets 2.0, zips 1.2"},
		{sheets + "; constraints { api 'org.acme:zips:1.0' }", "sheets 2.0, zips 1.1"},
		{sheets + "; constraints { api 'org.acme:zips:1.0!!' }", "sheets 2.0, zips 1.0"},
		{sheets + "; configurations.all { resolutionStrategy.force 'org.acme:zips:1.0' }", "sheets 2.0, zips 1.0"},
		{books + " { transitive = false }", "books 1"},
		{books + " { exclude module: 'zips' }", "books 1, sheets 2.0"},
		{books + "; configurations.all { exclude module: 'sheets' }", "books 1"},
		{books + "; " + sheets + " { exclude module: 'zips' }", "books 1, sheets 2.0, zips 1.1"},
		{books + " { exclude module: 'zips' }; " + sheets + " { transitive = false }", "books 1, sheets 2.0"},
		{sheets + "\n-- gradle.lockfile --\norg.acme:sheets:2.0=compileClasspath", "sheets 2.0"},
	} {
		b := mustBuild(t, Options{Deps: true}, fixture.Folder(t, sheetsClient+"-- build.gradle --\n"+c[0]))
		if got := strings.Join(slices.DeleteFunc(libraries(b), func(name string) bool { return name == "jdk 21" }), ", "); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestAFaultInAPOMGetsOneWarning(t *testing.T) {
	smallWorld(t)
	for rest, want := range map[string]string{
		"<dependencies>": "pom.xml: not read as a POM",
		"<properties><project.build.sourceEncoding>odd</project.build.sourceEncoding></properties>": "odd",
	} {
		dir := fixture.Folder(t, "-- A.java --\nclass A {}\n-- pom.xml --\n"+pom("app", "1", rest))
		mustBuild(t, Options{Deps: true}, dir).wantWarnings(want)
	}
}

func TestAReplacedModuleClaimsOnlyTheReleaseThatItIs(t *testing.T) {
	dir := fixture.Folder(t, `
-- cache/example.com/new@v1.5.0/go.mod --
module example.com/new
-- cache/example.com/new@v1.5.0/a.go --
package old
func F() {}
-- fork/a.go --
package forked
func F() {}
-- app/go.mod --
module app
go 1.22
require (
	example.com/forked v1.0.0
	example.com/old v1.0.0
	example.com/copied v1.0.0
	example.com/gone v1.0.0
)
replace example.com/forked => ../fork
replace example.com/old => example.com/new v1.5.0
replace example.com/copied => ../elsewhere
replace example.com/gone => example.com/lost v1.1.0
-- app/vendor/example.com/copied/a.go --
package copied
func F() {}
-- app/app.go --
package app
import ("example.com/copied"; "example.com/forked"; "example.com/old")
func Run() { copied.F(); forked.F(); old.F() }
`)
	t.Setenv("GOPROXY", "off")
	t.Setenv("GOMODCACHE", filepath.Join(dir, "cache"))
	b := mustBuild(t, Options{Deps: true}, filepath.Join(dir, "app"))
	b.wantWarnings("example.com/gone@v1.0.0 => example.com/lost@v1.1.0: ")
	for _, want := range []graph.Source{
		{Name: "copied", Dependency: true},
		{Name: "forked", Dependency: true},
		{Name: "old", Version: "v1.5.0", Origin: "go:example.com/new@v1.5.0", Dependency: true},
	} {
		id := "example.com/" + want.Name + ".F"
		if b.wantEdge("app.Run", graph.Calls, id); b.node(id).Source != want.Name || !slices.Contains(b.Sources(), want) {
			t.Errorf("got %+v, want %+v", b.Sources(), want)
		}
	}
}
