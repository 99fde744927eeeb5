package text

import (
	"slices"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for identifier, want := range map[string]string{
		"QueryParser":      "query parser",
		"parseHTTP2Frame":  "parse http 2 frame",
		"XMLHttpRequest":   "xml http request",
		"MAX_VALUE":        "max value",
		"getURLs":          "get urls",
		"IDsByName":        "ids by name",
		"isIPv6":           "is ipv 6",
		"net/http.Get(x)":  "net http get x",
		"ÉtatCivil, größe": "état civil größe",
		"读取文件":             "读取文件",
		"a\xffb":           "a b",
		"__":               "",

		"x " + strings.Repeat("f", 64): "x",
	} {
		if got := strings.Join(Split(identifier), " "); got != want {
			t.Errorf("Split(%q) = %q, want %q", identifier, got, want)
		}
	}
}

func TestStemJoinsInflections(t *testing.T) {
	for _, pair := range [][2]string{{"parse", "parsing"}, {"directory", "directories"}, {"sorted", "sorts"}} {
		if a, b := Stem(pair[0]), Stem(pair[1]); a != b {
			t.Errorf("stems of %v are %q and %q", pair, a, b)
		}
	}
}

func TestParseQuestion(t *testing.T) {
	for _, c := range []struct{ question, text, words, code string }{
		{"How do I read a file?", "How do I read a file?", "read file", ""},
		{"What’s “Files.walk” for?", `What's "Files.walk" for?`, "files walk", "Files.walk"},
		{"call `flush`\n\tafter lengthNorm", "call flush after lengthNorm", "call flush after length norm", "flush lengthNorm"},
		{"```\nsort\n``` maps", "sort maps", "sort maps", "sort"},
		{"List#add(x) or Map::get, e.g. UTF8. Next", "List#add(x) or Map::get, e.g. UTF8. Next", "list add x map get e g utf 8 next", "List.add Map.get"},
		{"zero\u200bwidth 1.5", "zerowidth 1.5", "zerowidth 1 5", ""},
	} {
		q := ParseQuestion(c.question)
		var code []string
		for _, name := range q.Names {
			if name.IsCode {
				code = append(code, strings.Join(name.Parts, "."))
			}
		}
		got := []string{q.Text, strings.Join(q.ContentWords(), " "), strings.Join(code, " ")}
		if want := []string{c.text, c.words, c.code}; !slices.Equal(got, want) {
			t.Errorf("ParseQuestion(%q) = %q, want %q", c.question, got, want)
		}
	}
}

func FuzzParseQuestion(f *testing.F) {
	f.Add("How do I use `(*bufio.Scanner).Scan` — “quickly”?")
	f.Add(strings.Repeat("aB.", 200))
	f.Fuzz(func(t *testing.T, question string) {
		q := ParseQuestion(question)
		if len(q.Words) > MaxQuestionWords {
			t.Fatalf("%d words", len(q.Words))
		}
		for _, w := range q.Words {
			if got := string(AppendLower(nil, q.Text[w.Start:w.End])); got != w.Text || w.Name >= len(q.Names) {
				t.Fatalf("word %+v stands at %q", w, got)
			}
		}
	})
}
