package javadeps

import (
	"cmp"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/maven"
)

// This file reads the rules that change what a declaration brings: those in
// its own block, and those that a script sets on configurations.

var (
	excludeRule    = lazyPattern(`(?s)\bexclude\b(.*)`)
	excludeByName  = lazyPattern(`\b(group|module)["']?\s*(?:[:=]|to\b)\s*(?:["']([\w.*-]+)["'])?`)
	excludeByPlace = lazyPattern(`^\s*\(\s*"([\w.*-]+)"\s*(?:\)|,\s*(?:"([\w.*-]+)"|module\b))`)
	transitiveRule = lazyPattern(`\b(?:transitive|isTransitive|setTransitive)[\s=:(]+(true|false)\b`)
	forcedRule     = lazyPattern(`\b(?:force|isForce|setForce)[\s=:(]+true\b`)
	forceRule      = lazyPattern(`(?s)\b(?:force|forcedModules|setForcedModules)\b(.*)`)
	condition      = lazyPattern(`(?:^|->\s*)(?:if|else|when|switch)\b|\.matching\b`)
	selector       = lazyPattern(`^\W*(?:(?:named|getByName|findByName|val)\W+)?(\w*)`)
	// onClasspath matches the configurations that the project's code is compiled or run with, and not those of tools.
	onClasspath = lazyPattern(`^(?:` + configurationName + `|\w*(?:[cC]ompile|[rR]untime)Classpath)$`)
)

// everything is the exclusion that leaves a library without its dependencies.
var everything = maven.Artifact{Group: "*", Name: "*"}

// dependencyRules are what a declaration says besides its coordinates.
type dependencyRules struct {
	version    richVersion
	excludes   []maven.Artifact
	transitive string // "true", "false", or "" if it does not say
	forced     bool
}

func dependencyRulesOf(s statement) (rules dependencyRules) {
	var read func(statement)
	read = func(s statement) {
		rules.version.read(s.head)
		if e, ok := exclusionIn(s.head); ok {
			rules.excludes = append(rules.excludes, e)
		}
		if m := transitiveRule().FindStringSubmatch(s.head); m != nil {
			rules.transitive = m[1]
		}
		rules.forced = rules.forced || forcedRule().MatchString(s.head)
		for _, inner := range s.body {
			read(inner)
		}
	}
	read(s)
	return rules
}

// exclusionIn reads a call of exclude. One with a computed part is passed over, since the rest of it would match too much.
func exclusionIn(text string) (e maven.Artifact, ok bool) {
	call := excludeRule().FindStringSubmatch(text)
	if call == nil {
		return e, false
	}
	parts := map[string]string{}
	if m := excludeByPlace().FindStringSubmatch(call[1]); m != nil {
		parts["group"], parts["module"] = m[1], m[2]
	} else if strings.HasPrefix(strings.TrimLeft(call[1], "( "), `"$`) {
		return e, false
	}
	for _, m := range excludeByName().FindAllStringSubmatch(call[1], -1) {
		if parts[m[1]] = m[2]; m[2] == "" {
			return e, false
		}
	}
	return maven.Artifact{Group: cmp.Or(parts["group"], "*"), Name: cmp.Or(parts["module"], "*")}, len(parts) > 0
}

// projects are those of a build that a statement applies to.
type projects struct {
	folder        string
	itself, below bool
}

var allProjects = projects{folder: ".", itself: true, below: true}

func (p projects) include(other projects) bool {
	if p.folder == other.folder {
		return (p.itself || !other.itself) && (p.below || !other.below)
	}
	return p.below && (p.folder == "." || strings.HasPrefix(other.folder, p.folder+"/"))
}

// An exclusion is one that is set on a configuration.
type exclusion struct {
	pattern       maven.Artifact
	owner         projects
	configuration string // "" for all
}

// readConfigurations reads what follows the word "configurations". The target is the configuration that it has named so far.
func (g *gradleBuild) readConfigurations(s statement, owner projects, target string) {
	if condition().MatchString(s.head) {
		return
	}
	target = cmp.Or(target, selector().FindStringSubmatch(s.head)[1])
	isAll := slices.Contains([]string{"all", "configureEach", "each", "forEach"}, target)
	if e, ok := exclusionIn(s.head); ok {
		rule := exclusion{e, owner, target}
		if isAll || target == "api" || target == "implementation" || target == "compile" { // which every classpath extends
			rule.configuration = ""
		}
		g.exclusions = append(g.exclusions, rule)
	}
	// Unlike an exclusion, this is not inherited, so on one configuration it leaves some classpath whole.
	if m := transitiveRule().FindStringSubmatch(s.head); m != nil && m[1] == "false" && isAll {
		g.exclusions = append(g.exclusions, exclusion{pattern: everything, owner: owner})
	}
	if m := forceRule().FindStringSubmatch(s.head); m != nil && (isAll || onClasspath().MatchString(target)) {
		libraries, _ := g.librariesIn(m[1])
		for _, l := range libraries {
			g.force(g.take(l))
		}
	}
	for _, inner := range s.body {
		g.readConfigurations(inner, owner, target)
	}
}

func (g *gradleBuild) force(a maven.Artifact) {
	if a.Version != "" {
		g.forced = append(g.forced, a)
	}
}

// needed returns the declared dependencies as the exclusions on their configurations leave them.
func (g *gradleBuild) needed() (needs []maven.Need) {
	for _, d := range g.declared {
		isExcluded := false
		for _, e := range g.exclusions {
			if p := e.pattern; e.owner.include(d.owner) && (e.configuration == "" || e.configuration == d.configuration) {
				d.Excludes = append(d.Excludes, p)
				isExcluded = isExcluded || p != everything && (p.Group == "*" || p.Group == d.Group) && (p.Name == "*" || p.Name == d.Name)
			}
		}
		if !isExcluded {
			needs = append(needs, d.Need)
		}
	}
	return needs
}
