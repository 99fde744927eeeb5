package web

import (
	"fmt"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph"
)

// A param is a parameter of a route, which is checked before the route sees it.
type param struct {
	name     string
	required bool
	most     int      // if it is a whole number from 1
	choices  []string // if it is one of a few words
}

// maxTop bounds every list, and so the size of a reply.
const maxTop = 1000

var (
	topParam     = param{name: "top", most: maxTop}
	lineParam    = param{name: "start", most: math.MaxInt32}
	diagramParam = param{name: "diagram", choices: []string{"dot", "mermaid"}}
)

func required(name string) param { return param{name: name, required: true} }
func boolean(name string) param  { return param{name: name, choices: []string{"true", "false"}} }

func (p param) check(value string) error {
	switch {
	case p.required && strings.TrimSpace(value) == "":
		return fmt.Errorf("the parameter %q is missing or empty", p.name)
	case value == "":
	case p.choices != nil && !slices.Contains(p.choices, value):
		return fmt.Errorf("the parameter %q must be one of %s", p.name, strings.Join(p.choices, ", "))
	case p.most > 0:
		if n, err := strconv.Atoi(value); err != nil || n < 1 || n > p.most {
			return fmt.Errorf("the parameter %q must be a whole number from 1 to %d", p.name, p.most)
		}
	}
	return nil
}

// A request holds the checked parameters of a route, and no others.
type request struct {
	*server
	index  *apigraph.Index // nil for a route of the whole shelf
	values url.Values
}

func parseRequest(route route, rawQuery string) (*request, error) {
	// A semicolon is common in questions about code, and people leave it unescaped.
	given, err := url.ParseQuery(strings.ReplaceAll(rawQuery, ";", "%3B"))
	if err != nil {
		return nil, statusErrorf(http.StatusBadRequest, "cannot read the query: %w", err)
	}
	r := &request{values: url.Values{"library": given["library"]}}
	for _, p := range route.params {
		if err := p.check(given.Get(p.name)); err != nil {
			return nil, statusError{http.StatusBadRequest, err}
		}
		r.values[p.name] = given[p.name]
	}
	return r, nil
}

func (r *request) text(name string) string { return r.values.Get(name) }
func (r *request) isSet(name string) bool  { return r.text(name) == "true" }

// number returns 0 for a parameter that was left out.
func (r *request) number(name string) int {
	n, _ := strconv.Atoi(r.text(name))
	return n
}
