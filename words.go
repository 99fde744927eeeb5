package apigraph

import (
	"cmp"
	"context"
	"strings"

	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank"
)

// WordsOptions say which model [Index.Words] asks. The zero value gives the defaults.
type WordsOptions struct {
	Ranker string // one of [rank.WordRankers]; "mlp" by default
	Top    int    // the most entries of each list; 10 by default
}

// Words is what a model has learnt of one word from a library's documentation.
// Its lists are strongest first and never nil; both are empty for a word that it has not met.
type Words struct {
	Word    string `json:"word"`
	Ranker  string `json:"ranker"`
	Terms   []Tie  `json:"terms"`   // the words of signatures that it translates to
	Nearest []Tie  `json:"nearest"` // the English words that mean much the same to the model
}

// A Tie is a word, and how strongly a model ties it to another. Strengths compare only within a list.
type Tie struct {
	Word     string  `json:"word"`
	Strength float64 `json:"strength"`
}

// Validate returns the error that [Index.Words] would give for the word and these options on any index.
func (o WordsOptions) Validate(word string) error {
	switch parts := text.Split(word); {
	case len(parts) == 0:
		return invalidf("no word was given")
	case len(parts) > 1:
		return invalidf("the models know single words, and this starts with two: ask for %s", strings.Join(parts[:2], " or "))
	case o.Top < 0:
		return invalidf("the number of results cannot be %d", o.Top)
	}
	return oneOf("ranker of words", o.Ranker, rank.WordRankers())
}

// Words says what a model ties to a word. The model is trained if this is its first use.
func (ix *Index) Words(ctx context.Context, word string, opts WordsOptions) (*Words, error) {
	done, err := ix.use()
	if err != nil {
		return nil, err
	}
	defer done()
	if err := opts.Validate(word); err != nil {
		return nil, err
	}
	name := cmp.Or(opts.Ranker, rank.WordRankers()[0])
	terms, nearest, err := ix.ranking.Words(ix.opts.watch(ctx), word, name, cmp.Or(opts.Top, defaultTop))
	if err != nil {
		return nil, err
	}
	return &Words{word, name, describeTies(terms), describeTies(nearest)}, nil
}

func describeTies(ties []rank.Tie) []Tie {
	described := make([]Tie, len(ties))
	for i, tie := range ties {
		described[i] = Tie(tie)
	}
	return described
}
