package frontend

import (
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// IsExampleFolder reports whether a folder's name says that it holds example code.
func IsExampleFolder(name string) bool {
	switch strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(name), "_"), "s") {
	case "example", "sample", "demo":
		return true
	}
	return false
}

// IsTestFolder reports whether a folder's name says that it holds tests.
func IsTestFolder(name string) bool { return name == "test" || name == "tests" }

// HasOrdinaryFiles reports whether a tree has code of some kind that, going by its
// path, is neither test nor example. It tells a front end of the other languages.
func HasOrdinaryFiles(tree *source.Tree, kind source.Kind) bool {
	return slices.ContainsFunc(tree.Files, func(file string) bool {
		above, _, _ := strings.Cut("/"+path.Dir(file)+"/", "/src/main/") // below it are packages
		return source.KindOf(file) == kind && !slices.ContainsFunc(strings.Split(above, "/"), func(name string) bool {
			return IsExampleFolder(name) || IsTestFolder(name)
		})
	})
}
