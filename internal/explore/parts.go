package explore

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// GroupSuffix ends the name of a group: all the packages whose names start so.
const GroupSuffix = "..."

// maxParts is what fits on a screen, and can still be read as a drawing.
const maxParts = 24

// A Part is a box of an overview: a group of packages, a package, a type or a member.
type Part struct {
	Name  string    // opens it as an overview of its own
	Label string    // short, and enough to tell it from the other parts
	Node  graph.Ref // None for a group
	Size  int       // declarations
	Layer int       // from 0 at the bottom
	roots []graph.Ref
	depth int // of its most used package, among all packages
}

// PackagesUnder returns the packages with declarations outside tests whose names
// are prefix or continue it. With no prefix it returns those of the project,
// without its dependencies.
func PackagesUnder(g *graph.Graph, prefix string) []graph.Ref {
	p := projectOf(g)
	var packages []graph.Ref
	low, high := g.WithPrefix(prefix)
	for n := low; n < high; n++ {
		if g.Kind(n) != graph.Package || g.Flags(n).Has(graph.External|graph.Test) || !hasMembers(g, n) {
			continue
		}
		rest := g.ID(n)[len(prefix):]
		if prefix == "" && p.owns(n) || prefix != "" && (rest == "" || rest[0] == separator(g, n)) {
			packages = append(packages, n)
		}
	}
	return packages
}

// GroupAbove returns the smallest group that holds more than the given number
// of packages under prefix, or "" if only the whole does.
func GroupAbove(g *graph.Graph, prefix string, packages int) string {
	for whole := len(PackagesUnder(g, "")); prefix != ""; prefix = prefix[:max(0, strings.LastIndexAny(prefix, "./"))] {
		if n := len(PackagesUnder(g, prefix)); n > packages && n != whole {
			return prefix + GroupSuffix
		}
	}
	return ""
}

func separator(g *graph.Graph, pkg graph.Ref) byte {
	if g.Language(pkg) == "go" {
		return '/'
	}
	return '.'
}

// membersOf yields what is written in a package or type, outside tests.
func membersOf(g *graph.Graph, owner graph.Ref) iter.Seq[graph.Ref] {
	return func(yield func(graph.Ref) bool) {
		for n := range g.Predecessors(owner, graph.Member) {
			if isWritten(g, n) && !yield(n) {
				return
			}
		}
	}
}

func isWritten(g *graph.Graph, n graph.Ref) bool {
	return !g.Flags(n).Has(graph.Test | graph.External | graph.Implicit)
}

func hasMembers(g *graph.Graph, owner graph.Ref) bool {
	for range membersOf(g, owner) {
		return true
	}
	return false
}

// groupPackages cuts the tree of package names into parts. It splits the group
// with the most public packages for as long as the parts fit.
func groupPackages(g *graph.Graph, packages []graph.Ref) []Part {
	parts := splitGroup(g, packages)
	public := func(p Part) (n int) {
		for _, pkg := range p.roots {
			if g.Flags(pkg).Has(graph.Ranked) {
				n++
			}
		}
		return n
	}
	for {
		slices.SortStableFunc(parts, func(x, y Part) int { return cmp.Or(public(y)-public(x), len(y.roots)-len(x.roots)) })
		i := slices.IndexFunc(parts, func(p Part) bool {
			return p.Node == graph.None && len(parts)-1+len(splitGroup(g, p.roots)) <= maxParts
		})
		if i < 0 {
			prefix, _ := commonPrefix(g, packages)
			for i, p := range parts {
				if parts[i].Label = p.Name; prefix != "" && len(p.Name) > len(prefix) {
					parts[i].Label = p.Name[len(prefix)+1:]
				}
			}
			return parts
		}
		parts = slices.Replace(parts, i, i+1, splitGroup(g, parts[i].roots)...)
	}
}

// splitGroup parts packages at the first element in which their names differ.
func splitGroup(g *graph.Graph, packages []graph.Ref) []Part {
	_, shared := commonPrefix(g, packages)
	groups := map[string][]graph.Ref{}
	for _, pkg := range packages {
		elements := strings.Split(g.ID(pkg), string(separator(g, pkg)))
		key := strings.Join(elements[:min(len(elements), shared+1)], "\x00")
		groups[key] = append(groups[key], pkg)
	}
	var parts []Part
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		if members := groups[key]; len(members) > 1 && len(groups) > 1 {
			prefix, _ := commonPrefix(g, members)
			parts = append(parts, Part{Name: prefix + GroupSuffix, Node: graph.None, roots: members})
		} else {
			parts = append(parts, singleParts(g, members)...)
		}
	}
	return parts
}

func singleParts(g *graph.Graph, nodes []graph.Ref) []Part {
	parts := make([]Part, len(nodes))
	for i, n := range nodes {
		parts[i] = Part{Name: g.ID(n), Label: g.Name(n), Node: n, roots: []graph.Ref{n}}
	}
	return parts
}

// commonPrefix returns the leading elements that the packages' names share, and their number.
func commonPrefix(g *graph.Graph, packages []graph.Ref) (prefix string, elements int) {
	sep := string(separator(g, packages[0]))
	shared := strings.Split(g.ID(packages[0]), sep)
	for _, pkg := range packages[1:] {
		other, n := strings.Split(g.ID(pkg), string(separator(g, pkg))), 0
		for n < min(len(shared), len(other)) && shared[n] == other[n] {
			n++
		}
		shared = shared[:n]
	}
	return strings.Join(shared, sep), len(shared)
}
