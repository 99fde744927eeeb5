package javadoc

import "encoding/binary"

// An encoded Doc is its two offsets, a byte for each of its three flags, and its text.
const encodedHeader = 4 + 4 + 3

// Encode returns the doc in a form that can be kept between builds.
func (d Doc) Encode() string {
	var header [encodedHeader]byte
	binary.LittleEndian.PutUint32(header[0:], d.notesAt)
	binary.LittleEndian.PutUint32(header[4:], d.tagsAt)
	for i, flag := range [...]bool{d.inherits, d.values, d.Deprecated} {
		if flag {
			header[8+i] = 1
		}
	}
	return string(header[:]) + d.text
}

// Decode undoes [Doc.Encode]. The result refers to its argument.
func Decode(encoded string) Doc {
	var header [encodedHeader]byte
	text := encoded[copy(header[:], encoded):]
	return Doc{
		text: text, notesAt: binary.LittleEndian.Uint32(header[0:]), tagsAt: binary.LittleEndian.Uint32(header[4:]),
		inherits: header[8] != 0, values: header[9] != 0, Deprecated: header[10] != 0,
	}
}
