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
	needs      maven.Needs
	problems   []string
}

// A library is a dependency as it is written.
type library struct {
	group, name string
	version     richVersion
}

func gradleNeeds(t *source.Tree) (needs maven.Needs, problems []string) {
	g := gradleBuild{variables: map[string]string{}, aliases: map[string][]library{}}
	comment := regexp.MustCompile(`(?s)(^|\s)/\*.*?\*/|(?m:(^|\s)//[^\n]*)`)
	var scripts []string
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
			scripts = append(scripts, text)
		}
	}
	for _, script := range scripts {
		g.readScript(script)
	}
	if !g.namesAlias { // the catalog is read by code that we do not see, such as a convention plugin
		for _, alias := range slices.Sorted(maps.Keys(g.aliases)) {
			for _, l := range g.aliases[alias] {
				g.add(&g.needs.Direct, l)
			}
		}
	}
	isLocked := func(a maven.Artifact) bool {
		return slices.ContainsFunc(locked, func(lock maven.Artifact) bool { return lock.Key() == a.Key() })
	}
	g.needs.Direct = slices.Concat(locked, slices.DeleteFunc(g.needs.Direct, isLocked))
	g.needs.Pinned = slices.Concat(locked, slices.DeleteFunc(g.needs.Pinned, isLocked))
	return g.needs, g.problems
}

func (g *gradleBuild) add(list *[]maven.Artifact, l library) {
	a := maven.Artifact{Group: l.group, Name: l.name, Version: g.version(l.version.choice())}
	*list = append(*list, a)
	if l.version.strictly != "" && a.Version != "" {
		g.needs.Pinned = append(g.needs.Pinned, a)
	}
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

func (g *gradleBuild) readScript(text string) {
	const configuration = `\b(?:api|implementation|compile|compileOnly|compileOnlyApi|runtimeOnly|mavenBom|\w+(?:Api|Implementation|Compile|CompileOnly|RuntimeOnly))`
	declaration := regexp.MustCompile(`(` + configuration + `)["']?(?:\s*\(\s*|[ \t]+)((?:[^\n]*,[ \t]*\n)*[^\n]*)`)
	literal := regexp.MustCompile(`["']([\w.-]+):([\w.-]+)(?::((?:\$\{[^}]*\}|[^"':@])*))?[^"'\n]*["']`)
	named := regexp.MustCompile(`group\s*[:=]\s*["']([\w.-]+)["']\s*,\s*name\s*[:=]\s*["']([\w.-]+)["'](?:\s*,\s*version\s*[:=]\s*(?:["']([^"']+)["']|([\w.]+)))?`)
	accessor := regexp.MustCompile(`\w+(?:\.\w+)+`)
	for _, at := range declaration.FindAllStringSubmatchIndex(text, -1) {
		list, arguments := &g.needs.Direct, text[at[4]:at[5]]
		if text[at[2]:at[3]] == "mavenBom" || strings.HasPrefix(arguments, "platform") || strings.HasPrefix(arguments, "enforcedPlatform") {
			list = &g.needs.Platforms
		}
		// each adds what the matches of a pattern declare. The block after one may go on past the arguments' line.
		each := func(pattern *regexp.Regexp, read func(m []string) []library) {
			places := pattern.FindAllStringIndex(arguments, -1)
			for i, m := range pattern.FindAllStringSubmatch(arguments, -1) {
				for _, l := range read(m) {
					if v, ok := versionInBlock(text[at[4]+places[i][1]:]); ok {
						v.require = cmp.Or(v.require, l.version.require)
						l.version = v
					}
					g.add(list, l)
				}
			}
		}
		each(literal, func(m []string) []library { return []library{{m[1], m[2], plainVersion(m[3])}} })
		each(named, func(m []string) []library {
			if m[4] != "" {
				m[3] = "${" + m[4] + "}"
			}
			return []library{{m[1], m[2], plainVersion(m[3])}}
		})
		each(accessor, func(m []string) []library {
			libraries, ok := g.aliases[strings.TrimSuffix(m[0], ".get")]
			g.namesAlias = g.namesAlias || ok
			return libraries
		})
	}
	for _, m := range regexp.MustCompile(`\bmaven\s*(?:\{[^{}]*?\b(?:url|setUrl)\b[\s=(]*|\(\s*(?:url\s*=\s*)?)(?:uri\()?["'](https://[^"'$]+)["']`).FindAllStringSubmatch(text, -1) {
		g.needs.Repositories = append(g.needs.Repositories, m[1])
	}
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
		g.aliases[prefix+dotted(alias)] = []library{{parts[0], parts[1], version}}
	}
	for bundle, members := range catalog.Bundles {
		key := prefix + "bundles." + dotted(bundle)
		for _, alias := range members {
			g.aliases[key] = append(g.aliases[key], g.aliases[prefix+dotted(alias)]...)
		}
	}
}
