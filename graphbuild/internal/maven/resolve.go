package maven

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// Needs are the dependencies that a build other than Maven's declares.
type Needs struct {
	Direct       []Need
	Constraints  []Artifact // the lowest versions of libraries, should anything need them
	Pinned       []Artifact // versions that hold even if something asks for a higher one
	Platforms    []Artifact // bills of materials
	Repositories []string   // URLs
}

// A Need is a direct dependency.
type Need struct {
	Artifact            // its version may be a range, or empty if a platform or a constraint sets it
	Excludes []Artifact // what does not come with it; a group or a name may be "*"
}

// A Resolution is all that a project depends on, directly or not.
type Resolution struct {
	Artifacts    []Artifact // one version of each library
	Jars         []string   // named by their path
	Problems     []string   // each names what was left out, and why
	Guesses      []string   // each names a version that the build may not use, and why
	Repositories []repository
	Whole        bool // no POM was lacking
}

// Resolve works out the dependencies of the POMs in a tree, of a published
// artifact if that is valid, and of other needs. It downloads only POMs that are
// not at hand, so for a project that has been built it does not run mvn.
func (c *Client) Resolve(ctx context.Context, tree *source.Tree, published Artifact, needs Needs) (Resolution, error) {
	const maxRounds = 16 // each finds at least one more level of parents or dependencies
	asked := map[Artifact]bool{}
	for round := 0; ; round++ {
		r := resolver{Reader: NewReader(c.Local, tree), chosen: map[string]Artifact{}, guessed: map[Artifact]string{}}
		r.resolve(published, needs)
		c.Use(r.result)
		var requests []request
		for _, a := range r.lacking {
			// A version that is still unknown may be set by a parent that is yet to come.
			askable := a.Valid() || isName(a.Group) && isName(a.Name) && isRange(a.Version)
			if askable && !asked[a] && round < maxRounds && c.worthAsking(request{a, Model}) {
				asked[a], requests = true, append(requests, request{a, Model})
			}
		}
		if requests == nil {
			for _, a := range r.lacking {
				// A library's jar may be there without its POM, and has its own warning if not.
				if r.chosen[a.Key()] != a {
					r.result.Problems = append(r.result.Problems, fmt.Sprintf("%s: %s",
						strings.TrimSuffix(a.String(), ":"), cmp.Or(c.WhyNot(a, Model), "its version cannot be worked out")))
				}
			}
			r.result.Whole = r.lacking == nil
			return r.result, ctx.Err()
		}
		if err := c.fetch(ctx, requests, r.hints()); err != nil {
			return Resolution{}, err
		}
	}
}

// Use makes later downloads look in the repositories that a project names, too.
func (c *Client) Use(r Resolution) { c.repositories = r.Repositories }

type resolver struct {
	*Reader
	chosen  map[string]Artifact   // by Artifact.Key
	managed map[string]dependency // of all roots together
	guessed map[Artifact]string   // why each was taken
	result  Resolution
}

