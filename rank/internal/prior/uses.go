package prior

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// A tally counts distinct users for each document. All that one user uses must come in a row.
type tally struct {
	counts []int
	last   []graph.Ref
}

func newTally(docs int) *tally {
	return &tally{make([]int, docs), slices.Repeat([]graph.Ref{graph.None}, docs)}
}

func (t *tally) add(d corpus.Doc, user graph.Ref) {
	if t.last[d] != user {
		t.last[d] = user
		t.counts[d]++
	}
}

// A useCounter goes through all code, a package at a time.
type useCounter struct {
	corpus       *corpus.Corpus
	docs         []corpus.Doc // by node
	tallies      [OverloadUses + 1]*tally
	reached      map[[2]graph.Ref]bool // pairs of a type and a package that its code uses
	dependencies map[string]bool       // the names of the sources that are
}

func (t *Table) countUses(c *corpus.Corpus) {
	g := c.Graph
	u := useCounter{corpus: c, docs: slices.Repeat([]corpus.Doc{corpus.NoDoc}, g.Len()), reached: map[[2]graph.Ref]bool{}, dependencies: map[string]bool{}}
	for f := range u.tallies {
		u.tallies[f] = newTally(c.Len())
	}
	for d := range corpus.Doc(c.Len()) {
		u.docs[c.Node(d)] = d
	}
	for _, source := range g.Sources() {
		if source.Dependency {
			u.dependencies[source.Name] = true
		}
	}
	var users, packages []graph.Ref
	for n := range g.All() {
		if pkg := g.Package(n); pkg != graph.None && !g.Flags(n).Has(graph.External) {
			users, packages = append(users, n), append(packages, pkg)
		}
	}
	byPackage := flat.Group(g.Len(), packages, users)
	for _, user := range byPackage.Values() {
		u.count(user)
	}
	reach := make([]int, c.Len())
	for pair := range u.reached {
		reach[u.docs[pair[0]]]++
	}
	for d := range corpus.Doc(c.Len()) {
		t.setCount(d, Reach, reach[d])
		for f, tally := range u.tallies {
			if Fact(f) == OverloadUses {
				t.setCount(d, OverloadUses, tally.counts[d])
			} else {
				t.setCount(d, Fact(f), tally.counts[c.Entry(d)])
			}
		}
	}
}

func (u *useCounter) count(user graph.Ref) {
	c, g := u.corpus, u.corpus.Graph
	pkg, role := g.Package(user), roleOf(g, user)
	inProject := len(u.dependencies) > 0 && !u.dependencies[g.File(user).Source]
	credit := func(used corpus.Doc) {
		u.tallies[OverloadUses].add(used, user)
		foreign := g.Package(c.Node(used)) != pkg
		if owner := g.Owner(user); foreign && owner != graph.None && u.docs[owner] != corpus.NoDoc {
			u.reached[[2]graph.Ref{owner, g.Package(c.Node(used))}] = true
		}
		ofDependency := inProject && foreign && u.dependencies[g.File(c.Node(used)).Source]
		for d := c.Entry(used); d != corpus.NoDoc; d = c.Owner(d) {
			if foreign {
				u.tallies[Packages].add(d, pkg)
				u.tallies[FamilyPackages].add(d, pkg)
			}
			if role != Callers || g.Owner(c.Node(used)) != g.Owner(user) && c.Node(used) != g.Owner(user) {
				u.tallies[role].add(d, user)
			}
			if ofDependency {
				u.tallies[ProjectUses].add(d, user)
			}
		}
		for declaration := range g.Successors(c.Node(used), graph.Overrides) {
			if d := u.docs[declaration]; d != corpus.NoDoc && foreign {
				u.tallies[FamilyPackages].add(c.Entry(d), pkg)
			}
		}
	}
	use := func(n graph.Ref) {
		if u.docs[n] != corpus.NoDoc {
			credit(u.docs[n])
			return
		}
		for d := range c.UsedAs(n) {
			credit(d)
		}
	}
	for e := range g.Out(user) {
		if e.Kind != graph.Member && e.Kind != graph.Overrides && (e.Kind != graph.Implements || g.Language(user) != "go") {
			use(e.To)
		}
	}
	for n := range g.Uses(user) {
		use(n)
	}
}

// roleOf returns the fact that counts the uses by a node.
func roleOf(g *graph.Graph, user graph.Ref) Fact {
	if !g.Flags(user).Has(graph.Test) {
		return Callers
	}
	if IsExample(g, user) {
		return Examples
	}
	return Tests
}

// IsExample reports whether a node of test code is there to show how the library is used.
func IsExample(g *graph.Graph, n graph.Ref) bool {
	id := strings.ToLower(g.ID(n))
	return strings.Contains(id, "example") || strings.Contains(id, "sample") || strings.Contains(id, "demo")
}
