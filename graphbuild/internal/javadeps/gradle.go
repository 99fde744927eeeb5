package javadeps

import (
	"cmp"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A gradleBuild reads what a Gradle build states plainly. Its scripts are
// programs, and we do not run them: what they compute is missed.
type gradleBuild struct {
	variables  map[string]string
	aliases    map[string][]library // of catalogs, by accessor: "libs.commons.io"
	namesAlias bool                 // some script does
	declared   []declared
	exclusions []exclusion
	forced     []maven.Artifact
	needs      maven.Needs
	problems   []string
}

// A library is a dependency as it is written.
type library struct {
	group, name string
	version     richVersion
	fileOnly    bool // as in "g:a:1@jar", which comes without its dependencies
}

func gradleNeeds(t *source.Tree) (needs maven.Needs, problems []string) {
	g := gradleBuild{variables: map[string]string{}, aliases: map[string][]library{}}
	comment := regexp.MustCompile(`(?s)(^|\s)/\*.*?\*/|(?m:(^|\s)//[^\n]*)`)
	type script struct{ file, text string }
	var scripts []script
	var locked []maven.Artifact
	for _, file := range t.Files {
		if source.KindOf(file) != source.Build || strings.HasSuffix(file, ".jar") || isResource(file) {
			continue
		}
		text, err := t.ReadText(file)
		switch {
		case err != nil:
			g.problems = append(g.problems, err.Error())
		case strings.HasSuffix(file, ".versions.toml"):
			g.readCatalog(file, text)
		case strings.HasSuffix(file, "gradle.properties"):
			g.readVariables(text, `(?m)^\s*([\w.]+)\s*[=:]\s*(\S+)`)
		case strings.HasSuffix(file, "buildSrc/build.gradle"), strings.HasSuffix(file, "buildSrc/build.gradle.kts"): // needs of the build itself
		case strings.HasSuffix(file, ".lockfile"):
			locked = append(locked, readLocks(file, text)...)
		case strings.HasSuffix(file, ".gradle"), strings.HasSuffix(file, ".gradle.kts"):
			text = comment.ReplaceAllString(text, " ")
			g.readVariables(text, `(\w+)["']?(?:\s*[=:]\s*|["'],\s*|\s+by\s+extra\()["'](\d[\w.+-]*)["']`)
			scripts = append(scripts, script{file, text})
		}
	}
	for _, script := range scripts {
		g.readScript(script.file, script.text)
	}
	if !g.namesAlias { // the catalog is read by code that we do not see, such as a convention plugin
		for _, alias := range slices.Sorted(maps.Keys(g.aliases)) {
			for _, l := range g.aliases[alias] {
				g.declared = append(g.declared, declared{Need: maven.Need{Artifact: g.take(l)}, owner: allProjects})
			}
		}
	}
	for _, a := range locked { // a lock file lists what they bring, less what is excluded
		g.needs.Direct = append(g.needs.Direct, maven.Need{Artifact: a, Excludes: []maven.Artifact{everything}})
	}
	g.needs.Direct = append(g.needs.Direct, slices.DeleteFunc(g.needed(), func(n maven.Need) bool { return hasLibrary(locked, n.Artifact) })...)
	g.needs.Pinned = overriding(locked, overriding(g.forced, g.needs.Pinned))
	return g.needs, g.problems
}

func hasLibrary(list []maven.Artifact, a maven.Artifact) bool {
	return slices.ContainsFunc(list, func(other maven.Artifact) bool { return other.Key() == a.Key() })
}

// overriding joins two lists, with the versions of the first for a library that is in both.
func overriding(strong, weak []maven.Artifact) []maven.Artifact {
	return slices.Concat(strong, slices.DeleteFunc(weak, func(a maven.Artifact) bool { return hasLibrary(strong, a) }))
}

// take returns the artifact that a library stands for, and pins it if its version is strict.
func (g *gradleBuild) take(l library) maven.Artifact {
	a := maven.Artifact{Group: l.group, Name: l.name, Version: g.version(l.version.choice())}
	if l.version.strictly != "" && a.Version != "" {
		g.needs.Pinned = append(g.needs.Pinned, a)
	}
	return a
}

func (g *gradleBuild) readVariables(text, pattern string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		g.variables[match[1]] = match[2]
	}
}

// readLocks reads lines of GROUP:NAME:VERSION=CONFIGURATIONS, or, in the older
// form with a file for each configuration, of the coordinates alone.
func readLocks(file, text string) (locked []maven.Artifact) {
	for line := range strings.Lines(text) {
		coordinates, configurations, _ := strings.Cut(strings.TrimSpace(line), "=")
		configurations = strings.ToLower(cmp.Or(configurations, file))
		a, err := maven.ParseArtifact(coordinates)
		if err == nil && (strings.Contains(configurations, "compileclasspath") || strings.Contains(configurations, "runtimeclasspath")) {
			locked = append(locked, a)
		}
	}
	return locked
}

// version fills in variables, and spells Gradle's ranges as Maven's. It returns "" if it cannot tell.
func (g *gradleBuild) version(text string) string {
	known := true
	text = os.Expand(text, func(expression string) string {
		// The name is the last word of forms such as versions.poi and property("poi").
		words := strings.FieldsFunc(expression, func(r rune) bool { return strings.ContainsRune(`.()[]"'`, r) })
		value := g.variables[expression]
		if value == "" && len(words) > 0 {
			value = g.variables[words[len(words)-1]]
		}
		known = known && value != ""
		return value
	})
	prefix, open := strings.CutSuffix(text, "+")
	switch {
	case !known:
		return ""
	case text == "+" || strings.HasPrefix(text, "latest."):
		return "[0,)"
	case open:
		prefix = strings.TrimSuffix(prefix, ".")
		return "[" + prefix + "," + prefix + ".99999]"
	}
	return text
}

// readCatalog reads a version catalog. Each of its entries is a string or a table, so they have no one type.
func (g *gradleBuild) readCatalog(file, text string) {
	var catalog struct {
		Versions, Libraries map[string]any
		Bundles             map[string][]string
	}
	if err := toml.Unmarshal([]byte(text), &catalog); err != nil {
		g.problems = append(g.problems, "those of "+file+": "+err.Error())
		return
	}
	field := func(entry any, name string) any {
		table, _ := entry.(map[string]any)
		return table[name]
	}
	str := func(entry any) string {
		s, _ := entry.(string)
		return s
	}
	dotted := strings.NewReplacer("-", ".", "_", ".").Replace
	prefix := strings.TrimSuffix(file[strings.LastIndexByte(file, '/')+1:], "versions.toml")
	for _, alias := range slices.Sorted(maps.Keys(catalog.Libraries)) {
		entry := catalog.Libraries[alias]
		parts := strings.Split(cmp.Or(str(entry), str(field(entry, "module")), str(field(entry, "group"))+":"+str(field(entry, "name")))+"::", ":")
		v := field(entry, "version")
		if ref := str(field(v, "ref")); ref != "" {
			v = catalog.Versions[ref]
		}
		version := richVersion{str(field(v, "strictly")), str(field(v, "require")), str(field(v, "prefer"))}
		if plain := cmp.Or(parts[2], str(v)); plain != "" {
			version = plainVersion(plain)
		}
		g.aliases[prefix+dotted(alias)] = []library{{group: parts[0], name: parts[1], version: version}}
	}
	for bundle, members := range catalog.Bundles {
		key := prefix + "bundles." + dotted(bundle)
		for _, alias := range members {
			g.aliases[key] = append(g.aliases[key], g.aliases[prefix+dotted(alias)]...)
		}
	}
}
