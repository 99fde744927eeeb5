package view

import (
	"regexp"
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// A step is something to call or set.
type step struct {
	name    string
	follows bool // it uses what an earlier step made or set up
}

// steps lists a subgraph's methods and fields in order, overloads once, or else its types.
func steps(s apigraph.Subgraph) []step {
	var members, types []step
	var earlier []use
	for _, node := range s.Nodes {
		switch node.Kind {
		case graph.Type:
			types = append(types, step{name: node.Name})
		case graph.Method, graph.Field:
			u := useOf(s, node.API)
			if !slices.ContainsFunc(members, func(m step) bool { return m.name == node.Name }) {
				members = append(members, step{node.Name, slices.ContainsFunc(earlier, u.follows)})
			}
			earlier = append(earlier, u)
		}
	}
	if len(members) == 0 {
		return types
	}
	return members
}

// A use is what a subgraph's edges show a method or field to do with types, which are given by id.
type use struct {
	receiver string
	takes    []string
	gives    []string // with their supertypes
	setsUp   []string // the receiver and its supertypes, if it changes that
	variable bool     // a field of an object, which may be read or set
}

func useOf(s apigraph.Subgraph, api apigraph.API) (u use) {
	for _, e := range s.Edges {
		switch {
		case e.From != api.ID:
		case e.Kind == graph.Param:
			u.takes = append(u.takes, e.To)
		case e.Kind == graph.Returns, e.Kind == graph.Holds, e.Kind == graph.Member && isConstructor(api):
			u.gives = append(u.gives, e.To)
		case e.Kind == graph.Member && isType(s, e.To) && !slices.Contains(strings.Fields(api.Signature), "static"):
			u.receiver = e.To
		}
	}
	if u.variable = api.Kind == graph.Field && u.receiver != ""; u.variable {
		u.takes = slices.Clone(u.gives)
	}
	if u.receiver != "" && (u.variable || changesReceiver(api)) {
		u.setsUp = withSupertypes(s, []string{u.receiver})
	}
	u.gives = withSupertypes(s, u.gives)
	return u
}

// follows reports whether u works on what an earlier step made or set up.
// Two settings of one object are siblings, and so are two fields of one type.
func (u use) follows(earlier use) bool {
	takes := func(types []string) bool {
		return slices.ContainsFunc(u.takes, func(t string) bool { return slices.Contains(types, t) })
	}
	return slices.Contains(earlier.gives, u.receiver) ||
		takes(earlier.gives) && (!u.variable || !earlier.variable) ||
		takes(earlier.setsUp) ||
		slices.Contains(earlier.setsUp, u.receiver) && u.setsUp == nil
}

var setterName = regexp.MustCompile(`\.(?i:set|add|put|with|append|register)(\p{Lu}\w*)?$`)

// changesReceiver guesses so of a method that is named as a setter or has no result.
func changesReceiver(api apigraph.API) bool {
	if setterName.MatchString(api.Name) {
		return true
	}
	if !strings.HasPrefix(api.Signature, "func ") {
		return slices.Contains(strings.Fields(api.Signature), "void")
	}
	depth, rest := 0, afterName(api)
	for i, r := range rest {
		switch r {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i == len(rest)-1
			}
		}
	}
	return false
}

func isType(s apigraph.Subgraph, id string) bool {
	return slices.ContainsFunc(s.Nodes, func(n apigraph.SubgraphNode) bool { return n.ID == id && n.Kind == graph.Type })
}

func withSupertypes(s apigraph.Subgraph, types []string) []string {
	for i := 0; i < len(types); i++ {
		for _, e := range s.Edges {
			if e.From == types[i] && (e.Kind == graph.Inherits || e.Kind == graph.Implements) && !slices.Contains(types, e.To) {
				types = append(types, e.To)
			}
		}
	}
	return types
}

// printSteps puts an arrow before a step that follows from others, and else a comma. It breaks lines between steps only.
func printSteps(out *terminal.Printer, label string, steps []step) {
	width, line := out.Width()-2-len(label), ""
	flush := func() {
		out.Printf("  %s%s\n", out.Paint(terminal.Faint, label), line)
		label, line = strings.Repeat(" ", len(label)), ""
	}
	for i, s := range steps {
		arrow, comma := "", ""
		if s.follows {
			arrow = "→ "
		}
		if i+1 < len(steps) && !steps[i+1].follows {
			comma = ","
		}
		text := arrow + fitName(out, s.name, width-columns(arrow+comma)) + comma
		if line != "" && columns(line+" "+text) > width {
			flush()
		}
		line = strings.TrimPrefix(line+" "+text, " ")
	}
	flush()
}
