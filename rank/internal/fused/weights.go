package fused

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

//go:embed weights.json
var builtIn []byte

// Weights are all that is fitted.
type Weights struct {
	// Command is the command line that fitted them.
	Command   string  `json:"command,omitempty"`
	WithModel Profile `json:"withModel"`
	NoModel   Profile `json:"noModel"`
}

// A Profile holds the weights of each stage, for use either with or without a sentence model.
type Profile struct {
	Scan       Linear `json:"scan"`
	Pool       Linear `json:"pool"`
	Shortlist  Linear `json:"shortlist,omitempty"`
	Confidence Linear `json:"confidence"`
}

// Linear has a weight for each signal, by name. One that is missing has weight 0.
type Linear map[string]float32

func (p *Profile) all() [4]*Linear {
	return [...]*Linear{&p.Scan, &p.Pool, &p.Shortlist, &p.Confidence}
}

// ParseWeights reads what [Weights.Bytes] returned; nil gives the built-in weights.
func ParseWeights(data []byte) (*Weights, error) {
	var known, given Weights
	if err := json.Unmarshal(builtIn, &known); err != nil || data == nil {
		return &known, err
	}
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &given); err != nil {
		return nil, fmt.Errorf("the weights are not a file that apigraph fit wrote: %w", err)
	}
	if len(given.WithModel.Pool)+len(given.NoModel.Pool) == 0 {
		return nil, fmt.Errorf("the weights are not a file that apigraph fit wrote: it has no %q or %q", "withModel", "noModel")
	}
	for _, pair := range [...][2]*Profile{{&given.WithModel, &known.WithModel}, {&given.NoModel, &known.NoModel}} {
		for i, stage := range pair[0].all() {
			fallback := *pair[1].all()[i]
			for _, name := range slices.Sorted(maps.Keys(*stage)) {
				if _, ok := fallback[name]; !ok {
					return nil, fmt.Errorf("the weights are for a signal %q, which this version lacks: fit them again", name)
				}
			}
			if len(*stage) == 0 {
				*stage = fallback
			}
		}
	}
	return &given, nil
}

// Bytes returns the weights as JSON.
func (w *Weights) Bytes() ([]byte, error) {
	data, err := json.MarshalIndent(w, "", "\t")
	return append(data, '\n'), err
}

// A row collects the signals of one document. Every document of a question gets
// the same signals in the same order, so their names are kept only on request.
type row struct {
	values []float32
	names  []string
	named  bool
}

func (r *row) put(name string, value float32) {
	if r.values = append(r.values, value); r.named {
		r.names = append(r.names, name)
	}
}

func (r *row) flag(name string, set bool) { r.put(name, indicator(set)) }

func indicator(set bool) float32 {
	if set {
		return 1
	}
	return 0
}

// vector returns the weights in the order of names.
func (l Linear) vector(names []string) []float32 {
	weights := make([]float32, len(names))
	for i, name := range names {
		weights[i] = l[name]
	}
	return weights
}
