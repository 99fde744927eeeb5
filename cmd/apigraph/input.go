package main

import (
	"bufio"
	"context"
	"errors"
	"io"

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

// readLines reads in the background, because a read cannot be interrupted. Of a
// line longer than limit it keeps only enough to show that.
func readLines(ctx context.Context, input io.Reader, limit int) <-chan inputLine {
	lines := make(chan inputLine)
	go func() {
		r := decodeInput(input)
		for {
			var text, part []byte
			var err error
			for more := true; more && err == nil; {
				if part, more, err = r.ReadLine(); len(text) <= limit {
					text = append(text, part...)
				}
			}
			if len(text) > 0 && errors.Is(err, io.EOF) {
				err = nil // the next read meets the end again
			}
			select {
			case lines <- inputLine{string(text), err}:
			case <-ctx.Done():
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return lines
}
