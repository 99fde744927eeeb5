//go:build !unix

package source

import (
	"fmt"
	"os"
)

func statFile(path string) (fileInfo, error) {
	info, err := os.Stat(path)
	if err != nil {
		return fileInfo{}, err
	}
	if !info.Mode().IsRegular() {
		return fileInfo{}, errIrregular
	}
	return fileInfo{info.Size(), fmt.Sprintf("%x %x", info.Size(), info.ModTime().UnixNano())}, nil
}
