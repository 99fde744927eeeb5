package corpus

import (
	"context"
	"encoding/binary"
	"maps"
	"math"
	"runtime"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/text"
)

// A builder holds what is needed only while a corpus is made.
type builder struct {
	*Corpus
	readers []*reader
	users   []graph.Ref // the nodes whose code may use documents
	terms   map[string]Term
	stop    []bool // by term
}

// Build returns the corpus of a graph.
func Build(ctx context.Context, g *graph.Graph) (*Corpus, error) {
	b := builder{Corpus: &Corpus{Graph: g, library: text.LibraryWords(g), means: make([]float32, NumFields)}}
	docOf := b.chooseDocuments()
	if err := b.read(ctx); err != nil {
		return nil, err
	}
	b.numberTerms()
	var fields [NumFields]flat.Lists[Term]
	parallel.Ranges(int(Body)+1, func(low, high int) {
		for f := low; f < high; f++ {
			fields[f] = b.join(func(r *reader) *flat.Lists[spelling] { return &r.fields[f] })
		}
	})
	copy(b.ordered[:], fields[:])
	err := parallel.Each(ctx, 3, func(job int) error {
		switch job {
		case 0:
			b.invert(Body, &fields[Body])
			b.countDocuments(fields[:Body+1])
		case 1:
			fields[Tests], fields[Callers] = b.userFields(docOf)
			b.invert(Tests, &fields[Tests])
			b.invert(Callers, &fields[Callers])
		default:
			for f := range numOrdered {
				b.invert(f, &fields[f])
			}
			b.relateTerms()
		}
		return nil
	})
	return b.Corpus, err
}

// chooseDocuments fills in the documents and how they nest. It returns the document of each node.
func (b *builder) chooseDocuments() []Doc {
	g := b.Graph
	wanted := make([]bool, g.Len())
	for n := range g.All() {
		if g.Kind(n) == graph.Method && !g.Flags(n).Has(graph.External) {
			b.users = append(b.users, n)
		}
		for m := n; g.Flags(n).Has(graph.Ranked) && m != graph.None && !wanted[m]; m = g.Owner(m) {
			wanted[m] = true
		}
	}
	docOf := make([]Doc, g.Len())
	for n := range g.All() {
		if docOf[n] = NoDoc; wanted[n] {
			docOf[n], b.nodes = Doc(len(b.nodes)), append(b.nodes, n)
		}
	}
	type member struct {
		owner graph.Ref
		name  string
	}
	firsts := map[member]Doc{}
	for d, n := range b.nodes {
		owner, pkg, entry := NoDoc, NoDoc, Doc(d)
		if g.Owner(n) != graph.None {
			owner = docOf[g.Owner(n)]
		}
		if g.Package(n) != graph.None {
			pkg = docOf[g.Package(n)]
		}
		if g.Kind(n) == graph.Method && owner != NoDoc {
			key := member{g.Owner(n), g.Name(n)}
			if first, ok := firsts[key]; ok {
				entry = first
			}
			firsts[key] = entry
		}
		b.owners, b.packages, b.entries = append(b.owners, owner), append(b.packages, pkg), append(b.entries, entry)
	}
	return docOf
}

func (b *builder) read(ctx context.Context) error {
	parts := runtime.GOMAXPROCS(0)
	b.readers = make([]*reader, parts)
	return parallel.Each(ctx, parts, func(p int) error {
		r := &reader{numbers: map[string]spelling{}}
		b.readers[p] = r
		for _, n := range b.nodes[len(b.nodes)*p/parts : len(b.nodes)*(p+1)/parts] {
			if ctx.Err() != nil {
				break
			}
			r.readDocument(b.Graph, n, b.library)
		}
		for _, n := range b.users[len(b.users)*p/parts : len(b.users)*(p+1)/parts] {
			r.readUser(b.Graph, n)
		}
		return ctx.Err()
	})
}

