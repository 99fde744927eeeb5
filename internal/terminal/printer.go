package terminal

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"
)

// A Style is the parameters of an ANSI graphics sequence.
type Style string

// The styles use the terminal's own palette, so they suit light and dark themes.
const (
	Plain   Style = ""
	Bold    Style = "1"
	Faint   Style = "2"
	Name    Style = "1;36"
	Good    Style = "32"
	Warning Style = "33"
	Failure Style = "1;31"
	Keyword Style = "35"
)

// Styled is text that is safe to print as it is.
type Styled string

// A Printer writes to a terminal or a pipe. It keeps the first write error for [Printer.Err].
type Printer struct {
	w     io.Writer
	err   error
	live  bool
	color bool
	width int
}

// NewPrinter returns a printer that colours its output if w is a terminal and NO_COLOR is not set.
func NewPrinter(w io.Writer) *Printer {
	const pipeWidth, minWidth, maxWidth = 100, 40, 120
	p := &Printer{w: w, width: pipeWidth}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.live = os.Getenv("TERM") != "dumb" && enableEscapes(f)
		p.color = p.live && os.Getenv("NO_COLOR") == ""
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			p.width = min(max(width, minWidth), maxWidth)
		}
	}
	return p
}

// Width returns the number of columns to fill.
func (p *Printer) Width() int { return p.width }

// Interactive reports whether the output is a terminal that can redraw a line.
func (p *Printer) Interactive() bool { return p.live }

// Err returns the first write error.
func (p *Printer) Err() error { return p.err }

// Paint cleans one line of untrusted text and gives it a style.
func (p *Printer) Paint(style Style, text string) Styled {
	text = Line(text)
	if !p.color || style == Plain || text == "" {
		return Styled(text)
	}
	return Styled("\x1b[" + string(style) + "m" + text + "\x1b[0m")
}

// Printf prints as fmt does, but cleans every string and error among the
// arguments. Only the format and [Styled] arguments are trusted.
func (p *Printer) Printf(format string, args ...any) {
	clean := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case string:
			clean[i] = Clean(arg)
		case error:
			clean[i] = Clean(arg.Error())
		default:
			clean[i] = arg
		}
	}
	p.write(fmt.Appendf(nil, format, clean...))
}

// Paragraph prints text wrapped to the width, each line after an indent.
func (p *Printer) Paragraph(indent string, style Style, text string) {
	for _, line := range Wrap(text, p.width-len(indent)) {
		p.Printf("%s%s\n", indent, p.Paint(style, line))
	}
}

// JSON prints a value as one line of JSON.
func (p *Printer) JSON(value any) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	p.write(CleanJSON(line.Bytes()))
	return p.err
}

func (p *Printer) write(data []byte) {
	if p.err == nil {
		_, p.err = p.w.Write(data)
	}
}
