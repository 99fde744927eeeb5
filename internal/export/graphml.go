package export

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graph"
)

// White space is escaped because XML parsers normalise it in attributes.
var xmlText = escaping{
	special: [utf8.RuneSelf]string{'"': "&quot;", '&': "&amp;", '<': "&lt;", '>': "&gt;", '\n': "&#10;", '\r': "&#13;", '\t': "&#9;"},
	control: appendReplacement,
}

type graphML struct{ g *graph.Graph }

var graphMLTexts = [...]string{"label", "kind", "signature", "doc", "source", "file", "language"}

func (graphML) start(b []byte) []byte {
	b = append(b, `<?xml version="1.0" encoding="UTF-8"?>`+"\n"+`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`+"\n"...)
	const key = `<key id="%s" for="node" attr.name="%[1]s" attr.type="%s"`
	for _, name := range graphMLTexts {
		b = fmt.Appendf(b, key+"/>\n", name, "string")
	}
	b = fmt.Appendf(b, key+"/>\n", "line", "int")
	for _, flag := range flagNames {
		b = fmt.Appendf(b, key+"><default>false</default></key>\n", flag.name, "boolean")
	}
	b = append(b, `<key id="edgeKind" for="edge" attr.name="kind" attr.type="string"/>`+"\n"...)
	return append(b, `<graph id="apigraph" edgedefault="directed">`+"\n"...)
}

func (f graphML) node(b []byte, ref graph.Ref) []byte {
	n := f.g.Node(ref)
	b = append(xmlText.append(append(b, `<node id="`...), n.ID), `">`...)
	for i, text := range [len(graphMLTexts)]string{n.Name, n.Kind.String(), n.Signature, n.Doc, n.Source, n.File, n.Language} {
		if text != "" {
			b = appendData(b, graphMLTexts[i], text)
		}
	}
	if n.Line != 0 {
		b = appendData(b, "line", strconv.Itoa(n.Line))
	}
	for _, flag := range flagNames {
		if n.Flags.Has(flag.flag) {
			b = appendData(b, flag.name, "true")
		}
	}
	return append(b, "</node>\n"...)
}

func (graphML) edge(b []byte, from, to string, kind graph.EdgeKind) []byte {
	b = xmlText.append(append(b, `<edge source="`...), from)
	b = xmlText.append(append(b, `" target="`...), to)
	b = appendData(append(b, `">`...), "edgeKind", kind.String())
	return append(b, "</edge>\n"...)
}

func (graphML) end(b []byte) []byte { return append(b, "</graph>\n</graphml>\n"...) }

func appendData(b []byte, key, text string) []byte {
	b = append(append(append(b, `<data key="`...), key...), `">`...)
	return append(xmlText.append(b, text), "</data>"...)
}
