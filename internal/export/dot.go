package export

import (
	"strings"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graph"
)

var (
	dotID = escaping{
		special: [utf8.RuneSelf]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\r': `\r`, '\t': " "},
		control: appendReplacement,
	}
	// Graphviz decodes HTML entities in labels.
	dotLabel = escaping{
		special: [utf8.RuneSelf]string{'"': `\"`, '\\': `\\`, '\n': " ", '\r': " ", '\t': " ", '&': "&amp;"},
		control: appendReplacement,
	}
	dotShapes = [...]string{graph.Package: "tab", graph.Type: "box", graph.Method: "ellipse", graph.Field: "note"}
)

type dot struct{ g *graph.Graph }

func (dot) start(b []byte) []byte { return append(b, "digraph apigraph {\n  rankdir=LR;\n"...) }
func (dot) end(b []byte) []byte   { return append(b, "}\n"...) }

func (f dot) node(b []byte, n graph.Ref) []byte {
	// Graphviz rejects a quoted string of 16 KB, and a signature may hold a long constant.
	const longestTooltip = 1000
	tooltip := f.g.Signature(n)
	if len(tooltip) > longestTooltip {
		tooltip = strings.ToValidUTF8(tooltip[:longestTooltip], "") + "..."
	}
	b = dotID.append(append(b, `  "`...), f.g.ID(n))
	b = dotLabel.append(append(b, `" [label="`...), f.g.Name(n))
	b = dotLabel.append(append(b, `", tooltip="`...), tooltip)
	b = append(append(b, `", kind=`...), f.g.Kind(n).String()...)
	b = append(append(b, ", shape="...), dotShapes[f.g.Kind(n)]...)
	if f.g.Flags(n).Has(graph.External) {
		b = append(b, ", style=dashed"...)
	}
	return append(b, "];\n"...)
}

func (dot) edge(b []byte, from, to string, kind graph.EdgeKind) []byte {
	b = dotID.append(append(b, `  "`...), from)
	b = dotID.append(append(b, `" -> "`...), to)
	b = append(append(b, `" [label=`...), kind.String()...)
	return append(b, "];\n"...)
}
