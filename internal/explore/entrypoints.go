package explore

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

const (
	maxEntryPoints = 6
	// maxFinalists bounds the candidates whose documentation is read, which is slow.
	maxFinalists = 40
	// In a scope of more than largeScope nodes, a type with fewUsers has no chance, and is not weighed.
	largeScope = 100_000
	fewUsers   = 500
)

// entryPoints returns where programs start, and then where clients do.
func (s *survey) entryPoints() []graph.Ref {
	entries := firstOf(s.mains(), maxEntryPoints/2)
	perOwner := map[graph.Ref]int{}
	for _, m := range s.makers() {
		owner := s.unit(m.node)
		isOverload := func(n graph.Ref) bool { return ShortName(s.g, n) == ShortName(s.g, m.node) }
		if len(entries) < maxEntryPoints && perOwner[owner] < maxEntryPoints/2 && !slices.ContainsFunc(entries, isOverload) {
			entries = append(entries, m.node)
			perOwner[owner]++
		}
	}
	return entries
}

func (s *survey) mains() []graph.Ref {
	g := s.g
	isProject := map[string]bool{} // a library's programs are mostly tools of its makers
	for _, source := range g.Sources() {
		isProject[source.Name] = source.RankAll
	}
	var mains []graph.Ref
	for n := range g.Named("main") {
		if g.Kind(n) == graph.Method && g.Flags(n).Has(graph.Static) && g.Flags(n).Has(graph.Ranked) && s.part[n] >= 0 && isProject[g.File(n).Source] {
			mains = append(mains, n)
		}
	}
	slices.SortStableFunc(mains, func(x, y graph.Ref) int { return g.Degree(y) - g.Degree(x) })
	return mains
}

// A maker is a public constructor or function that gives a value of one of the scope's types.
type maker struct {
	node, made graph.Ref
	merit      float64
}

// makers returns the likeliest ways in, one to a type. A library seldom calls those itself, so
// their merit lies in what they give, what they need, where they stand and how clients use them.
func (s *survey) makers() []maker {
	g := s.g
	best := map[graph.Ref]maker{} // by type, with the prominence alone
	hasChance := func(t graph.Ref) bool { return len(s.nodes) <= largeScope || s.users[t] >= fewUsers }
	consider := func(n graph.Ref) {
		made := s.madeBy(n)
		if made == graph.None || !hasChance(made) {
			return
		}
		m := maker{n, made, s.prominence(n, made)}
		if other, ok := best[made]; !ok || m.merit > other.merit {
			best[made] = m
		}
	}
	for _, n := range s.nodes {
		consider(n)
		if g.Kind(n) == graph.Type && isOffered(g, n) && hasChance(n) {
			for member := range g.Predecessors(n, graph.Member) {
				if flags := g.Flags(member); flags.Has(graph.Implicit) && flags.Has(graph.Constructor) {
					consider(member)
				}
			}
		}
	}
	var makers []maker
	for made, m := range best {
		if worth := s.worth(made); worth > 0 {
			makers = append(makers, maker{m.node, made, m.merit + worth})
		}
	}
	byMerit := func(x, y maker) int { return cmp.Or(cmp.Compare(y.merit, x.merit), int(x.node-y.node)) }
	slices.SortFunc(makers, byMerit)
	makers = firstOf(makers, maxFinalists)
	for i, m := range makers { // authors explain most where they expect readers to begin
		makers[i].merit += 0.4 * logCount(len(g.Doc(m.made))/100)
	}
	slices.SortFunc(makers, byMerit)
	return makers
}

// madeBy returns the type that n gives if it is a maker, or else None.
func (s *survey) madeBy(n graph.Ref) graph.Ref {
	g, flags := s.g, s.g.Flags(n)
	if g.Kind(n) != graph.Method || !flags.Has(graph.Static|graph.Constructor) || !isOffered(g, n) || !isOffered(g, s.unit(n)) {
		return graph.None
	}
	made := g.Owner(n)
	if !flags.Has(graph.Constructor) {
		made = firstResult(g, n)
	} else if g.Flags(made).Has(graph.Abstract) {
		return graph.None
	}
	if made == graph.None || g.Flags(made).Has(graph.External|graph.Enum) || g.HasEdge(graph.Edge{From: n, To: made, Kind: graph.Param}) ||
		s.part[made] < 0 && g.Package(made) != g.Package(n) && g.File(made).Source != g.File(n).Source {
		return graph.None
	}
	return made
}

