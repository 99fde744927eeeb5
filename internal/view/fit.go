package view

import (
	"unicode/utf8"

	"github.com/apigraph/apigraph/internal/terminal"
)

func columns(text string) int { return utf8.RuneCountInString(terminal.Line(text)) }

// fitName cuts a name to the room that a terminal has for it. It keeps the end, which says the most.
func fitName(out *terminal.Printer, name string, room int) string {
	letters := []rune(terminal.Line(name))
	if !out.Interactive() || len(letters) <= room {
		return string(letters)
	}
	return "…" + string(letters[len(letters)-max(room-1, 0):])
}

// fitSignature cuts the end off a signature in a terminal. A pipe gets all of it.
func fitSignature(out *terminal.Printer, signature string, room int) string {
	switch {
	case !out.Interactive():
		return signature
	case room < 1:
		return ""
	}
	return terminal.Truncate(terminal.Line(signature), room)
}
