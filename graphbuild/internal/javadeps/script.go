package javadeps

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/maven"
)

const configurationName = `(?:api|implementation|compile|compileOnly|compileOnlyApi|runtimeOnly|mavenBom|\w+(?:Api|Implementation|Compile|CompileOnly|RuntimeOnly))`

var (
	declaration   = lazyPattern(`(?s)\b(` + configurationName + `)["']?(?:\s*\(\s*|[ \t]+)(.*)`)
	literal       = lazyPattern(`["']([\w.-]+):([\w.-]+)(?::((?:\$\{[^}]*\}|[^"':@])*))?([^"'\n]*)["']`)
	named         = lazyPattern(`group\s*[:=]\s*["']([\w.-]+)["']\s*,\s*name\s*[:=]\s*["']([\w.-]+)["'](?:\s*,\s*version\s*[:=]\s*(?:["']([^"']+)["']|([\w.]+)))?`)
	accessor      = lazyPattern(`\w+(?:\.\w+)+`)
	repositoryURL = lazyPattern(`\bmaven\s*(?:\{[^{}]*?\b(?:url|setUrl)\b[\s=(]*|\(\s*(?:url\s*=\s*)?)(?:uri\()?["'](https://[^"'$]+)["']`)
	// opening is the start of a statement that says what the rest of it is about.
	opening = lazyPattern(`^(?:(?:project|rootProject|it|dependencies)\.)*` +
		`(?:(buildscript|pluginManagement|allprojects|subprojects|constraints|configurations)\b|project\s*\(\s*["']:?([\w:.-]+)["']\s*\))`)
)

// A declared is a dependency, and where it was declared.
type declared struct {
	maven.Need
	owner         projects
	configuration string
}

// A setting is what the blocks around a statement make of it.
type setting struct {
	owner       projects
	constraints bool
}

func (g *gradleBuild) readScript(file, text string) {
	owner := projects{folder: path.Dir(file), itself: true}
	if name := path.Base(file); name != "build.gradle" && name != "build.gradle.kts" {
		owner = allProjects // which of them apply it is not known
	}
	g.readBlock(statementsOf(text), setting{owner: owner})
	for _, m := range repositoryURL().FindAllStringSubmatch(text, -1) {
		g.needs.Repositories = append(g.needs.Repositories, m[1])
	}
}

func (g *gradleBuild) readBlock(block []statement, outer setting) {
	for _, s := range block {
		in := outer
		switch m := opening().FindStringSubmatch(s.head); {
		case m == nil:
		case m[1] == "buildscript", m[1] == "pluginManagement": // needs of the build itself
			continue
		case m[1] == "configurations":
			g.readConfigurations(statement{s.head[len(m[0]):], s.body}, in.owner, "")
			continue
		case m[1] == "constraints":
			in.constraints = true
		case m[1] == "allprojects", m[1] == "subprojects":
			in.owner = projects{folder: in.owner.folder, itself: m[1] == "allprojects", below: true}
		default:
			in.owner = projects{folder: strings.ReplaceAll(m[2], ":", "/"), itself: true}
		}
		if m := declaration().FindStringSubmatch(s.head); m != nil {
			g.declare(m[1], statement{m[2], s.body}, in)
		}
		g.readBlock(s.body, in)
	}
}

// declare reads the arguments and the block that follow the name of a configuration.
func (g *gradleBuild) declare(configuration string, s statement, in setting) {
	libraries, byAlias := g.librariesIn(s.head)
	g.namesAlias = g.namesAlias || byAlias
	rules := dependencyRulesOf(s)
	for _, l := range libraries {
		if v := rules.version; v != (richVersion{}) {
			v.require = cmp.Or(v.require, l.version.require)
			l.version = v
		}
		a := g.take(l)
		if rules.forced {
			g.force(a)
		}
		switch {
		case configuration == "mavenBom", strings.HasPrefix(s.head, "platform"), strings.HasPrefix(s.head, "enforcedPlatform"):
			g.needs.Platforms = append(g.needs.Platforms, a)
		case in.constraints:
			g.needs.Constraints = append(g.needs.Constraints, a)
		default:
			need := maven.Need{Artifact: a, Excludes: slices.Clone(rules.excludes)}
			if rules.transitive == "false" || l.fileOnly && rules.transitive == "" {
				need.Excludes = []maven.Artifact{everything}
			}
			g.declared = append(g.declared, declared{need, in.owner, configuration})
		}
	}
}

// librariesIn returns those that some arguments name, and whether a catalog has any of them.
func (g *gradleBuild) librariesIn(arguments string) (all []library, byAlias bool) {
	for _, m := range literal().FindAllStringSubmatch(arguments, -1) {
		all = append(all, library{group: m[1], name: m[2], version: plainVersion(m[3]), fileOnly: strings.Contains(m[4], "@")})
	}
	for _, m := range named().FindAllStringSubmatch(arguments, -1) {
		if m[4] != "" {
			m[3] = "${" + m[4] + "}"
		}
		all = append(all, library{group: m[1], name: m[2], version: plainVersion(m[3])})
	}
	for _, name := range accessor().FindAllString(arguments, -1) {
		libraries, ok := g.aliases[strings.TrimSuffix(name, ".get")]
		all, byAlias = append(all, libraries...), byAlias || ok
	}
	return all, byAlias
}
