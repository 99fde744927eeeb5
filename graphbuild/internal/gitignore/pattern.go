package gitignore

import (
	"path"
	"strings"
)

// A pattern is one line of an ignore file.
type pattern struct {
	base        string   // the folder that it applies under, with a final slash; "" at the top
	globs       []string // one for each element of a path, in the syntax of path.Match, or "**"
	anchored    bool     // it matches the whole path from base, and not the last element
	negated     bool
	foldersOnly bool
}

func parse(dir, line string) (p pattern, ok bool) {
	line = strings.TrimRight(line, "\r\n")
	for strings.HasSuffix(line, " ") && !strings.HasSuffix(line, `\ `) {
		line = line[:len(line)-1]
	}
	if line == "" || line[0] == '#' {
		return p, false
	}
	if dir != "." {
		p.base = dir + "/"
	}
	line, p.negated = strings.CutPrefix(line, "!")
	line, p.foldersOnly = strings.CutSuffix(line, "/")
	p.anchored = strings.Contains(line, "/")
	p.globs = strings.Split(strings.ReplaceAll(strings.TrimPrefix(line, "/"), "[!", "[^"), "/")
	if last := len(p.globs) - 1; p.anchored && p.globs[last] == "**" {
		p.globs = append(p.globs, "*") // "a/**" is what is inside a, and not a itself
	}
	return p, true
}

func (p pattern) matches(name string, folder bool) bool {
	rest, under := strings.CutPrefix(name, p.base)
	switch {
	case !under || p.foldersOnly && !folder:
		return false
	case !p.anchored:
		return matchElement(p.globs[0], rest[strings.LastIndexByte(rest, '/')+1:])
	}
	return matchElements(p.globs, strings.Split(rest, "/"))
}

// matchElements goes back only to the latest "**", which is enough, and keeps the time quadratic.
func matchElements(globs, elements []string) bool {
	g, e, starG, starE := 0, 0, -1, 0
	for e < len(elements) {
		switch {
		case g < len(globs) && globs[g] == "**":
			g++
			starG, starE = g, e
		case g < len(globs) && matchElement(globs[g], elements[e]):
			g, e = g+1, e+1
		case starG >= 0:
			starE++
			g, e = starG, starE
		default:
			return false
		}
	}
	return g == len(globs)
}

func matchElement(glob, element string) bool {
	ok, _ := path.Match(glob, element) // a malformed pattern matches nothing, as in git
	return ok
}
