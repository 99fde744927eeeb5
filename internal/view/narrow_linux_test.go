package view

import (
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/internal/testenv"
)

func TestSubgraphsFitANarrowTerminal(t *testing.T) {
	screen := testenv.NewTerminal(t, 40)
	t.Setenv("NO_COLOR", "1")
	printSubgraphs(terminal.NewPrinter(screen.File), []apigraph.Subgraph{sketch(t,
		"Document#<init>() | Document(String title, int pages, int width) | member:Document", "Document",
		"Document#appendSignature() | void appendSignature(Key key) | member:Document",
		"Document#saveIncrementallyForExternalSigning() | void saveIncrementallyForExternalSigning() | member:Document",
		"Document#closeEverything() | void closeEverything() | member:Document",
	)})
	const want = `How it fits together
  new Document(String title, int pages,…
  └─ makes Document
     ├─ has Document.appendSignature(Ke…
     ├─ has
     │  …IncrementallyForExternalSigning
     └─ has Document.closeEverything()

  Steps: new Document
         → Document.appendSignature
         → …rementallyForExternalSigning
         → Document.closeEverything

`
	if got := screen.Close(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
