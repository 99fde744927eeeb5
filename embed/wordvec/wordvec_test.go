package wordvec

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const glove = "remove 1.0 0.5 -0.25\ndelete 1 4e-1 -.25\ncafé -2.5 0 +8\n"

var (
	words   = []string{"remove", "delete", "café"}
	vectors = [][]float32{{1, 0.5, -0.25}, {1, 0.4, -0.25}, {-2.5, 0, 8}}
)

func binaryForm(separator string) string {
	data := []byte("3 3\n")
	for i, word := range words {
		data, _ = binary.Append(append(data, word+" "...), binary.LittleEndian, vectors[i])
		data = append(data, separator...)
	}
	return string(data)
}

func zipped(text string) string {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return data.String()
}

func TestEveryFormGivesOneTable(t *testing.T) {
	want, _ := New(words, vectors)
	utf16, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(glove)
	for name, text := range map[string]string{
		"GloVe":          glove,
		"header":         "3 3\n" + glove,
		"BOM and CRLF":   "\uFEFF" + strings.ReplaceAll("3 3\n"+glove, "\n", " \r\n"),
		"CR":             strings.ReplaceAll("3 3\n"+glove, "\n", "\r"),
		"tabs":           strings.ReplaceAll(glove, " ", "\t"),
		"blank lines":    "\n3 3\n\n" + strings.ReplaceAll(glove, "\n", "\n \n"),
		"no last LF":     strings.TrimSpace(glove),
		"UTF-16":         utf16,
		"gzip":           zipped(glove),
		"binary":         binaryForm("\n"),
		"binary, no LF":  binaryForm(""),
		"binary in gzip": zipped(binaryForm("\n")),
	} {
		if got, err := read(strings.NewReader(text)); err != nil || !bytes.Equal(got.Bytes(), want.Bytes()) {
			t.Errorf("%s: another table, or %v", name, err)
		}
	}
}

func TestBadFilesAreExplained(t *testing.T) {
	for _, c := range [][2]string{
		{"", "no word vectors"},
		{glove + "short 1 2\n", `line 4: "short" has 2 numbers, where 3 are expected`},
		{"a 1 2\r\n\r\nb 1 2 3\r\n", `line 3: "b" has 3 numbers`},
		{"3 4\n" + glove, `line 2: "remove" has 3 numbers, where 4`},
		{"2 3\né 1 2\nb 1 2 3\n", `line 2: "é" has 2 numbers`},
		{glove + "a 1 x 3\n", `line 4: "x" is not a number`},
		{"a 0,5 0,25\n", `line 1: "0,25" is not a number`},
		{"a 1 NaN\n", "not a number"},
		{"a 1 1e99\n", "too large"},
		{"word\n", "has 0 numbers"},
		{"9 3\n" + glove, "promises 9 words"},
		{binaryForm("")[:30], "cut off in word 2 of 3"},
		{zipped(glove)[:40], "cut off"},
		{"PK\x03\x04", "zip archive"},
		{glove + strings.Repeat("x", maxLine+1), "line 4 is longer"},
	} {
		path := filepath.Join(t.TempDir(), "vectors.txt")
		if err := os.WriteFile(path, []byte(c[0]), 0o666); err != nil {
			t.Fatal(err)
		}
		if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), c[1]) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
}

func TestLookups(t *testing.T) {
	parsed, err := read(strings.NewReader(glove + "remove 9 9 9\n. . . 0 1 0\n1999 0 0 0\n"))
	if err != nil {
		t.Fatal(err)
	}
	table, err := Load(parsed.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	if got := slices.Collect(table.Words()); !slices.Equal(got, []string{". . .", "1999", "café", "delete", "remove"}) {
		t.Errorf("words %q", got)
	}
	if got := table.Vector("remove"); math.Abs(float64(got[1])-0.5) > 0.005 || table.Vector("absent") != nil {
		t.Errorf("remove is %v", got)
	}
	near := table.Nearest(table.Vector("delete"), 2)
	if len(near) != 2 || near[0].Word != "delete" || near[1].Word != "remove" || math.Abs(float64(near[1].Similarity)-0.9965) > 0.002 {
		t.Errorf("nearest %v", near)
	}
	if table.Nearest([]float32{1}, 2) != nil || len(table.Nearest(vectors[0], 0)) > 0 {
		t.Error("neighbours where there are none")
	}
	if _, err := Load(parsed.Bytes()[:40]); err == nil {
		t.Error("loaded a part")
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, text := range []string{"-0.123456", ".", "-", "1.2.3", "12345678901234567890.5", "1e5"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if text == "" || isSpace(text[0]) {
			return
		}
		got, end, ok := parseNumber([]byte(text), 0)
		want, err := strconv.ParseFloat(text[:end], 32)
		if !math.IsInf(want, 0) && (ok != (err == nil) || math.Abs(float64(got)-want) > 2e-7*math.Abs(want)) {
			t.Errorf("%q: got %v, %v, want %v, %v", text, got, ok, want, err)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(glove)
	f.Add(binaryForm("\n"))
	f.Fuzz(func(t *testing.T, text string) {
		if table, err := read(strings.NewReader(text)); err == nil {
			if _, err := Load(table.Bytes()); err != nil {
				t.Error(err)
			}
		}
	})
}

func BenchmarkReadText(b *testing.B) {
	var text []byte
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 5000 {
		text = fmt.Appendf(text, "\nword%d", i)
		for range 300 {
			text = fmt.Appendf(text, " %.5f", r.NormFloat64())
		}
	}
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := read(bytes.NewReader(text)); err != nil {
			b.Fatal(err)
		}
	}
}
