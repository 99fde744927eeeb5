package mcp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
)

type askArgs struct {
	Question string `json:"question" jsonschema:"the task, such as: read a file line by line"`
	Kind     string `json:"kind,omitempty" jsonschema:"rank only one of: type, method, field"`
	Source   string `json:"source,omitempty" jsonschema:"search only the source or dependency of this name"`
	Limit    int    `json:"limit,omitempty" jsonschema:"how many APIs to rank; default 5"`
	Common
}

var rankedKinds = map[string]graph.Kind{"": 0, "type": graph.Type, "method": graph.Method, "field": graph.Field}

func ask(ctx context.Context, ix *apigraph.Index, in askArgs, r *reply) error {
	if strings.TrimSpace(in.Question) == "" {
		return errors.New("the question is empty")
	}
	kind, ok := rankedKinds[in.Kind]
	if !ok {
		return fmt.Errorf("kind must be type, method or field, not %q", in.Kind)
	}
	answer, err := ix.Ask(ctx, in.Question, apigraph.AskOptions{Top: limitOr(in.Limit, 5), Source: in.Source, Kind: kind})
	if err != nil {
		return err
	}
	if !answer.Confident {
		r.linef("Nothing matched well: the library may not do this, or may use other words.")
	}
	if len(answer.Unmatched) > 0 {
		r.linef("No match for: %s", strings.Join(answer.Unmatched, ", "))
	}
	if answer.Suggestion != "" {
		r.linef("Did you mean: %s", answer.Suggestion)
	}
	if answer.Confident && len(answer.Subgraphs) > 0 {
		writeSubgraph(r, answer.Subgraphs[0])
		for _, other := range answer.Subgraphs[1:] {
			r.linef("Or: %s", strings.Join(namesOf(other), ", "))
		}
		r.linef("Best matches:")
	}
	for i, api := range answer.Ranking {
		r.linef("%d. %s %s", i+1, api.ID, place(api.API))
		r.linef("   %s", api.Signature)
		if api.Deprecated {
			r.linef("   Deprecated. %s", api.Replacement)
		} else if api.Summary != "" {
			r.linef("   %s", api.Summary)
		}
	}
	if answer.Confident && len(answer.Examples) > 0 && answer.Examples[0].Confident {
		r.block("Example, from "+answer.Examples[0].File+":", answer.Examples[0].Excerpt, 0.9)
	}
	return nil
}

func writeSubgraph(r *reply, s apigraph.Subgraph) {
	r.linef("APIs that may fit together, in a likely order of use:")
	names := map[string]string{}
	for _, node := range s.Nodes {
		if names[node.ID] = node.Name; node.Kind != graph.Package {
			r.linef("  %s", declared(node.API))
		}
	}
	edges := slices.DeleteFunc(slices.Clone(s.Edges), func(e apigraph.Edge) bool { return e.Kind == graph.Member }) // the names show those
	if len(edges) > 0 {
		r.linef("How they connect:")
	}
	for _, e := range edges {
		r.linef("  %s %s %s", names[e.From], relations[e.Kind], names[e.To])
	}
}

// declared returns a signature with the qualified name in the place of the bare one, so that the name is said once.
func declared(api apigraph.API) string {
	signature, own := api.Signature, api.Name[strings.LastIndexAny(api.Name, ". ")+1:]
	if strings.HasPrefix(signature, "func (") { // the name says what the receiver is
		_, rest, _ := strings.Cut(signature, ") ")
		signature = "func " + rest
	}
	// A field or method may be named like its type, so the name is what comes before the parameters or the value.
	endings := []string{"(", "["}
	if api.Kind != graph.Method {
		endings = []string{" =", " ", "<", "[", "("}
	}
	padded := " " + strings.TrimPrefix(signature, "public ") + " "
	for _, ending := range endings {
		if before, after, found := strings.Cut(padded, " "+own+ending); found {
			return strings.TrimSpace(before + " " + api.Name + ending + after)
		}
	}
	return cmp.Or(signature, api.Name)
}

// namesOf names what one calls or sets in a subgraph, in order, or else its types.
func namesOf(s apigraph.Subgraph) []string {
	var members, types []string
	for _, node := range s.Nodes {
		if node.Kind == graph.Type {
			types = append(types, node.Name)
		} else if node.Kind != graph.Package {
			members = append(members, node.Name)
		}
	}
	if len(members) == 0 {
		return types
	}
	return slices.Compact(members)
}
