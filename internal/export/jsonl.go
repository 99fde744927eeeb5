package export

import (
	"encoding/json"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graph"
)

var jsonText = escaping{
	special: [utf8.RuneSelf]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\r': `\r`, '\t': `\t`},
	control: func(b []byte, r rune) []byte { return fmt.Appendf(b, `\u%04x`, r) },
}

// jsonValue escapes the control characters that package json leaves in its output.
var jsonValue = escaping{control: jsonText.control}

// jsonl writes what [ParseLine] reads.
type jsonl struct {
	g   *graph.Graph
	ids []string
	// undescribed are the sources that no line has described yet. Every line is
	// a node or an edge, so a source travels with the first of its nodes.
	undescribed map[string]graph.Source
}

func newJSONL(g *graph.Graph, ids []string) jsonl {
	f := jsonl{g, ids, map[string]graph.Source{}}
	for _, s := range g.Sources() {
		f.undescribed[s.Name] = s
	}
	return f
}

func (jsonl) start(b []byte) []byte { return b }
func (jsonl) end(b []byte) []byte   { return b }

func (f jsonl) node(b []byte, ref graph.Ref) []byte {
	n := f.g.Node(ref)
	b = appendJSON(b, `{"id":`, n.ID)
	b = appendJSON(b, `,"kind":`, n.Kind.String())
	b = appendJSON(b, `,"signature":`, n.Signature)
	b = appendJSON(b, `,"doc":`, n.Doc)
	b = appendJSON(b, `,"source":`, n.Source)
	b = appendJSON(b, `,"file":`, n.File)
	b = strconv.AppendInt(append(b, `,"line":`...), int64(n.Line), 10)
	if n.EndLine != 0 {
		b = strconv.AppendInt(append(b, `,"endLine":`...), int64(n.EndLine), 10)
	}
	b = appendJSON(b, `,"name":`, n.Name)
	b = appendJSON(b, `,"language":`, n.Language)
	for _, flag := range flagNames {
		if n.Flags.Has(flag.flag) {
			b = append(appendJSON(b, ",", flag.name), ":true"...)
		}
	}
	b = appendSlots(b, `,"params":[`, n.Params)
	b = appendSlots(b, `,"results":[`, n.Results)
	before := `,"uses":[`
	for used := range f.g.Uses(ref) {
		b, before = appendJSON(b, before, f.ids[used]), ","
	}
	if before == "," {
		b = append(b, ']')
	}
	if s, ok := f.undescribed[n.Source]; ok {
		delete(f.undescribed, n.Source)
		info, _ := json.Marshal(s) // strings and booleans cannot fail
		b = jsonValue.append(append(b, `,"sourceInfo":`...), string(info))
	}
	return append(b, "}\n"...)
}

func (jsonl) edge(b []byte, from, to string, kind graph.EdgeKind) []byte {
	b = appendJSON(b, `{"from":`, from)
	b = appendJSON(b, `,"to":`, to)
	b = appendJSON(b, `,"kind":`, kind.String())
	return append(b, "}\n"...)
}

func appendSlots(b []byte, before string, slots []graph.Slot) []byte {
	if len(slots) == 0 {
		return b
	}
	for _, slot := range slots {
		b = appendJSON(append(b, before...), `{"name":`, slot.Name)
		b, before = append(appendJSON(b, `,"type":`, slot.Type), '}'), ","
	}
	return append(b, ']')
}

// appendJSON appends some syntax, and then text as a JSON string.
func appendJSON(b []byte, syntax, text string) []byte {
	b = append(append(b, syntax...), '"')
	return append(jsonText.append(b, text), '"')
}
