// Package platform holds the signatures of the public classes of Java SE, so
// that code resolves through them without a JDK. It has no docs and no code.
//
// The table is a zip with an entry for each package. An entry is Java source
// without bodies, in which every class has its canonical name. It is unpacked
// and parsed when one of its classes is first needed.
package platform

import (
	"archive/zip"
	_ "embed" // for the table
	"fmt"
	"io/fs"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

//go:generate go run ./gen -o signatures.zip $JAVA_HOME/lib/src.zip

//go:embed signatures.zip
var signatures string

// nesting is more than any signature has.
const nesting = 1000

// A Table is the signatures, by package.
type Table struct{ archive *zip.Reader }

// Open reads the table's list of packages.
func Open() (*Table, error) {
	archive, err := zip.NewReader(strings.NewReader(signatures), int64(len(signatures)))
	if err != nil {
		return nil, fmt.Errorf("reading the built-in signatures of Java: %w", err)
	}
	return &Table{archive}, nil
}

// Packages returns the names of the packages.
func (t *Table) Packages() []string {
	names := make([]string, len(t.archive.File))
	for i, file := range t.archive.File {
		names[i] = file.Name
	}
	return names
}

// File returns the classes of a package, or none if there is no such package.
func (t *Table) File(pkg string) *syntax.File {
	text, _ := fs.ReadFile(t.archive, pkg)
	return syntax.Parse(string(text), nesting)
}
