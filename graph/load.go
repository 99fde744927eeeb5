package graph

import (
	"encoding/json"
	"fmt"
	"sync"

	"github.com/apigraph/apigraph/internal/flat"
)

// Bytes returns the encoding of the graph, which the caller must not change.
// Equal graphs have equal encodings.
func (g *Graph) Bytes() []byte { return g.data }

// Load returns the graph that data encodes. It uses data in place, which must
// stay as it is while the graph is in use.
func Load(data []byte) (*Graph, error) {
	r := flat.NewReader(data)
	g := &Graph{data: data}
	r.Check(json.Unmarshal(flat.Get[byte](r), &g.sources) == nil, "the list of sources")
	g.ids = r.GetDict()
	g.kinds = flat.Get[Kind](r)
	g.flags = flat.Get[Flags](r)
	g.languages, g.language = r.GetDict(), flat.Get[uint8](r)
	g.names, g.name, g.named = r.GetDict(), flat.Get[uint32](r), flat.GetLists[Ref](r)
	g.slotTexts, g.params, g.results = r.GetDict(), flat.GetLists[uint32](r), flat.GetLists[uint32](r)
	g.owners = flat.Get[Ref](r)
	g.out, g.in, g.uses = flat.GetLists[halfEdge](r), flat.GetLists[halfEdge](r), flat.GetLists[Ref](r)
	g.files, g.file, g.line, g.endLine = r.GetDict(), flat.Get[int32](r), flat.Get[uint32](r), flat.Get[uint32](r)
	g.signatures, g.docs, g.texts = r.GetTexts(), r.GetTexts(), r.GetTexts()
	if !r.Check(g.columnsAgree(), "columns differ in length") ||
		!r.Check(g.numbersInRange(), "a number is out of range") ||
		!r.Check(len(ownerCycles(g.owners)) == 0, "a node is a member of itself") {
		return nil, fmt.Errorf("graph: %w", r.Err())
	}
	g.users = sync.OnceValue(func() *flat.Lists[Ref] { return flat.Invert(g.uses, g.Len()) })
	return g, nil
}

func (g *Graph) columnsAgree() bool {
	for _, length := range []int{
		g.ids.Len(), len(g.flags), len(g.language), len(g.name), g.params.Len(), g.results.Len(), len(g.owners),
		g.out.Len(), g.in.Len(), g.uses.Len(), len(g.file), len(g.line), len(g.endLine), g.signatures.Len(), g.docs.Len(),
	} {
		if length != g.Len() {
			return false
		}
	}
	return g.named.Len() == g.names.Len() && g.texts.Len() == g.files.Len()
}

func (g *Graph) numbersInRange() bool {
	n := g.Len()
	for _, list := range [][]halfEdge{g.out.Values(), g.in.Values()} {
		for _, h := range list {
			if int(h.ref()) >= n || h.kind()-Inherits > Holds-Inherits {
				return false
			}
		}
	}
	return flat.Within(g.kinds, int(Package), int(Field)+1) &&
		flat.Within(g.language, 0, g.languages.Len()) &&
		flat.Within(g.name, 0, g.names.Len()) &&
		flat.Within(g.named.Values(), 0, n) &&
		flat.Within(g.params.Values(), 0, g.slotTexts.Len()) &&
		flat.Within(g.results.Values(), 0, g.slotTexts.Len()) &&
		flat.Within(g.owners, int(None), n) &&
		flat.Within(g.uses.Values(), 0, n) &&
		flat.Within(g.file, -1, g.files.Len())
}

// ownerCycles returns one node of each cycle of ownership.
func ownerCycles(owners []Ref) []Ref {
	const onPath, done = 1, 2
	var cycles []Ref
	state := make([]uint8, len(owners))
	for start := range Ref(len(owners)) {
		n := start
		for ; n != None && state[n] == 0; n = owners[n] {
			state[n] = onPath
		}
		if n != None && state[n] == onPath {
			cycles = append(cycles, n)
		}
		for n = start; n != None && state[n] == onPath; n = owners[n] {
			state[n] = done
		}
	}
	return cycles
}
