package terminal

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
)

const hostile = "a\x1b[2Jb\rc\u009bd\u202ee\x7f"

func TestControlCharactersNeverGetThrough(t *testing.T) {
	const want = `a\x1b[2Jb\rc\u009bd\u202ee\x7f`
	var out strings.Builder
	p := NewPrinter(&out)
	p.color = true
	p.Printf("%s %v %s %s", hostile, errors.New(hostile), p.Paint(Bold, hostile+"\n"), "é\xff")
	if got := out.String(); got != want+" "+want+" \x1b[1m"+want+" \x1b[0m é\uFFFD" {
		t.Errorf("printed %q", got)
	}
}

func TestJSONKeepsItsValue(t *testing.T) {
	var out strings.Builder
	if err := NewPrinter(&out).JSON(hostile); err != nil {
		t.Fatal(err)
	}
	var got string
	if err := json.Unmarshal([]byte(out.String()), &got); err != nil || got != hostile || Clean(out.String()) != out.String() {
		t.Errorf("printed %q, which reads as %q, %v", out.String(), got, err)
	}
}

func TestLayout(t *testing.T) {
	if got := Wrap("één twee  drie\nvierendertig", 8); !slices.Equal(got, []string{"één twee", "drie", "vierendertig"}) {
		t.Errorf("Wrap = %q", got)
	}
	if got := Truncate("één twee", 5) + Truncate("één", 3) + Count(1234567, "node") + Count(1, "edge") + Number(-123); got != "één…één1,234,567 nodes1 edge-123" {
		t.Errorf("got %q", got)
	}
}

func TestStatusInAPipeOnlyGivesNoticesOnce(t *testing.T) {
	var out strings.Builder
	s := NewStatus(&out)
	s.Started(nil)
	s.Notice("offline")
	s.Notice("offline")
	s.Clear()
	if out.String() != "apigraph: offline\n" {
		t.Errorf("printed %q", out.String())
	}
}
