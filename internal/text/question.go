package text

import (
	"slices"
	"strings"
	"unicode"
)

// MaxQuestionWords bounds the words of a question that are read, and with them the work of answering.
const MaxQuestionWords = 96

// A Question is a question cut into its parts.
type Question struct {
	// Text is the question on one line, with plain quotes and without backticks.
	Text string
	// Words are all its words, stop words too, in order.
	Words []Word
	// Names are its identifiers, whole, in order.
	Names []Name
}

// A Word is a word of a question.
type Word struct {
	Text       string // in lower case
	Start, End int    // where it stands in [Question.Text]
	Name       int    // the entry of [Question.Names] that it is part of
}

// A Name is a token of a question that could be an identifier, such as "read" or "Files.walk".
type Name struct {
	// Parts are the identifiers between its dots, hashes and the like, as written.
	Parts []string
	// IsCode says that it cannot be plain English: it is qualified, called,
	// in backticks, or spelt in camel or snake case.
	IsCode bool
}

// ParseQuestion reads a question, which may hold typographic quotes, backticks and pasted code.
func ParseQuestion(question string) Question {
	var q Question
	var backticked []bool
	q.Text, backticked = normalize(question)
	for at := 0; at < len(q.Text) && len(q.Words) < MaxQuestionWords; {
		start, _ := NextWord(q.Text, at)
		if start == len(q.Text) {
			break
		}
		name, end := readName(q.Text, start)
		name.IsCode = name.IsCode || backticked[start]
		token := q.Text[:end]
		for from, to := NextWord(token, start); from < end && len(q.Words) < MaxQuestionWords; from, to = NextWord(token, to) {
			if to-from <= MaxWordSize {
				q.Words = append(q.Words, Word{string(AppendLower(nil, token[from:to])), from, to, len(q.Names)})
			}
		}
		q.Names, at = append(q.Names, name), end
	}
	return q
}

// ContentWords returns the distinct words that are not stop words, in order.
func (q Question) ContentWords() []string {
	var words []string
	for _, w := range q.Words {
		if !IsStopWord(w.Text) && !slices.Contains(words, w.Text) {
			words = append(words, w.Text)
		}
	}
	return words
}

// normalize also reports, for each byte of the result, whether it stood between backticks.
func normalize(question string) (string, []bool) {
	var text strings.Builder
	var backticked []bool
	inside, space, previous := false, false, rune(0)
	for _, r := range question {
		switch {
		case r == '`':
			inside = inside != (previous != '`') // a fence of three opens once
		case unicode.IsSpace(r) || unicode.IsControl(r):
			space = text.Len() > 0
		case unicode.Is(unicode.Cf, r): // soft hyphens and zero-width marks, from web pages
		default:
			if space {
				text.WriteByte(' ')
			}
			text.WriteRune(plainPunctuation(r))
			for space = false; len(backticked) < text.Len(); {
				backticked = append(backticked, inside)
			}
		}
		previous = r
	}
	return text.String(), backticked
}

func plainPunctuation(r rune) rune {
	switch r {
	case '‘', '’', '‚', '′':
		return '\''
	case '“', '”', '„', '«', '»':
		return '"'
	case '‐', '‑', '–', '—':
		return '-'
	}
	return r
}

// readName reads the possibly qualified identifier that starts at an offset.
func readName(s string, at int) (name Name, end int) {
	for {
		end = identifierEnd(s, at)
		part := s[at:end]
		name.Parts = append(name.Parts, part)
		name.IsCode = name.IsCode || isCompound(part) || strings.HasPrefix(s[end:], "(")
		at = end + qualifierSize(s[end:])
		if at == end || identifierEnd(s, at) == at || IsNumber(s[at:]) {
			break
		}
	}
	// "e.g." and "U.S." are not code.
	name.IsCode = name.IsCode || len(name.Parts) > 1 && slices.ContainsFunc(name.Parts, func(part string) bool { return len(part) > 1 })
	return name, end
}

func identifierEnd(s string, at int) int {
	for at < len(s) {
		c, size := classAt(s, at)
		if c == separator && s[at] != '_' {
			break
		}
		at += size
	}
	return at
}

func qualifierSize(s string) int {
	for _, mark := range [...]string{".", "#", "::", ")."} {
		if strings.HasPrefix(s, mark) {
			return len(mark)
		}
	}
	return 0
}

// isCompound reports whether an identifier joins words by case or underscores.
func isCompound(identifier string) bool {
	words := 0
	for start, end := NextWord(identifier, 0); start < len(identifier); start, end = NextWord(identifier, end) {
		if !IsNumber(identifier[start:end]) {
			words++
		}
	}
	return words > 1
}
