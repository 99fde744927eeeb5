package excerpt

import (
	"maps"
	"slices"
	"strings"
)

// An outline is how the lines of some code nest. Each list is by line, with -1 for none.
type outline struct {
	raw    []string
	lines  []string // without their indents
	parent []int    // the nearest line above that is indented less
	closer []int    // the line that ends the block that it starts
	opener []int    // the line that starts the block that it ends
}

func newOutline(raw []string) *outline {
	none := slices.Repeat([]int{-1}, len(raw))
	o := &outline{raw, make([]string, len(raw)), none, slices.Clone(none), slices.Clone(none)}
	depth := func(i int) int { return len(strings.ReplaceAll(indentOf(raw[i]), "\t", "    ")) }
	var open []int
	inLiteral := false // of several lines, whose indents are its own
	for i := range raw {
		o.lines[i] = strings.TrimSpace(raw[i])
		line, wasInLiteral := o.lines[i], inLiteral
		if (strings.Count(line, "`")+strings.Count(line, `"""`))%2 == 1 && !IsComment(line) {
			inLiteral = !inLiteral
		}
		if line == "" {
			continue
		}
		for !wasInLiteral && len(open) > 0 && depth(open[len(open)-1]) >= depth(i) {
			last := open[len(open)-1]
			if open = open[:len(open)-1]; depth(last) == depth(i) && strings.ContainsAny(line[:1], "})]") {
				o.closer[last], o.opener[i] = i, last
			}
		}
		if len(open) > 0 {
			o.parent[i] = open[len(open)-1]
		}
		switch {
		case !wasInLiteral:
			open = append(open, i)
		case !inLiteral && o.parent[i] >= 0:
			o.closer[o.parent[i]], o.opener[i] = i, o.parent[i]
		}
	}
	return o
}

// take adds a line to a set, with those that it makes no sense without.
func (o *outline) take(i int, kept map[int]bool) {
	const maxContinued = 5
	if i < 0 || i >= len(o.lines) || kept[i] {
		return
	}
	kept[i] = true
	o.take(o.parent[i], kept)
	o.take(o.opener[i], kept)
	o.take(o.closer[i], kept)
	if o.lines[i] == "{" || strings.HasPrefix(o.lines[i], "catch") || o.lines[i] == "finally" || strings.HasPrefix(o.lines[i], "else") {
		o.take(i-1, kept)
	}
	if i+1 < len(o.lines) && o.lines[i+1] == "{" {
		o.take(i+1, kept)
	}
	if line := o.lines[i]; !strings.HasSuffix(line, "{") && !strings.HasSuffix(line, ":") {
		for next := i + 1; next < min(len(o.lines), i+1+maxContinued) && o.parent[next] == i; next++ {
			if o.take(next, kept); strings.HasSuffix(o.lines[next], "{") {
				break
			}
		}
	}
}

// body returns the lines of code inside the block that a line starts.
func (o *outline) body(i int) (lines []int) {
	for line := i + 1; line < o.closer[i]; line++ {
		if o.lines[line] != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// fillGaps adds the lines that are left out alone, as the mark of a gap takes a line too.
func (o *outline) fillGaps(kept map[int]bool) {
	sorted := slices.Sorted(maps.Keys(kept))
	for k := 1; k < len(sorted); k++ {
		if only := sorted[k-1] + 1; only+1 == sorted[k] && o.lines[only] != "" {
			kept[only] = true
		}
	}
}

// isWrapper reports whether a line only starts the class or function that holds an example.
func (o *outline) isWrapper(i int) bool {
	line := o.lines[i]
	if line == "{" && i > 0 {
		line = o.lines[i-1]
	}
	for _, start := range [...]string{"func Example", "func Test", "func main()"} {
		if strings.HasPrefix(line, start) {
			return true
		}
	}
	words := strings.Fields(line)
	isPlainClass := slices.Contains(words, "class") && !slices.Contains(words, "extends") && !slices.Contains(words, "implements")
	return isPlainClass && !IsComment(line) || strings.Contains(line, "void main(") || strings.Contains(line, "void test")
}

// unwrap drops the classes and functions that hold all the other lines.
func (o *outline) unwrap(lines []int) []int {
	for len(lines) > 2 {
		first := 0
		if o.lines[lines[1]] == "{" {
			first = 1
		}
		if len(lines) <= first+2 || o.closer[lines[first]] != lines[len(lines)-1] || !o.isWrapper(lines[first]) {
			break
		}
		lines = lines[first+1 : len(lines)-1]
	}
	return lines
}

// isRoutine reports whether a line is part of the handling of an error, which every reader can supply.
func (o *outline) isRoutine(i int) bool {
	starts := func(i int) bool {
		return i >= 0 && (o.lines[i] == "if err != nil {" || strings.HasPrefix(strings.TrimPrefix(o.lines[i], "} "), "catch"))
	}
	return starts(i) || starts(o.parent[i]) || starts(o.opener[i])
}
