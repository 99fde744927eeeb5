package corpus

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/text"
)

const (
	maxSummaryWords = 48
	maxBodyWords    = 2000
)

// A spelling is the number of a word in one reader.
type spelling int32

// A reader cuts a run of nodes into words. Each core has its own, with its own
// numbers for the words.
type reader struct {
	numbers map[string]spelling
	words   []string
	counts  []int
	terms   []Term // by spelling, once all readers are done

	fields [Body + 1]flat.Lists[spelling] // by document of the run
	users  flat.Lists[spelling]           // by user of the run
	buffer []spelling
}

// add appends the words of s to the buffer, up to a total of limit.
func (r *reader) add(s string, limit int) {
	var space [2 * text.MaxWordSize]byte
	for start, end := text.NextWord(s, 0); start < len(s) && len(r.buffer) < limit; start, end = text.NextWord(s, end) {
		if end-start > text.MaxWordSize {
			continue
		}
		word := text.AppendLower(space[:0], s[start:end])
		number, known := r.numbers[string(word)]
		if !known {
			number = spelling(len(r.words))
			r.words, r.counts = append(r.words, string(word)), append(r.counts, 0)
			r.numbers[r.words[number]] = number
		}
		r.counts[number]++
		r.buffer = append(r.buffer, number)
	}
}

func (r *reader) flush(to *flat.Lists[spelling]) {
	to.Append(r.buffer...)
	r.buffer = r.buffer[:0]
}

func (r *reader) readDocument(g *graph.Graph, n graph.Ref, library []string) {
	r.add(nameText(g, n, library), maxSummaryWords)
	r.flush(&r.fields[Name])
	r.addSlots(g.Params(n))
	r.flush(&r.fields[Params])
	r.addSlots(g.Results(n))
	r.flush(&r.fields[Results])
	doc, source := documentation(g, n)
	r.add(sentence(doc, g.Name(source)), maxSummaryWords)
	r.flush(&r.fields[Summary])
	r.add(doc, maxBodyWords)
	r.flush(&r.fields[Body])
}

func (r *reader) addSlots(slots []graph.Slot) {
	for _, slot := range slots {
		r.add(SimpleType(slot.Type), maxSummaryWords)
		if len(slot.Name) > 1 {
			r.add(slot.Name, maxSummaryWords)
		}
	}
}

// readUser takes the words that say what a piece of client code is for.
func (r *reader) readUser(g *graph.Graph, n graph.Ref) {
	r.add(g.Name(n), maxSummaryWords)
	if owner := g.Owner(n); g.Flags(n).Has(graph.Test) && owner != graph.None && g.Kind(owner) == graph.Type {
		r.add(g.Name(owner), maxSummaryWords)
	}
	r.flush(&r.users)
}

func nameText(g *graph.Graph, n graph.Ref, library []string) string {
	if g.Kind(n) != graph.Package {
		return g.Name(n)
	}
	words := slices.DeleteFunc(text.Split(g.ID(n)), func(word string) bool {
		return slices.Contains(library, word) || word == "v" || text.IsNumber(word) && !strings.HasSuffix(g.Name(n), word)
	})
	return strings.Join(words[max(0, len(words)-4):], " ")
}

// SimpleType drops the packages from a type, and spells its brackets: "[]*os.File" gives "array *File".
func SimpleType(typ string) string {
	var simple []byte
	start := 0 // of the current name in simple
	for i := 0; i < len(typ); i++ {
		switch c := typ[i]; {
		case strings.HasPrefix(typ[i:], "..."):
			simple, i = append(simple, ' '), i+2
			start = len(simple)
		case strings.HasPrefix(typ[i:], "[]"):
			simple, i = append(simple, " array "...), i+1
			start = len(simple)
		case c == '.' || c == '/':
			simple = simple[:start]
		default:
			if simple = append(simple, c); strings.IndexByte(" *,<>[](){}&|?", c) >= 0 {
				start = len(simple)
			}
		}
	}
	return strings.TrimSpace(string(simple))
}

// documentation returns the doc of a node, or else that of the nearest
// declaration that it overrides, and the node that it is from.
func documentation(g *graph.Graph, n graph.Ref) (string, graph.Ref) {
	const maxDeclarations = 8
	queue := []graph.Ref{n}
	for i := 0; i < len(queue) && i < maxDeclarations; i++ {
		if doc := g.Doc(queue[i]); doc != "" {
			return doc, queue[i]
		}
		queue = slices.AppendSeq(queue, g.Successors(queue[i], graph.Overrides))
	}
	return "", n
}

// sentence returns the first sentence of a doc without the name that a Go doc
// starts with, so that docs read alike in all languages.
func sentence(doc, name string) string {
	summary := doctext.Summary(doc)
	for _, article := range [...]string{"", "A ", "An ", "The ", "Package "} {
		if rest, ok := strings.CutPrefix(summary, article); ok && strings.HasPrefix(rest, name) && strings.HasPrefix(rest[len(name):], " ") {
			return rest[len(name)+1:]
		}
	}
	return summary
}
