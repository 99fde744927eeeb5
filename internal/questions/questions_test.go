package questions

import (
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	asJSON = `{"question": "read a café, fast", "answers": ["a.B#c(int, E[])", "a.D"], "source": "x"}
{"question": "write", "answers": ["os.WriteFile"]}
`
	asCSV = "question,answers\n\"read a café, fast\",\"a.B#c(int, E[]) a.D\"\nwrite,os.WriteFile\n"
)

func encoded(e encoding.Encoding, text string) string {
	out, _ := e.NewEncoder().String(text)
	return out
}

var forms = map[string]string{
	"JSON Lines":       asJSON,
	"JSON array":       "[\n" + strings.Replace(asJSON, "}\n", "},\n", 1) + "]",
	"CSV":              asCSV,
	"BOM and CRLF":     "\ufeff" + strings.ReplaceAll(asCSV, "\n", "\r\n"),
	"CR":               strings.ReplaceAll(asCSV, "\n", "\r"),
	"UTF-16":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), asCSV),
	"UTF-16 unmarked":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), asJSON),
	"UTF-32":           encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), asJSON),
	"Windows-1252":     encoded(charmap.Windows1252, asCSV),
	"title, semicolon": "sep=;\nMy set;;\n;;\nID; ANSWERS ;Question;\n1;\"a.B#c(int, E[]);a.D\";read a café, fast\n;;\n2;os.WriteFile;write;\n",
	"answer columns":   "Query\tAnswer 1\tAnswer 2\nread a café, fast\ta.B#c(int, E[])\ta.D\nwrite\tos.WriteFile\n",
	"an answer a row":  "question\tanswer\nread a café, fast\ta.B#c(int, E[])\nread a café, fast\ta.D\nwrite\tos.WriteFile\n",
	"list in a cell":   "question;answers\nread a café, fast;['a.B#c(int, E[])', 'a.D']\nwrite;['os.WriteFile']\n",
}

func TestEveryFormReadsTheSame(t *testing.T) {
	want := []Question{
		{Text: "read a café, fast", Answers: []string{"a.B#c(int, E[])", "a.D"}},
		{Text: "write", Answers: []string{"os.WriteFile"}},
	}
	same := func(a, b Question) bool { return a.Text == b.Text && slices.Equal(a.Answers, b.Answers) }
	for name, data := range forms {
		got, guessed, err := Parse([]byte(data))
		if err != nil || !slices.EqualFunc(got, want, same) || guessed != (name == "Windows-1252") {
			t.Errorf("%s: got %v, guessed %v, error %v", name, got, guessed, err)
		}
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	for data, want := range map[string]string{
		"":                                      "no questions",
		"question,answers\n":                    "no questions",
		"PK\x03\x04":                            "save the sheet as CSV",
		"what,is\nthis,file\n":                  "line 1: expected a JSON object, or a header",
		asJSON + "\n{\"question\": \"cut\n":     "line 4: ",
		asJSON + "oops\n":                       "line 3: invalid character",
		asJSON + `{"question": "q"}`:            "line 3: the question has no answers",
		asJSON + `{"answers": ["a"]}`:           "line 3: the question is missing",
		asJSON + `{"question": 1}`:              "line 3: misplaced number",
		asJSON + `{"answers": [1]}`:             `line 3: "answers" is not a list`,
		asCSV + "\nread, then write,os.Open\n":  "line 5: 3 cells under a header of 2",
		asCSV + "\"never closed,os.Open\na,b\n": "line 4: the question has no answers",
	} {
		if _, _, err := Parse([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) = %v, want %q", data, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, data := range forms {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		set, _, err := Parse(data)
		if err != nil {
			return
		}
		for _, q := range set {
			if q.Text == "" || strings.Contains(q.Text, "\n") || len(q.Labels()) == 0 || q.Line < 1 {
				t.Errorf("accepted %+v", q)
			}
		}
	})
}

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		label, id string
		want      bool
	}{
		{"List#add", "java.util.List#add(int,E)", true},
		{"List#add(E)", "java.util.List#add(int,E)~2", true},
		{"List#add", "java.util.ArrayList#add(E)", false},
		{"File#File", "java.io.File#<init>(String)", true},
		{"File", "java.io.File#<init>(String)", true},
		{"File#<init>", "java.io.File", true},
		{"File", "java.io.File#delete()", false},
		{"Client.Do", "net/http.Client.Do", true},
		{"http.Get", "net/http.Get", false},
	} {
		if got := (Question{Answers: []string{c.label}}).Labels().Match(c.id); got != c.want {
			t.Errorf("%s against %s: %v", c.label, c.id, got)
		}
	}
}

func TestScores(t *testing.T) {
	labels := Question{Answers: []string{"File", "File#File", "File#delete", "Path"}}.Labels()
	ids := []string{"a.Other", "a.File#<init>()", "a.File", "a.File#delete()", "a.File#delete(int)", "a.More"}
	if got := labels.Place(ids); got != 2 {
		t.Errorf("place %d", got)
	}
	o := labels.Overlap(ids)
	if o.Nodes != 4 || o.Precision != 0.5 || o.Recall != 2.0/3 || math.Abs(o.F1-4.0/7) > 1e-12 {
		t.Errorf("overlap %+v", o)
	}
}
