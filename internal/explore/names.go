// Package explore finds the way in a code graph: from a name to its
// declarations, along calls, between two nodes, from one type to another, and
// over the whole in layers. It works on all of the graph, ranked or not.
package explore

import (
	"regexp"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A name is what a user typed, in a form that is the same for every language.
type name struct {
	path   string   // with dots for all separators
	last   string   // the node's own name
	params []string // erased types; nil if they are not given
	twin   string   // the "~2" that follows the parameters of some ids
	loose  bool     // Object stands for a type variable too, as in compiled code
}

var (
	dots = strings.NewReplacer("#", ".", "::", ".", "/", ".")
	// Go's receivers, as in "(*Client).Do" and in "func (c *Client) Do".
	receiver = regexp.MustCompile(`^func\s*\((?:\w+\s+)?\*?(\w+)(?:\[.*?\])?\)|\(\*?([\w./-]+)(?:\[.*?\])?\)\.`)
	blanks   = regexp.MustCompile(`\s*\.\s*`)
)

func parseName(text string) name {
	text = receiver.ReplaceAllString(strings.Trim(text, " \t\r\n`*"), "$1$2.")
	head, params, hasParams := strings.Cut(text, "(")
	head, isNew := strings.CutPrefix(head, "new ")
	head, isInit := strings.CutSuffix(dots.Replace(strings.TrimSpace(head)), ".<init>")
	words := strings.Fields(blanks.ReplaceAllString(withoutTypeArguments(head), "."))
	var n name
	if hasParams {
		words = words[max(0, len(words)-1):] // modifiers and a result may stand before the name
		var rest string
		if n.params, rest = parseParams(params); strings.HasPrefix(rest, "~") {
			n.twin = rest
		}
	}
	n.path = strings.Join(words, "")
	if n.last = lastElement(n.path); isNew || isInit {
		n.path += "." + n.last
	}
	return n
}

func lastElement(path string) string { return path[strings.LastIndexByte(path, '.')+1:] }

// endsIn reports whether a dotted name is another or ends in it.
func endsIn(path, end string) bool {
	before, ok := strings.CutSuffix(path, end)
	return ok && (before == "" || strings.HasSuffix(before, "."))
}

func (w name) matches(g *graph.Graph, n graph.Ref) bool {
	id, params, hasParams := strings.Cut(g.ID(n), "(")
	return w.matchesPath(g, n, id) && (w.params == nil || !hasParams || w.matchesParams(g, n, params))
}

func (w name) matchesPath(g *graph.Graph, n graph.Ref, id string) bool {
	if g.Flags(n).Has(graph.Constructor) && strings.HasSuffix(id, "<init>") {
		// A bare type name means the type.
		id = strings.TrimSuffix(id, "<init>") + w.last
		return endsIn(w.path, w.last+"."+w.last) && endsIn(dots.Replace(id), w.path)
	}
	id, _, _ = strings.Cut(id, "~")
	return endsIn(dots.Replace(id), w.path) || ShortName(g, n) == w.path
}

// ShortName qualifies a node's name as code that has imported it would.
func ShortName(g *graph.Graph, n graph.Ref) string {
	owner := g.Owner(n)
	switch {
	case g.Kind(n) == graph.Package:
		return g.ID(n)
	case owner == graph.None:
		return g.Name(n)
	case g.Kind(owner) == graph.Type && g.Flags(n).Has(graph.Constructor) && g.Language(n) == "java":
		return "new " + ShortName(g, owner)
	case g.Kind(owner) != graph.Package:
		return ShortName(g, owner) + "." + g.Name(n)
	case g.Language(n) == "go" && g.Name(owner) != "builtin":
		return g.Name(owner) + "." + g.Name(n)
	}
	return g.Name(n)
}
