package wordvec

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

const maxLine = 1 << 20

// ReadFile reads a file of word vectors, which may be compressed with gzip. It
// tells the format from the content: text, with a word and its numbers on each
// line and perhaps a first line "WORDS DIMENSIONS", or word2vec's binary form.
func ReadFile(path string) (*Table, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read word vectors: %w", err)
	}
	defer f.Close()
	t, err := read(f)
	if err != nil {
		return nil, fmt.Errorf("cannot read word vectors from %s: %w", path, err)
	}
	return t, nil
}

func read(file io.Reader) (*Table, error) {
	r, err := decode(file)
	if err != nil {
		return nil, err
	}
	start, err := r.Peek(maxLine)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, cutOff(err)
	}
	count, dimensions, size := header(start)
	b := builder{dimensions: dimensions}
	if size > 0 && isBinary(start[size:], dimensions) {
		_, _ = r.Discard(size) // it has been peeked at
		err = b.readBinary(r, count)
	} else {
		err = b.readText(r, size > 0)
	}
	switch {
	case err != nil:
		return nil, cutOff(err)
	case len(b.words) == 0:
		return nil, errEmpty
	case len(b.words) < count:
		return nil, fmt.Errorf("it is cut off: its first line promises %d words, and it has %d", count, len(b.words))
	}
	return b.table(), nil
}

func cutOff(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("it is cut off")
	}
	return err
}

// decode undoes compression, UTF-16 and a byte order mark.
func decode(file io.Reader) (*bufio.Reader, error) {
	r := bufio.NewReaderSize(file, maxLine)
	starts := func(prefix string) bool {
		start, _ := r.Peek(len(prefix))
		return string(start) == prefix
	}
	if starts("\x1f\x8b") {
		unpacked, err := gzip.NewReader(r)
		if err != nil {
			return nil, cutOff(err)
		}
		r = bufio.NewReaderSize(unpacked, maxLine)
	}
	switch {
	case starts("PK\x03\x04"):
		return nil, errors.New("it is a zip archive: unpack it, and name one of its files")
	case starts("\xef\xbb\xbf"):
		_, _ = r.Discard(3)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		r = bufio.NewReaderSize(unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(r), maxLine)
	}
	return r, nil
}

// header reads a first line of two whole numbers, and returns its size, or zeros.
func header(start []byte) (count, dimensions, size int) {
	rest := bytes.TrimLeft(start, " \t\r\n")
	advance, line, _ := scanLine(rest, true)
	fields := strings.Fields(string(line))
	if len(fields) != 2 {
		return 0, 0, 0
	}
	count, countErr := strconv.Atoi(fields[0])
	dimensions, err := strconv.Atoi(fields[1])
	if countErr != nil || err != nil || count < 0 || dimensions < 1 || dimensions > maxDimensions {
		return 0, 0, 0
	}
	return count, dimensions, len(start) - len(rest) + advance
}

// isBinary reports whether what follows a header is floats and not text: whether
// its first line is no row of text, and it has bytes that text does not.
func isBinary(body []byte, dimensions int) bool {
	_, line, _ := scanLine(bytes.TrimLeft(body, "\r\n"), true)
	if _, vector, err := parseRow(line, dimensions, nil); err == nil && len(vector) == dimensions {
		return false
	}
	_, floats, _ := bytes.Cut(body, []byte(" "))
	return bytes.ContainsFunc(floats[:min(len(floats), 4*dimensions)], func(r rune) bool {
		return r == '\uFFFD' || r < ' ' && r != '\t' && r != '\n' && r != '\r'
	})
}

func (b *builder) readBinary(r *bufio.Reader, count int) error {
	raw, vector := make([]byte, 4*b.dimensions), make([]float32, b.dimensions)
	for entry := 1; entry <= count; entry++ {
		text, err := r.ReadSlice(' ')
		word := string(bytes.Trim(text, "\r\n "))
		if err == nil {
			_, err = io.ReadFull(r, raw)
		}
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return fmt.Errorf("it is cut off in word %d of %d", entry, count)
		case errors.Is(err, bufio.ErrBufferFull):
			return fmt.Errorf("word %d has no end", entry)
		case err != nil:
			return err
		}
		for i := range vector {
			vector[i] = math.Float32frombits(binary.LittleEndian.Uint32(raw[4*i:]))
		}
		if err := b.add(word, vector); err != nil {
			return fmt.Errorf("word %d: %w", entry, err)
		}
	}
	return nil
}
