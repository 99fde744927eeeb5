// Package excerpt cuts an example down to the lines that matter.
//
// The caller says which lines answer the question. Their weight spreads to the
// lines that make their variables, to those that use what they make, and to their
// neighbours. The heaviest lines are then taken, each with the rest of its
// statement and the blocks around it, for as long as they fit. Structure is read
// from the indentation, so code need not compile.
package excerpt

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/internal/terminal"
)

const (
	// MaxLines is the most lines of code in an excerpt. Blank lines and gaps come on top.
	MaxLines = 20
	// Gap stands for lines that are left out.
	Gap = "// ..."

	maxLineWidth = 200
	smallBlock   = 4 // lines
	// What a line passes on of its weight, and the least share of the heaviest that is worth showing.
	toDefinition, toUse, toNeighbour, leastShare = 0.7, 0.55, 0.35, 0.1
)

// Cut returns the excerpt of some code, given the weights of its lines by their number from 0.
func Cut(code string, weights map[int]float32) string {
	skipped := HeaderLines(code)
	lines := strings.Split(code, "\n")
	if skipped >= len(lines) || !hasImports(lines[:skipped]) {
		skipped = 0 // a fragment's first comment is part of it
	}
	o := newOutline(lines[skipped:])
	heft := make([]float32, len(o.lines))
	for line, weight := range weights {
		if line >= skipped && line < len(lines) {
			heft[line-skipped] = weight
		}
	}
	kept := o.choose(heft)
	return o.print(o.unwrap(kept))
}

func hasImports(header []string) bool {
	return len(header) > MaxLines/2 || slices.ContainsFunc(header, func(line string) bool {
		return strings.HasPrefix(line, "import ") || strings.HasPrefix(line, "package ")
	})
}

// choose returns, in order, the lines to show.
func (o *outline) choose(weights []float32) []int {
	var code []int
	for i, line := range o.lines {
		if line != "" {
			code = append(code, i)
		}
	}
	if len(o.unwrap(code)) <= MaxLines {
		return code
	}
	if slices.Max(weights) <= 0 {
		for rank, i := range code { // the start is as good as any part
			weights[i] = 1 - float32(rank)/float32(2*len(code))
		}
	}
	o.spread(weights)
	slices.SortStableFunc(code, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	kept := map[int]bool{}
	for _, i := range code[:min(len(code), 4*MaxLines)] {
		if weights[i] < leastShare*weights[code[0]] {
			break
		}
		more := maps.Clone(kept)
		o.take(i, more)
		// The start of a block is of no use without some of its body.
		if body := o.body(i); len(body) <= smallBlock {
			for _, line := range body {
				o.take(line, more)
			}
		} else if weights[i] < weights[code[0]]/2 {
			continue
		}
		if o.fillGaps(more); len(o.unwrap(slices.Sorted(maps.Keys(more)))) <= MaxLines {
			kept = more
		}
	}
	if len(kept) == 0 {
		return code[:1]
	}
	return slices.Sorted(maps.Keys(kept))
}

// spread passes weight along the variables, and then to the lines nearby.
func (o *outline) spread(weights []float32) {
	const reach = 60 // lines between a variable's definition and its use
	raise := func(i int, weight float32) {
		if !o.isRoutine(i) {
			weights[i] = max(weights[i], weight)
		}
	}
	type flow struct{ definition, use int }
	var flows []flow
	definedAt := map[string]int{}
	for i, line := range o.lines {
		if IsComment(line) {
			continue
		}
		defined, used := variables(line)
		for _, name := range used {
			if at, found := definedAt[name]; found && i-at <= reach {
				flows = append(flows, flow{at, i})
			}
		}
		for _, name := range defined {
			definedAt[name] = i
		}
	}
	for _, f := range slices.Backward(flows) {
		raise(f.definition, toDefinition*weights[f.use])
	}
	for _, f := range flows {
		raise(f.use, toUse*weights[f.definition])
	}
	before := slices.Clone(weights)
	for i, line := range o.lines {
		if parent := o.parent[i]; parent >= 0 && !o.isWrapper(parent) {
			raise(i, toNeighbour*before[parent])
		}
		if i+1 < len(o.lines) && strings.HasPrefix(line, "//") {
			raise(i, toUse*before[i+1])
		} else if i > 0 && i+1 < len(o.lines) && !IsComment(line) && o.opener[i] < 0 {
			raise(i, toNeighbour*max(before[i-1], before[i+1]))
		}
	}
}

// variables returns the names that a line assigns or declares, and the other names in it.
func variables(line string) (defined, used []string) {
	names := func(s string) []string {
		return slices.DeleteFunc(strings.FieldsFunc(s, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }),
			func(name string) bool { return name == "err" || name == "_" })
	}
	left, right, assigns := strings.Cut(line, "= ")
	if rest, declares := strings.CutPrefix(line, "var "); declares && !assigns {
		all := names(rest)
		return all[:min(1, len(all))], nil
	}
	if !assigns || strings.ContainsAny(left, `"=!`) || !strings.HasSuffix(left, " ") && !strings.HasSuffix(left, ":") {
		return nil, names(line)
	}
	defined = names(left)
	if last := strings.Fields(left); len(last) > 0 && strings.ContainsAny(last[len(last)-1], ".[") || len(defined) == 0 {
		return nil, names(line)
	}
	if !strings.HasSuffix(left, ":") {
		defined = defined[len(defined)-1:] // the others are its type
	}
	return defined, names(right)
}

// print joins lines, with a gap wherever some are missing between them.
func (o *outline) print(kept []int) string {
	var out []string
	for k, i := range kept {
		if k > 0 {
			missing := slices.DeleteFunc(slices.Clone(o.raw[kept[k-1]+1:i]), func(line string) bool { return strings.TrimSpace(line) == "" })
			switch {
			case len(missing) > 0:
				out = append(out, o.gapIndent(missing[0], kept[k-1], i)+Gap)
			case i > kept[k-1]+1:
				out = append(out, "")
			}
		}
		out = append(out, terminal.Truncate(o.raw[i], maxLineWidth))
	}
	return strings.Join(Dedent(out), "\n")
}

// gapIndent is that of the deeper of the lines around a gap, unless the gap is a whole block.
func (o *outline) gapIndent(missing string, before, after int) string {
	if o.opener[after] == before {
		return indentOf(missing)
	}
	return slices.MaxFunc([]string{indentOf(o.raw[before]), indentOf(o.raw[after])}, func(a, b string) int { return len(a) - len(b) })
}
