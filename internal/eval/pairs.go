package eval

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

const pairsSource = "pairs"

// A pair is a Java method's signature and description, as a line of a data set.
type pair struct {
	Package     string       `json:"package"`
	Class       string       `json:"class"`
	Superclass  string       `json:"superclass"`
	Name        string       `json:"name"`
	Visibility  string       `json:"visibility"`
	Returns     string       `json:"returns"`
	Params      []graph.Slot `json:"params"`
	Query       string       `json:"query"` // the first sentence of the description
	Description string       `json:"description"`
}

// ReadPairs reads a data set of signatures and descriptions from a folder:
// train.jsonl, and the part to hold out, such as "test" for test.jsonl.
// The held-out descriptions never enter the graph.
func ReadPairs(dir, part string) (*Split, error) {
	training, err := readPairFile(filepath.Join(dir, "train.jsonl"))
	if err != nil {
		return nil, err
	}
	heldOutPath := filepath.Join(dir, part+".jsonl")
	heldOut, err := readPairFile(heldOutPath)
	if err != nil {
		return nil, err
	}

	b := pairsBuilder{count: map[string]int{}}
	b.AddSource(graph.Source{Name: pairsSource, RankAll: true})
	for _, p := range training {
		b.addMethod(p, p.doc())
	}
	ids := make([]string, len(heldOut))
	for i, p := range heldOut {
		ids[i] = b.addMethod(p, "")
	}
	b.addSuperclasses(append(training, heldOut...))
	split := &Split{}
	if split.Graph, err = b.Build(); err != nil {
		return nil, err
	}
	for i, p := range heldOut {
		if len(strings.Fields(p.Query)) >= minQueryWords {
			split.Queries = append(split.Queries, Query{p.Query, []graph.Ref{split.Graph.Find(ids[i])}})
		}
	}
	if len(split.Queries) == 0 {
		return nil, fmt.Errorf("%s: no row has a \"query\" of %d words or more", heldOutPath, minQueryWords)
	}
	return split, nil
}

func readPairFile(path string) (pairs []pair, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the pairs: %w", err)
	}
	number := 0
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		if number++; len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var p pair
		if err = json.Unmarshal(line, &p); err == nil && (p.Package == "" || p.Class == "" || p.Name == "") {
			err = errors.New(`a pair needs a "package", a "class" and a "name"`)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", path, number, err)
		}
		pairs = append(pairs, p)
	}
	return pairs, nil
}

// doc puts back the full stop after the first sentence, since the data has no punctuation.
func (p pair) doc() string {
	if rest, ok := strings.CutPrefix(p.Description, p.Query); ok && p.Query != "" && !strings.HasSuffix(p.Query, ".") {
		return p.Query + "." + rest
	}
	return p.Description
}

type pairsBuilder struct {
	graph.Builder
	count map[string]int // by id
}

// add adds a node as a member of its owner, unless the graph has it.
func (b *pairsBuilder) add(node graph.Node, owner string) {
	if b.count[node.ID]++; b.count[node.ID] > 1 {
		return
	}
	if node.Language = "java"; !node.Flags.Has(graph.External) {
		node.Source = pairsSource
	}
	b.AddNode(node)
	if owner != "" {
		b.AddEdge(node.ID, owner, graph.Member)
	}
}

func (b *pairsBuilder) addMethod(p pair, doc string) (id string) {
	b.add(graph.Node{ID: p.Package, Kind: graph.Package, Flags: graph.Exported, Name: simpleName(p.Package)}, "")
	owner := p.Package
	for name := range strings.SplitSeq(strings.TrimPrefix(p.Class, p.Package+"."), ".") {
		b.add(graph.Node{ID: owner + "." + name, Kind: graph.Type, Flags: graph.Exported, Name: name, Signature: "class " + name}, owner)
		owner += "." + name
	}

	method := graph.Node{Kind: graph.Method, Name: p.Name, Doc: doc, Params: p.Params}
	var types, params []string
	for _, param := range p.Params {
		types, params = append(types, simpleName(param.Type)), append(params, simpleName(param.Type)+" "+param.Name)
	}
	method.ID = owner + "#" + p.Name + "(" + strings.Join(types, ",") + ")"
	if earlier := b.count[method.ID]; earlier > 0 {
		b.count[method.ID]++
		method.ID += "~" + strconv.Itoa(earlier+1)
	}
	method.Signature = fmt.Sprintf("%s %s(%s)", simpleName(p.Returns), p.Name, strings.Join(params, ", "))
	if p.Returns != "" && p.Returns != "void" {
		method.Results = []graph.Slot{{Type: p.Returns}}
	}
	switch p.Visibility {
	case "public":
		method.Flags = graph.Exported
	case "protected":
		method.Flags = graph.Exported | graph.Protected
	}
	b.add(method, owner)
	return method.ID
}

func (b *pairsBuilder) addSuperclasses(pairs []pair) {
	for _, p := range pairs {
		if p.Superclass != "" {
			b.add(graph.Node{ID: p.Superclass, Kind: graph.Type, Flags: graph.External, Name: simpleName(p.Superclass)}, "")
			b.AddEdge(p.Class, p.Superclass, graph.Inherits)
		}
	}
}

func simpleName(qualified string) string { return qualified[strings.LastIndex(qualified, ".")+1:] }
