// Package export writes a graph as JSON Lines, GraphML or DOT, and decodes the
// lines of the first. The formats are specified in docs/graph.md.
package export

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graph"
)

// A format appends the parts of one kind of file to a buffer.
type format interface {
	start(b []byte) []byte
	node(b []byte, n graph.Ref) []byte
	edge(b []byte, from, to string, kind graph.EdgeKind) []byte
	end(b []byte) []byte
}

// Formats returns the names that [Write] accepts.
func Formats() []string { return []string{"jsonl", "graphml", "dot"} }

// Write writes the nodes by id, and then the edges by origin, target and kind.
// Equal graphs give equal bytes.
func Write(w io.Writer, g *graph.Graph, name string) error {
	// Each id is needed many times, and the graph decodes it at every call.
	ids := make([]string, g.Len())
	for n := range g.All() {
		ids[n] = g.ID(n)
	}
	var f format
	switch name {
	case "jsonl":
		f = newJSONL(g, ids)
	case "graphml":
		f = graphML{g}
	case "dot":
		f = dot{g}
	default:
		return fmt.Errorf("unknown format %q: want one of %s", name, strings.Join(Formats(), ", "))
	}

	out := bufio.NewWriterSize(w, 256<<10)
	_, _ = out.Write(f.start(nil)) // an error sticks, and the next call returns it
	for n := range g.All() {
		if _, err := out.Write(f.node(out.AvailableBuffer(), n)); err != nil {
			return err
		}
	}
	for e := range sortedEdges(g) {
		if _, err := out.Write(f.edge(out.AvailableBuffer(), ids[e.From], ids[e.To], e.Kind)); err != nil {
			return err
		}
	}
	_, _ = out.Write(f.end(nil))
	return out.Flush()
}

func sortedEdges(g *graph.Graph) iter.Seq[graph.Edge] {
	return func(yield func(graph.Edge) bool) {
		var edges []graph.Edge
		for n := range g.All() {
			edges = slices.AppendSeq(edges[:0], g.Out(n))
			slices.SortFunc(edges, func(x, y graph.Edge) int {
				return cmp.Or(cmp.Compare(x.To, y.To), strings.Compare(x.Kind.String(), y.Kind.String()))
			})
			for _, e := range edges {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// flagNames lists every flag but Ranked, which follows from the others and the scope.
var flagNames = [...]struct {
	flag graph.Flags
	name string
}{
	{graph.Exported, "exported"}, {graph.Deprecated, "deprecated"}, {graph.Test, "test"},
	{graph.External, "external"}, {graph.Implicit, "implicit"}, {graph.Internal, "internal"},
	{graph.Generated, "generated"}, {graph.Static, "static"}, {graph.Constructor, "constructor"},
	{graph.Interface, "interface"}, {graph.Abstract, "abstract"}, {graph.Constant, "constant"},
	{graph.Enum, "enum"}, {graph.Protected, "protected"},
}

// An escaping says how a format spells text.
type escaping struct {
	// special spells the ASCII characters that cannot stand for themselves.
	special [utf8.RuneSelf]string
	// control appends any other control character or line separator.
	control func(b []byte, r rune) []byte
}

// append appends text, escaped. What is not a character becomes U+FFFD.
func (e *escaping) append(b []byte, text string) []byte {
	done := 0
	for i := 0; i < len(text); {
		if c := text[i]; c >= ' ' && c < 0x7f && e.special[c] == "" {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		b = append(b, text[done:i]...)
		switch {
		case r < utf8.RuneSelf && e.special[r] != "":
			b = append(b, e.special[r]...)
		case r < 0xa0 || r == '\u2028' || r == '\u2029' || r == 0xfffe || r == 0xffff:
			b = e.control(b, r)
		default:
			b = utf8.AppendRune(b, r)
		}
		i += size
		done = i
	}
	return append(b, text[done:]...)
}

// appendReplacement is the control function of formats that cannot spell such characters.
func appendReplacement(b []byte, _ rune) []byte { return utf8.AppendRune(b, utf8.RuneError) }
