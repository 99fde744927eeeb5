package source

import (
	"bytes"
	"fmt"
	"path"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/apigraph/apigraph/graph"
)

// ReadText returns a file as UTF-8 with LF line ends and no byte-order mark.
//
// Its encoding is the first of: what its bytes mark; for Java, what the user or
// the build says; UTF-8, if it is valid as that; what its own header says; what
// the user says; a guess, which [Tree.Guesses] then lists.
func (t *Tree) ReadText(path string) (string, error) {
	data, err := t.Read(path)
	if err != nil {
		return "", err
	}
	text, guess := Decode(path, data, t.EncodingOf(path))
	if guess != "" {
		t.guesses.Store(path, guess)
	}
	return text, nil
}

// DeclareEncoding records the encoding that a build gives to the Java files in
// and under a folder. It must not be called while files are read.
func (t *Tree) DeclareEncoding(dir, name string) {
	if t.declared == nil {
		t.declared = map[string]string{}
	}
	t.declared[dir] = name
}

// Guesses returns the encodings that were guessed so far, by path.
func (t *Tree) Guesses() map[string]string {
	guesses := map[string]string{}
	for path, name := range t.guesses.Range {
		guesses[path.(string)] = name.(string)
	}
	return guesses
}

// EncodingOf returns the name of the encoding chosen or declared for a file, or "".
func (t *Tree) EncodingOf(file string) string {
	if t.entries[file].utf8 {
		return ""
	}
	if t.options.Encoding != "" || len(t.declared) == 0 || KindOf(file) != Java {
		return t.options.Encoding
	}
	for dir := path.Dir(file); ; dir = path.Dir(dir) {
		if name, ok := t.declared[dir]; ok || dir == "." {
			return name
		}
	}
}

// Decode does the work of [Tree.ReadText] for a file's bytes and the encoding
// given for it, if any. It also returns the name of the encoding if that is a guess.
// The text takes over the memory of data.
func Decode(path string, data []byte, given string) (text, guess string) {
	enc, data := markedEncoding(data)
	if enc == nil {
		enc, guess = unmarkedEncoding(KindOf(path), data, given)
	}
	if enc != unicode.UTF8 || !utf8.Valid(data) {
		// Decoders replace what they cannot read, and do not fail.
		data, _ = enc.NewDecoder().Bytes(data)
	}
	data = withLineFeeds(data, KindOf(path))
	return unsafe.String(unsafe.SliceData(data), len(data)), guess
}

// withLineFeeds changes the line ends of a text in place.
func withLineFeeds(data []byte, kind Kind) []byte {
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	// To Go a lone CR ends no line, unless the file has no other line ends.
	lone := byte('\n')
	if kind == Go && bytes.IndexByte(data, '\n') >= 0 {
		lone = '\r'
	}
	out := data[:0]
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		if out, data = append(out, line...), rest; !found {
			return out
		}
		if len(rest) == 0 || rest[0] != '\n' {
			out = append(out, lone)
		}
	}
}

// markedEncoding finds a byte-order mark, or the zeros of ASCII in UTF-16, and returns the rest of the data.
func markedEncoding(data []byte) (encoding.Encoding, []byte) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case starts("\xEF\xBB\xBF"):
		return unicode.UTF8, bytes.TrimLeft(data, "\uFEFF")
	case starts("\xFF\xFE\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), data[4:]
	case starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), data[4:]
	case starts("\xFF\xFE"):
		return little, data[2:]
	case starts("\xFE\xFF"):
		return big, data[2:]
	case len(data) < 4 || len(data)%2 != 0:
	case data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		return little, data
	case data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		return big, data
	}
	return nil, data
}

var headerEncoding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*["']?([\w.:-]+)`)
})

func unmarkedEncoding(kind Kind, data []byte, given string) (enc encoding.Encoding, guess string) {
	// UTF-8 needs no saying, and where it is said of bytes that are not, it is wrong.
	// So is UTF-16, said of a file without the zeros that markedEncoding looks for.
	legacy := func(name string) encoding.Encoding {
		if name == "" || strings.HasPrefix(strings.ToUpper(name), "UTF") {
			return nil
		}
		enc, _ := LookupEncoding(name)
		return enc
	}
	enc = legacy(given)
	if enc != nil && kind == Java {
		return enc, ""
	}
	if utf8.Valid(data) {
		return unicode.UTF8, ""
	}
	if kind == Page || kind == Build {
		if match := headerEncoding().FindSubmatch(data[:min(len(data), 2048)]); match != nil {
			if own := legacy(string(match[1])); own != nil {
				return own, ""
			}
		}
	}
	if enc != nil {
		return enc, ""
	}
	return guessEncoding(data)
}

// LookupEncoding finds an encoding by its name on the web, at IANA or in Java.
func LookupEncoding(name string) (encoding.Encoding, error) {
	label := strings.ToLower(strings.TrimSpace(name))
	switch label {
	case "cp936", "ms936":
		label = "gbk"
	case "cp932":
		label = "shift_jis"
	case "cp949", "ms949":
		label = "euc-kr"
	case "cp950", "ms950":
		label = "big5"
	case "latin-1", "8859_1":
		label = "latin1"
	case "macroman":
		label = "macintosh"
	}
	for _, spelling := range []string{label, strings.ReplaceAll(label, "_", "-")} {
		if enc, err := htmlindex.Get(spelling); err == nil && enc != encoding.Replacement {
			return enc, nil
		}
		if enc, err := ianaindex.IANA.Encoding(spelling); err == nil && enc != nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q: use a name such as UTF-8, ISO-8859-1, windows-1252, GBK or Shift_JIS", name)
}

// ReadFile returns the text of a file on disk that is in no tree, such as a parent POM.
func ReadFile(file string) (string, error) {
	t, err := File(graph.Source{}, file, Options{})
	if err != nil {
		return "", err
	}
	return t.ReadText(t.Files[0])
}
