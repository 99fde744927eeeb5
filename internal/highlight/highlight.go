// Package highlight cuts Go and Java code into the few classes of token that are worth a colour.
//
// A general highlighter would load hundreds of lexers at every start of the
// program, which takes longer than it does to answer a question.
package highlight

import (
	"go/token"
	"regexp"
	"strings"
	"sync"
)

// A Class is a sort of token.
type Class string

// The classes.
const (
	Plain   Class = ""
	Keyword Class = "keyword"
	Comment Class = "comment"
	String  Class = "string"
	Number  Class = "number"
)

// A Token is a piece of one line.
type Token struct {
	Text  string `json:"text"`
	Class Class  `json:"class,omitempty"`
}

const javaKeywords = " abstract assert boolean break byte case catch char class continue default do double else enum" +
	" extends false final finally float for if implements import instanceof int interface long native new null package" +
	" private protected public return short static super switch synchronized this throw throws transient true try var" +
	" void volatile while "

var tokenPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`//.*|(?s:/\*.*?\*/|""".*?""")|` + "`[^`]*`" + `|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\w.]*|[\pL_$][\pL\d_$]*`)
})

// Lines returns the tokens of each line. Joined, they give the code back.
func Lines(code, language string) [][]Token {
	lines := [][]Token{{}}
	add := func(piece string, class Class) {
		for i, part := range strings.Split(piece, "\n") {
			if i > 0 {
				lines = append(lines, []Token{})
			}
			if part != "" {
				lines[len(lines)-1] = append(lines[len(lines)-1], Token{part, class})
			}
		}
	}
	at := 0
	if language == "go" || language == "java" {
		for _, span := range tokenPattern().FindAllStringIndex(code, -1) {
			if class := classOf(code[span[0]:span[1]], language); class != Plain {
				add(code[at:span[0]], Plain)
				add(code[span[0]:span[1]], class)
				at = span[1]
			}
		}
	}
	add(code[at:], Plain)
	return lines
}

func classOf(piece, language string) Class {
	switch first := piece[0]; {
	case first == '/':
		return Comment
	case first == '"' || first == '\'' || first == '`':
		return String
	case '0' <= first && first <= '9':
		return Number
	case language == "go" && token.IsKeyword(piece), language == "java" && strings.Contains(javaKeywords, " "+piece+" "):
		return Keyword
	}
	return Plain
}