// numberTerms stems each word once, and tells the readers their words' terms.
func (b *builder) numberTerms() {
	counts := map[string]int{}
	for _, r := range b.readers {
		for i, word := range r.words {
			counts[word] += r.counts[i]
		}
	}
	words := slices.Sorted(maps.Keys(counts))
	stems := make([]string, len(words))
	parallel.Ranges(len(words), func(low, high int) {
		for i := low; i < high; i++ {
			stems[i] = stemOf(words[i])
		}
	})
	commonest := map[string]string{}
	for i, word := range words {
		if counts[word] > counts[commonest[stems[i]]] {
			commonest[stems[i]] = word
		}
	}
	sorted := slices.Sorted(maps.Keys(commonest))
	b.stems = flat.NewDict(sorted)
	for _, stem := range sorted {
		b.words.Append([]byte(commonest[stem])...)
		b.stop = append(b.stop, text.IsStopWord(commonest[stem]))
	}
	b.frequency = make([]uint32, len(sorted))
	b.terms = make(map[string]Term, len(words))
	for i, word := range words {
		t, _ := slices.BinarySearch(sorted, stems[i])
		b.terms[word] = Term(t)
	}
	for _, r := range b.readers {
		for _, word := range r.words {
			r.terms = append(r.terms, b.terms[word])
		}
	}
}

// stemOf keeps stop words whole, so that "using" does not make one of "use".
func stemOf(word string) string {
	if text.IsStopWord(word) {
		return word
	}
	return text.Stem(word)
}

// join puts the readers' lists end to end, as terms.
func (b *builder) join(of func(*reader) *flat.Lists[spelling]) (joined flat.Lists[Term]) {
	var terms []Term
	count, size := 0, 0
	for _, r := range b.readers {
		count, size = count+of(r).Len(), size+len(of(r).Values())
	}
	joined.Grow(count, size)
	for _, r := range b.readers {
		lists := of(r)
		for i := range lists.Len() {
			terms = terms[:0]
			for _, number := range lists.At(i) {
				terms = append(terms, r.terms[number])
			}
			joined.Append(terms...)
		}
	}
	return joined
}

// userFields gives each document the words of the tests and of the other methods that use it.
func (b *builder) userFields(docOf []Doc) (tests, callers flat.Lists[Term]) {
	g := b.Graph
	names := b.join(func(r *reader) *flat.Lists[spelling] { return &r.users })
	var docs [2][]Doc
	var terms [2][]Term
	for i, user := range b.users {
		which := 1
		if g.Flags(user).Has(graph.Test) {
			which = 0
		}
		note := func(used graph.Ref) bool {
			// A method's siblings say how it is implemented, and not what it is for.
			if d := docOf[used]; d != NoDoc && (which == 0 || g.Owner(used) != g.Owner(user)) {
				for _, t := range names.At(i) {
					docs[which], terms[which] = append(docs[which], b.entries[d]), append(terms[which], t)
				}
			}
			return true
		}
		g.Successors(user, graph.Calls)(note)
		g.Uses(user)(note)
	}
	return flat.Group(b.Len(), docs[0], terms[0]), flat.Group(b.Len(), docs[1], terms[1])
}

// invert makes the postings and lengths of a field. Stop words are left out.
func (b *builder) invert(f Field, field *flat.Lists[Term]) {
	postings := make([][]byte, b.NumTerms())
	last := make([]Doc, b.NumTerms())
	counts := make([]uint32, b.NumTerms())
	b.lengths[f] = make([]uint16, b.Len())
	total, filled := 0, 0
	for d := range Doc(b.Len()) {
		length := 0
		for _, t := range field.At(int(d)) {
			if !b.stop[t] {
				counts[t]++
				length++
			}
		}
		for _, t := range field.At(int(d)) {
			if counts[t] > 0 {
				postings[t] = binary.AppendUvarint(binary.AppendUvarint(postings[t], uint64(d-last[t])), uint64(counts[t]))
				last[t], counts[t] = d, 0
			}
		}
		b.lengths[f][d] = uint16(min(length, math.MaxUint16))
		total, filled = total+length, filled+min(length, 1)
	}
	for _, list := range postings {
		b.postings[f].Append(list...)
	}
	b.means[f] = max(1, float32(total)/float32(max(filled, 1)))
}

func (b *builder) countDocuments(fields []flat.Lists[Term]) {
	last := make([]int, b.NumTerms())
	for d := range b.Len() {
		for f := range fields {
			for _, t := range fields[f].At(d) {
				if last[t] != d+1 {
					last[t] = d + 1
					b.frequency[t]++
				}
			}
		}
	}
}
