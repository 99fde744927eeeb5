package fused

import (
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/prior"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// The weights of the rules, in logits. They are set and not fitted: questions
// about published libraries hardly ever show these cases.
const (
	generatedWeight  = -2.0
	hiddenWeight     = -0.7 // unexported or internal, where those are in scope
	projectUseWeight = 0.8
	backgroundWeight = -1.5 // see [findBackground]
	duplicateWeight  = -0.7 // for each better near-duplicate
	liftMargin       = 0.25
)

// standing returns what the rules give a document whatever the question, and adds their signals to a list, if not nil.
func (r *Ranker) standing(d corpus.Doc, signals *[]ranker.Signal) (sum float32) {
	apply := func(name string, value, weight float32) {
		if sum += value * weight; signals != nil && value != 0 {
			*signals = append(*signals, ranker.Signal{Name: name, Value: float64(value), Contribution: float64(value * weight)})
		}
	}
	flags := r.tables.Corpus.Flags(d)
	apply("rule.generated", indicator(flags.Has(graph.Generated)), generatedWeight)
	apply("rule.hidden", indicator(!flags.Has(graph.Exported) || flags.Has(graph.Internal)), hiddenWeight)
	apply("rule.project-use", r.tables.prior.Get(d, prior.ProjectUses), projectUseWeight)
	if len(r.background) > 0 {
		apply("rule.background", indicator(r.background[sourceOf(r.tables.Corpus, d)]), backgroundWeight)
	}
	return sum
}

// findBackground returns the dependencies that a project has without choosing them: the standard library, and
// those that it does not use. They are far larger than the chosen ones, and so have more matches by chance.
func findBackground(t *Tables) map[string]bool {
	c, background, platform := t.Corpus, map[string]bool{}, map[string]bool{}
	for _, source := range c.Graph.Sources() {
		if source.Dependency {
			background[source.Name], platform[source.Name] = true, source.Origin == "std" || source.Origin == "jdk"
		}
	}
	if len(background) == 0 {
		return nil
	}
	for d := range corpus.Doc(c.Len()) {
		if t.prior.Get(d, prior.ProjectUses) > 0 && c.Kind(d) != graph.Package {
			background[sourceOf(c, d)] = platform[sourceOf(c, d)]
		}
	}
	return background
}

func sourceOf(c *corpus.Corpus, d corpus.Doc) string { return c.Graph.File(c.Node(d)).Source }

// ruled returns what the rules give a document by itself, and adds their signals to a list, if not nil.
func (q *question) ruled(d corpus.Doc, signals *[]ranker.Signal) float32 {
	return q.standing(d, signals) + q.compensation(d, signals)
}

func (x *run) adjust(d corpus.Doc, name string, value, by float32) {
	x.scores[d] += by
	x.adjustments[d] = append(x.adjustments[d], ranker.Signal{Name: name, Value: float64(value), Contribution: float64(by)})
}

// demoteDuplicates lowers each document by the number of better ones that are much the same.
func (x *run) demoteDuplicates(docs []corpus.Doc) {
	docs = slices.Clone(docs)
	ranker.Sort(docs, x.scores)
	better := map[corpus.Doc]float32{}
	for _, d := range docs {
		family := x.tables.prior.Family(d)
		if count := better[family]; count > 0 {
			x.adjust(d, "rule.duplicate", count, count*duplicateWeight)
		}
		better[family]++
	}
}

// liftReplacements puts what a deprecated API says to use just above it.
func (x *run) liftReplacements() {
	for _, d := range x.stages[len(x.stages)-1].docs {
		if better := x.tables.prior.Replacement(d); better != corpus.NoDoc && x.Eligible[better] && x.scores[better] <= x.scores[d] {
			x.adjust(better, "rule.replacement", 1, x.scores[d]+liftMargin-x.scores[better])
		}
	}
}

// liftNamed puts the best document of each name in the question above all others.
func (x *run) liftNamed(named [][]corpus.Doc) {
	var firsts []corpus.Doc
	for _, group := range named {
		if ranker.Sort(group, x.scores); !slices.Contains(firsts, group[0]) {
			firsts = append(firsts, group[0])
		}
	}
	if len(firsts) == 0 {
		return
	}
	others := ranker.Best(x.scores, 1, func(d corpus.Doc) bool { return !slices.Contains(firsts, d) })
	ranker.Sort(firsts, x.scores)
	for _, d := range slices.Backward(firsts) {
		if len(others) > 0 && x.scores[d] <= x.scores[others[0]] {
			x.adjust(d, "rule.named", 1, x.scores[others[0]]+liftMargin-x.scores[d])
		}
		others = []corpus.Doc{d}
	}
}

// namedDocuments returns, for each name that the question spells as code, the documents that it can mean.
func (q *question) namedDocuments() (groups [][]corpus.Doc) {
	const maxNames = 8
	for _, name := range q.Names {
		if (name.IsCode || len(q.Names) == 1) && len(groups) < maxNames {
			if group := q.resolve(name); len(group) > 0 {
				groups = append(groups, group)
			}
		}
	}
	return groups
}

func (q *question) resolve(name text.Name) []corpus.Doc {
	c, g := q.c, q.c.Graph
	last := name.Parts[len(name.Parts)-1]
	docs := q.withName(last)
	if len(name.Parts) == 1 {
		return docs
	}
	qualifier := name.Parts[len(name.Parts)-2]
	qualified := slices.DeleteFunc(slices.Concat(docs, q.withName(flipInitial(last))), func(d corpus.Doc) bool {
		return c.Owner(d) == corpus.NoDoc || !strings.EqualFold(g.Name(c.Node(c.Owner(d))), qualifier)
	})
	// Of several owners with one name, prefer those that the rest of the name fits.
	whole := strings.Join(name.Parts, ".")
	exact := slices.DeleteFunc(slices.Clone(qualified), func(d corpus.Doc) bool {
		id, _, _ := strings.Cut(g.ID(c.Node(d)), "(")
		return !strings.HasSuffix(strings.ReplaceAll(id, "#", "."), whole)
	})
	switch {
	case len(exact) > 0:
		return exact
	case len(qualified) > 0:
		return qualified
	case len(text.Split(last)) > 1: // after a variable, as in "sheet.addMergedRegion"
		return docs
	}
	return nil
}

func (q *question) withName(name string) (docs []corpus.Doc) {
	for n := range q.c.Graph.Named(name) {
		if d := q.c.Doc(n); d != corpus.NoDoc && q.Eligible[d] && !q.c.Flags(d).Has(graph.Constructor) {
			docs = append(docs, d)
		}
	}
	return docs
}

func flipInitial(name string) string {
	runes := []rune(name)
	runes[0] = unicode.SimpleFold(runes[0])
	return string(runes)
}
