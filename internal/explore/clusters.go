package explore

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/vec"
)

const (
	maxClusters     = 8
	maxClustered    = 1000 // types
	typesPerCluster = 6    // at least, on average
	clusterRounds   = 12
	clusterWords    = 3
	leastNamed      = 0.25 // the share of a cluster's types that its words must describe
)

// A Cluster is a set of types that lie close together in LINE space.
type Cluster struct {
	Words []string    // what sets their names apart from the others'
	Types []graph.Ref // first those that the words describe, and of those the most typical
}

// clusters groups types, given in order of use, by spherical k-means.
func clusters(g *graph.Graph, vectors *line.Vectors, types []graph.Ref) []Cluster {
	types = firstOf(slices.DeleteFunc(slices.Clone(types), func(n graph.Ref) bool { return !vectors.Has(n) }), maxClustered)
	k := min(maxClusters, len(types)/typesPerCluster)
	if k < 2 {
		return nil
	}
	points := make([][]float32, len(types))
	for i, n := range types {
		points[i] = slices.Clone(vectors.Vector(n))
		vec.Normalize(points[i])
	}
	centreOnOrigin(points)
	centres := spreadCentres(firstOf(points, max(k, len(points)/4)), k)
	found := make([]Cluster, k)
	for range clusterRounds {
		clear(found)
		sums := make([][]float32, k)
		for c := range sums {
			sums[c] = make([]float32, len(points[0]))
		}
		for i, point := range points {
			c, _ := nearestCentre(centres, point)
			found[c].Types = append(found[c].Types, types[i])
			vec.Axpy(1, point, sums[c])
		}
		for _, sum := range sums {
			vec.Normalize(sum)
		}
		centres = sums
	}
	for c := range found {
		sortByTypicality(found[c].Types, types, points, centres[c])
	}
	found = slices.DeleteFunc(found, func(c Cluster) bool { return len(c.Types) < 2 })
	overall := wordCounts(g, types)
	var kept []Cluster
	for _, c := range found {
		if c, ok := named(g, c.Types, overall); ok {
			kept = append(kept, c)
		}
	}
	slices.SortStableFunc(kept, func(x, y Cluster) int { return len(y.Types) - len(x.Types) })
	return kept
}

// named finds the words for a cluster, and reports whether they describe it.
// k-means puts what belongs nowhere in a cluster too, and none describe that one.
func named(g *graph.Graph, types []graph.Ref, overall map[string]int) (Cluster, bool) {
	words := tellingWords(wordCounts(g, types), overall)
	var described, others []graph.Ref
	for _, n := range types {
		if slices.ContainsFunc(wordsOf(g, n), func(word string) bool { return slices.Contains(words, word) }) {
			described = append(described, n)
		} else {
			others = append(others, n)
		}
	}
	return Cluster{words, slices.Concat(described, others)}, float64(len(described)) >= leastNamed*float64(len(types))
}

// centreOnOrigin removes what all points share, which would draw most of them into one cluster.
func centreOnOrigin(points [][]float32) {
	mean := make([]float32, len(points[0]))
	for _, point := range points {
		vec.Axpy(1/float32(len(points)), point, mean)
	}
	for _, point := range points {
		vec.Axpy(-1, mean, point)
		vec.Normalize(point)
	}
}

// sortByTypicality orders the members of a cluster. A hub is much used, but is at home nowhere.
func sortByTypicality(members, byUse []graph.Ref, points [][]float32, centre []float32) {
	score := map[graph.Ref]float64{}
	for _, n := range members {
		place := slices.Index(byUse, n)
		score[n] = float64(vec.Dot(points[place], centre)) - 0.06*math.Log(float64(place+10))
	}
	slices.SortStableFunc(members, func(x, y graph.Ref) int { return cmp.Compare(score[y], score[x]) })
}

// spreadCentres starts from the first point and adds the farthest one each time, so it needs no seed.
func spreadCentres(points [][]float32, k int) [][]float32 {
	centres := [][]float32{points[0]}
	for len(centres) < k {
		centres = append(centres, slices.MinFunc(points, func(x, y []float32) int {
			_, nearX := nearestCentre(centres, x)
			_, nearY := nearestCentre(centres, y)
			return cmp.Compare(nearX, nearY)
		}))
	}
	return centres
}

func nearestCentre(centres [][]float32, point []float32) (nearest int, cosine float32) {
	cosine = -math.MaxFloat32
	for c, centre := range centres {
		if dot := vec.Dot(centre, point); dot > cosine {
			nearest, cosine = c, dot
		}
	}
	return nearest, cosine
}

func wordCounts(g *graph.Graph, types []graph.Ref) map[string]int {
	counts := map[string]int{}
	for _, n := range types {
		for _, word := range wordsOf(g, n) {
			counts[word]++
		}
	}
	return counts
}

// wordsOf returns the words in the names of a type and its package, each once.
func wordsOf(g *graph.Graph, n graph.Ref) []string {
	name := g.Name(n)
	if pkg := g.Package(n); pkg != graph.None {
		name += " " + g.Name(pkg)
	}
	words := slices.Compact(slices.Sorted(slices.Values(text.Split(name))))
	return slices.DeleteFunc(words, func(word string) bool { return len(word) < 2 || word[0] <= '9' || text.IsStopWord(word) })
}

// tellingWords returns the words that are both common in a cluster and mostly found there.
func tellingWords(inCluster, overall map[string]int) []string {
	score := func(word string) float64 {
		return math.Sqrt(float64(inCluster[word])) * float64(inCluster[word]) / float64(overall[word]+1)
	}
	words := slices.Sorted(maps.Keys(inCluster))
	slices.SortStableFunc(words, func(x, y string) int { return cmp.Compare(score(y), score(x)) })
	return firstOf(words, clusterWords)
}
