// Package line embeds the nodes of a graph by LINE (Tang et al., "LINE:
// Large-scale Information Network Embedding", 2015).
//
// Half of a vector holds first-order proximity, by which nodes are near if an
// edge joins them, and half second-order, by which they are near if they have
// the same neighbours. Each half is trained by one goroutine from its own seed,
// so the result does not depend on the number of cores.
package line

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/apigraph/apigraph/embed/internal/sample"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
)

// Options are the settings of training. A zero field has its default.
type Options struct {
	Dimensions     int // of both orders together, an even number; 200
	SamplesPerEdge int // for each order; 50
	Seed           uint64
}

const (
	defaultDimensions     = 200
	defaultSamplesPerEdge = 50
	maxDimensions         = 1 << 12
	hubDegree             = 32 // the number of users from which a node's edges count for less
	roundSize             = 16 * sample.BatchSize
	startRate             = 0.05
)

// Train embeds the nodes of g that have the flag [graph.Ranked], by the edges between them.
func Train(ctx context.Context, g *graph.Graph, opts Options) (*Vectors, error) {
	dimensions, perEdge := cmp.Or(opts.Dimensions, defaultDimensions), cmp.Or(opts.SamplesPerEdge, defaultSamplesPerEdge)
	if dimensions < 0 || dimensions > maxDimensions || dimensions%2 != 0 {
		return nil, fmt.Errorf("LINE needs an even number of dimensions up to %d, not %d", maxDimensions, dimensions)
	}
	if perEdge < 0 {
		return nil, fmt.Errorf("LINE cannot take %d samples an edge", perEdge)
	}
	v := newVectors(g, dimensions)
	net := newNetwork(g, v)
	rounds := (len(net.edges)*perEdge + roundSize - 1) / roundSize
	task := progress.Start(ctx, "Embedding the graph", 2*rounds)
	defer task.End()

	var orders [2]vec.Matrix
	for order := range orders {
		m, free := sample.NewVectors(len(v.units), dimensions/2)
		defer free()
		orders[order] = m
	}
	err := parallel.Each(ctx, len(orders), func(order int) error {
		t := &sample.Trainer{Sources: orders[order], Targets: orders[order], Noise: net.noise, Random: rand.NewPCG(opts.Seed, uint64(order)), Rate: startRate}
		t.Randomize(dimensions / 2)
		if order == 1 {
			contexts, free := sample.NewVectors(len(v.units), dimensions/2)
			defer free()
			t.Targets = contexts
		}
		return net.train(ctx, t, rounds, task)
	})
	if err != nil {
		return nil, err
	}
	v.join(orders)
	return v, nil
}

// A network is a graph as LINE sees it: weighted edges, without direction, between rows.
type network struct {
	edges sample.Alias[sample.Pair]
	noise sample.Alias[uint32]
}

func newNetwork(g *graph.Graph, v *Vectors) network {
	edges := make([]graph.Edge, 0, g.NumEdges())
	users := make([]int, g.Len())
	for n := range g.All() {
		if !v.Has(n) {
			continue
		}
		for e := range g.Out(n) {
			if e.To != n && v.Has(e.To) {
				edges = append(edges, e)
				if e.Kind != graph.Member {
					users[e.To]++
				}
			}
		}
	}
	if len(edges) == 0 {
		return network{}
	}
	pairs, weights := make([]sample.Pair, 0, len(edges)), make([]float64, 0, len(edges))
	degrees := make([]float64, len(v.units))
	for _, e := range edges {
		from, to, weight := uint32(v.rows[e.From]), uint32(v.rows[e.To]), edgeWeight(e.Kind, users[e.To])
		pairs, weights = append(pairs, sample.Pair{Source: from, Target: to}), append(weights, weight)
		degrees[from] += weight
		degrees[to] += weight
	}
	return network{sample.NewAlias(pairs, weights), sample.Noise(degrees)}
}

// edgeWeight discounts an edge to a hub: that a method takes a String says
// little about it. What it is a member of always says much.
func edgeWeight(kind graph.EdgeKind, users int) float64 {
	if kind == graph.Member || users <= hubDegree {
		return 1
	}
	return math.Sqrt(hubDegree / float64(users))
}

func (net network) train(ctx context.Context, t *sample.Trainer, rounds int, task *progress.Task) error {
	const returnAfter = sample.BatchSize // so that it meets other negatives
	var drawn [roundSize / 2]sample.Pair
	var pairs [roundSize]sample.Pair
	for round := range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		// An edge serves in one direction and soon after in the other, while its rows are in the cache.
		net.edges.Draw(drawn[:], t.Random)
		for i, edge := range drawn {
			at := 2*i - i%returnAfter
			pairs[at], pairs[at+returnAfter] = edge, sample.Pair{Source: edge.Target, Target: edge.Source}
		}
		t.Learn(pairs[:], float64(round)/float64(rounds))
		task.Add(1)
	}
	return nil
}

// join stores the two orders side by side, each at unit length.
func (v *Vectors) join(orders [2]vec.Matrix) {
	half := v.dimensions / 2
	parallel.Ranges(len(v.units), func(low, high int) {
		joined := make([]float32, v.dimensions)
		for row := low; row < high; row++ {
			for i, order := range orders {
				part := joined[i*half:][:half]
				copy(part, order.Row(row))
				vec.Normalize(part)
			}
			v.set(int32(row), joined)
		}
	})
}