func (r *resolver) resolve(published Artifact, needs Needs) {
	var roots []*model
	if published.Valid() {
		roots = append(roots, r.modelOf(published, 0))
	} else {
		for _, file := range r.Files() {
			roots = append(roots, r.model(file, 0))
		}
	}
	roots = slices.DeleteFunc(roots, func(m *model) bool { return m == nil })
	other := r.modelOfNeeds(needs)
	r.managed = map[string]dependency{}
	for _, root := range append(roots, other) {
		maps.Copy(r.managed, root.managed)
		r.addRepositories(root.repositories)
		// The tests of a published library are not its user's concern.
		found := r.closure(root, !published.Valid(), root == other)
		for _, a := range found {
			if old, ok := r.chosen[a.Key()]; !ok || CompareVersions(a.Version, old.Version) > 0 {
				r.chosen[a.Key()] = a
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(r.chosen)) {
		a := r.chosen[key]
		r.result.Artifacts = append(r.result.Artifacts, a)
		if why := r.guessed[a]; why != "" {
			r.result.Guesses = append(r.result.Guesses, a.String()+": "+why)
		}
	}
}

func (r *resolver) modelOfNeeds(needs Needs) *model {
	m := &model{managed: map[string]dependency{}, lowest: map[string]string{}}
	var imports []dependency
	for _, a := range needs.Platforms {
		imports = append(imports, dependency{Group: a.Group, Name: a.Name, Version: a.Version, Scope: "import"})
	}
	r.manage(m, imports, 0)
	pinned, stated := map[string]string{}, map[string]string{}
	for _, a := range needs.Pinned {
		if old, ok := pinned[a.Key()]; !ok || CompareVersions(a.Version, old) > 0 {
			d := dependency{Group: a.Group, Name: a.Name, Version: a.Version}
			pinned[a.Key()], m.managed[d.key()] = a.Version, d
		}
	}
	for _, a := range needs.Constraints {
		stated[a.Key()] = cmp.Or(a.Version, stated[a.Key()])
		if pinned[a.Key()] == "" && a.Valid() {
			m.lowest[a.Key()] = higher(m.lowest[a.Key()], a.Version)
		}
	}
	for _, a := range needs.Direct {
		stated[a.Key()] = cmp.Or(a.Version, stated[a.Key()]) // as by another module
	}
	for _, a := range needs.Direct {
		d := dependency{Group: a.Group, Name: a.Name}
		for _, e := range a.Excludes {
			d.Exclusions = append(d.Exclusions, exclusion{e.Group, e.Name})
		}
		if d.Version = cmp.Or(pinned[a.Key()], a.Version, m.managed[d.key()].Version, stated[a.Key()]); d.Version == "" {
			// A version that only running the build would tell is most likely the newest that it has downloaded.
			d.Version = r.newest(a.Artifact, "[,]")
			r.guessed[d.artifact()] = "the build files do not state one plainly, and this is the newest in the local caches"
		}
		m.dependencies = append(m.dependencies, d)
	}
	for i, url := range needs.Repositories {
		m.repositories = append(m.repositories, repository{fmt.Sprint("project-", i), url})
	}
	return m
}

func (r *resolver) addRepositories(repositories []repository) {
	for _, repo := range repositories {
		known := slices.ContainsFunc(r.result.Repositories, func(old repository) bool { return old.ID == repo.ID })
		if !known && repo.ID != "" && repo.URL != "" && !strings.Contains(repo.ID+repo.URL, "$") {
			r.result.Repositories = append(r.result.Repositories, repo)
		}
	}
}

// closure walks a root's dependencies breadth first, so that of two versions
// the nearest wins, as in Maven, or else the highest, as in Gradle.
func (r *resolver) closure(root *model, withTests, highest bool) []Artifact {
	queue := slices.DeleteFunc(slices.Clone(root.dependencies), func(d dependency) bool { return d.Scope == "test" && !withTests })
	met, found := map[string]dependency{}, map[string]Artifact{}
	for i := 0; i < len(queue); i++ {
		d := queue[i]
		if ranges := d.Version; isRange(ranges) {
			if d.Version = cmp.Or(r.newest(d.artifact(), ranges), ranges); strings.Contains(ranges, ",") {
				r.guessed[d.artifact()] = "the newest of " + ranges + " in the local caches"
			}
		}
		d.Version = higher(d.Version, root.lowest[d.artifact().Key()])
		if old, ok := met[d.key()]; ok {
			if !highest || higher(old.Version, d.Version) == old.Version && excludesAll(d.Exclusions, old.Exclusions) {
				continue
			}
			// Gradle leaves out only what every way to a library excludes.
			d.Version, d.Exclusions = higher(old.Version, d.Version), excludedByBoth(old.Exclusions, d.Exclusions)
		}
		met[d.key()] = d
		a := d.artifact()
		if d.SystemPath != "" {
			r.result.Jars = append(r.result.Jars, d.SystemPath)
			continue
		}
		m := r.modelOf(a, 0)
		_, isOwn := r.modules[a.Key()]
		if a.Valid() && !isOwn && d.Type != "pom" && (m == nil || m.packaging != "pom") {
			found[a.Key()] = a
		}
		if m != nil {
			queue = append(queue, passedOn(d, m, root.managed)...)
		}
	}
	return slices.Collect(maps.Values(found))
}

// higher returns the higher of two versions, of which either may be empty.
func higher(a, b string) string {
	if a == "" || b != "" && CompareVersions(b, a) > 0 {
		return b
	}
	return a
}

// passedOn returns those of a library's dependencies that come with it to whoever depends on it by d.
func passedOn(d dependency, m *model, managed map[string]dependency) (next []dependency) {
	for _, child := range m.dependencies {
		excluded := slices.ContainsFunc(d.Exclusions, func(e exclusion) bool { return e.excludes(child) })
		if excluded || child.Optional == "true" || child.Scope != "" && child.Scope != "compile" && child.Scope != "runtime" {
			continue
		}
		rule := managed[child.key()]
		child.Version = cmp.Or(rule.Version, child.Version)
		child.Exclusions = slices.Concat(d.Exclusions, child.Exclusions, rule.Exclusions)
		next = append(next, child)
	}
	return next
}

// newest returns the highest version at hand within a range, or "".
func (r *resolver) newest(a Artifact, ranges string) (newest string) {
	for _, version := range r.local.versions(a) {
		if inRange(version, ranges) && (newest == "" || CompareVersions(version, newest) > 0) {
			newest = version
		}
	}
	return newest
}

// hints returns the managed versions in a form for mvn, so that it downloads the POMs that we shall want next.
func (r *resolver) hints() (hints []dependency) {
	for _, key := range slices.Sorted(maps.Keys(r.managed)) {
		if d := r.managed[key]; d.artifact().Valid() && d.Classifier == "" && cmp.Or(d.Type, "jar") == "jar" {
			hints = append(hints, dependency{Group: d.Group, Name: d.Name, Version: d.Version})
		}
	}
	return hints
}
