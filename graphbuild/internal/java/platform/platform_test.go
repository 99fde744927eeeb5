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
		for name, parse := range table.Classes(pkg) {
			if file := parse(); file.Package != pkg || len(file.Classes) != 1 || file.Classes[0].Name != name || file.Problems != nil {
				t.Errorf("%s.%s: package %q, %d classes, problems %v", pkg, name, file.Package, len(file.Classes), file.Problems)
			}
			classes++
		}
		if text, err := fs.ReadFile(table.archive, pkg); err != nil || strings.ContainsAny(string(text), "/*=") {
			t.Errorf("%s has comments or values, or cannot be read: %v", pkg, err)
		}
	}
	if classes < 3000 {
		t.Errorf("%d classes are too few for Java SE", classes)
	}
}
