package view

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

func printed(answer *apigraph.Answer) string {
	var text strings.Builder
	Answers{Out: terminal.NewPrinter(&text)}.Print(answer)
	return text.String()
}

func TestSuggestionLeadsADoubtfulAnswer(t *testing.T) {
	answer := &apigraph.Answer{Ranking: []apigraph.Ranked{{}}, Suggestion: "extract text"}
	if got := printed(answer); !strings.HasPrefix(got, "Did you mean: extract text\n") || strings.Count(got, "Did you mean") > 1 {
		t.Errorf("doubtful:\n%s", got)
	}
	answer.Confident = true
	if got := printed(answer); !strings.HasSuffix(got, "Did you mean: extract text\n") {
		t.Errorf("confident:\n%s", got)
	}
}

func TestAPipeGetsWholeSignatures(t *testing.T) {
	params := "(" + strings.Repeat("int a, ", 30) + "int z)"
	got := printed(&apigraph.Answer{Confident: true, Ranking: []apigraph.Ranked{{}}, Subgraphs: []apigraph.Subgraph{sketch(t, "T#f() | void f"+params)}})
	if !strings.Contains(got, "T.f"+params+"\n") {
		t.Errorf("got\n%s", got)
	}
}

func TestShortPath(t *testing.T) {
	for _, c := range [][3]string{
		{"import a.b.C;", "a/b/C.java", "C.java"},
		{"import a.b.C;", "core/src/a/b/C.java", "core/src/…/C.java"},
		{"import a.b.C;", "data/b/C.java", "data/b/C.java"},
		{`import "net/mail"`, "net/mail/message.go", "net/mail/message.go"},
		{"", "java/lang/String.java", "java/lang/String.java"},
	} {
		if got := shortPath(apigraph.API{Import: c[0], File: c[1]}); got != c[2] {
			t.Errorf("%s in %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}
