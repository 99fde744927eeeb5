// Package graph holds a typed code graph: declarations as nodes, eight kinds of
// edge between them, and the text of the files that they come from.
//
// A [Builder] makes a [Graph]. A Graph is immutable, safe for concurrent use,
// and lives in one byte slice, which can be stored and used again in place.
// Methods that take a [Ref] want one of the same graph.
package graph

import (
	"iter"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/internal/flat"
)

// A Graph is a code graph. Its nodes are stored in columns, indexed by [Ref].
type Graph struct {
	data    []byte
	sources []Source

	ids        flat.Dict
	kinds      []Kind
	flags      []Flags
	owners     []Ref
	languages  flat.Dict
	language   []uint8
	names      flat.Dict
	name       []uint32
	named      flat.Lists[Ref] // by name
	file       []int32         // -1 for none
	line       []uint32
	endLine    []uint32
	signatures *flat.Texts
	docs       *flat.Texts
	slotTexts  flat.Dict
	params     flat.Lists[uint32] // name and type in turn, as numbers of slotTexts
	results    flat.Lists[uint32]

	out, in flat.Lists[halfEdge]
	uses    flat.Lists[Ref]
	users   func() *flat.Lists[Ref] // the inverse of uses

	files flat.Dict // by fileKey
	texts *flat.Texts
}

// Len returns the number of nodes.
func (g *Graph) Len() int { return len(g.kinds) }

// All yields every node, in the order of their ids.
func (g *Graph) All() iter.Seq[Ref] {
	return func(yield func(Ref) bool) {
		for n := range Ref(g.Len()) {
			if !yield(n) {
				return
			}
		}
	}
}

// Find returns the node with an id, or [None].
func (g *Graph) Find(id string) Ref {
	if i, found := g.ids.Find(id); found {
		return Ref(i)
	}
	return None
}

// WithPrefix returns the range [low, high) of the nodes whose ids start with prefix.
func (g *Graph) WithPrefix(prefix string) (low, high Ref) {
	first, _ := g.ids.Find(prefix)
	end, _ := g.ids.Find(prefix + "\xff")
	return Ref(first), Ref(end)
}

// Named yields, in order, the nodes with a name.
func (g *Graph) Named(name string) iter.Seq[Ref] {
	var list []Ref
	if i, found := g.names.Find(name); found {
		list = g.named.At(i)
	}
	return slices.Values(list)
}

// Names yields, in order, each name that a node has.
func (g *Graph) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		g.names.All(func(_ int, name string) bool { return yield(name) })
	}
}

// Node returns all that is known of n. The methods for single facts are cheaper.
func (g *Graph) Node(n Ref) Node {
	file := g.File(n)
	return Node{
		ID: g.ID(n), Kind: g.Kind(n), Flags: g.Flags(n), Language: g.Language(n),
		Name: g.Name(n), Signature: g.Signature(n), Doc: g.Doc(n),
		Source: file.Source, File: file.Path, Line: int(g.line[n]), EndLine: int(g.endLine[n]),
		Params: g.Params(n), Results: g.Results(n),
	}
}

// ID returns the id of n.
func (g *Graph) ID(n Ref) string { return g.ids.At(int(n)) }

// Kind returns the kind of n.
func (g *Graph) Kind(n Ref) Kind { return g.kinds[n] }

// Flags returns the flags of n.
func (g *Graph) Flags(n Ref) Flags { return g.flags[n] }

// Language returns the language of n.
func (g *Graph) Language(n Ref) string { return g.languages.At(int(g.language[n])) }

// Name returns the name of n.
func (g *Graph) Name(n Ref) string { return g.names.At(int(g.name[n])) }

// Signature returns the signature of n.
func (g *Graph) Signature(n Ref) string { return g.signatures.At(int(n)) }

// Doc returns the documentation of n. It is compressed, and read fastest in the order of the nodes.
func (g *Graph) Doc(n Ref) string { return g.docs.At(int(n)) }

// Params returns the parameters of n.
func (g *Graph) Params(n Ref) []Slot { return g.slots(g.params.At(int(n))) }

// Results returns what a method returns, or the type of a field.
func (g *Graph) Results(n Ref) []Slot { return g.slots(g.results.At(int(n))) }

func (g *Graph) slots(texts []uint32) []Slot {
	var slots []Slot
	for ; len(texts) >= 2; texts = texts[2:] {
		slots = append(slots, Slot{g.slotTexts.At(int(texts[0])), g.slotTexts.At(int(texts[1]))})
	}
	return slots
}

// Owner returns the type or package that n is a member of, or [None].
func (g *Graph) Owner(n Ref) Ref { return g.owners[n] }

// Package returns the package that holds n, n if it is one, or [None].
func (g *Graph) Package(n Ref) Ref {
	for n != None && g.kinds[n] != Package {
		n = g.owners[n]
	}
	return n
}

// Sources returns the sources, in the order of their names.
func (g *Graph) Sources() []Source { return slices.Clone(g.sources) }

// File returns the file that declares n, or the zero File.
func (g *Graph) File(n Ref) File {
	if g.file[n] < 0 {
		return File{}
	}
	return fileOfKey(g.files.At(int(g.file[n])))
}

// Files yields every file, by source and then by path.
func (g *Graph) Files() iter.Seq[File] {
	return func(yield func(File) bool) {
		g.files.All(func(_ int, key string) bool { return yield(fileOfKey(key)) })
	}
}

// Text returns the content of a file, or "" if the graph does not hold it.
func (g *Graph) Text(f File) string {
	if i, found := g.files.Find(fileKey(f)); found {
		return g.texts.At(i)
	}
	return ""
}

func fileKey(f File) string { return f.Source + "\x00" + f.Path }

func fileOfKey(key string) File {
	source, path, _ := strings.Cut(key, "\x00")
	return File{source, path}
}
