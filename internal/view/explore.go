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

// Details prints a declaration, with at most codeLines of its source.
func Details(out *terminal.Printer, d *apigraph.Details, codeLines int) {
	printBroken(out, "", terminal.Name, d.ID)
	out.Paragraph("", terminal.Keyword, d.Signature)
	facts := []string{d.Import, position(d.API), strings.TrimSpace(d.Source + " " + d.Version)}
	if d.External {
		facts = append(facts, "declared outside the sources")
	}
	printBroken(out, "", terminal.Faint, strings.Join(slices.DeleteFunc(facts, func(s string) bool { return s == "" }), " · "))
	out.Paragraph("", terminal.Faint, d.URL)
	if d.Deprecated {
		out.Paragraph("", terminal.Warning, "Deprecated. "+d.Replacement)
	}
	printNamesakes(out, d.Namesakes)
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

// printNamesakes gives ids, since those can be asked for in turn.
func printNamesakes(out *terminal.Printer, namesakes apigraph.List) {
	if namesakes.Total > 0 {
		printHeading(out, "Also of this name")
	}
	for _, api := range namesakes.Items {
		printBroken(out, "  ", terminal.Plain, fmt.Sprintf("%s (%v)", api.ID, api.Kind))
	}
	if more := namesakes.Total - len(namesakes.Items); more > 0 {
		printBroken(out, "  ", terminal.Faint, "and "+terminal.Number(more)+" more")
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
	if owner, ok := strings.CutSuffix(id, "#<init>"); ok {
		return "new " + owner[strings.LastIndexByte(owner, '.')+1:]
	}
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
	printBroken(out, "", terminal.Name, c.From+" → "+c.To)
	switch {
	case c.Assignable:
		out.Paragraph("", terminal.Plain, "No call is needed: the one can be used as the other.")
	case c.Convertible:
		out.Paragraph("", terminal.Plain, "No call is needed: the conversion "+c.To+"(x) will do.")
	case len(c.Chains) == 0:
		out.Printf("No short chain of public calls leads there.\n")
	}
	for i, chain := range c.Chains {
		if i == 0 || len(chain.Steps) > 1 || len(c.Chains[i-1].Steps) > 1 {
			out.Printf("\n")
		}
		lead := fmt.Sprintf("%2d. ", i+1)
		for _, step := range chain.Steps {
			note := "→ "
			if step.Element {
				note += "holds "
			}
			note += step.Gives[strings.LastIndexAny(step.Gives, "./")+1:]
			if step.Converted {
				note += ", given " + step.Takes + "(x)"
			}
			if step.Deprecated {
				note += ", deprecated"
			}
			printAPI(out, lead, terminal.Bold, step.API, note)
			lead = "    "
		}
	}
}
