package main

import (
	"slices"
	"strings"
	"testing"
)

func TestLinesReadTheSameInEveryForm(t *testing.T) {
	for name, input := range map[string]string{
		"LF":               "café\n\nend\n",
		"CRLF":             "café\r\n\r\nend\r\n",
		"CR":               "café\r\rend\r",
		"no last line end": "café\n\nend",
		"Windows-1252":     "caf\xe9\r\n\r\nend\r\n",
		"UTF-16":           "\xff\xfec\x00a\x00f\x00\xe9\x00\n\x00\n\x00e\x00n\x00d\x00",
	} {
		var got []string
		lines := readLines(t.Context(), strings.NewReader(input), 100)
		for line := <-lines; line.err == nil; line = <-lines {
			got = append(got, line.text)
		}
		if !slices.Equal(got, []string{"café", "", "end"}) {
			t.Errorf("%s: %q", name, got)
		}
	}
}
