package indexfile

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"sync"

	"github.com/apigraph/apigraph/internal/parallel"
)

// A piece is small enough to be still in the processor's cache when it is summed.
const pieceSize = 256 << 10

// verify checks the sections a piece at a time, on all cores. It reads through
// small buffers and not through the mapping, so that only the pages which a
// question needs count towards the process's memory.
func verify(ctx context.Context, file io.ReaderAt, entries []entry) error {
	buffers := sync.Pool{New: func() any { return new([pieceSize]byte) }}
	for _, e := range entries {
		sizeOf := func(piece int) int64 { return min(pieceSize, padded(e.size)-int64(piece)*pieceSize) }
		sums := make([]uint32, (padded(e.size)+pieceSize-1)/pieceSize)
		err := parallel.Each(ctx, len(sums), func(i int) error {
			buffer := buffers.Get().(*[pieceSize]byte)
			defer buffers.Put(buffer)
			n, err := file.ReadAt(buffer[:sizeOf(i)], e.offset+int64(i)*pieceSize)
			sums[i] = checksum(0, buffer[:n])
			return err
		})
		if err != nil {
			return err
		}
		var sum uint32
		for i, pieceSum := range sums {
			sum = joinChecksums(sum, pieceSum, sizeOf(i))
		}
		if sum != e.checksum {
			return fmt.Errorf("%w: section %q fails its checksum", ErrCorrupt, e.tag)
		}
	}
	return nil
}

// joinChecksums returns the checksum of two runs of bytes end to end. A CRC is a
// remainder of polynomials, so the first counts times x to the number of bits of the second.
func joinChecksums(first, second uint32, secondSize int64) uint32 {
	const xToThe8 = 1 << (31 - 8) // the highest bit is the constant term
	for power := uint32(xToThe8); secondSize > 0; secondSize, power = secondSize/2, multiply(power, power) {
		if secondSize%2 == 1 {
			first = multiply(first, power)
		}
	}
	return first ^ second
}

// multiply returns the product of two polynomials, modulo that of CRC-32C.
func multiply(a, b uint32) (product uint32) {
	for ; a != 0; a <<= 1 {
		product ^= b * (a >> 31)
		b = b>>1 ^ b&1*crc32.Castagnoli
	}
	return product
}
