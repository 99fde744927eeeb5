// Package flat lays out arrays in a byte slice so that they can be used in
// place, from a mapped file, without being parsed.
//
// An encoding is a sequence of arrays, read back in the order written. Each is
// its size in bytes (8 bytes), its elements, and zeros up to a multiple of 8.
// All numbers are little-endian, as is every processor that apigraph runs on.
//
// Readers check every offset once, when they load, so that no later access can
// go out of range. Strings are returned as copies and outlive the mapping;
// slices are views and do not.
package flat

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"unsafe"
)

const alignment = 8

// ErrMalformed is wrapped by every error of a [Reader].
var ErrMalformed = errors.New("malformed data")

// Number is an element that can be stored as it is.
type Number interface {
	~int8 | ~uint8 | ~int16 | ~uint16 | ~int32 | ~uint32 | ~int64 | ~uint64 | ~float32 | ~float64
}

// A Writer appends arrays to an encoding. The zero value is ready for use.
type Writer struct{ parts [][]byte }

// Bytes returns the encoding so far. Joining its parts only now saves copying them each time that it grows.
func (w *Writer) Bytes() []byte {
	w.parts = [][]byte{bytes.Join(w.parts, nil)}
	return w.parts[0]
}

// Put appends a copy of an array.
func Put[T Number](w *Writer, values []T) {
	w.putJoined(bytes.Clone(bytesOf(values)))
}

// putJoined appends one array, given in parts that must stay as they are.
func (w *Writer) putJoined(parts ...[]byte) {
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	w.parts = append(w.parts, binary.LittleEndian.AppendUint64(nil, uint64(size)))
	w.parts = append(append(w.parts, parts...), make([]byte, padding(size)))
}

// PutAll appends all that another writer holds.
func (w *Writer) PutAll(other *Writer) { w.parts = append(w.parts, other.parts...) }

// PutInt appends one integer.
func (w *Writer) PutInt(n int) { Put(w, []int64{int64(n)}) }

// PutString appends one string.
func (w *Writer) PutString(s string) { Put(w, []byte(s)) }

// A Reader takes arrays from an encoding. After the first failure it returns
// empty values, so a caller reads everything and then checks [Reader.Err].
type Reader struct {
	rest []byte
	err  error
}

// NewReader reads data in place, or a copy of it if it is not aligned.
func NewReader(data []byte) *Reader {
	if uintptr(unsafe.Pointer(unsafe.SliceData(data)))%alignment != 0 {
		aligned := bytesOf(make([]uint64, len(data)/alignment+1))
		data = aligned[:copy(aligned, data)]
	}
	return &Reader{rest: data}
}

// Err returns the first failure.
func (r *Reader) Err() error { return r.err }

// Check records a failure that names what was being read, unless ok.
// It reports whether the reader is still sound.
func (r *Reader) Check(ok bool, what string) bool {
	if !ok && r.err == nil {
		r.err = fmt.Errorf("%w: %s", ErrMalformed, what)
	}
	return r.err == nil
}

// Get takes the next array, as a read-only view of the encoding.
func Get[T Number](r *Reader) []T {
	if !r.Check(len(r.rest) >= alignment, "an array is missing") {
		return nil
	}
	size, body := binary.LittleEndian.Uint64(r.rest), r.rest[alignment:]
	width := uint64(unsafe.Sizeof(*new(T)))
	if !r.Check(size <= uint64(len(body)&^(alignment-1)) && size%width == 0, "an array is cut short") {
		return nil
	}
	r.rest = body[int(size)+padding(int(size)):]
	if size == 0 {
		return nil
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&body[0])), size/width)
}

// GetInt takes one integer.
func (r *Reader) GetInt() int {
	if values := Get[int64](r); r.Check(len(values) == 1, "a number is missing") {
		return int(values[0])
	}
	return 0
}

// GetString takes one string.
func (r *Reader) GetString() string { return string(Get[byte](r)) }

// Within reports whether every value lies in [low, high).
func Within[T Number](values []T, low, high int) bool {
	for _, v := range values {
		if int(v) < low || int(v) >= high {
			return false
		}
	}
	return true
}

func bytesOf[T Number](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(*new(T))))
}

func padding(size int) int { return -size & (alignment - 1) }
