package apigraph

import (
	"context"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
)

// A Trial measures rankers without labelled questions. They learn from a
// library's doc comments, less some that are held out to be the questions, and
// rank every API by its signature alone. It is safe for concurrent use.
type Trial struct{ ix *Index }

// NewTrial prepares rankers that never see the docs of the hidden nodes. It
// keeps no reference to g.
func NewTrial(ctx context.Context, g *graph.Graph, hidden []graph.Ref, opts Options) (_ *Trial, err error) {
	ctx = opts.watch(ctx)
	ix := &Index{opts: opts}
	defer ix.closeOnError(&err)
	if ix.graph, err = withoutDocs(g, hidden); err != nil {
		return nil, err
	}
	if ix.model, err = openModel(ctx, opts.Model, opts); err != nil {
		return nil, err
	}
	// An ordinary index of the same graph must not share the cached models.
	ix.manifest.Digest, ix.manifest.Model = "trial "+digest(ix.graph.Bytes()), ix.model.record()
	rankOpts, err := ix.rankOptions()
	if err != nil {
		return nil, err
	}
	rankOpts.SignaturesOnly = true
	if ix.ranking, err = rank.Build(ctx, ix.graph, rankOpts); err != nil {
		return nil, err
	}
	return &Trial{ix}, nil
}

// withoutDocs copies a graph but for the docs of some nodes, and the text of
// the files, which has them too. Nodes keep their numbers.
func withoutDocs(g *graph.Graph, hidden []graph.Ref) (*graph.Graph, error) {
	isHidden := map[graph.Ref]bool{}
	for _, n := range hidden {
		isHidden[n] = true
	}
	var b graph.Builder
	for _, source := range g.Sources() {
		b.AddSource(source)
	}
	for n := range g.All() {
		node := g.Node(n)
		if isHidden[n] {
			node.Doc = ""
		}
		b.AddNode(node)
		for e := range g.Out(n) {
			b.AddEdge(node.ID, g.ID(e.To), e.Kind)
		}
		for used := range g.Uses(n) {
			b.AddUse(node.ID, g.ID(used))
		}
	}
	return b.Build()
}

// Scores returns a ranker's score of every node, by its number, each overload
// for itself. A node that is not ranked or does not match gets minus infinity.
func (t *Trial) Scores(ctx context.Context, question, ranker string) ([]float64, error) {
	done, err := t.ix.use()
	if err != nil {
		return nil, err
	}
	defer done()
	if err := oneOf("ranker", ranker, rank.Rankers()); err != nil {
		return nil, err
	}
	return t.ix.ranking.Scores(t.ix.opts.watch(ctx), question, ranker)
}

// Close waits for the calls under way and then frees the trial.
func (t *Trial) Close() error { return t.ix.Close() }
