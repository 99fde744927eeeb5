package passages

import (
	"iter"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/prior"
)

func (b *builder) readExamples(examples *example.Table) {
	for i := 0; examples != nil && i < examples.Len(); i++ {
		if e := examples.At(i); e.Origin != harvest.Test {
			b.addCode(Example, e.Name+" "+e.Title, e.Code, examples.APIs(i))
		}
	}
}

func (b *builder) readTests() {
	g := b.corpus.Graph
	byFile := map[graph.File][]graph.Ref{}
	for n := range g.All() {
		if g.Kind(n) == graph.Method && g.Flags(n).Has(graph.Test) && !prior.IsExample(g, n) {
			file := g.File(n)
			byFile[file] = append(byFile[file], n)
		}
	}
	for file := range g.Files() {
		if len(byFile[file]) == 0 {
			continue
		}
		source, starts := g.Text(file), []int{0}
		for line := range strings.Lines(source) {
			starts = append(starts, starts[len(starts)-1]+len(line))
		}
		for _, n := range byFile[file] {
			node, body := g.Node(n), ""
			if 0 < node.Line && node.Line <= node.EndLine && node.EndLine < len(starts) {
				body = source[starts[node.Line-1]:starts[node.EndLine]]
			}
			used := slices.AppendSeq(slices.Collect(g.Successors(n, graph.Calls)), g.Uses(n))
			b.addCode(Test, node.Name+" "+doctext.Summary(node.Doc), body, used)
		}
	}
}

// addCode makes a passage of the title of some code, and one of each comment in it.
func (b *builder) addCode(kind Kind, title, code string, used []graph.Ref) {
	c := b.corpus
	var apis []corpus.Doc
	for _, n := range used {
		for d := range c.UsedAs(n) {
			apis = append(apis, c.Entry(d))
		}
	}
	if len(apis) == 0 {
		return
	}
	b.add(kind, slices.Clone(apis), title)
	for comment, lines := range commented(code) {
		b.add(kind, slices.DeleteFunc(slices.Clone(apis), func(d corpus.Doc) bool { return !hasName(lines, c.Graph.Name(c.Node(d))) }), comment)
	}
}

// commented yields each run of line comments, and the few lines of code under it.
func commented(code string) iter.Seq2[string, string] {
	const maxLines = 6
	return func(yield func(comment, lines string) bool) {
		var comment, lines []string
		flush := func() bool {
			more := len(lines) == 0 || yield(strings.Join(comment, " "), strings.Join(lines, "\n"))
			comment, lines = comment[:0], lines[:0]
			return more
		}
		for line := range strings.Lines(code) {
			line = strings.TrimSpace(line)
			isComment := strings.HasPrefix(line, "//")
			if (line == "" || isComment && len(lines) > 0 || len(lines) == maxLines) && !flush() {
				return
			}
			if isComment {
				comment = append(comment, line)
			} else if line != "" && len(comment) > 0 {
				lines = append(lines, line)
			}
		}
		flush()
	}
}

// hasName reports whether code has a name as a whole identifier.
func hasName(code, name string) bool {
	isPart := func(i int) bool { return i >= 0 && i < len(code) && (code[i]|0x20-'a' < 26 || code[i]-'0' < 10) }
	for from := 0; from < len(code); {
		i := strings.Index(code[from:], name)
		if i < 0 {
			break
		}
		if from += i + 1; !isPart(from-2) && !isPart(from-1+len(name)) {
			return true
		}
	}
	return false
}
