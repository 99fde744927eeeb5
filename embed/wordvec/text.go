package wordvec

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
)

func (b *builder) readText(r io.Reader, hasHeader bool) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, maxLine), maxLine)
	lines.Split(scanLine)
	var space []float32
	number := 1
	for ; lines.Scan(); number++ {
		line := bytes.Trim(lines.Bytes(), " \t")
		if len(line) == 0 {
			continue
		}
		if hasHeader {
			hasHeader = false
			continue
		}
		word, vector, err := parseRow(line, b.dimensions, space[:0])
		if err == nil {
			err = b.add(word, vector)
		}
		if err != nil {
			if lines.Err() != nil {
				return lines.Err() // the cause of a partial line
			}
			return fmt.Errorf("line %d: %w", number, err)
		}
		space = vector
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than %d bytes", number, maxLine)
	}
	return lines.Err()
}

// scanLine splits at LF, CRLF and CR.
func scanLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	const window = 4 << 10 // so that a file without LF is not searched to its end for each line
	for start := 0; start < len(data); start += window {
		part := data[start:min(len(data), start+window)]
		if i := bytes.IndexByte(part, '\n'); i >= 0 {
			part = part[:i+1]
		}
		if i := bytes.IndexByte(part, '\r'); i >= 0 {
			part = part[:i+1]
		}
		switch last := start + len(part) - 1; {
		case bytes.HasPrefix(data[last:], []byte("\r\n")):
			return last + 2, data[:last], nil
		case data[last] == '\n', data[last] == '\r' && (atEOF || last+1 < len(data)):
			return last + 1, data[:last], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

// parseRow appends the numbers of a line to vector. A word may hold spaces, as
// some of GloVe's do, if exactly the expected count of numbers follows it.
func parseRow(line []byte, expected int, vector []float32) (word string, _ []float32, err error) {
	wordEnd := fieldEnd(line, 0)
	for at := wordEnd; at < len(line); {
		if isSpace(line[at]) {
			at++
			continue
		}
		value, end, ok := parseNumber(line, at)
		if ok {
			vector = append(vector, value)
		} else {
			err = fmt.Errorf("%.40q is not a number", line[at:end])
			vector, wordEnd = vector[:0], end
		}
		at = end
	}
	if err != nil && (expected == 0 || len(vector) != expected) {
		return "", nil, err
	}
	return string(line[:wordEnd]), vector, nil
}

func fieldEnd(line []byte, at int) int {
	for at < len(line) && !isSpace(line[at]) {
		at++
	}
	return at
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parseNumber reads the field at start. Short plain decimals, which nearly all
// are, take a path several times as fast as strconv's.
func parseNumber(line []byte, start int) (value float32, end int, ok bool) {
	end, sign := start, 1
	if line[start] == '-' {
		end, sign = end+1, -1
	}
	whole, digits, point := 0, 0, -1
	for ; end < len(line); end++ {
		if digit := line[end] - '0'; digit <= 9 {
			whole, digits = whole*10+int(digit), digits+1
		} else if line[end] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if point >= 0 && digits > 0 && digits < len(powersOfTen) && (end == len(line) || isSpace(line[end])) {
		return float32(float64(sign*whole) / powersOfTen[digits-point]), end, true
	}
	end = fieldEnd(line, end)
	parsed, err := strconv.ParseFloat(string(line[start:end]), 32)
	return float32(parsed), end, err == nil || errors.Is(err, strconv.ErrRange)
}