// firstResult returns the type of a method's first result, or None if that is no named type.
func firstResult(g *graph.Graph, n graph.Ref) graph.Ref {
	for t := range g.Successors(n, graph.Returns) {
		if results := g.Results(n); len(results) > 0 && Erase(results[0].Type) == g.ID(t) {
			return t
		}
	}
	return graph.None
}

func isOffered(g *graph.Graph, n graph.Ref) bool {
	flags := g.Flags(n)
	return flags.Has(graph.Exported) && !flags.Has(graph.Internal|graph.Deprecated|graph.Protected|graph.Test)
}

// worth says how much a value of a type opens up, or 0 if it is an error.
func (s *survey) worth(t graph.Ref) float64 {
	g := s.g
	methods := 0
	leadsTo := map[graph.Ref]bool{}
	for _, owner := range append(supertypes(g, t), t) {
		if id := g.ID(owner); id == "java.lang.Throwable" || id == "builtin.error" {
			return 0
		}
		if owner != t && (g.Language(t) == "go" || s.part[owner] < 0) {
			continue
		}
		for n := range g.Predecessors(owner, graph.Member) {
			if g.Kind(n) != graph.Method || g.Flags(n).Has(graph.Static|graph.Constructor) || !isOffered(g, n) {
				continue
			}
			methods++
			for e := range g.Out(n) {
				if (e.Kind == graph.Param || e.Kind == graph.Returns) && s.part[e.To] >= 0 {
					leadsTo[e.To] = true
				}
			}
		}
	}
	return 0.1 + 0.4*logCount(methods) + 0.6*logCount(len(leadsTo)) + 0.3*logCount(s.users[t])
}

// prominence says how much a maker looks like the way to its type.
func (s *survey) prominence(n, made graph.Ref) float64 {
	g := s.g
	pkg, owner := g.Package(n), s.unit(n)
	merit := 8*popularity(g, n) - 0.8*float64(elementsOf(g, pkg))
	examples := 0
	for caller := range g.Predecessors(n, graph.Calls) {
		examples += lastIf(g.Flags(caller).Has(graph.Test))
	}
	merit += 0.3*logCount(examples) + 0.2*logCount(g.NumPredecessors(n, graph.Calls)) - 0.6*float64(qualifiers(g, n, made))
	params, optional := g.Params(n), ""
	if last := len(params) - 1; last >= 0 && strings.Contains(params[last].Type, "...") {
		params, optional = params[:last], Erase(params[last].Type)
	}
	merit -= 0.1 * float64(len(params))
	for t := range g.Successors(n, graph.Param) {
		if s.part[t] >= 0 && g.ID(t) != optional {
			merit -= 0.6
		}
	}
	if owner != n && strings.HasPrefix(strings.ToLower(g.Name(owner)), strings.ToLower(g.Name(pkg))) {
		merit++
	}
	if g.Flags(n).Has(graph.Constructor) {
		// What other types hand out is seldom made by hand.
		givers := 0
		for giver := range g.Predecessors(made, graph.Returns) {
			givers += lastIf(s.unit(giver) != made && isOffered(g, giver))
		}
		merit -= 0.4 * logCount(givers)
	}
	return merit
}

// qualifiers counts the words of a maker's name beside its verb and its type. Each makes it more of a special case.
func qualifiers(g *graph.Graph, n, made graph.Ref) int {
	count := 0
	for rest := strings.TrimPrefix(g.Name(n), verbOf(g.Name(n))); rest != ""; rest = rest[len(verbOf(rest)):] {
		count += lastIf(!strings.Contains(g.Name(made), verbOf(rest)))
	}
	return min(count, 3)
}

func logCount(n int) float64 { return math.Log1p(float64(n)) }
