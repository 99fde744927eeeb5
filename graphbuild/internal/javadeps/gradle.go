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
	aliases    map[string][]maven.Artifact // of catalogs, by accessor: "libs.commons.io"
	namesAlias bool                        // some script does
	needs      maven.Needs
	problems   []string
}

func gradleNeeds(t *source.Tree) (needs maven.Needs, problems []string) {
	g := gradleBuild{variables: map[string]string{}, aliases: map[string][]maven.Artifact{}}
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
			g.needs.Direct = append(g.needs.Direct, g.aliases[alias]...)
		}
	}
	g.needs.Direct = slices.Concat(locked, slices.DeleteFunc(g.needs.Direct, func(a maven.Artifact) bool {
		return slices.ContainsFunc(locked, func(lock maven.Artifact) bool { return lock.Key() == a.Key() })
	}))
	return g.needs, g.problems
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
	for _, match := range declaration.FindAllStringSubmatch(text, -1) {
		list, arguments := &g.needs.Direct, match[2]
		if match[1] == "mavenBom" || strings.HasPrefix(arguments, "platform") || strings.HasPrefix(arguments, "enforcedPlatform") {
			list = &g.needs.Platforms
		}
		for _, m := range literal.FindAllStringSubmatch(arguments, -1) {
			*list = append(*list, maven.Artifact{Group: m[1], Name: m[2], Version: g.version(m[3])})
		}
		for _, m := range named.FindAllStringSubmatch(arguments, -1) {
			*list = append(*list, maven.Artifact{Group: m[1], Name: m[2], Version: g.version(cmp.Or(m[3], "${"+m[4]+"}"))})
		}
		for _, name := range accessor.FindAllString(arguments, -1) {
			if artifacts, ok := g.aliases[strings.TrimSuffix(name, ".get")]; ok {
				*list, g.namesAlias = append(*list, artifacts...), true
			}
		}
	}
	for _, m := range regexp.MustCompile(`\bmaven\s*(?:\{[^{}]*?\b(?:url|setUrl)\b[\s=(]*|\(\s*(?:url\s*=\s*)?)(?:uri\()?["'](https://[^"'$]+)["']`).FindAllStringSubmatch(text, -1) {
		g.needs.Repositories = append(g.needs.Repositories, m[1])
	}
}

// version fills in variables, and spells Gradle's ranges as Maven's. It returns "" if it cannot tell.
func (g *gradleBuild) version(text string) string {
	known := true
	text = os.Expand(strings.TrimSuffix(text, "!!"), func(expression string) string {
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
		version := cmp.Or(parts[2], str(v), str(field(v, "prefer")), str(field(v, "strictly")), str(field(v, "require")))
		g.aliases[prefix+dotted(alias)] = []maven.Artifact{{Group: parts[0], Name: parts[1], Version: g.version(version)}}
	}
	for bundle, members := range catalog.Bundles {
		key := prefix + "bundles." + dotted(bundle)
		for _, alias := range members {
			g.aliases[key] = append(g.aliases[key], g.aliases[prefix+dotted(alias)]...)
		}
	}
}
