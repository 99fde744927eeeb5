package apigraph

import (
	"context"
	"fmt"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/explore"
)

const (
	maxNameLength = 2000
	maxCandidates = 12
	maxNearest    = 5
	maxNamesakes  = 5
)

// A NameError says that a name stands for no declaration, or for several.
//
// Wherever a name is asked for, it may be an id or the end of one, with "." or
// "#" before a member: "Cell.setCellStyle", "http.Get", "List#add(int,E)".
// Without parameters it stands for all of a method's overloads.
type NameError struct {
	Name    string `json:"name"`
	Matches int    `json:"matches"` // 0 if the name is unknown
	// Candidates are the most used of the matches, or else the nearest names.
	Candidates []API `json:"candidates"`
	// Hint says what else could be done about an unknown name, if anything.
	Hint string `json:"hint,omitempty"`
}

func (e *NameError) Error() string {
	var b strings.Builder
	switch {
	case e.Matches > 0:
		fmt.Fprintf(&b, "%q is ambiguous; it could be:", e.Name)
	case len(e.Candidates) > 0:
		fmt.Fprintf(&b, "nothing is named %q; the nearest are:", e.Name)
	default:
		fmt.Fprintf(&b, "nothing is named %q", e.Name)
	}
	for _, api := range e.Candidates {
		b.WriteString("\n  " + api.ID)
	}
	if more := e.Matches - len(e.Candidates); more > 0 {
		fmt.Fprintf(&b, "\n  and %d more", more)
	}
	if e.Hint != "" {
		b.WriteString("\n" + e.Hint)
	}
	return b.String()
}

// Complete returns the declarations whose names start as typed, the likeliest first: up to limit, or 10 if that is 0.
func (ix *Index) Complete(ctx context.Context, typed string, limit int) ([]API, error) {
	return read(ctx, ix, func() ([]API, error) {
		return ix.describeAll(explore.Complete(ix.graph, typed, positiveOr(limit, defaultTop))), nil
	})
}

// resolve returns the one declaration that a name stands for. If kinds are
// given, it considers those alone.
func (ix *Index) resolve(name string, kinds ...graph.Kind) (explore.Declaration, error) {
	found, _, err := ix.resolveAmong(name, kinds...)
	return found, err
}

// resolveAmong is resolve that also says what else bears the name.
func (ix *Index) resolveAmong(name string, kinds ...graph.Kind) (_ explore.Declaration, namesakes List, _ error) {
	if strings.TrimSpace(name) == "" {
		return nil, List{}, invalidf("the name is empty")
	}
	if len(name) > maxNameLength {
		return nil, List{}, invalidf("the name is longer than %d bytes", maxNameLength)
	}
	found, others := explore.Resolve(ix.graph, name, kinds...)
	if len(found) == 1 {
		return found[0], ix.list(others, maxNamesakes), nil
	}
	var candidates []graph.Ref
	for _, d := range found[:min(len(found), maxCandidates)] {
		candidates = append(candidates, d[0])
	}
	hint := ""
	if len(found) == 0 {
		candidates = explore.Nearest(ix.graph, name, maxNearest)
		if explore.LacksDependencies(ix.graph) {
			hint = "If a dependency declares it, add --deps."
		}
	}
	return nil, List{}, &NameError{name, len(found), ix.describeAll(candidates), hint}
}
