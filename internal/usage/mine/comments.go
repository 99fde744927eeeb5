package main

import (
	"slices"
	"strings"
	"unicode"
)

// A step is a comment inside a function, with what the lines under it use.
type step struct {
	Comment string
	Uses    []string
}

// stepsOf finds the steps in the lines of a function. Of the function's uses,
// a step gets those whose names stand between its comment and the next gap.
func stepsOf(lines, uses []string) (steps []step) {
	const reach = 4 // lines of code
	for i := 0; i < len(lines); {
		var comment string
		for ; i < len(lines) && isComment(lines[i]); i++ {
			comment += " " + strings.TrimSpace(strings.TrimSpace(lines[i])[len("//"):])
		}
		if comment == "" {
			i++
			continue
		}
		var names []string
		for end := min(i+reach, len(lines)); i < end && !isComment(lines[i]) && strings.TrimSpace(lines[i]) != ""; i++ {
			names = append(names, strings.FieldsFunc(lines[i], func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })...)
		}
		s := step{Comment: comment[1:]}
		for _, key := range uses {
			if slices.Contains(names, writtenName(key)) {
				s.Uses = append(s.Uses, key)
			}
		}
		if s.Uses != nil && !strings.ContainsAny(comment, "{}=;") { // which is code, commented out
			steps = append(steps, s)
		}
	}
	return steps
}

func isComment(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "//") }

// writtenName returns the identifier by which code names an API.
func writtenName(key string) string {
	key = strings.TrimSuffix(key, "#<init>")
	return key[strings.LastIndexAny(key, ".#")+1:]
}
