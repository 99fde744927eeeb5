package source

import (
	"bytes"
	"fmt"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// LookupEncoding returns the encoding of a name such as "GBK", "Cp1252" or "ISO8859_1".
func LookupEncoding(name string) (encoding.Encoding, error) {
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "-")} {
		if enc, err := htmlindex.Get(spelling); err == nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q: use a name such as UTF-8, ISO-8859-1, windows-1252, GBK or Shift_JIS", name)
}

// DeclareEncoding records the encoding that a build file gives to the files under dir.
func (t *Tree) DeclareEncoding(dir, name string) {
	if t.encodings == nil {
		t.encodings = map[string]string{}
	}
	t.encodings[dir] = name
}

// EncodingOf returns the name of the encoding chosen or declared for a file, or "".
func (t *Tree) EncodingOf(name string) string {
	if t.opts.Encoding != "" {
		return t.opts.Encoding
	}
	for dir := name; len(t.encodings) > 0 && dir != "."; {
		if dir = path.Dir(dir); t.encodings[dir] != "" {
			return t.encodings[dir]
		}
	}
	return ""
}

// ReadText returns a file as UTF-8, with line feeds for line ends and no
// byte-order mark. It is safe for concurrent use.
func (t *Tree) ReadText(name string) (string, error) {
	data, err := t.Read(name)
	if err != nil {
		return "", err
	}
	var declared encoding.Encoding
	// Only Java leaves the encoding to the build. Other files are UTF-8 if they can be.
	if encodingName := t.EncodingOf(name); encodingName != "" && (path.Ext(name) == ".java" || !utf8.Valid(data)) {
		declared, _ = LookupEncoding(encodingName)
	}
	text, guess := decode(data, declared)
	for guess != "" { // keep the first by path, whatever the order of reading
		old := t.guessed.Load()
		mine := &Problem{name, "not UTF-8, so read as " + guess + "; --encoding sets another"}
		if old != nil && old.Path <= name || t.guessed.CompareAndSwap(old, mine) {
			break
		}
	}
	return text, nil
}

// Guessed returns the first file so far whose encoding had to be guessed, or nil.
func (t *Tree) Guessed() *Problem { return t.guessed.Load() }

// decode returns the text of a file, and the name of its encoding if that was a guess.
func decode(data []byte, declared encoding.Encoding) (text, guess string) {
	enc := markedEncoding(data)
	if enc == nil && declared != unicode.UTF8 {
		enc = declared
	}
	if enc == nil && !utf8.Valid(data) {
		if enc, guess = charmap.Windows1252, "windows-1252"; looksLikeGBK(data) {
			enc, guess = simplifiedchinese.GBK, "GBK"
		}
	}
	if enc != nil {
		data, _ = enc.NewDecoder().Bytes(data) // decoders replace what they cannot read
	}
	text = string(data)
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	return text, guess
}

// markedEncoding knows a file by its byte-order mark, and UTF-16 by its zeros too.
func markedEncoding(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		return unicode.UTF8BOM
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// looksLikeGBK tells Chinese from western text, whose accented letters seldom
// come in pairs and hardly ever four in a row.
func looksLikeGBK(data []byte) bool {
	var pairs, singles, run, longestRun int
	for i := 0; i < len(data); i++ {
		switch {
		case data[i] < utf8.RuneSelf:
			run = 0
		case i+1 < len(data) && data[i] > 0xa0 && data[i+1] > 0xa0:
			i, pairs, run = i+1, pairs+1, run+1
			longestRun = max(longestRun, run)
		default:
			i, singles = i+1, singles+1
		}
	}
	return longestRun >= 2 && pairs >= 4*singles
}
