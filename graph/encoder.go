package graph

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
)

// An encoder writes the columns that [Load] reads.
type encoder struct {
	w       flat.Writer
	nodes   []*Node
	sources map[string]Source
	texts   map[string]string
	earlier *Graph // never nil
}

func (e *encoder) putSources() error {
	sources := slices.SortedFunc(maps.Values(e.sources), func(x, y Source) int { return cmp.Compare(x.Name, y.Name) })
	data, err := json.Marshal(sources)
	flat.Put(&e.w, data)
	return err
}

func (e *encoder) putNodes() error {
	e.w.PutDict(flat.NewDict(column(e.nodes, func(n *Node) string { return n.ID })))
	flat.Put(&e.w, column(e.nodes, func(n *Node) Kind { return n.Kind }))
	flat.Put(&e.w, column(e.nodes, e.flags))

	languages, language := intern(column(e.nodes, func(n *Node) string { return n.Language }))
	if languages.Len() > math.MaxUint8 {
		return fmt.Errorf("graph: %d languages, but a graph holds at most %d", languages.Len(), math.MaxUint8)
	}
	e.w.PutDict(languages)
	flat.Put(&e.w, column(language, func(i uint32) uint8 { return uint8(i) }))

	names, name := intern(column(e.nodes, func(n *Node) string { return n.Name }))
	all := make([]Ref, len(e.nodes))
	for n := range all {
		all[n] = Ref(n)
	}
	e.w.PutDict(names)
	flat.Put(&e.w, name)
	flat.PutLists(&e.w, flat.Group(names.Len(), name, all))
	return nil
}

// flags returns the flags of a node, with Ranked as its source's scope decides.
func (e *encoder) flags(n *Node) Flags {
	flags := n.Flags &^ Ranked
	isAPI := flags.Has(Exported) && !flags.Has(Internal)
	if !flags.Has(Test|External) && (isAPI || e.sources[n.Source].RankAll) {
		flags |= Ranked
	}
	return flags
}

func (e *encoder) putSlots() {
	count := 0
	for _, n := range e.nodes {
		count += len(n.Params) + len(n.Results)
	}
	texts := make([]string, 0, 2*count)
	for _, n := range e.nodes {
		for _, slots := range [2][]Slot{n.Params, n.Results} {
			for _, slot := range slots {
				texts = append(texts, slot.Name, slot.Type)
			}
		}
	}
	dict, numbers := intern(texts)
	var params, results flat.Lists[uint32]
	for _, n := range e.nodes {
		middle, end := 2*len(n.Params), 2*(len(n.Params)+len(n.Results))
		params.Append(numbers[:middle]...)
		results.Append(numbers[middle:end]...)
		numbers = numbers[end:]
	}
	e.w.PutDict(dict)
	flat.PutLists(&e.w, params)
	flat.PutLists(&e.w, results)
}

func (e *encoder) putEdges(out, uses flat.Lists[halfEdge]) {
	owners := make([]Ref, len(e.nodes))
	targets, reversed := make([]Ref, 0, len(out.Values())), make([]halfEdge, 0, len(out.Values()))
	for n := range owners {
		owners[n] = None
		if owner := ofKind(out.At(n), Member); len(owner) > 0 {
			owners[n] = owner[0].ref()
		}
		for _, h := range out.At(n) {
			targets, reversed = append(targets, h.ref()), append(reversed, half(h.kind(), Ref(n)))
		}
	}
	for _, n := range ownerCycles(owners) {
		owners[n] = None
	}
	in := flat.Group(len(e.nodes), targets, reversed)
	for n := range in.Len() {
		slices.Sort(in.At(n))
	}
	flat.Put(&e.w, owners)
	flat.PutLists(&e.w, out)
	flat.PutLists(&e.w, in)
	flat.PutLists(&e.w, uses) // a use has no kind, so it reads as a Ref
}

func (e *encoder) putFiles() error {
	numbers := map[File]int32{}
	for key := range e.texts {
		numbers[fileOfKey(key)] = 0
	}
	for _, n := range e.nodes {
		numbers[File{n.Source, n.File}] = 0
	}
	delete(numbers, File{})
	keys := column(slices.Collect(maps.Keys(numbers)), fileKey)
	slices.Sort(keys)
	for i, key := range keys {
		numbers[fileOfKey(key)] = int32(i)
	}
	numbers[File{}] = -1

	e.w.PutDict(flat.NewDict(keys))
	flat.Put(&e.w, column(e.nodes, func(n *Node) int32 { return numbers[File{n.Source, n.File}] }))
	flat.Put(&e.w, column(e.nodes, func(n *Node) uint32 { return uint32(n.Line) }))
	flat.Put(&e.w, column(e.nodes, func(n *Node) uint32 { return uint32(n.EndLine) }))
	return cmp.Or(
		e.w.PutTexts(len(e.nodes), func(i int) string { return e.nodes[i].Signature }, e.earlier.signatures),
		e.w.PutTexts(len(e.nodes), func(i int) string { return e.nodes[i].Doc }, e.earlier.docs),
		e.w.PutTexts(len(keys), func(i int) string { return e.texts[keys[i]] }, e.earlier.texts),
	)
}

func column[R, T any](rows []R, value func(R) T) []T {
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = value(row)
	}
	return values
}

// intern returns the distinct strings, and the number that each given one has among them.
func intern(texts []string) (flat.Dict, []uint32) {
	met := map[string]uint32{} // in the order met, which takes one look-up a text
	var distinct []string
	numbers := column(texts, func(text string) uint32 {
		number, known := met[text]
		if !known {
			number, met[text], distinct = uint32(len(distinct)), uint32(len(distinct)), append(distinct, text)
		}
		return number
	})
	slices.Sort(distinct)
	sorted := make([]uint32, len(distinct))
	for i, text := range distinct {
		sorted[met[text]] = uint32(i)
	}
	for i, number := range numbers {
		numbers[i] = sorted[number]
	}
	return flat.NewDict(distinct), numbers
}
