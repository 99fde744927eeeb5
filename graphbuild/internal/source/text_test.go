package source

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
)

func encode(t *testing.T, text, name string) []byte {
	t.Helper()
	enc, err := LookupEncoding(name)
	fixture.Must(t, err)
	data, err := enc.NewEncoder().Bytes([]byte(text))
	fixture.Must(t, err)
	return data
}

func TestDecode(t *testing.T) {
	const french, chinese = "/** Crée un “café”. */\nclass A {}\n", "/** 读取文件的内容 */\nclass A {}\n"
	for _, c := range []struct{ file, text, mark, saved, given, guess string }{
		{"A.java", french, "", "utf-8", "", ""},
		{"A.java", french, "\uFEFF", "utf-8", "GBK", ""},
		{"A.java", chinese, "\uFEFF", "utf-16le", "", ""},
		{"A.java", chinese, "\uFEFF", "utf-16be", "UTF-16", ""},
		{"a.go", french, "", "utf-16le", "", ""},
		{"a.go", french, "", "utf-16be", "", ""},
		{"A.java", french, "", "Cp1252", "", "windows-1252"},
		{"A.java", french, "", "Cp1252", "UTF-8", "windows-1252"},
		{"A.java", "// Größe, ação, informações\n", "", "ISO8859_1", "", "windows-1252"},
		{"A.java", "// Müller, Jürgen\n", "", "latin1", "", "windows-1252"},
		{"A.java", chinese, "", "GBK", "", "GBK"},
		{"A.java", "// 返回id的值\n", "", "GBK", "", "GBK"},
		{"A.java", chinese, "", "GBK", "MS936", ""},
		{"A.java", "// 联通\n", "", "GBK", "GBK", ""},
		{"A.java", "// ファイルを読む\n", "", "Shift_JIS", "SJIS", ""},
		{"A.java", "// Читает файл\n", "", "windows-1251", "cp1251", ""},
		{"README.md", chinese, "", "utf-8", "GBK", ""},
		{"A.html", "<meta charset=\"koi8-r\">Файл\n", "", "koi8-r", "", ""},
		{"pom.xml", "<?xml version='1.0' encoding='ISO-8859-2'?><a>Łódź</a>\n", "", "ISO-8859-2", "", ""},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			text, guess := Decode(c.file, encode(t, c.mark+strings.ReplaceAll(c.text, "\n", end), c.saved), c.given)
			if text != c.text || guess != c.guess {
				t.Errorf("%+v with %q: got %q, guess %q", c, end, text, guess)
			}
		}
	}
}

func TestOneStrayByteDoesNotSpoilUTF8(t *testing.T) {
	if text, guess := Decode("A.java", []byte("déjà été \xff"), ""); text != "déjà été \uFFFD" || guess == "" {
		t.Errorf("got %q, guess %q", text, guess)
	}
}

func TestTheNearestDeclaredEncodingApplies(t *testing.T) {
	dir := fixture.Folder(t, "-- a/A.java --\n\xd4\n-- b/c/B.java --\n\xd4\n")
	for given, want := range map[string]string{"": "Ô\nФ\n", "koi8-r": "т\nт\n"} {
		tree := walk(t, dir, Options{Encoding: given})
		before := tree.Stamp("b/c/B.java")
		tree.DeclareEncoding(".", "latin1")
		tree.DeclareEncoding("b", "cp1251")
		a, _ := tree.ReadText("a/A.java")
		b, _ := tree.ReadText("b/c/B.java")
		if a+b != want || len(tree.Guesses()) > 0 {
			t.Errorf("given %q: got %q and guesses %v, want %q", given, a+b, tree.Guesses(), want)
		}
		if changed := tree.Stamp("b/c/B.java") != before; changed != (given == "") {
			t.Errorf("given %q: stamp changed = %v", given, changed)
		}
	}
}
