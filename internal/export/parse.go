package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"reflect"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A Line is a decoded line of the jsonl format: a node if Node is not nil, else an edge.
type Line struct {
	Node   *graph.Node
	Uses   []string
	Source *graph.Source // of the node, if the line describes it

	From, To string
	Kind     graph.EdgeKind
}

// fields has those of a node and those of an edge. JSON matches their names in any case.
type fields struct {
	ID, Kind, From, To     string
	Signature, Doc, File   string
	Source, Name, Language *string // inferred if absent, but not if empty
	Line, EndLine          uint32
	Params, Results        []graph.Slot
	Uses                   []string
	SourceInfo             *graph.Source

	Exported, Deprecated, Test, External, Implicit, Internal, Generated bool
	Static, Constructor, Interface, Abstract, Constant, Enum, Protected bool
}

// ParseLine decodes a line. A node that names no source gets defaultSource.
// Unknown fields are ignored.
func ParseLine(text []byte, defaultSource string) (Line, error) {
	var f fields
	if err := json.Unmarshal(text, &f); err != nil {
		return Line{}, explain(text, err)
	}
	switch {
	case f.ID == "" && f.From == "":
		return Line{}, errors.New(`neither a node, with an "id", nor an edge, with a "from"`)
	case f.Kind == "":
		return Line{}, errors.New(`"kind" is missing`)
	case f.From == "":
		return f.node(defaultSource)
	case f.To == "":
		return Line{}, errors.New(`the edge has no "to"`)
	}
	line := Line{From: f.From, To: f.To}
	err := line.Kind.UnmarshalText([]byte(f.Kind))
	return line, err
}

func explain(text []byte, err error) error {
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		return errors.New("not a JSON object: want one node or edge on each line")
	}
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return fmt.Errorf("not one whole JSON object: %w", err)
	}
	want := map[reflect.Kind]string{
		reflect.String: "a string", reflect.Bool: "true or false", reflect.Uint32: "a whole number from 0",
		reflect.Slice: "an array", reflect.Struct: "an object",
	}[wrong.Type.Kind()]
	return fmt.Errorf("%q has a JSON %s: want %s", strings.ToLower(wrong.Field), wrong.Value, want)
}

func (f *fields) node(defaultSource string) (Line, error) {
	n := &graph.Node{
		ID: f.ID, Signature: f.Signature, Doc: f.Doc, File: f.File, Line: int(f.Line), EndLine: int(f.EndLine),
		Params: f.Params, Results: f.Results,
	}
	if err := n.Kind.UnmarshalText([]byte(f.Kind)); err != nil {
		return Line{}, err
	}
	for i, set := range [len(flagNames)]bool{
		f.Exported, f.Deprecated, f.Test, f.External, f.Implicit, f.Internal, f.Generated,
		f.Static, f.Constructor, f.Interface, f.Abstract, f.Constant, f.Enum, f.Protected,
	} {
		if set {
			n.Flags |= flagNames[i].flag
		}
	}
	if f.Source != nil {
		n.Source = *f.Source
	} else if !f.External {
		n.Source = defaultSource
	}
	if strings.ContainsRune(n.Source, 0) {
		return Line{}, errors.New(`"source" has a NUL character`)
	}
	if f.Language != nil {
		n.Language = *f.Language
	} else {
		n.Language = languageOf(n)
	}
	if f.Name != nil {
		n.Name = *f.Name
	} else {
		inferName(n)
	}
	return Line{Node: n, Uses: f.Uses, Source: f.SourceInfo}, nil
}

func languageOf(n *graph.Node) string {
	switch extension := path.Ext(n.File); {
	case extension == ".go":
		return "go"
	case extension == ".py":
		return "python"
	case extension == ".java" || strings.Contains(n.ID, "#"):
		return "java"
	}
	return ""
}

// inferName names a node after the last part of its id, and a Java constructor after its type.
func inferName(n *graph.Node) {
	id, _, _ := strings.Cut(n.ID, "(")
	id, _, _ = strings.Cut(id, "~")
	if owner, ok := strings.CutSuffix(id, "#<init>"); ok {
		id = owner
		n.Flags |= graph.Constructor
	}
	n.Name = id[strings.LastIndexAny(id, "./#:")+1:]
}
