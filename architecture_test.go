package apigraph_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/apigraph/apigraph"

// TestImportRules holds the code to the table of docs/architecture.md. A row
// names folders, each with all that is under it, and the rows that they may import.
func TestImportRules(t *testing.T) {
	type row struct{ folders, mayImport []string }
	rows := map[string]row{}
	quoted := regexp.MustCompile("`([^`]+)`")
	for line := range strings.Lines(string(must(os.ReadFile("docs/architecture.md")))) {
		if cells := strings.Split(line, "|"); len(cells) == 6 && quoted.MatchString(cells[2]) {
			r := row{mayImport: strings.Split(strings.TrimSpace(cells[4]), ", ")}
			for _, match := range quoted.FindAllStringSubmatch(cells[2], -1) {
				must(os.Stat(match[1]))
				r.folders = append(r.folders, strings.TrimSuffix(module+"/"+match[1], "/."))
			}
			rows[strings.TrimSpace(cells[1])] = r
		}
	}
	partOf := func(path string) (part string) {
		longest := 0
		for name, r := range rows {
			for _, folder := range r.folders {
				if len(folder) > longest && (path == folder || folder != module && strings.HasPrefix(path, folder+"/")) {
					part, longest = name, len(folder)
				}
			}
		}
		return part
	}

	for _, pkg := range must(packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedImports}, "./...")) {
		part := partOf(pkg.PkgPath)
		if part == "" {
			t.Errorf("%s is in no row of the table", pkg.PkgPath)
		}
		allowed := append([]string{part, "basics"}, rows[part].mayImport...)
		for path := range pkg.Imports {
			if path == "C" || strings.HasPrefix(path, module) && !slices.Contains(allowed, partOf(path)) && !slices.Contains(allowed, "all") {
				t.Errorf("%s, of %s, must not import %s", pkg.PkgPath, part, path)
			}
		}
	}
}
