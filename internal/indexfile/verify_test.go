package indexfile

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"testing"
)

func TestVerifyJoinsThePieces(t *testing.T) {
	for _, size := range []int64{0, 64, pieceSize, pieceSize + 64, 3*pieceSize - 64} {
		data := make([]byte, size)
		_, _ = rand.NewChaCha8([32]byte{}).Read(data)
		entries := []entry{{tag: "a", size: size, checksum: checksum(0, data)}}
		if err := verify(t.Context(), bytes.NewReader(data), entries); err != nil {
			t.Errorf("%d sound bytes: %v", size, err)
		}
		for at := size - 1; at >= 0; at -= pieceSize {
			data[at]++
			if err := verify(t.Context(), bytes.NewReader(data), entries); !errors.Is(err, ErrCorrupt) {
				t.Errorf("byte %d of %d changed: %v", at, size, err)
			}
			data[at]--
		}
	}
}
