package web

import (
	"net/url"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/apigraph/apigraph/internal/highlight"
	"github.com/apigraph/apigraph/internal/testenv"
)

// spell writes a link as [text→id], without the library's path.
func spell(line []token) string {
	var b strings.Builder
	for _, t := range line {
		if t.ID == "" {
			b.WriteString(t.Text)
		} else {
			b.WriteString("[" + t.Text + "→" + strings.TrimPrefix(t.ID, shelfID) + "]")
		}
	}
	return b.String()
}

func TestSourceOfAFileIsItsText(t *testing.T) {
	want, err := os.ReadFile(testenv.Path("testdata/golib/cache.go"))
	if err != nil {
		t.Fatal(err)
	}
	l := getJSON[listing](t, serve(t, shelfOf("golib"), Config{}).URL+"/api/source?file=cache.go")
	var got strings.Builder
	for _, line := range l.Lines {
		for _, token := range line {
			got.WriteString(token.Text)
		}
		got.WriteByte('\n')
	}
	if got.String() != strings.ReplaceAll(string(want), "\r\n", "\n") || l.Start != 1 || l.End != len(l.Lines) {
		t.Errorf("lines %d to %d:\n%s", l.Start, l.End, &got)
	}
}

func TestSourceLinksWhatADeclarationUses(t *testing.T) {
	server := serve(t, shelfOf("golib"), Config{})
	l := getJSON[listing](t, server.URL+"/api/source?count=3&id="+url.QueryEscape(shelfID+".Cache.Get"))
	want := []string{
		"func (c *[Cache→.Cache]) [Get→.Cache.Get](key string) ([]byte, [error→error]) {",
		"\tif !c.[Contains→.Cache.Contains](key) {",
		"\t\tc.[stats→.counters.stats].[Misses→.Stats.Misses]++",
	}
	if len(l.Lines) != len(want) || l.End-l.Start < len(want) || l.Lines[0][0].Class != highlight.Keyword {
		t.Fatalf("got %+v", l)
	}
	for i, line := range l.Lines {
		if got := spell(line); got != want[i] {
			t.Errorf("got  %s\nwant %s", got, want[i])
		}
	}
}

func TestALocalVariableIsNotTakenForAField(t *testing.T) {
	g, err := fixtures["golib"]()
	if err != nil {
		t.Fatal(err)
	}
	names := newNames(g)
	names.add(g.Find(shelfID + ".Cache.options"))
	if got, want := spell(names.link([]highlight.Token{{Text: "c.options = options"}})), "c.[options→.Cache.options] = options"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOverlongLinesAreCut(t *testing.T) {
	got := spell(names{}.link([]highlight.Token{{Text: "x"}, {Text: strings.Repeat("é", 1<<20), Class: highlight.String}, {Text: "y"}}))
	if len(got) > maxLineLength+len("…") || !utf8.ValidString(got) || !strings.HasSuffix(got, "é…") {
		t.Errorf("got %d bytes that end in %q", len(got), got[len(got)-8:])
	}
}
