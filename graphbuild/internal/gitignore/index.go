package gitignore

import (
	"bytes"
	"encoding/binary"
	"path/filepath"
	"sync"
)

// trackedFiles returns a function that lists the sorted paths in a repository's index.
func trackedFiles(gitDir string) func() []string {
	return sync.OnceValue(func() []string {
		data := readRegular(filepath.Join(gitDir, "index"))
		// The index does not say whether objects are named by SHA-1 or by SHA-256.
		if paths := indexPaths(data, 20); paths != nil {
			return paths
		}
		return indexPaths(data, 32)
	})
}

// indexPaths reads versions 2 to 4 of gitformat-index(5). It returns nil for anything else.
func indexPaths(data []byte, hashSize int) (paths []string) {
	const (
		headerSize = 12
		statSize   = 40
		extended   = 0x4000 // two more bytes of flags follow
		lengthMask = 0x0FFF
	)
	if len(data) < headerSize || string(data[:4]) != "DIRC" {
		return nil
	}
	version, count := binary.BigEndian.Uint32(data[4:]), binary.BigEndian.Uint32(data[8:])
	data = data[headerSize:]
	name := ""
	for range count {
		at := statSize + hashSize + 2
		if len(data) < at+4 {
			return nil
		}
		flags := binary.BigEndian.Uint16(data[at-2:])
		if flags&extended != 0 {
			at += 2
		}
		kept := 0
		if version == 4 { // a path is the one before, less so many bytes, plus a suffix
			dropped := int(data[at] & 0x7F)
			if data[at] >= 0x80 {
				at++
				dropped = (dropped+1)<<7 | int(data[at])
			}
			at++
			kept = len(name) - dropped
		}
		length := bytes.IndexByte(data[at:], 0)
		if length < 0 || kept < 0 || min(kept+length, lengthMask) != int(flags&lengthMask) {
			return nil
		}
		name = name[:kept] + string(data[at:at+length])
		paths = append(paths, name)
		if at += length + 1; version != 4 {
			at = (at + 7) &^ 7
		}
		data = data[min(at, len(data)):]
	}
	return paths
}
