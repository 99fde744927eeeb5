package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// decodeInput honours a byte-order mark, such as PowerShell writes. It waits
// for one byte only, so that a program can send a line and wait for its answer.
func decodeInput(input io.Reader) *bufio.Reader {
	r := bufio.NewReader(input)
	if first, _ := r.Peek(1); len(first) == 1 && first[0] >= 0xEF {
		return bufio.NewReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	}
	return r
}

type inputLine struct {
	text string
	err  error
}

// A lineReader splits text at LF, CRLF or CR, without waiting for what follows a CR.
type lineReader struct {
	*bufio.Reader
	afterCR bool
}

// next returns a line. Of one longer than limit it keeps only enough to show that.
func (r *lineReader) next(limit int) inputLine {
	var text []byte
	for {
		c, err := r.ReadByte()
		endsCRLF := r.afterCR && c == '\n'
		r.afterCR = c == '\r'
		switch {
		case err != nil && (len(text) == 0 || !errors.Is(err, io.EOF)):
			return inputLine{err: err}
		case endsCRLF:
		case err != nil || c == '\r' || c == '\n':
			if !utf8.Valid(text) {
				text, err = charmap.Windows1252.NewDecoder().Bytes(text)
				return inputLine{string(text), err}
			}
			return inputLine{text: string(text)}
		case len(text) <= limit:
			text = append(text, c)
		}
	}
}

// readLines reads in the background, because a read cannot be interrupted.
func readLines(ctx context.Context, input io.Reader, limit int) <-chan inputLine {
	lines := make(chan inputLine)
	go func() {
		r := lineReader{Reader: decodeInput(input)}
		for {
			line := r.next(limit)
			select {
			case lines <- line:
			case <-ctx.Done():
				return
			}
			if line.err != nil {
				return
			}
		}
	}()
	return lines
}
