package fused

import (
	"slices"

	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// isConfident reports whether the question is one that the library can answer,
// by a logistic model that is fitted to questions on and off its topic.
func (x *run) isConfident() bool {
	if len(x.namedDocuments()) > 0 || x.spellsTheBest() {
		return true
	}
	r := row{named: true}
	x.confidenceSignals(&r)
	weights := x.weights.NoModel.Confidence
	if x.memo != nil {
		weights = x.weights.WithModel.Confidence
	}
	return len(x.keywords) > 0 && vec.Dot(weights.vector(r.names), r.values) > 0
}

// spellsTheBest reports whether the keywords are just the words of the best document's name.
// The model doubts so short a question in a library with few docs.
func (x *run) spellsTheBest() bool {
	best := ranker.Best(x.scores, 1, nil)
	return len(best) > 0 && len(x.keywords) > 0 &&
		slices.EqualFunc(x.keywords, x.c.Terms(corpus.Name, best[0]), func(k keyword, t corpus.Term) bool { return k.Term == t })
}

// confidenceSignals are absolute, where a score is only relative to the other documents'.
func (x *run) confidenceSignals(r *row) {
	const few = 5
	var known, inAnyName float32
	for _, k := range x.keywords {
		known += indicator(len(k.Forms) > 0) / float32(len(x.keywords))
		for _, form := range k.Forms {
			if x.c.Occurs(corpus.Name, form.Term) {
				inAnyName += k.weights[byRarity]
				break
			}
		}
	}
	var covered, named, asked, phrase, sentence, meanSentence float32
	best := ranker.Best(x.scores, few, nil)
	for _, d := range best {
		exact := x.cover(d, false)[byRarity]
		covered, named = max(covered, exact[inDoc]), max(named, exact[inNames])
		asked = max(asked, x.explained(x.exact, x.c.Terms(corpus.Name, d)))
		if x.memo != nil {
			phrase, sentence = max(phrase, x.byPhrase[lexicon.Whole][d]), max(sentence, x.encoded[d].own)
			meanSentence += x.encoded[d].own / float32(len(best))
		}
	}
	r.put("constant", 1)
	r.put("keywords", log1p(float32(len(x.keywords))))
	r.put("known", known)
	r.put("known-in-names", inAnyName)
	r.put("best.cover", covered)
	r.put("best.cover-names", named)
	r.put("best.asked", asked)
	if x.memo != nil {
		r.put("best.phrase", phrase)
		r.put("best.sentence", sentence)
		r.put("mean.sentence", meanSentence)
	}
}
