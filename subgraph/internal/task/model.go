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

// A Model holds the fitted weights.
type Model struct {
	Command string `json:"command,omitempty"` // that fitted it

	Anchor Stage `json:"anchor"` // whether the task needs a contender
	Step   Stage `json:"step"`   // whether it needs a candidate, if it needs an anchor
}

// A Stage is a network with the names of its inputs.
type Stage struct {
	Features []string `json:"features"`
	network.Network
}

func (m *Model) stages() []*Stage { return []*Stage{&m.Anchor, &m.Step} }

// ParseModel reads a model from JSON. One from outside the program needs [Model.Check] before use.
func ParseModel(data []byte) (*Model, error) {
	var m Model
	if err := json.Unmarshal(data, &m); err != nil || m.Step.Features == nil {
		return nil, errors.New("not a file of subgraph weights, such as 'apigraph fit subgraphs' writes")
	}
	return &m, nil
}

// Check reports an error unless a model fits the features of this version.
func (m *Model) Check() error {
	for i, blank := range blankModel().stages() {
		stage := m.stages()[i]
		if !slices.Equal(stage.Features, blank.Features) {
			return errors.New("the subgraph weights are for another version: fit them again")
		}
		if err := stage.Check(len(stage.Features)); err != nil {
			return fmt.Errorf("the subgraph weights are damaged: %w", err)
		}
	}
	return nil
}

// Bytes returns the model as JSON, with a line for each unit.
func (m *Model) Bytes() ([]byte, error) {
	data, err := json.Marshal(m)
	for _, opening := range []string{`"anchor":{`, `"step":{`, `{"weights":[`} {
		data = bytes.ReplaceAll(data, []byte(opening), []byte("\n"+opening))
	}
	return append(data, '\n'), err
}

// startOfAnchors is the feature that a blank model takes as its logit.
const startOfAnchors = "logarithm of belief"

// blankModel returns a model that follows the ranking and finds every further step
// unlikely. It learns the names of the features by describing a graph of one node.
func blankModel() *Model {
	var b graph.Builder
	b.AddSource(graph.Source{Name: "any"})
	b.AddNode(graph.Node{ID: "T", Name: "T", Kind: graph.Type, Flags: graph.Exported, Source: "any"})
	g, err := b.Build()
	if err != nil {
		return &Model{}
	}
	p := newPool(NewLibrary(g, nil), Question{Ranking: []Hit{{}}})
	c := p.contenders()[0]
	quiet := p.surround(nil)
	stage := func(bias float32, start string, put func(*row)) (s Stage) {
		r := &row{names: &s.Features}
		p.putFacts(r, c)
		put(r)
		s.Network = network.Constant(len(s.Features), bias)
		if i := slices.Index(s.Features, start); i >= 0 {
			s.Direct.Weights[i] = 1
		}
		return s
	}
	return &Model{
		Anchor: stage(1, startOfAnchors, func(r *row) { quiet.putContender(r, c) }),
		Step:   stage(-3, "", func(r *row) { quiet.putInPlan(r, c, c) }),
	}
}
