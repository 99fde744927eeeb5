package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

const (
	shownCycles  = 2
	shownClosers = 3
	shownLayers  = 12
)

// Overview prints one level of a code base.
func Overview(out *terminal.Printer, o *apigraph.Overview) {
	size := 0
	for _, part := range o.Parts {
		size += part.Size
	}
	facts := terminal.Count(size, "declaration") + " in " + terminal.Count(len(o.Parts), "part")
	if o.Omitted > 0 {
		facts += ", and " + terminal.Number(o.Omitted) + " less used"
	}
	printTitle(out, cmp.Or(o.Scope, "Overview"), facts)
	if len(o.Parts) == 0 {
		return
	}
	printLayers(out, o.Parts)
	printCycles(out, o)
	printNames(out, "Central types", o.Central)
	printNames(out, "Entry points", o.EntryPoints)
	if len(o.Clusters) > 0 {
		printHeading(out, "Clusters")
	}
	for _, c := range o.Clusters {
		label := fmt.Sprintf("%s (%d):", strings.Join(c.Words, ", "), c.Size)
		printLabelled(out, "  ", terminal.Good, label, " ", terminal.Plain, joinNames(c.Types))
	}
	interest := func(p apigraph.Part) int {
		if len(o.Central) > 0 && p.Size > 1 && strings.HasPrefix(o.Central[0].ID, strings.TrimSuffix(p.ID, "...")) {
			return size + len(p.ID)
		}
		return p.Size
	}
	next := cmp.Or(o.Subpackages, slices.MaxFunc(o.Parts, func(x, y apigraph.Part) int { return interest(x) - interest(y) }).ID)
	if slices.ContainsFunc(o.Parts, func(p apigraph.Part) bool { return p.Size > 1 }) {
		out.Printf("\n")
		out.Paragraph("", terminal.Faint, "Open a part with, for example: apigraph overview "+next)
	}
}

// printLayers prints the top layer first, and joins neighbouring layers if there are too many.
func printLayers(out *terminal.Printer, parts []apigraph.Part) {
	printHeading(out, "Layers, each built on those below")
	top := slices.MaxFunc(parts, func(x, y apigraph.Part) int { return x.Layer - y.Layer }).Layer
	step := top/shownLayers + 1
	for low := top / step * step; low >= 0; low -= step {
		var names []string
		for layer := min(top, low+step-1); layer >= low; layer-- {
			for _, part := range parts {
				if part.Layer == layer && !slices.Contains(names, part.Name) {
					names = append(names, part.Name)
				}
			}
		}
		label := fmt.Sprint(low)
		if high := min(top, low+step-1); high > low {
			label = fmt.Sprintf("%d-%d", high, low)
		}
		for _, line := range terminal.Wrap(strings.Join(names, ", "), out.Width()-9) {
			out.Printf("%s  %s\n", out.Paint(terminal.Faint, fmt.Sprintf("%7s", label)), line)
			label = ""
		}
	}
}

func printCycles(out *terminal.Printer, o *apigraph.Overview) {
	if len(o.Cycles) > 0 {
		printHeading(out, "Cycles")
	}
	names := map[string]string{}
	for _, part := range o.Parts {
		names[part.ID] = part.Name
	}
	for _, cycle := range o.Cycles[:min(len(o.Cycles), shownCycles)] {
		closers := slices.DeleteFunc(slices.Clone(o.Dependencies), func(d apigraph.Dependency) bool {
			return !d.ClosesCycle || !slices.Contains(cycle, d.From)
		})
		slices.SortStableFunc(closers, func(x, y apigraph.Dependency) int { return y.Count - x.Count })
		out.Paragraph("  ", terminal.Plain, fmt.Sprintf("One of %d parts is closed by %s:", len(cycle), terminal.Count(len(closers), "upward link")))
		for _, d := range closers[:min(len(closers), shownClosers)] {
			link := names[d.From] + " → " + names[d.To]
			example := fmt.Sprintf("%s, as %s %s %s", terminal.Count(d.Count, "edge"), lastElements(d.Example.From), edgeLabel(d.Example.Kind, true), lastElements(d.Example.To))
			printLabelled(out, "    ", terminal.Warning, link, "  ", terminal.Faint, example)
		}
	}
	if more := len(o.Cycles) - shownCycles; more > 0 {
		out.Printf("  %s\n", out.Paint(terminal.Faint, fmt.Sprintf("and %d more; --json lists all", more)))
	}
}

func printNames(out *terminal.Printer, heading string, apis []apigraph.API) {
	if len(apis) > 0 {
		printHeading(out, heading)
		out.Paragraph("  ", terminal.Plain, joinNames(apis))
	}
}

func joinNames(apis []apigraph.API) string {
	var names []string
	for _, api := range apis {
		if api.Name == "main.main" { // says nothing without its package's path
			api.Name = api.ID
		}
		names = append(names, api.Name)
	}
	return strings.Join(names, ", ")
}
