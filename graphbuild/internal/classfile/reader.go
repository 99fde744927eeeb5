package classfile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf16"
)

var errCutOff = errors.New("the class file is cut off")

// A reader takes big-endian numbers from the front of some bytes. After the
// first failure it gives zeros, so that callers check once, at the end.
type reader struct {
	data []byte
	*pool
}

// A pool is the constant pool of a class file, with the first error met in that file.
type pool struct {
	constants []constant
	err       error
}

type constant struct {
	tag  byte
	data []byte
}

// The tags of the constants that are read (JVM specification, 4.4).
const (
	utf8Tag    = 1
	integerTag = 3
	floatTag   = 4
	longTag    = 5
	doubleTag  = 6
	classTag   = 7
	stringTag  = 8
	moduleTag  = 19
	packageTag = 20
)

// constantSizes has the size of each kind of constant but text, by tag.
var constantSizes = [...]int{3: 4, 4: 4, 5: 8, 6: 8, 7: 2, 8: 2, 9: 4, 10: 4, 11: 4, 12: 4, 15: 3, 16: 2, 17: 4, 18: 4, 19: 2, 20: 2}

func (p *pool) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (r *reader) bytes(n int) []byte {
	if n < 0 || n > len(r.data) {
		r.fail(errCutOff)
		return nil
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *reader) number(size int) int {
	n := 0
	for _, b := range r.bytes(size) {
		n = n<<8 | int(b)
	}
	return n
}

func (r *reader) u2() int { return r.number(2) }

// each reads a count of two bytes, and calls read that often or until a failure.
func (r *reader) each(read func()) {
	for n := r.u2(); n > 0 && r.err == nil; n-- {
		read()
	}
}

// attributes calls read with the name and the content of each attribute.
func (r *reader) attributes(read func(name string, content *reader)) {
	r.each(func() {
		name := r.text()
		read(name, &reader{r.bytes(r.number(4)), r.pool})
	})
}

func (r *reader) readConstants() {
	count := r.u2()
	r.constants = make([]constant, 1, min(count, len(r.data))+1)
	for len(r.constants) < count && r.err == nil {
		tag, size := r.number(1), 0
		switch {
		case tag == utf8Tag:
			size = r.u2()
		case tag < len(constantSizes) && constantSizes[tag] > 0:
			size = constantSizes[tag]
		default:
			r.fail(fmt.Errorf("the class file has a constant of unknown kind %d", tag))
		}
		r.constants = append(r.constants, constant{byte(tag), r.bytes(size)})
		if tag == longTag || tag == doubleTag {
			r.constants = append(r.constants, constant{}) // these take two places
		}
	}
}

// lookup returns the bytes of a constant, or nil for index 0.
func (p *pool) lookup(index int, tag byte) []byte {
	if index == 0 || p.err != nil {
		return nil
	}
	if index >= len(p.constants) || p.constants[index].tag != tag {
		p.fail(fmt.Errorf("the class file's constant %d is missing or of the wrong kind", index))
		return nil
	}
	return p.constants[index].data
}

// text reads the index of a text, and returns the text.
func (r *reader) text() string { return decodeText(r.lookup(r.u2(), utf8Tag)) }

// name reads the index of a class, module or package, and returns its name.
func (r *reader) name(tag byte) string { return r.textOf(r.lookup(r.u2(), tag)) }

// textOf returns the text that a constant's bytes point to.
func (p *pool) textOf(index []byte) string {
	if len(index) != 2 {
		return ""
	}
	return decodeText(p.lookup(int(binary.BigEndian.Uint16(index)), utf8Tag))
}

// decodeText decodes modified UTF-8, which encodes UTF-16 units and not characters.
func decodeText(data []byte) string {
	ascii := true
	for _, b := range data {
		ascii = ascii && b < 0x80
	}
	if ascii {
		return string(data)
	}
	var units []uint16
	for _, b := range data {
		switch last := len(units) - 1; {
		case b&0xc0 == 0x80 && last >= 0:
			units[last] = units[last]<<6 | uint16(b&0x3f)
		case b >= 0xe0:
			units = append(units, uint16(b&0x0f))
		case b >= 0xc0:
			units = append(units, uint16(b&0x1f))
		default:
			units = append(units, uint16(b))
		}
	}
	return string(utf16.Decode(units))
}
