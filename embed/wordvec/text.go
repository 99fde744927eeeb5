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
		if len(line) == 0 || hasHeader && number == 1 {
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
	advance, line, err = bufio.ScanLines(data[:min(len(data), 1<<14)], false)
	if advance == 0 {
		advance, line, err = bufio.ScanLines(data, atEOF)
	}
	if advance == 0 && len(data) > 0 {
		line = data[:len(data)-1] // a CR at the very end may be half of a CRLF
	}
	if i := bytes.IndexByte(line, '\r'); i >= 0 {
		return i + 1, line[:i], nil
	}
	if advance == 0 {
		return 0, nil, nil
	}
	return advance, line, err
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
