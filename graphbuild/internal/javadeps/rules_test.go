package javadeps

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
)

// describe lists needs, each with what it excludes, and then the versions that are only set.
func describe(needs maven.Needs) string {
	var words []string
	for _, n := range needs.Direct {
		word := n.Name
		for _, e := range n.Excludes {
			word += "-" + e.Key()
		}
		words = append(words, word)
	}
	for _, a := range needs.Constraints {
		words = append(words, a.Name+">="+a.Version)
	}
	for _, a := range needs.Pinned {
		words = append(words, a.Name+"="+a.Version)
	}
	return strings.Join(words, " ")
}

func TestGradleRules(t *testing.T) {
	const two, sub = "dependencies { api 'g:a:1'; testImplementation 'h:b:1' }\n", "\n-- sub/build.gradle --\napi 'g:c:1'"
	for _, c := range [][2]string{
		{`dependencies { api 'g:a'; constraints { api 'g:a:2'; api('g:b:3') { because 'of }' } }; api 'g:c:1' }`, "a c a>=2 b>=3"},
		{"dependencies.constraints\n{\n api('g:a') { version { strictly('2') } }\n}", "a>=2 a=2"},
		{`dependencies { constraints.api("g:a:2") }`, "a>=2"},

		{"configurations.all { resolutionStrategy.force 'g:a:1',\n 'g:b:2' }", "a=1 b=2"},
		{"val v = \"3\"\nconfigurations.configureEach { resolutionStrategy { force(\n\"g:a:$v\"\n) } }", "a=3"},
		{`configurations { runtimeClasspath { resolutionStrategy.forcedModules = ['g:a:1'] } }`, "a=1"},
		{"api 'g:a:2!!'\nconfigurations.all { resolutionStrategy.force 'g:a:1' }", "a a=1"},
		{`api("g:a:1") { isForce = true }`, "a a=1"},
		{`buildscript { configurations.all { resolutionStrategy.force 'g:a:1' } }`, ""},
		{`configurations.checkstyle { resolutionStrategy.force 'g:a:1' }`, ""},

		{"api('g:a:1') {\n exclude group: 'x'\n exclude module: 'y', group: 'z'\n}\napi 'g:b:1'", "a-x:*-z:y b"},
		{`api("g:a:1") { exclude(module = "y"); exclude("x", "y"); exclude(mapOf("group" to "z")) }; api("g:b:1")`, "a-*:y-x:y-z:* b"},
		{`api('g:a:1', { exclude([group: 'x']) })`, "a-x:*"},
		{`api("g:a:1") { exclude(group = "x", module = computed); exclude("$x", module = "y") }`, "a"},
		{`api('g:a:1') { transitive = false }; api("g:b:1") { isTransitive = false }; api('g:c:1') { transitive = true }`, "a-*:* b-*:* c"},
		{`api group: 'g', name: 'a', version: '1', transitive: false`, "a-*:*"},
		{`api 'g:a:1@jar'; api('g:b:1@jar') { transitive = true }`, "a-*:* b"},

		{two + `configurations.all { exclude group: 'x' }`, "a-x:* b-x:*"},
		{two + `configurations { all*.exclude group: 'h' }`, "a-h:*"},
		{two + `configurations.implementation.exclude module: 'y'`, "a-*:y b-*:y"},
		{two + `configurations.named("testImplementation") { exclude(group = "g") }`, "a b-g:*"},
		{two + `configurations["runtimeClasspath"].exclude(group = "g")`, "a b"},
		{two + `configurations.all { transitive = false }`, "a-*:* b-*:*"},
		{two + `configurations.all { if (name == 'x') { exclude group: 'g' } }`, "a b"},
		{two + `configurations.all { exclude module: 'if-else' }`, "a-*:if-else b-*:if-else"},
		{two + `jar { exclude("g") }`, "a b"},

		{two + "configurations.all { exclude group: 'x' }" + sub, "a-x:* b-x:* c"},
		{two + "subprojects { configurations.all { exclude group: 'x' } }" + sub, "a b c-x:*"},
		{two + "allprojects { configurations.all { exclude group: 'x' } }" + sub, "a-x:* b-x:* c-x:*"},
		{two + "project(':sub') { configurations.all { exclude group: 'x' } }" + sub, "a b c-x:*"},
		{two + "-- gradle/shared.gradle --\nconfigurations.all { exclude group: 'x' }", "a-x:* b-x:*"},

		{"} def s = '''{ it's\n'''; x =~ /\\(it's/\ndependencies { api \"g:a:${v(\"}\")}\"\n api('g:b:1'", "a b"},
	} {
		needs, _ := gradleNeeds(folder(t, fixture.Folder(t, "-- build.gradle --\n"+c[0])))
		if got := describe(needs); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}
