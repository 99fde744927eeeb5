package flat

import (
	"bytes"
	"sort"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/klauspost/compress/zstd"

	"github.com/apigraph/apigraph/internal/parallel"
)

const (
	// A block is closed once it holds this many bytes: enough to compress well,
	// and few enough to unpack in some tens of microseconds.
	blockSize = 32 << 10
	// Long texts, such as source files, have much in common with their neighbours.
	// So a block of fewer than fewTexts stays open up to longBlockSize.
	fewTexts      = 8
	longBlockSize = 128 << 10
	cachedBlocks  = 256
	// maxBlockSize bounds what a damaged block can make the decoder allocate.
	maxBlockSize = 1 << 30
)

var encoder = sync.OnceValues(func() (*zstd.Encoder, error) {
	return zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderCRC(false), zstd.WithWindowSize(512<<10))
})

var decoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxBlockSize), zstd.WithDecoderConcurrency(0))
})

// Texts is a sequence of strings compressed in blocks, with Zstandard.
// It is safe for concurrent use, and fastest when read in order.
type Texts struct {
	ends   []uint32 // where each text ends in its block
	firsts []uint32 // the first text of each block
	blocks Lists[byte]
	cache  [cachedBlocks]atomic.Pointer[block]
}

type block struct {
	number int
	text   string
}

// PutTexts appends the n strings that text returns. It calls text from several goroutines.
// Blocks that are the same in earlier, which may be nil, are not compressed again.
func (w *Writer) PutTexts(n int, text func(i int) string, earlier *Texts) error {
	enc, err := encoder()
	if err != nil {
		return err
	}
	var firsts []uint32
	ends := make([]uint32, n)
	size, count := longBlockSize, 0
	for i := range n {
		if size >= blockSize && count >= fewTexts || size >= longBlockSize {
			firsts, size, count = append(firsts, uint32(i)), 0, 0
		}
		size, count = size+len(text(i)), count+1
		ends[i] = uint32(size)
	}
	packed := make([][]byte, len(firsts))
	parallel.Ranges(len(firsts), func(low, high int) {
		var plain, scratch []byte
		for b := low; b < high; b++ {
			plain = plain[:0]
			for i := int(firsts[b]); i < n && (b+1 == len(firsts) || i < int(firsts[b+1])); i++ {
				plain = append(plain, text(i)...)
			}
			if packed[b], scratch = earlier.packedAs(b, plain, scratch); packed[b] != nil {
				continue
			}
			scratch = enc.EncodeAll(plain, scratch[:0])
			packed[b] = append([]byte(nil), scratch...)
		}
	})
	Put(w, ends)
	Put(w, firsts)
	blockEnds, total := make([]uint32, len(packed)), 0
	for b, p := range packed {
		total += len(p)
		blockEnds[b] = uint32(total)
	}
	Put(w, blockEnds) // as PutLists would
	w.putJoined(packed...)
	return nil
}

// packedAs returns a packed block if it unpacks to plain, and else nil. Unpacking is several times as fast as packing.
func (t *Texts) packedAs(number int, plain, scratch []byte) (packed, grownScratch []byte) {
	if t == nil || number >= t.blocks.Len() {
		return nil, scratch
	}
	var header zstd.Header
	packed = t.blocks.At(number)
	dec, err := decoder()
	if err != nil || header.Decode(packed) != nil || header.FrameContentSize != uint64(len(plain)) {
		return nil, scratch
	}
	if scratch, err = dec.DecodeAll(packed, scratch[:0]); err != nil || !bytes.Equal(scratch, plain) {
		return nil, scratch
	}
	return packed, scratch
}

// GetTexts takes what [Writer.PutTexts] wrote.
func (r *Reader) GetTexts() *Texts {
	t := &Texts{ends: Get[uint32](r), firsts: Get[uint32](r), blocks: GetLists[byte](r)}
	if !r.Check(len(t.firsts) == t.blocks.Len(), "text blocks are missing") {
		return &Texts{}
	}
	return t
}

// Len returns the number of strings.
func (t *Texts) Len() int { return len(t.ends) }

// At returns string i, which shares the memory of its unpacked block. A damaged block reads as empty strings.
func (t *Texts) At(i int) string {
	number, start, end := t.locate(i)
	if start >= end {
		return ""
	}
	text := t.block(number)
	if end > len(text) {
		return ""
	}
	return text[start:end]
}

// Size returns the length of string i without unpacking it.
func (t *Texts) Size(i int) int {
	_, start, end := t.locate(i)
	return max(0, end-start)
}

func (t *Texts) locate(i int) (number, start, end int) {
	number = sort.Search(len(t.firsts), func(b int) bool { return int(t.firsts[b]) > i }) - 1
	if number < 0 {
		return 0, 0, 0
	}
	if i > int(t.firsts[number]) {
		start = int(t.ends[i-1])
	}
	return number, start, int(t.ends[i])
}

func (t *Texts) block(number int) string {
	slot := &t.cache[number%cachedBlocks]
	if b := slot.Load(); b != nil && b.number == number {
		return b.text
	}
	dec, err := decoder()
	if err != nil {
		return ""
	}
	plain, err := dec.DecodeAll(t.blocks.At(number), nil)
	if err != nil {
		return ""
	}
	text := unsafe.String(unsafe.SliceData(plain), len(plain)) // nothing else has these bytes
	slot.Store(&block{number, text})
	return text
}
