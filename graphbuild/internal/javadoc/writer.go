package javadoc

import "bytes"

// A gap is the white space owed between two pieces of text. A wider one replaces a narrower.
type gap uint8

const (
	noGap gap = iota
	spaceGap
	lineGap
	paragraphGap
)

// A writer lays out text in the form of package doctext. It holds back gaps,
// bullets and tag names until text follows, so that empty markup leaves no trace.
type writer struct {
	out  []byte
	gap  gap
	lead string // a bullet, title or tag name that goes before the next word

	oneLine bool // the text is that of a tag, so breaks become spaces
	noCode  bool // and so do those in code
	inRow   bool // of a table

	lists  []int // the number of items so far in each open list
	inCode bool
	code   []byte
}

// write adds plain text. Outside code, runs of white space and control characters become one space.
func (w *writer) write(text []byte) {
	if w.inCode {
		for _, c := range text {
			if c >= ' ' || c == '\n' || c == '\t' {
				w.code = append(w.code, c)
			}
		}
		return
	}
	for i := 0; i < len(text); {
		if text[i] <= ' ' {
			w.gap = max(w.gap, spaceGap)
			i++
			continue
		}
		// Words with single spaces between them are copied as one run.
		start := i
		for i < len(text) && (text[i] > ' ' || text[i] == ' ' && i+1 < len(text) && text[i+1] > ' ') {
			i++
		}
		w.settle()
		if text[start] == '@' && (len(w.out) == 0 || w.out[len(w.out)-1] == '\n') {
			w.out = append(w.out, ' ') // or it might be read as a block tag
		}
		w.out = append(w.out, text[start:i]...)
	}
}

// mark adds a placeholder to prose.
func (w *writer) mark(mark string) {
	if w.inCode {
		return
	}
	w.settle()
	if w.out = append(w.out, mark...); mark == "" {
		w.out = bytes.TrimSuffix(w.out, []byte(" "))
	}
}

// settle writes the gap and the lead that are owed.
func (w *writer) settle() {
	if len(w.out) > 0 {
		w.out = append(w.out, [...]string{"", " ", "\n", "\n\n"}[w.gap]...)
	}
	if w.lead != "" {
		w.out = append(append(w.out, w.lead...), ' ')
	}
	w.gap, w.lead = noGap, ""
}

// separate asks for a gap before the next text.
func (w *writer) separate(g gap) {
	switch {
	case w.inCode:
		if g >= lineGap && !bytes.HasSuffix(w.code, []byte("\n")) {
			w.code = append(w.code, '\n')
		}
	case w.oneLine || w.inRow || w.lead != "":
		w.gap = max(w.gap, spaceGap)
	default:
		w.gap = max(w.gap, g)
	}
}

func (w *writer) startCode() {
	if w.noCode || w.inRow {
		w.separate(spaceGap)
	} else {
		w.inCode = true
	}
}

// endCode writes the open block of code, if any, less the indent that its lines share.
func (w *writer) endCode() {
	if !w.inCode {
		return
	}
	code := bytes.TrimRight(w.code, " \t\n")
	w.inCode, w.code = false, w.code[:0]
	if len(code) == 0 {
		return
	}
	if w.lead != "" {
		w.mark("")
	}
	first, rest, _ := bytes.Cut(code, []byte("\n"))
	indent, shared := len(code), sharedIndent(rest)
	if indentOf(first) < len(first) {
		// Code on the line of the opening tag lacks the space that follows the margin's star.
		shared = min(shared, indentOf(first)+1)
	}
	w.gap = paragraphGap
	for line := range bytes.Lines(code) {
		if line = bytes.TrimRight(line, " \t\n"); len(line) == 0 {
			w.gap = paragraphGap
		} else {
			w.settle()
			w.out = append(append(w.out, '\t'), line[min(indent, indentOf(line)):]...)
			w.gap = lineGap
		}
		indent = shared
	}
	w.gap = paragraphGap
}

// sharedIndent returns the least indent of the lines that are not blank.
func sharedIndent(text []byte) int {
	shared := len(text)
	for line := range bytes.Lines(text) {
		if len(bytes.TrimSpace(line)) > 0 {
			shared = min(shared, indentOf(line))
		}
	}
	return shared
}

func indentOf(line []byte) int { return len(line) - len(bytes.TrimLeft(line, " \t")) }
