package encoder

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"

	"github.com/edsrzf/mmap-go"

	"github.com/apigraph/apigraph/embed/encoder/internal/bert"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/parallel"
)

// A model's file in the cache is the encoding of package bert, followed by a
// checksum for each of checkedParts equal parts of it, which cores verify side by side.
// The name changes with the encoding, so that versions of apigraph can share a cache.
const (
	fileName     = "model.1.int8"
	checkedParts = 8
	trailerSize  = 4 * checkedParts
)

var errDamaged = errors.New("is damaged")

func trailer(data []byte) []byte {
	sums := make([]byte, trailerSize)
	parallel.Ranges(checkedParts, func(low, high int) {
		for i := low; i < high; i++ {
			binary.LittleEndian.PutUint32(sums[4*i:], crc32.ChecksumIEEE(data[len(data)*i/checkedParts:len(data)*(i+1)/checkedParts]))
		}
	})
	return sums
}

func writeFile(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		if err == nil {
			_, err = w.Write(trailer(data))
		}
		return err
	})
}

func openFile(path, name string) (*Encoder, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrInvalid}
	case info.Size() <= trailerSize:
		return nil, fmt.Errorf("%s %w", path, errDamaged)
	}
	mapped, err := mmap.Map(f, mmap.RDONLY, 0)
	if err != nil {
		return nil, err
	}
	if data := mapped[:len(mapped)-trailerSize]; string(trailer(data)) == string(mapped[len(data):]) {
		if e, err := load(data, name, mapped.Unmap); err == nil {
			return e, nil
		}
	}
	_ = mapped.Unmap()
	return nil, fmt.Errorf("%s %w", path, errDamaged)
}

func load(data []byte, name string, release func() error) (*Encoder, error) {
	model, err := bert.Load(data)
	if err != nil {
		return nil, err
	}
	return &Encoder{id: name + "@" + model.Checksum, dimensions: model.Width, model: model, release: release}, nil
}
