// Package network is a small classifier: one layer of rectified units and a
// linear path beside it, which give the logit of a probability.
package network

import (
	"fmt"
	"math"

	"github.com/apigraph/apigraph/internal/vec"
)

// A Network maps features to a logit.
type Network struct {
	Direct Unit   `json:"direct"` // added as it is
	Hidden []Unit `json:"hidden"` // added where above zero
}

// A Unit is a weighted sum of the features, and its factor in the output.
type Unit struct {
	Weights []float32 `json:"weights"`
	Bias    float32   `json:"bias"`
	Output  float32   `json:"output"`
}

func (u *Unit) sum(features []float32) float32 { return vec.Dot(u.Weights, features) + u.Bias }

// Constant returns a network that gives one logit for any values of so many features.
func Constant(features int, logit float32) Network {
	return Network{Direct: Unit{make([]float32, features), logit, 1}}
}

// Apply returns the logit for as many features as the network was trained on.
func (n *Network) Apply(features []float32) float32 {
	logit := n.Direct.sum(features)
	for i := range n.Hidden {
		logit += n.Hidden[i].Output * max(0, n.Hidden[i].sum(features))
	}
	return logit
}

// Add makes n give the sum of its logit and a share of another network's.
func (n *Network) Add(share float32, other Network) {
	for _, u := range other.Hidden {
		u.Output *= share
		n.Hidden = append(n.Hidden, u)
	}
	direct := Unit{make([]float32, len(other.Direct.Weights)), n.Direct.Bias + share*other.Direct.Bias, 1}
	copy(direct.Weights, n.Direct.Weights)
	vec.Axpy(share, other.Direct.Weights, direct.Weights)
	n.Direct = direct
}

// Check reports an error unless the network takes the given number of features.
func (n *Network) Check(features int) error {
	for _, u := range append([]Unit{n.Direct}, n.Hidden...) {
		if len(u.Weights) != features {
			return fmt.Errorf("a unit has %d weights, want %d", len(u.Weights), features)
		}
	}
	return nil
}

// Sigmoid turns a logit into a probability.
func Sigmoid(logit float32) float32 { return float32(1 / (1 + math.Exp(-float64(logit)))) }
