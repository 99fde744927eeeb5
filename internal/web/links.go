package web

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/highlight"
)

// A token is a piece of a line of code. It has an id if it names a declaration.
type token struct {
	highlight.Token
	ID string `json:"id,omitempty"`
}

// names are the declarations that a piece of code is known to use. The graph
// keeps no columns, so a word is linked if it names just one of them. A local
// variable that hides a type or a global is taken for it.
type names struct {
	g     *graph.Graph
	nodes map[spelling]graph.Ref // None if several are spelt alike
}

type spelling struct {
	name string
	form form
}

// A form is the setting in which a word stands.
type form int

const (
	bare     form = iota
	called        // before a bracket
	selected      // after a dot, where it cannot be a local variable
)

func newNames(g *graph.Graph) names { return names{g, map[spelling]graph.Ref{}} }

func (ns names) add(n graph.Ref) {
	key := spelling{ns.g.Name(n), bare}
	switch kind := ns.g.Kind(n); {
	case kind == graph.Method:
		key.form = called
	case kind == graph.Field && !ns.g.Flags(n).Has(graph.Static|graph.Constant):
		key.form = selected
	}
	if other, taken := ns.nodes[key]; taken && other != n {
		n = graph.None
	}
	ns.nodes[key] = n
}

// namesUsedBy returns a declaration and what its code uses.
func namesUsedBy(g *graph.Graph, n graph.Ref) names {
	ns := newNames(g)
	if ns.add(n); g.Kind(n) == graph.Field {
		ns.nodes[spelling{g.Name(n), bare}] = n
	}
	for e := range g.Out(n) {
		if e.Kind != graph.Overrides && g.Kind(e.To) != graph.Package {
			ns.add(e.To)
		}
	}
	for used := range g.Uses(n) {
		ns.add(used)
	}
	return ns
}

// namesByLine returns, for each line from first to last, the names of the innermost declaration there.
// It looks among the ids that start with prefix.
func namesByLine(g *graph.Graph, file graph.File, prefix string, first, last int) []names {
	var declared []graph.Node
	for n, end := g.WithPrefix(prefix); n < end; n++ {
		if g.Kind(n) != graph.Package && !g.Flags(n).Has(graph.Implicit) && g.File(n) == file {
			declared = append(declared, g.Node(n))
		}
	}
	slices.SortStableFunc(declared, func(x, y graph.Node) int { return cmp.Compare(y.EndLine-y.Line, x.EndLine-x.Line) })
	byLine := make([]names, max(0, last-first+1))
	for _, node := range declared {
		if from, to := max(first, node.Line), min(last, max(node.Line, node.EndLine)); from <= to {
			used := namesUsedBy(g, g.Find(node.ID))
			for line := from; line <= to; line++ {
				byLine[line-first] = used
			}
		}
	}
	return byLine
}

var identifier = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL_$][\pL\d_$]*`) })

// link cuts the known names out of the plain tokens of a line, and shortens an overlong line.
func (ns names) link(line []highlight.Token) []token {
	tokens, room := []token{}, maxLineLength
	add := func(text string, class highlight.Class, id string) {
		if text != "" {
			tokens = append(tokens, token{highlight.Token{Text: text, Class: class}, id})
		}
	}
	for _, t := range line {
		if len(t.Text) > room {
			add(strings.ToValidUTF8(t.Text[:room], "")+"…", t.Class, "")
			break
		}
		room -= len(t.Text)
		at := 0
		if t.Class == highlight.Plain {
			for _, span := range identifier().FindAllStringIndex(t.Text, -1) {
				if n := ns.find(t.Text[:span[0]], t.Text[span[0]:span[1]], t.Text[span[1]:]); n != graph.None {
					add(t.Text[at:span[0]], t.Class, "")
					add(t.Text[span[0]:span[1]], t.Class, ns.g.ID(n))
					at = span[1]
				}
			}
		}
		add(t.Text[at:], t.Class, "")
	}
	return tokens
}

func (ns names) find(before, word, after string) graph.Ref {
	fits := [...]bool{bare: true, called: strings.HasPrefix(after, "("), selected: strings.HasSuffix(before, ".")}
	for _, form := range []form{called, selected, bare} {
		if n, known := ns.nodes[spelling{word, form}]; known && fits[form] {
			return n
		}
	}
	return graph.None
}
