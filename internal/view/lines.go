package view

import (
	"strings"
	"unicode/utf8"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// leastRoom is the fewest columns in which a signature or a list still says something.
const leastRoom = 16

// printAPI prints a lead, a name, as much of the signature as fits, and a note.
// A note that would crowd out the signature goes below.
func printAPI(out *terminal.Printer, lead string, style terminal.Style, api apigraph.API, note string) {
	const gap = "  "
	signature, below := afterName(api), under(lead)+gap
	room := out.Width() - utf8.RuneCountInString(lead+api.Name)
	if room < 0 {
		for _, line := range breakText(api.Name, out.Width()-utf8.RuneCountInString(below)) {
			out.Printf("%s%s\n", out.Paint(terminal.Faint, lead), out.Paint(style, line))
			lead = below
		}
		printBroken(out, below, terminal.Faint, note)
		return
	}
	beside := ""
	if left := room - utf8.RuneCountInString(gap+note); note != "" && left >= min(leastRoom, utf8.RuneCountInString(signature)) {
		room, beside, note = left, note, ""
	}
	if room == 0 {
		signature = ""
	}
	out.Printf("%s%s%s", out.Paint(terminal.Faint, lead), out.Paint(style, api.Name), out.Paint(terminal.Plain, terminal.Truncate(signature, max(room, 1))))
	if beside != "" {
		out.Printf(gap+"%s", out.Paint(terminal.Faint, beside))
	}
	out.Printf("\n")
	printBroken(out, below, terminal.Faint, note)
}

// under returns what stands below a lead: blanks, and the lines of a tree that go on.
func under(lead string) string {
	return strings.Map(func(r rune) rune {
		if r == '├' || r == '│' {
			return '│'
		}
		return ' '
	}, lead)
}

// printBroken prints all of a text after an indent, on as many lines as it takes.
func printBroken(out *terminal.Printer, indent string, style terminal.Style, text string) {
	for _, line := range breakText(text, out.Width()-utf8.RuneCountInString(indent)) {
		out.Printf("%s%s\n", out.Paint(terminal.Faint, indent), out.Paint(style, line))
	}
}

// breakText wraps at spaces, and breaks a path or an id that is too long for a line between its elements.
func breakText(text string, width int) (lines []string) {
	if text == "" {
		return nil
	}
	width = max(width, leastRoom)
	for _, line := range terminal.Wrap(text, width) {
		for utf8.RuneCountInString(line) > width {
			head := string([]rune(line)[:width])
			if i := strings.LastIndexByte(head, '/'); i > 0 {
				head = head[:i+1]
			} else if i := strings.LastIndexAny(head, ".#,("); i > 0 {
				head = head[:i+1]
			}
			lines, line = append(lines, head), line[len(head):]
		}
		lines = append(lines, line)
	}
	return lines
}

// printLabelled prints a label and as much of a text as fits: beside it, or else below.
func printLabelled(out *terminal.Printer, indent string, labelStyle terminal.Style, label, gap string, style terminal.Style, text string) {
	if room := out.Width() - utf8.RuneCountInString(indent+label+gap); room >= 2*leastRoom {
		out.Printf("%s%s%s%s\n", indent, out.Paint(labelStyle, label), gap, out.Paint(style, terminal.Truncate(text, room)))
		return
	}
	printBroken(out, indent, labelStyle, label)
	out.Printf("%s  %s\n", indent, out.Paint(style, terminal.Truncate(text, out.Width()-len(indent)-2)))
}

// printTitle prints what a view is about, and then facts: beside it, or else below.
func printTitle(out *terminal.Printer, name, facts string) {
	if utf8.RuneCountInString(name+": "+facts) <= out.Width() {
		out.Printf("%s: %s\n", out.Paint(terminal.Name, name), facts)
		return
	}
	printBroken(out, "", terminal.Name, name+":")
	out.Paragraph("", terminal.Plain, facts)
}

func printHeading(out *terminal.Printer, heading string) {
	out.Printf("\n%s\n", out.Paint(terminal.Bold, heading))
}

func printMore(out *terminal.Printer, more int) {
	if more > 0 {
		out.Printf("  %s\n", out.Paint(terminal.Faint, "and "+terminal.Number(more)+" more; --top shows them"))
	}
}
