package web

import (
	"encoding/json"
	"net/url"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
)

func TestTaskOf(t *testing.T) {
	for _, c := range []struct{ name, summary, want string }{
		{"Open", "Open opens the named file for reading.", "open the named file for reading"},
		{"Flush", "Flush flushes the buffered data, if there is any.", "flush the buffered data"},
		{"copy", "Copies a file to a target file.", "copy a file to a target file"},
		{"setWidth", "Set the width of a column (in characters)", "set the width of a column"},
		{"Keep", "Keep caches an HTTP response and returns it.", "cache an HTTP response"},
		{"size", "Returns the number of elements.", ""},
		{"isOpen", "Is the door open yet?", ""},
		{"width", "Usually the width of a column.", ""},
		{"Seek", "Seek sets the offset of f to n.", ""},
		{"close", "Closes the channel of this stream.", ""},
		{"sum", "Computes the sum of ByteBuffer values.", ""},
		{"Less", "Less defines a compare function to determine which commit is earlier.", ""},
		{"Mark", "Mark sets a flag indicating that it is done.", ""},
		{"run", "", ""},
	} {
		if got := strings.Join(taskOf(c.name, c.summary), " "); got != c.want {
			t.Errorf("%q gives %q, want %q", c.summary, got, c.want)
		}
	}
}

func TestSampleQuestionsHaveAnswers(t *testing.T) {
	server := serve(t, shelfOf("golib", "javalib"), Config{})
	for _, library := range []string{"golib", "javalib"} {
		questions := getJSON[librarySummary](t, server.URL+"/api/library?library="+library).Questions
		if len(questions) < 3 || len(questions) > sampleQuestions {
			t.Errorf("%s: %q", library, questions)
		}
		for _, q := range questions {
			answer := getJSON[apigraph.Answer](t, server.URL+"/api/ask?library="+library+"&q="+url.QueryEscape(q))
			if len(answer.Subgraphs) == 0 || len(answer.Unmatched) > 0 {
				t.Errorf("%s: %q has %d subgraphs, and no match for %q", library, q, len(answer.Subgraphs), answer.Unmatched)
			}
		}
	}
}

func TestDeclarationsAreCountedAsInAnOverview(t *testing.T) {
	for _, library := range []string{"golib", "javalib"} {
		server, want := serve(t, shelfOf(library), Config{}), 0
		got := getJSON[librarySummary](t, server.URL+"/api/library").Declarations
		for _, part := range getJSON[apigraph.Overview](t, server.URL+"/api/overview").Parts {
			want += part.Size
		}
		if got != want {
			t.Errorf("%s has %d declarations, and its overview %d", library, got, want)
		}
	}
}

func TestLibrariesOmitsWhatIsUnknown(t *testing.T) {
	server := serve(t, shelfOf("golib"), Config{})
	if got := string(getJSON[json.RawMessage](t, server.URL+"/api/libraries")); got != `[{"name":"golib"}]` {
		t.Errorf("got %s", got)
	}
}
