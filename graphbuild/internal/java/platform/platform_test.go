package platform

import (
	"io/fs"
	"strings"
	"testing"
)

func TestTheTableParsesAndHasOnlySignatures(t *testing.T) {
	table, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	classes := 0
	for _, pkg := range table.Packages() {
		file := table.File(pkg)
		if classes += len(file.Classes); file.Package != pkg || file.Problems != nil {
			t.Errorf("%s: package %q, problems %v", pkg, file.Package, file.Problems)
		}
		if text, err := fs.ReadFile(table.archive, pkg); err != nil || strings.ContainsAny(string(text), "/*=") {
			t.Errorf("%s has comments or values, or cannot be read: %v", pkg, err)
		}
	}
	if classes < 3000 {
		t.Errorf("%d classes are too few for Java SE", classes)
	}
}
