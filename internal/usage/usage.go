// Package usage knows how real programs use Go's standard library and the JDK:
// how much they use each API, what they use with it, and in what words they
// describe the code that does. The command in mine makes its tables.
package usage

import (
	_ "embed"
	"iter"
	"math"
	"strings"
	"sync"
)

//go:generate go run ./mine std
//go:generate go run ./mine jdk

var (
	//go:embed std.table
	stdData []byte
	//go:embed jdk.table
	jdkData []byte
)

// tables leaves out a table that does not load, which a test rules out.
var tables = sync.OnceValue(func() (loaded []*Table) {
	for _, data := range [][]byte{stdData, jdkData} {
		if t, err := Load(data); err == nil {
			loaded = append(loaded, t)
		}
	}
	return loaded
})

// An API is a package, type, method or field that clients use. A method stands
// for all its overloads. The zero API is one that hardly any client uses.
type API struct {
	table *Table
	index int
}

// Find returns what is known of the node with an id.
func Find(id string) API {
	for _, t := range tables() {
		if api := t.Find(id); api.table != nil {
			return api
		}
	}
	return API{}
}

// Covers reports whether a node is of a library that the tables are about,
// so that the zero API means "hardly used" and not "unknown".
func Covers(id string) bool { return Find(packageOf(Key(id))).table != nil }

// Key returns an id without what tells overloads apart.
func Key(id string) string {
	if i := strings.IndexAny(id, "(~"); i >= 0 {
		return id[:i]
	}
	return id
}

// packageOf relies on the names of public APIs starting with a capital, in both languages.
func packageOf(key string) string {
	for i := 1; i < len(key); i++ {
		if key[i-1] == '.' && key[i]-'A' < 26 {
			return key[:i-1]
		}
	}
	return key
}

// ID returns the [Key] of the API, or "".
func (a API) ID() string {
	if a.table == nil {
		return ""
	}
	return a.table.ids.At(a.index)
}

// Projects returns the number of client projects that use the API.
func (a API) Projects() int {
	if a.table == nil {
		return 0
	}
	return int(a.table.projects[a.index])
}

// Popularity is logarithmic, from 0 for an unused API to 1 for the library's most used.
func (a API) Popularity() float32 {
	if a.table == nil {
		return 0
	}
	return fraction(a.table.popularity[a.index])
}

// Companions yields the APIs that are typically used in one function with this
// one, each with the share of those functions that use it too, the largest first.
// It leaves out the API's own type, exceptions, and APIs that are used everywhere.
func (a API) Companions() iter.Seq2[API, float32] {
	return func(yield func(API, float32) bool) {
		if a.table == nil {
			return
		}
		for other, share := range a.table.companions.at(a.index) {
			if !yield(API{a.table, other}, share) {
				return
			}
		}
	}
}

// Words yields the stems that are typical of the names, docs and comments of
// the code that uses the API, the most telling first. A weight is a scaled
// log-likelihood ratio from 0 to 1, so those of a question's words can be added.
func (a API) Words() iter.Seq2[string, float32] {
	return func(yield func(string, float32) bool) {
		if a.table == nil {
			return
		}
		for stem, weight := range a.table.words.at(a.index) {
			if !yield(a.table.stems.At(stem), weight) {
				return
			}
		}
	}
}

func fraction(level uint8) float32 { return float32(level) / math.MaxUint8 }
