package apigraph

import (
	"context"
	"errors"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/explore"
)

// A Conversion lists ways to get from a value of one type to a value of another.
type Conversion struct {
	From string `json:"from"`
	To   string `json:"to"`
	// Assignable says that a From is a To already.
	Assignable bool `json:"assignable"`
	// Convertible says that the language's own conversion will do, as between Go's string and []byte.
	Convertible bool    `json:"convertible"`
	Chains      []Chain `json:"chains"` // the likeliest first
}

// A Chain is a series of calls, each of which takes the result of the one before.
type Chain struct {
	Steps []Step `json:"steps"`
}

// A Step is a method to call, or a field to read.
type Step struct {
	API
	// Param is the place, from 0, of the parameter that takes the value, or -1 if it is the receiver.
	Param int    `json:"param"`
	Takes string `json:"takes"` // the type that the value is used as
	Gives string `json:"gives"`
	// Element says that the result is a slice, array or collection, and Gives is what it holds.
	Element bool `json:"element"`
	// Converted says that the value needs the language's own conversion to Takes first, as in []byte(s).
	Converted bool `json:"converted"`
}

// Convert returns up to limit chains of public calls from one type to another,
// or 10 if that is 0. A type is a name (see [NameError]), a primitive or
// predeclared type, or an array or slice of one of those.
func (ix *Index) Convert(ctx context.Context, from, to string, limit int) (*Conversion, error) {
	return read(ctx, ix, func() (_ *Conversion, err error) {
		ix.converterOnce.Do(func() { ix.converter = explore.NewConverter(ix.graph) })
		c := &Conversion{Chains: []Chain{}}
		if c.From, err = ix.resolveType(from); err != nil {
			return nil, err
		}
		if c.To, err = ix.resolveType(to); err != nil {
			return nil, err
		}
		c.Assignable, c.Convertible = ix.converter.Assignable(c.From, c.To), explore.Convertible(c.From, c.To)
		for _, steps := range ix.converter.Chains(c.From, c.To, positiveOr(limit, defaultTop)) {
			var chain Chain
			for _, s := range steps {
				chain.Steps = append(chain.Steps, Step{ix.describe(s.API), s.Param, s.In, s.Out, s.Element, s.Converted})
			}
			c.Chains = append(c.Chains, chain)
		}
		return c, nil
	})
}

// resolveType spells a type as the converter does.
func (ix *Index) resolveType(text string) (string, error) {
	erased := explore.Erase(strings.TrimSpace(text))
	before, element, after := explore.SplitArray(erased)
	// A type variable looks like a predeclared type, but for its capital.
	if ix.converter.Knows(erased) && (element == strings.ToLower(element) || strings.Contains(element, ".")) || ix.converter.Predeclares(element) {
		return erased, nil
	}
	found, err := ix.resolve(element, graph.Type)
	if err == nil {
		return before + ix.graph.ID(found[0]) + after, nil
	}
	// One language's string is the other's String.
	if unknown, ok := errors.AsType[*NameError](err); ok && unknown.Matches == 0 {
		if lower := strings.ToLower(element); ix.converter.Predeclares(lower) {
			return before + lower + after, nil
		}
		if boxed := "java.lang." + strings.ToUpper(element[:1]) + element[1:]; ix.converter.Knows(boxed) {
			return before + boxed + after, nil
		}
	}
	return "", err
}
