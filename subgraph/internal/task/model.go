package task

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/network"
)

// A Model holds the fitted weights: a network for each round.
type Model struct {
	Command  string            `json:"command,omitempty"` // that fitted it
	Features []string          `json:"features"`
	Rounds   []network.Network `json:"rounds"`
}

// ParseModel reads a model from JSON, and checks that it fits the features of this version.
func ParseModel(data []byte) (*Model, error) {
	var m Model
	if err := json.Unmarshal(data, &m); err != nil {
		return nil, fmt.Errorf("subgraph weights: %w", err)
	}
	if !slices.Equal(m.Features, featureNames()) {
		return nil, errors.New("subgraph weights: they are for the features of another version; fit them again")
	}
	if len(m.Rounds) != numRounds {
		return nil, fmt.Errorf("subgraph weights: %d rounds, want %d", len(m.Rounds), numRounds)
	}
	for i := range m.Rounds {
		if err := m.Rounds[i].Check(len(m.Features)); err != nil {
			return nil, fmt.Errorf("subgraph weights: round %d: %w", i+1, err)
		}
	}
	return &m, nil
}

// Bytes returns the model as JSON, with a line for each unit.
func (m *Model) Bytes() ([]byte, error) {
	data, err := json.Marshal(m)
	for _, opening := range []string{`"features":[`, `"rounds":[`, `{"weights":[`} {
		data = bytes.ReplaceAll(data, []byte(opening), []byte("\n"+opening))
	}
	return append(data, '\n'), err
}

// featureNames returns the names of the features, by describing a graph of one node.
func featureNames() []string {
	var b graph.Builder
	b.AddSource(graph.Source{Name: "any"})
	b.AddNode(graph.Node{ID: "T", Name: "T", Kind: graph.Type, Flags: graph.Exported, Source: "any"})
	g, err := b.Build()
	if err != nil {
		return nil
	}
	p := newPool(NewLibrary(g, NoEmbedding{}, nil), Question{Ranking: []Hit{{}}, Evidence: NoEvidence{}})
	var names []string
	r := row{names: &names}
	p.putFacts(&r, p.list[0])
	p.surround(prior).putRound(&r, p.list[0], 0)
	return names
}

// NoEmbedding has no vectors.
type NoEmbedding struct{}

// Has reports false.
func (NoEmbedding) Has(graph.Ref) bool { return false }

// Distance returns 0.
func (NoEmbedding) Distance(_, _ graph.Ref) float32 { return 0 }

// NoEvidence knows nothing of the question's words.
type NoEvidence struct{}

// Score is the same for all nodes.
func (NoEvidence) Score(graph.Ref) float32 { return 0 }

// Rarity returns no keywords.
func (NoEvidence) Rarity() []float32 { return nil }

// Cover finds nothing.
func (NoEvidence) Cover(_ graph.Ref, _, _ []float32) float32 { return 0 }

// putRound adds the features that change from round to round.
func (s *surroundings) putRound(r *row, c *candidate, round int) {
	s.putRanking(r, c)
	s.putTypes(r, c)
	s.putVoices(r, c)
	s.putNovelty(r, c)
	var logit, owner float32
	if round > 0 {
		logit = max(c.logit, lowest)
		if o := s.ownerOf(c); o != nil {
			owner = max(o.logit, lowest)
		}
	}
	r.put("last round", logit)
	r.put("owner in last round", owner)
}

// describe visits the features of some candidates in a round. They are valid during the visit only.
func (p *pool) describe(list []*candidate, round int, visit func(i int, features []float32)) {
	for _, c := range p.list {
		if c.facts == nil {
			r := row{values: make([]float32, 0, 48)}
			p.putFacts(&r, c)
			c.facts = r.values
		}
	}
	weight := probability
	if round == 0 {
		weight = prior
	}
	s := p.surround(weight)
	var r row
	for i, c := range list {
		r.values = append(r.values[:0], c.facts...)
		s.putRound(&r, c, round)
		visit(i, r.values)
	}
}

// run gives some candidates their probabilities of one round.
func (p *pool) run(m *Model, list []*candidate, round int) {
	logits := make([]float32, len(list))
	p.describe(list, round, func(i int, features []float32) { logits[i] = m.Rounds[round].Apply(features) })
	for i, c := range list {
		c.logit, c.p = logits[i], network.Sigmoid(logits[i])
	}
}

// The weights that a candidate needs for its relatives to be gathered, and to stay for later rounds.
const (
	priorFloor  = 0.01
	gatherFloor = 0.08
	liveFloor   = 0.002
)

// maxLive bounds the candidates of the rounds after the first.
const maxLive = 160

// begin gathers the candidates of the first round.
func (p *pool) begin() {
	p.gather(prior, priorFloor)
	p.live = p.list
}

// advance runs one round. The first also gathers around what it finds likely, and
// leaves only those that stand a chance.
func (p *pool) advance(m *Model, round int) {
	p.run(m, p.live, round)
	if round == 0 {
		known := len(p.live)
		p.gather(probability, gatherFloor)
		p.run(m, p.list[known:], 0)
		p.live = p.best(probability, liveFloor, maxLive)
	}
}

// estimate gives every candidate its probability.
func (p *pool) estimate(m *Model) {
	p.begin()
	for round := range m.Rounds {
		p.advance(m, round)
	}
}
