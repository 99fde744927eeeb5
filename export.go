package apigraph

import (
	"context"
	"io"

	"github.com/apigraph/apigraph/internal/export"
)

// Export writes the whole graph as "jsonl", "graphml" or "dot". Equal sources give equal bytes.
func (ix *Index) Export(ctx context.Context, w io.Writer, format string) error {
	done, err := ix.use()
	if err != nil {
		return err
	}
	defer done()
	return export.Write(interruptible{ctx, w}, ix.graph, format)
}

// An interruptible writer fails once its context is done.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(data []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(data)
}
