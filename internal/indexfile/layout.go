// Package indexfile keeps an index in one file of tagged, checksummed sections.
//
// The layout, with numbers in little-endian order:
//
//	offset  size
//	0       8     "APIGRAPH"
//	8       4     layout version: 1
//	12      4     n, the number of sections
//	16      24n   for each section:
//	                8  tag, padded with zeros
//	                8  size in bytes
//	                4  CRC-32C of its data and padding
//	                4  zero
//	16+24n  4     CRC-32C of all the bytes before
//
// The sections' data follows in the same order. The header and each section are
// padded with zeros to a multiple of 64 bytes, so that mapped data is aligned.
// Every byte of the file is checked when it is opened.
//
// The layout version changes only if this layout does. What a section means is
// the engine's business, which skips tags that it does not know.
package indexfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/apigraph/apigraph/internal/store"
)

const (
	magic         = "APIGRAPH"
	layoutVersion = 1
	prefixSize    = 16
	entrySize     = 24
	tagSize       = 8
	alignment     = 64
	maxSections   = 1024
)

// The ways in which a file can fail to be a usable index.
var (
	ErrNotIndex = errors.New("not an apigraph index")
	ErrTooNew   = errors.New("written by a newer apigraph")
	ErrCorrupt  = errors.New("corrupt index")
)

// An entry says where a section lies.
type entry struct {
	tag          string
	offset, size int64
	checksum     uint32
}

func checksum(sum uint32, data []byte) uint32 {
	return crc32.Update(sum, crc32.MakeTable(crc32.Castagnoli), data)
}

func padded(size int64) int64 { return (size + alignment - 1) &^ (alignment - 1) }

func padding(data []byte) []byte {
	return make([]byte, padded(int64(len(data)))-int64(len(data)))
}

func encodeHeader(sections []store.Section) ([]byte, error) {
	header := binary.LittleEndian.AppendUint32([]byte(magic), layoutVersion)
	header = binary.LittleEndian.AppendUint32(header, uint32(len(sections)))
	for _, s := range sections {
		if len(s.Tag) > tagSize {
			return nil, fmt.Errorf("the section tag %q is longer than %d bytes", s.Tag, tagSize)
		}
		header = append(append(header, s.Tag...), make([]byte, tagSize-len(s.Tag))...)
		header = binary.LittleEndian.AppendUint64(header, uint64(len(s.Data)))
		header = binary.LittleEndian.AppendUint64(header, uint64(checksum(checksum(0, s.Data), padding(s.Data))))
	}
	return binary.LittleEndian.AppendUint32(header, checksum(0, header)), nil
}

// readHeader returns the sections of a file of the given size, and a version
// that changes with their content.
func readHeader(file io.ReaderAt, size int64) (entries []entry, version string, err error) {
	header := make([]byte, min(size, padded(prefixSize+maxSections*entrySize+4)))
	if _, err := file.ReadAt(header, 0); err != nil {
		return nil, "", err
	}
	if !bytes.HasPrefix(header, []byte(magic)) {
		return nil, "", ErrNotIndex
	}
	if len(header) < alignment {
		return nil, "", fmt.Errorf("%w: it is cut off in its header", ErrCorrupt)
	}
	if v := binary.LittleEndian.Uint32(header[8:]); v > layoutVersion {
		return nil, "", fmt.Errorf("%w: its layout is version %d, and this program reads up to %d", ErrTooNew, v, layoutVersion)
	}
	end := prefixSize + entrySize*int64(binary.LittleEndian.Uint32(header[12:]))
	offset := padded(end + 4)
	if offset > int64(len(header)) || checksum(0, header[:end]) != binary.LittleEndian.Uint32(header[end:]) ||
		len(bytes.Trim(header[end+4:offset], "\x00")) > 0 {
		return nil, "", fmt.Errorf("%w: its header fails its checksum", ErrCorrupt)
	}
	for row := header[prefixSize:end]; len(row) > 0; row = row[entrySize:] {
		e := entry{
			tag: string(bytes.TrimRight(row[:tagSize], "\x00")), offset: offset,
			size: int64(binary.LittleEndian.Uint64(row[8:])), checksum: binary.LittleEndian.Uint32(row[16:]),
		}
		if e.size < 0 || e.size > size-offset {
			return nil, "", fmt.Errorf("%w: it is cut off in section %q", ErrCorrupt, e.tag)
		}
		entries, offset = append(entries, e), offset+padded(e.size)
	}
	if offset != size {
		return nil, "", fmt.Errorf("%w: it has %d bytes and should have %d", ErrCorrupt, size, offset)
	}
	return entries, fmt.Sprintf("%x-%x", size, header[end:end+4]), nil
}
