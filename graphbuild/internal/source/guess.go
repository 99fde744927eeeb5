package source

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// guessEncoding chooses an encoding for bytes that are not valid UTF-8.
// Windows-1252 stands for ISO-8859-1 too, whose letters it shares.
func guessEncoding(data []byte) (enc encoding.Encoding, name string) {
	switch {
	case mostlyUTF8(data):
		return unicode.UTF8, "UTF-8 with damaged bytes"
	case looksLikeGBK(data):
		return simplifiedchinese.GBK, "GBK"
	}
	return charmap.Windows1252, "windows-1252"
}

// mostlyUTF8 reports whether well-formed sequences far outnumber stray bytes.
// By chance, about one pair of bytes in five of Chinese text is well formed.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good > 2*bad
}

// looksLikeGBK reports whether every byte past ASCII is in a GBK pair, and the
// pairs are mostly those of everyday Chinese, whose bytes are both high. An
// accented letter is followed by an ASCII one far more often, and where two do
// meet ("ação", "Größe") they are inside a word.
func looksLikeGBK(data []byte) bool {
	isLetter := func(i int) bool { return i >= 0 && i < len(data) && data[i]|0x20 >= 'a' && data[i]|0x20 <= 'z' }
	chinese, other := 0, 0
	for i := 0; i < len(data); i++ {
		lead := data[i]
		if lead < 0x80 {
			continue
		}
		if i++; lead == 0x80 || lead == 0xFF || i == len(data) || data[i] < 0x40 || data[i] == 0x7F || data[i] == 0xFF {
			return false
		}
		if lead >= 0xA1 && data[i] >= 0xA1 && (!isLetter(i-2) || !isLetter(i+1)) {
			chinese++
		} else {
			other++
		}
	}
	return chinese >= 2 && chinese > other
}
