package javadeps

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func folder(t *testing.T, dir string) *source.Tree {
	tree, err := source.Folder(t.Context(), graph.Source{}, dir, source.Options{})
	fixture.Must(t, err)
	return tree
}

func TestGradleNeeds(t *testing.T) {
	needs, problems := gradleNeeds(folder(t, fixture.Folder(t, `
-- gradle.properties --
fromFile = 2.0
-- gradle/libs.versions.toml --
[versions]
shared = "3.0"
rich = { strictly = "[1,2)", prefer = "1.5" }
[libraries]
by-ref = { module = "g:ref", version.ref = "shared" }
by_parts = { group = "g", name = "parts", version.ref = "rich" }
short = "g:short:4"
unused = "g:unused:1"
bom = { module = "g:bom", version = "7" }
[bundles]
both = ["by_parts", "short"]
-- build.gradle --
buildscript { dependencies { classpath 'g:plugin:1' } }
ext { inScript = '5.1' }
repositories { maven { url 'https://repo.example/m2' } }
dependencies {
    implementation 'g:plain:1.0', // first
        'g:second:1.0@jar'
    api "g:file:$fromFile"
    compileOnly "g:script:${rootProject.ext.inScript}:all"
    testImplementation group: 'g', name: 'named', version: '6'
    // implementation 'g:commented:1'
    /* implementation 'g:commented:2' */
    implementation project(':core')
    runtimeOnly 'g:open:1.+'
    implementation 'g:locked:1.+'
}
-- core/build.gradle.kts --
dependencies {
    implementation(platform(libs.bom))
    implementation("g:managed")
    implementation("g:computed:${compute()}")
    api(libs.by.ref)
    testImplementation(libs.bundles.both)
}
-- gradle.lockfile --
# comment
g:locked:1.7=compileClasspath,runtimeClasspath
g:linter:1=checkstyle
empty=
`)))
	const want = "{[g:locked:1.7 g:plain:1.0 g:second:1.0 g:file:2.0 g:script:5.1 g:named:6 g:open:[1,1.99999] " +
		"g:managed: g:computed: g:ref:3.0 g:parts:1.5 g:short:4] [] [g:locked:1.7 g:parts:1.5] [g:bom:7] [https://repo.example/m2]} []"
	if got := fmt.Sprint(needs, problems); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestGradleRichVersions(t *testing.T) {
	needs, _ := gradleNeeds(folder(t, fixture.Folder(t, `
-- gradle/libs.versions.toml --
[libraries]
alias = "g:alias:9"
-- build.gradle.kts --
val wanted = "4"
dependencies {
    implementation("g:strict") { version { strictly("1") } }
    implementation("g:bare") { because("we require 'it'") }
    implementation("g:ranged") {
        exclude(group = "x")
        version {
            strictly("[1,3)")
            prefer("2")
        }
    }
    api(group = "g", name = "named") { version { require(wanted); prefer("1") } }
    api(libs.alias) { version { strictly("$wanted") } }
    api("g:short:[1,2)!!1.5")
}
-- groovy/build.gradle --
dependencies {
    implementation('g:groovy') { version { prefer '3' } }
}
`)))
	const want = "[g:strict:1 g:bare: g:ranged:2 g:named:4 g:alias:4 g:short:1.5 g:groovy:3] [g:strict:1 g:ranged:2 g:alias:4 g:short:1.5]"
	if got := fmt.Sprint(needs.Direct, needs.Pinned); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestPlainJars(t *testing.T) {
	t.Setenv("PATH", "")
	top := fixture.Folder(t, `
-- app/.gitignore --
*.jar
-- app/classpath.txt --
../all/*
../gone.jar
-- app/.classpath --
<classpath><classpathentry kind="src" path="src"/><classpathentry kind="lib" path="../eclipse.jar"/></classpath>
-- repo/g/known/2/known-2-sources.jar --
`)
	for _, jar := range strings.Fields("app/lib/a-1.0.jar app/lib/a-1.0-sources.jar all/b.jar eclipse.jar app/gradle/wrapper/gradle-wrapper.jar app/src/test/resources/data.jar") {
		fixture.Zip(t, filepath.Join(top, jar), "")
	}
	for _, name := range []string{"known", "private"} {
		fixture.Zip(t, filepath.Join(top, "app/lib", name+".jar"), "-- META-INF/maven/g/x/pom.properties --\ngroupId=g\r\nartifactId="+name+"\nversion=2\n")
	}
	client := &maven.Client{Local: maven.Local{Maven: filepath.Join(top, "repo")}}
	found, err := Find(t.Context(), client, Project{Tree: folder(t, filepath.Join(top, "app"))})
	fixture.Must(t, err)
	places, missing := found.Places, found.Missing
	var got []string
	for _, place := range places {
		got = append(got, place.Name+"@"+place.Version+"="+filepath.Base(place.Path))
	}
	slices.Sort(got)
	const want = "[a@1.0=a-1.0-sources.jar b@=b.jar eclipse@=eclipse.jar known@2=known-2-sources.jar private@2=private.jar]"
	if fmt.Sprint(slices.Compact(got)) != want || len(missing) != 1 || !strings.Contains(missing[0], "gone.jar") {
		t.Errorf("got %v and missing %q, want %s", got, missing, want)
	}
}
