package explore

import (
	"regexp"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

var (
	modifiers = regexp.MustCompile(`@[\w.]+(\s*\([^)]*\))?|\bfinal\s`)
	asArrays  = strings.NewReplacer("...", "[]", "…", "[]")
)

// parseParams reads what follows a Java method's opening bracket. It returns the
// erased types, or nil if they stand for any, and what follows the closing bracket.
func parseParams(text string) (types []string, rest string) {
	list, rest, _ := strings.Cut(modifiers.ReplaceAllString(text, " "), ")")
	switch strings.TrimSpace(list) {
	case "":
		return []string{}, rest
	case "..", "...", "…":
		return nil, rest
	}
	for param := range strings.SplitSeq(asArrays.Replace(withoutTypeArguments(list)), ",") {
		// The brackets may stand after the parameter's name.
		words := strings.FieldsFunc(param, func(r rune) bool { return strings.ContainsRune("[] \t\r\n\u00a0", r) })
		types = append(types, strings.Join(firstOf(words, 1), "")+strings.Repeat("[]", strings.Count(param, "[")))
	}
	return types, rest
}

// withoutTypeArguments puts a blank in place of all that stands in angle brackets.
func withoutTypeArguments(text string) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch {
		case r == '<':
			depth++
		case r == '>' && depth > 0:
			if depth--; depth == 0 {
				return ' '
			}
		case depth == 0:
			return r
		}
		return -1
	}, text)
}

// matchesParams reports whether a method has the wanted parameters. inID is what follows the opening bracket of its id.
func (w name) matchesParams(g *graph.Graph, n graph.Ref, inID string) bool {
	list, twin, _ := strings.Cut(inID, ")")
	written := strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
	if twin != w.twin || len(written) != len(w.params) {
		return false
	}
	if slices.Equal(written, w.params) {
		return true
	}
	slots := g.Params(n)
	for i, wanted := range w.params {
		full := written[i]
		if len(slots) == len(written) {
			full = Erase(asArrays.Replace(slots[i].Type))
		}
		if wanted != written[i] && !w.namesType(wanted, full) {
			return false
		}
	}
	return true
}

// namesType reports whether a parameter's type as it was typed can mean one as the graph spells it.
func (w name) namesType(typed, full string) bool {
	typed = strings.ReplaceAll(typed, "$", ".")
	if endsIn(full, typed) {
		return true
	}
	if strings.Contains(full, ".") {
		return false
	}
	// The graph has no package for a type that it could not resolve, nor for a type variable.
	_, element, brackets := SplitArray(full)
	return endsIn(typed, full) || w.loose && !IsPredeclared(element, "java") && endsIn(typed, "Object"+brackets)
}
