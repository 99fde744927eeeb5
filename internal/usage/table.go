package usage

import (
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
)

// A Table holds the usage of one library, in columns that are read in place.
type Table struct {
	ids, stems           flat.Dict
	projects, popularity []uint8
	companions, words    weightedLists
}

// weightedLists gives each API a list of numbers of ids or of stems, with their weights.
type weightedLists struct {
	items   flat.Lists[uint16]
	weights []uint8
}

// An Entry is what a table says of one API. See the methods of [API].
type Entry struct {
	Projects          int
	Popularity        float64
	Companions, Words []Weighted
}

// Weighted is an id or a stem, with a weight from 0 to 1.
type Weighted struct {
	Name   string
	Weight float64
}

// Encode returns the table of entries, which are given by their [Key].
func Encode(entries map[string]Entry) ([]byte, error) {
	ids := slices.Sorted(maps.Keys(entries))
	var stems []string
	for _, id := range ids {
		for _, word := range entries[id].Words {
			stems = append(stems, word.Name)
		}
	}
	slices.Sort(stems)
	stems = slices.Compact(stems)
	if max(len(ids), len(stems)) > math.MaxUint16 {
		return nil, fmt.Errorf("%d APIs and %d stems: a table holds %d of each", len(ids), len(stems), math.MaxUint16)
	}
	var t Table
	for _, id := range ids {
		e := entries[id]
		t.projects = append(t.projects, uint8(min(e.Projects, math.MaxUint8)))
		t.popularity = append(t.popularity, level(e.Popularity))
		t.companions.add(e.Companions, ids)
		t.words.add(e.Words, stems)
	}
	var w flat.Writer
	w.PutDict(flat.NewDict(ids))
	w.PutDict(flat.NewDict(stems))
	flat.Put(&w, t.projects)
	flat.Put(&w, t.popularity)
	for _, l := range []weightedLists{t.companions, t.words} {
		flat.PutLists(&w, l.items)
		flat.Put(&w, l.weights)
	}
	return w.Bytes(), nil
}

// Load reads in place what [Encode] returned.
func Load(data []byte) (*Table, error) {
	r := flat.NewReader(data)
	t := &Table{ids: r.GetDict(), stems: r.GetDict(), projects: flat.Get[uint8](r), popularity: flat.Get[uint8](r)}
	apis := t.ids.Len()
	r.Check(len(t.projects) == apis && len(t.popularity) == apis, "the counts of a usage table")
	t.companions, t.words = getLists(r, apis, apis), getLists(r, apis, t.stems.Len())
	return t, r.Err()
}

// Find returns what the table knows of the node with an id.
func (t *Table) Find(id string) API {
	if i, found := t.ids.Find(Key(id)); found {
		return API{t, i}
	}
	return API{}
}

func getLists(r *flat.Reader, lists, names int) weightedLists {
	l := weightedLists{flat.GetLists[uint16](r), flat.Get[uint8](r)}
	items := l.items.Values()
	r.Check(l.items.Len() == lists && len(l.weights) == len(items) && flat.Within(items, 0, names), "the lists of a usage table")
	return l
}

// add appends a list, less the items that are not among the sorted names.
func (l *weightedLists) add(list []Weighted, names []string) {
	var items []uint16
	for _, item := range list {
		if i, found := slices.BinarySearch(names, item.Name); found {
			items, l.weights = append(items, uint16(i)), append(l.weights, level(item.Weight))
		}
	}
	l.items.Append(items...)
}

func (l *weightedLists) at(list int) iter.Seq2[int, float32] {
	return func(yield func(int, float32) bool) {
		start, _ := l.items.Span(list)
		for i, item := range l.items.At(list) {
			if !yield(int(item), fraction(l.weights[start+i])) {
				return
			}
		}
	}
}

func level(weight float64) uint8 { return uint8(math.Round(min(max(weight, 0), 1) * math.MaxUint8)) }
