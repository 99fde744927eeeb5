package source

import (
	"cmp"
	"fmt"

	"github.com/apigraph/apigraph/internal/bytesize"
)

// The default limits.
const (
	DefaultFileSize    = 32 << 20
	DefaultFiles       = 300_000
	DefaultArchiveSize = 2 << 30
)

// Limits bound what one source may cost. A zero field has its default.
type Limits struct {
	FileSize    int64 // bytes of one file
	Files       int   // files and folders looked at
	ArchiveSize int64 // bytes that the files read from an archive expand to
}

func (l Limits) orDefaults() Limits {
	return Limits{cmp.Or(l.FileSize, DefaultFileSize), cmp.Or(l.Files, DefaultFiles), cmp.Or(l.ArchiveSize, DefaultArchiveSize)}
}

func (l Limits) fileSizeText() string {
	return fmt.Sprintf("the limit of %s for a file (--max-file-size raises it)", bytesize.Size(l.FileSize))
}

func (l Limits) tooManyFiles(where string) error {
	return fmt.Errorf("%s holds more than the limit of %d files: name a smaller source, or raise --max-files", where, l.Files)
}
