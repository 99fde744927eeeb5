package view

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

func position(api apigraph.API) string {
	if api.Line == 0 {
		return api.File
	}
	return fmt.Sprintf("%s:%d", api.File, api.Line)
}

// printAPI prints a lead, a name, as much of the signature as fits, and a note.
func printAPI(out *terminal.Printer, lead string, style terminal.Style, api apigraph.API, note string) {
	const leastSignature = 24
	room := out.Width() - utf8.RuneCountInString(lead+api.Name+note) - 2
	out.Printf("%s%s%s", out.Paint(terminal.Faint, lead), out.Paint(style, api.Name),
		out.Paint(terminal.Plain, terminal.Truncate(afterName(api), max(room, leastSignature))))
	if note != "" {
		out.Printf("  %s", out.Paint(terminal.Faint, note))
	}
	out.Printf("\n")
}

func printHeading(out *terminal.Printer, heading string) {
	out.Printf("\n%s\n", out.Paint(terminal.Bold, heading))
}

func printMore(out *terminal.Printer, more int) {
	if more > 0 {
		out.Printf("  %s\n", out.Paint(terminal.Faint, "and "+terminal.Number(more)+" more; --top shows them"))
	}
}

// Details prints a declaration, with at most codeLines of its source.
func Details(out *terminal.Printer, d *apigraph.Details, codeLines int) {
	out.Printf("%s\n", out.Paint(terminal.Name, d.ID))
	out.Paragraph("", terminal.Keyword, d.Signature)
	facts := []string{d.Import, position(d.API), strings.TrimSpace(d.Source + " " + d.Version)}
	if d.External {
		facts = append(facts, "declared outside the sources")
	}
	out.Paragraph("", terminal.Faint, strings.Join(slices.DeleteFunc(facts, func(s string) bool { return s == "" }), " · "))
	out.Paragraph("", terminal.Faint, d.URL)
	if d.Deprecated {
		out.Paragraph("", terminal.Warning, "Deprecated. "+d.Replacement)
	}
	if d.Doc != "" {
		out.Printf("\n")
		printDoc(out, d.Doc)
	}
	if d.Code != "" {
		printHeading(out, "Source")
		lines := strings.Split(d.Code, "\n")
		printCode(out, strings.Join(lines[:min(len(lines), codeLines)], "\n"), d.Language)
		if len(lines) > codeLines {
			out.Printf("  %s\n", out.Paint(terminal.Faint, "and "+terminal.Count(len(lines)-codeLines, "more line")+"; --full shows them"))
		}
	}
	above, below := "Supertypes", "Subtypes"
	if d.Kind == graph.Method {
		above, below = "Overrides", "Overridden by"
	}
	printList(out, "Overloads", d.Overloads)
	printList(out, above, d.Supertypes)
	printList(out, below, d.Subtypes)
	printList(out, "Members", d.Members)
	printList(out, "Similar", d.Similar)
}

// printDoc keeps the lines of the documentation, and wraps those that are too long.
func printDoc(out *terminal.Printer, doc string) {
	for line := range strings.SplitSeq(strings.TrimRight(doc, "\n"), "\n") {
		if strings.HasPrefix(line, "\t") || utf8.RuneCountInString(line) <= out.Width() {
			out.Printf("%s\n", strings.ReplaceAll(line, "\t", "    "))
		} else {
			out.Paragraph("", terminal.Plain, line)
		}
	}
}

func printList(out *terminal.Printer, heading string, list apigraph.List) {
	if list.Total > 0 {
		printHeading(out, heading)
	}
	for _, api := range list.Items {
		printAPI(out, "  ", terminal.Plain, api, "")
	}
	printMore(out, list.Total-len(list.Items))
}

// CallTree prints callers or callees. The noun says which.
func CallTree(out *terminal.Printer, tree *apigraph.CallTree, noun string) {
	out.Printf("%s: %s\n", out.Paint(terminal.Name, tree.Roots[0].Name), terminal.Count(tree.Total, noun))
	var printLevel func(parent string, depth int, indent string)
	printLevel = func(parent string, depth int, indent string) {
		level := slices.DeleteFunc(slices.Clone(tree.Calls), func(c apigraph.Call) bool {
			return c.Depth != depth || depth > 1 && c.Parent != parent
		})
		for i, call := range level {
			branch, below := branches(i, len(level))
			note := position(call.API)
			note = note[strings.LastIndexByte(note, '/')+1:]
			if call.Via != "" {
				note += " via " + lastElements(call.Via)
			}
			printAPI(out, indent+branch, terminal.Bold, call.API, strings.TrimSpace(note))
			printLevel(call.ID, depth+1, indent+below)
		}
	}
	printLevel("", 1, "")
	printMore(out, tree.Total-len(tree.Calls))
}

// branches returns what leads to child i of n in a tree, and what stands before its own children.
func branches(i, n int) (branch, below string) {
	if i == n-1 {
		return "└─ ", "   "
	}
	return "├─ ", "│  "
}

// lastElements shortens an id to its last two names.
func lastElements(id string) string {
	id, _, _ = strings.Cut(id, "(")
	names := strings.FieldsFunc(id, func(r rune) bool { return r == '.' || r == '/' || r == '#' })
	return strings.Join(names[max(0, len(names)-2):], ".")
}

// Path prints a path, an edge to a line.
func Path(out *terminal.Printer, path *apigraph.Path) {
	if len(path.Nodes) == 0 {
		out.Printf("Nothing connects them.\n")
	}
	for i, api := range path.Nodes {
		lead := ""
		if i > 0 {
			e := path.Edges[i-1]
			lead = fmt.Sprintf("  %-15s", edgeLabel(e.Kind, e.To == api.ID))
		}
		printAPI(out, lead, terminal.Name, api, "")
	}
}

// Conversion prints chains of calls.
func Conversion(out *terminal.Printer, c *apigraph.Conversion) {
	out.Printf("%s → %s\n", out.Paint(terminal.Name, c.From), out.Paint(terminal.Name, c.To))
	switch {
	case c.Assignable:
		out.Printf("No call is needed: the one can be used as the other.\n")
	case len(c.Chains) == 0:
		out.Printf("No short chain of public calls leads there.\n")
	}
	for i, chain := range c.Chains {
		if i == 0 || len(chain.Steps) > 1 {
			out.Printf("\n")
		}
		lead := fmt.Sprintf("%2d. ", i+1)
		for _, step := range chain.Steps {
			note := "→ " + step.Gives[strings.LastIndexAny(step.Gives, "./")+1:]
			if step.Deprecated {
				note += ", deprecated"
			}
			printAPI(out, lead, terminal.Bold, step.API, note)
			lead = "    "
		}
	}
}
