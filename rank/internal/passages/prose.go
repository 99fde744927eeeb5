package passages

import (
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

func (b *builder) readDocs() {
	c := b.corpus
	for d := range corpus.Doc(c.Len()) {
		if doc, _ := c.Documentation(d); doc != "" && c.Graph.Doc(c.Node(d)) != "" {
			for paragraph := range doctext.Paragraphs(doc) {
				b.addRemarks(d, paragraph, "")
			}
		}
	}
}

// readGuides reads the prose of Markdown files. Their code is among the examples.
func (b *builder) readGuides() {
	g := b.corpus.Graph
	for file := range g.Files() {
		if !strings.HasSuffix(file.Path, ".md") {
			continue
		}
		heading, inCode := "", false
		for line := range strings.Lines(g.Text(file)) {
			switch line = strings.TrimSpace(line); {
			case strings.HasPrefix(line, "```"):
				inCode = !inCode
			case inCode:
			case strings.HasPrefix(line, "#"):
				heading = line
			default:
				b.addRemarks(corpus.NoDoc, line, heading)
			}
		}
	}
}

// addRemarks makes a passage of each sentence that names a member. Types are named too often for it to mean much.
func (b *builder) addRemarks(from corpus.Doc, paragraph, heading string) {
	c := b.corpus
	for sentence := range strings.SplitSeq(paragraph, ". ") {
		var members []corpus.Doc
		for d := range b.names.In(sentence, from) {
			if c.Kind(d) >= graph.Method && (from == corpus.NoDoc || d != c.Entry(from)) {
				members = append(members, d)
			}
		}
		b.add(Remark, members, sentence, heading)
	}
}
