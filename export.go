package apigraph

import (
	"io"

	"github.com/apigraph/apigraph/internal/export"
)

// Export writes the whole graph as "jsonl", "graphml" or "dot". Equal sources give equal bytes.
func (ix *Index) Export(w io.Writer, format string) error {
	done, err := ix.use()
	if err != nil {
		return err
	}
	defer done()
	return export.Write(w, ix.graph, format)
}
