// Package platform holds the signatures of the public classes of Java SE, so
// that code resolves through them without a JDK. It has no docs and no code.
//
// The table is a zip with an entry for each package. An entry has a paragraph for
// each top-level class: a line with its simple name, and then Java source without
// bodies, in which every class has its canonical name. Each is parsed when it is first needed.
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

// Classes returns a way to parse each top-level class of a package, by simple name.
func (t *Table) Classes(pkg string) map[string]func() *syntax.File {
	text, _ := fs.ReadFile(t.archive, pkg)
	classes := map[string]func() *syntax.File{}
	for paragraph := range strings.SplitSeq(string(text), "\n\n") {
		if name, source, ok := strings.Cut(paragraph, "\n"); ok {
			classes[name] = func() *syntax.File { return syntax.Parse(source, nesting) }
		}
	}
	return classes
}
