package wordpiece

import (
	"math"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxWord is the number of characters beyond which a word is unknown.
const maxWord = 100

// Tokens returns at most limit tokens for a text, the start and end tokens
// included. Text that spells a special token, such as "[SEP]", is plain text.
func (t *Tokenizer) Tokens(text string, limit int) []int32 {
	tokens := append(make([]int32, 0, min(limit, 4+len(text)/3)), t.start)
	return append(t.appendPieces(tokens, text, limit-1), t.end)
}

// Count returns the number of pieces in a text, without the start and end tokens.
func (t *Tokenizer) Count(text string) int {
	var space [64]int32
	return len(t.appendPieces(space[:0], text, math.MaxInt))
}

// appendPieces normalises text as BERT does, cuts it into words at spaces and
// around punctuation, and appends the words' pieces until there are limit tokens.
func (t *Tokenizer) appendPieces(tokens []int32, text string, limit int) []int32 {
	word := make([]byte, 0, 64)
	endWord := func() { tokens, word = t.appendWord(tokens, word), word[:0] }
	add := func(r rune) {
		if t.options.Lowercase {
			r = unicode.ToLower(r)
		}
		alone := isPunctuation(r) || t.options.SplitChinese && isChinese(r)
		if alone {
			endWord()
		}
		if len(word) <= maxWord*utf8.UTFMax {
			word = utf8.AppendRune(word, r)
		}
		if alone {
			endWord()
		}
	}
	for _, r := range text {
		switch {
		case len(tokens) >= limit:
			return tokens[:limit]
		case isDropped(r):
		case unicode.IsSpace(r):
			endWord()
		case r >= utf8.RuneSelf && t.options.StripAccents:
			for _, part := range norm.NFD.String(string(r)) {
				if !unicode.Is(unicode.Mn, part) {
					add(part)
				}
			}
		default:
			add(r)
		}
	}
	endWord()
	return tokens[:min(len(tokens), limit)]
}

// appendWord takes the longest piece that fits, again and again. If none fits, the whole word is unknown.
func (t *Tokenizer) appendWord(tokens []int32, word []byte) []int32 {
	if utf8.RuneCount(word) > maxWord {
		return append(tokens, t.unknown)
	}
	before := len(tokens)
	key := make([]byte, 0, 64)
	for len(word) > 0 {
		prefix := len(key)
		key = append(key, word...)
		for len(key) > prefix && *t.slot(key) == absent {
			_, size := utf8.DecodeLastRune(key)
			key = key[:len(key)-size]
		}
		if len(key) == prefix {
			return append(tokens[:before], t.unknown)
		}
		tokens, word = append(tokens, *t.slot(key)), word[len(key)-prefix:]
		key = append(key[:0], "##"...)
	}
	return tokens
}

func isDropped(r rune) bool {
	if r < utf8.RuneSelf {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0x7f
	}
	return r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co)
}

// isPunctuation counts all ASCII symbols as punctuation, as BERT does.
func isPunctuation(r rune) bool {
	return unicode.IsPunct(r) || r < utf8.RuneSelf && unicode.IsSymbol(r)
}

// isChinese reports whether r is in one of the blocks of ideographs that BERT takes singly.
func isChinese(r rune) bool {
	return r >= 0x3400 && (r <= 0x4DBF || 0x4E00 <= r && r <= 0x9FFF || 0xF900 <= r && r <= 0xFAFF ||
		0x20000 <= r && r <= 0x2A6DF || 0x2A700 <= r && r <= 0x2CEAF || 0x2F800 <= r && r <= 0x2FA1F)
}
