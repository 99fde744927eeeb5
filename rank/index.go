// Package rank orders the APIs of a code graph by how well they answer a question.
//
// [Build] makes an [Index] of a graph, which can be stored and used again in
// place. [Index.Rank] answers with one of several [Rankers]; the default fuses
// text matching, translation models, usage and, if given, a sentence model.
package rank

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/match"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/fused"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// layoutVersion counts the changes to what [Index.Bytes] holds.
const layoutVersion = 2

// An Encoder is a sentence model, such as one of package encoder. It is used from several goroutines.
type Encoder interface {
	// ID changes whenever the vectors could.
	ID() string
	Dimensions() int
	// Encode returns a vector for each text, of which it reads so many tokens at most.
	Encode(ctx context.Context, texts []string, maxTokens int) ([][]float32, error)
}

// Options say what an index works with. The zero value uses no model.
type Options struct {
	// Encoder is the sentence model. An index uses it only if it was built with the same.
	Encoder Encoder
	// WordVectors take the place of the encoder's vectors of single words.
	WordVectors *wordvec.Table
	// Previous is an index of nearly the same graph, whose trained tables [Build] carries over.
	Previous *Index
	// CacheDir is a folder, for this one index, that keeps what is computed on first use.
	CacheDir string
	// Weights are what [Fit] returned; nil means the built-in ones.
	Weights []byte
	// SignaturesOnly makes [Build] learn from docs but never match them, so that
	// documented and undocumented APIs compete on equal terms. It is for evaluation,
	// and does not survive [Index.Bytes].
	SignaturesOnly bool
}

// An Index ranks the nodes of one graph. It is safe for concurrent use.
type Index struct {
	opts    Options
	corpus  *corpus.Corpus
	tables  *fused.Tables
	weights *fused.Weights
	memo    *sentences.Memo // nil without a sentence model

	models  lazy[fused.Models]
	fused   lazy[*fused.Ranker]
	matcher lazy[*match.Matcher]
	others  map[string]*lazy[ranker.Ranker]

	examples exampleParts
}

// CheckWeights says why weights cannot serve as [Options.Weights], or returns nil.
func CheckWeights(weights []byte) error {
	_, err := fused.ParseWeights(weights)
	return err
}

func newIndex(opts Options) (*Index, error) {
	weights, err := fused.ParseWeights(opts.Weights)
	if err != nil {
		return nil, err
	}
	ix := &Index{opts: opts, weights: weights, others: map[string]*lazy[ranker.Ranker]{}}
	ix.opts.Previous = nil
	for name := range registry() {
		ix.others[name] = &lazy[ranker.Ranker]{}
	}
	if v := reflect.ValueOf(opts.Encoder); v.Kind() == reflect.Pointer && v.IsNil() {
		ix.opts.Encoder = nil
	} else if opts.Encoder != nil {
		ix.memo = sentences.NewMemo(opts.Encoder)
	}
	return ix, nil
}

// Build indexes the ranked nodes of a graph.
func Build(ctx context.Context, g *graph.Graph, opts Options) (*Index, error) {
	ix, err := newIndex(opts)
	if err != nil {
		return nil, err
	}
	defer progress.Start(ctx, "Indexing words", 0).End()
	var taught *corpus.Corpus
	var change *corpus.Change
	if opts.Previous != nil && !opts.Previous.opts.SignaturesOnly && !opts.SignaturesOnly {
		taught, change, err = corpus.Carry(ctx, g, opts.Previous.corpus)
	} else {
		taught, err = corpus.Build(ctx, g)
	}
	if err != nil {
		return nil, err
	}
	if ix.corpus = taught; opts.SignaturesOnly {
		ix.corpus = taught.WithoutDocs()
	}
	var previous *fused.Tables
	if change != nil {
		if previous = opts.Previous.tables; ix.memo != nil && opts.Previous.memo != nil {
			ix.memo.Adopt(opts.Previous.memo)
		}
	}
	if err := ix.findExamples(ctx, opts.Previous); err != nil {
		return nil, err
	}
	material := fused.Material{Corpus: ix.corpus, Taught: taught, Words: ix.encoderWords(), Previous: previous, Change: change}
	if !opts.SignaturesOnly {
		if material.Examples, err = ix.exampleTable(ctx); err != nil {
			return nil, err
		}
	}
	if ix.tables, err = fused.BuildTables(ctx, material); err != nil {
		return nil, err
	}
	return ix, nil
}

// Load returns the index of g that data encodes. It uses data in place, which
// must stay as it is while the index is in use.
func Load(g *graph.Graph, data []byte, opts Options) (*Index, error) {
	ix, err := newIndex(opts)
	if err != nil {
		return nil, err
	}
	r := flat.NewReader(data)
	if version := r.GetInt(); r.Err() == nil && version != layoutVersion {
		return nil, fmt.Errorf("rank: the tables have layout %d, but this program reads layout %d: index again", version, layoutVersion)
	}
	r.Check(r.GetInt() == g.Len(), "the tables are of another graph")
	if ix.tables = fused.GetTables(r, g); r.Err() != nil {
		return nil, fmt.Errorf("rank: %w", r.Err())
	}
	ix.corpus = ix.tables.Corpus
	ix.examples.data = flat.Get[byte](r) // checked at first use
	return ix, nil
}

// Bytes returns the encoding of the index, for [Load].
func (ix *Index) Bytes() []byte {
	var w flat.Writer
	w.PutInt(layoutVersion)
	w.PutInt(ix.corpus.Graph.Len())
	ix.tables.Put(&w)
	flat.Put(&w, ix.examples.data)
	return w.Bytes()
}

func (ix *Index) ranker(ctx context.Context, name string) (ranker.Ranker, error) {
	if name == "" || name == defaultRanker {
		return ix.fusedRanker(ctx)
	}
	if !slices.Contains(Rankers(), name) {
		return nil, fmt.Errorf("unknown ranker %q: use one of %v", name, Rankers())
	}
	return ix.others[name].get(ctx, func() (ranker.Ranker, error) {
		return registry()[name](ctx, &ranker.Env{Corpus: ix.corpus, Encoder: ix.opts.Encoder, WordVectors: ix.opts.WordVectors, CacheDir: ix.opts.CacheDir})
	})
}

func (ix *Index) fusedRanker(ctx context.Context) (*fused.Ranker, error) {
	return ix.fused.get(ctx, func() (*fused.Ranker, error) {
		models, err := ix.vectorModels(ctx)
		return fused.New(ix.tables, ix.weights, models), err
	})
}

// Candidates returns the words of a question with the nodes that each matches. See package [match].
func (ix *Index) Candidates(ctx context.Context, question string) ([]match.Word, error) {
	matcher, err := ix.matcher.get(ctx, func() (*match.Matcher, error) {
		similarity, err := ix.similarity(ctx)
		return match.New(ix.corpus.Graph, similarity), err
	})
	if err != nil {
		return nil, err
	}
	return matcher.Match(ctx, question)
}
