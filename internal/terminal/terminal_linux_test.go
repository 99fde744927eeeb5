package terminal

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/testenv"
)

func TestColourOnATerminal(t *testing.T) {
	for _, c := range []struct{ variable, value, want string }{
		{"NO_COLOR", "", "\x1b[1mword\x1b[0m"}, {"NO_COLOR", "1", "word"}, {"TERM", "dumb", "word"},
	} {
		screen := testenv.NewTerminal(t, 50)
		t.Setenv(c.variable, c.value)
		p := NewPrinter(screen.File)
		p.Printf("%s", p.Paint(Bold, "word"))
		if got := screen.Close(); got != c.want || p.Width() != 50 {
			t.Errorf("%s=%s: printed %q in %d columns", c.variable, c.value, got, p.Width())
		}
	}
}

func TestProgressIsDrawnWithoutColourAndErased(t *testing.T) {
	screen := testenv.NewTerminal(t, 50)
	t.Setenv("NO_COLOR", "1")
	s := NewStatus(screen.File)
	task := progress.Start(progress.With(t.Context(), s), "Parsing", 4)
	task.Add(1)
	screen.Await(t, " Parsing 25%")
	task.End()
	s.Notice("done")
	got := screen.Close()
	if !strings.HasSuffix(got, "25%"+clearLine+"apigraph: done\n") || strings.Contains(strings.ReplaceAll(got, clearLine, ""), "\x1b") {
		t.Errorf("printed %q", got)
	}
}
