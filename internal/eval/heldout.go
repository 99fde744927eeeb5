package eval

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
)

const (
	minQueryWords = 3 // Deng and Chrupała drop shorter ones
	holdOutOneIn  = 5
	minQueries    = 5
)

// A Split is a library, some of whose descriptions are to be questions and not training data.
type Split struct {
	Graph   *graph.Graph
	Hidden  []graph.Ref // the nodes whose docs no model may see
	Queries []Query
}

// A Query is the first sentence of a held-out description, and the methods that it describes.
type Query struct {
	Text    string
	Methods []graph.Ref
}

// SplitLibrary holds out a fifth of the descriptions of a library's methods.
// Nodes with the same first sentence go together, because overloads and overrides
// often copy a description, and a copy would give it away.
func SplitLibrary(g *graph.Graph) (*Split, error) {
	split := &Split{Graph: g}
	described := map[string][]graph.Ref{}
	for n := range g.All() {
		sentence := firstSentence(g, n)
		if sentence == "" || shuffled(sentence)%holdOutOneIn != 0 {
			continue
		}
		split.Hidden = append(split.Hidden, n)
		if isCandidate(g, n) && len(strings.Fields(sentence)) >= minQueryWords {
			described[sentence] = append(described[sentence], n)
		}
	}
	if len(described) < minQueries {
		return nil, fmt.Errorf("too few doc comments on methods: a fifth of them gives %d questions, and it takes %d", len(described), minQueries)
	}
	for _, sentence := range slices.Sorted(maps.Keys(described)) {
		split.Queries = append(split.Queries, Query{sentence, described[sentence]})
	}
	return split, nil
}

// Sample keeps at most n of the queries, always the same ones. The others stay hidden.
func (s *Split) Sample(n int) {
	if n < len(s.Queries) {
		slices.SortStableFunc(s.Queries, func(a, b Query) int { return cmp.Compare(shuffled(a.Text), shuffled(b.Text)) })
		s.Queries = s.Queries[:n]
	}
}

func shuffled(text string) uint32 { return crc32.ChecksumIEEE([]byte(text)) }

// firstSentence drops the name that starts a Go doc comment, which would be the answer.
func firstSentence(g *graph.Graph, n graph.Ref) string {
	return strings.TrimPrefix(doctext.Summary(g.Doc(n)), g.Name(n)+" ")
}

func isCandidate(g *graph.Graph, n graph.Ref) bool {
	return g.Kind(n) == graph.Method && g.Flags(n).Has(graph.Ranked)
}

// HeldOut runs the protocol of Deng and Chrupała (LREC 2014). The rankers learn
// from the descriptions that are not hidden, and for each query rank all methods
// by their signatures alone. The report keeps the best depth of each ranking.
func HeldOut(ctx context.Context, split *Split, systems []System, depth int, opts apigraph.Options) (*Report, error) {
	g := split.Graph
	trial, err := apigraph.NewTrial(ctx, g, split.Hidden, opts)
	if err != nil {
		return nil, err
	}
	defer trial.Close()
	candidates := slices.DeleteFunc(slices.Collect(g.All()), func(n graph.Ref) bool { return !isCandidate(g, n) })
	report := &Report{Depth: max(depth, cutoff), Candidates: len(candidates)}
	report.Runs, err = runAll(ctx, systems, len(split.Queries), func(s System, i int) (Outcome, error) {
		q, start := split.Queries[i], time.Now()
		scores, err := trial.Scores(ctx, q.Text, s.Ranker)
		if err != nil {
			return Outcome{}, err
		}
		o := Outcome{Elapsed: time.Since(start), Place: middlePlace(scores, candidates, q.Methods)}
		found := 0
		for _, n := range best(scores, candidates, report.Depth) {
			right := slices.Contains(q.Methods, n)
			if right {
				found++
			}
			o.Ranking = append(o.Ranking, Entry{g.ID(n), scores[n], right, float64(found) / float64(len(q.Methods))})
		}
		return o, nil
	})
	if err != nil {
		return nil, err
	}
	for _, q := range split.Queries {
		c := Case{Question: q.Text}
		for _, n := range q.Methods {
			c.Relevant = append(c.Relevant, g.ID(n))
		}
		report.Cases = append(report.Cases, c)
	}
	report.summarise(heldOutMetrics())
	return report, nil
}

// middlePlace returns the place of the best right candidate, half way down the wrong ones that it ties with.
func middlePlace(scores []float64, candidates, right []graph.Ref) float64 {
	target := scores[slices.MaxFunc(right, func(a, b graph.Ref) int { return cmp.Compare(scores[a], scores[b]) })]
	above, tied := 0, 0
	for _, n := range candidates {
		switch {
		case scores[n] > target:
			above++
		case scores[n] == target && !slices.Contains(right, n):
			tied++
		}
	}
	return 1 + float64(above) + float64(tied)/2
}

// best returns the k candidates with the highest scores; of equal ones, the first.
func best(scores []float64, candidates []graph.Ref, k int) (top []graph.Ref) {
	for _, n := range candidates {
		place := len(top)
		for place > 0 && scores[n] > scores[top[place-1]] {
			place--
		}
		if place < k {
			top = slices.Insert(top[:min(len(top), k-1)], place, n)
		}
	}
	return top
}
