//go:build unix

package source

import (
	"fmt"

	"golang.org/x/sys/unix"
)

// statFile stamps a file with its change time too, which, unlike its
// modification time, no tool can set back.
func statFile(path string) (fileInfo, error) {
	var s unix.Stat_t
	if err := unix.Stat(path, &s); err != nil {
		return fileInfo{}, err
	}
	if s.Mode&unix.S_IFMT != unix.S_IFREG {
		return fileInfo{}, errIrregular
	}
	return fileInfo{s.Size, fmt.Sprintf("%x %x %x %x", s.Size, s.Mtim.Nano(), s.Ctim.Nano(), s.Ino)}, nil
}
