package ranker

import (
	"context"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"

	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/progress"
)

// Cached returns a model that is trained on first use. It loads the encoding kept
// under name in dir; if that is missing, damaged or refused by load, it trains
// again and keeps the result. The name should change with the encoding and the settings.
func Cached[M any](ctx context.Context, dir, name string, train func() ([]byte, error), load func([]byte) (M, error)) (model M, err error) {
	if data := ReadCache(dir, name); data != nil {
		if model, err = load(data); err == nil {
			return model, nil
		}
	}
	data, err := train()
	if err != nil {
		return model, err
	}
	WriteCache(ctx, dir, name, data)
	return load(data)
}

// ReadCache returns what [WriteCache] kept, or nil if it is missing or damaged.
func ReadCache(dir, name string) []byte {
	if dir == "" {
		return nil
	}
	data, err := os.ReadFile(filepath.Join(dir, name))
	end := len(data) - crc32.Size
	if err != nil || end < 0 || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil
	}
	return data[:end]
}

// WriteCache keeps data under a name, with a checksum. A failure costs only time, so it is a notice.
func WriteCache(ctx context.Context, dir, name string, data []byte) {
	if dir == "" {
		return
	}
	err := os.MkdirAll(dir, 0o700)
	if err == nil {
		err = atomicfile.WriteFile(filepath.Join(dir, name), binary.LittleEndian.AppendUint32(data[:len(data):len(data)], crc32.ChecksumIEEE(data)))
	}
	if err != nil {
		progress.Noticef(ctx, "cannot keep %s for next time: %v", name, err)
	}
}
