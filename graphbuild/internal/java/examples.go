package java

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// suspects are files that only the names of folders make tests or examples, with the number of such folders.
type suspects map[*file]int

// markExamples flags the files under folders such as "demo" and "test", unless they prove to be ordinary code.
func markExamples(files []*file) {
	s := suspects{}
	for _, f := range files {
		if n := countSuspectFolders(foldersAbove(f.path, f.syntax.Package)); n > 0 && !f.flags.Has(graph.Test) {
			s[f] = n
		}
	}
	s.clearImported(files)
	s.clearIfAlone(files)
	s.clearImported(files)
	for f := range s {
		f.flags |= graph.Test
	}
}

func countSuspectFolders(folders []string) (n int) {
	for i, folder := range folders {
		// A module named test is a library for testing: its own tests are in src/test.
		isModule := i+2 < len(folders) && folders[i+1] == "src" && folders[i+2] == "main"
		if frontend.IsExampleFolder(folder) || frontend.IsTestFolder(folder) && !isModule {
			n++
		}
	}
	return n
}

func (s suspects) isOrdinary(f *file) bool { return s[f] == 0 && !f.flags.Has(graph.Test) }

// clearImported clears the packages that ordinary code imports, directly or not, and has no part of.
func (s suspects) clearImported(files []*file) {
	if len(s) == 0 {
		return
	}
	byPackage := map[string][]*file{}
	for f := range s {
		byPackage[f.syntax.Package] = append(byPackage[f.syntax.Package], f)
	}
	queue := slices.DeleteFunc(slices.Clone(files), func(f *file) bool { return !s.isOrdinary(f) })
	for _, f := range queue {
		byPackage[f.syntax.Package] = nil
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, imported := range queue[0].syntax.Imports {
			name := packageOf(imported, byPackage)
			for _, f := range byPackage[name] {
				delete(s, f)
			}
			queue, byPackage[name] = append(queue, byPackage[name]...), nil
		}
	}
}

// packageOf returns the package that an import draws on: a known one, or else all before the first capital.
func packageOf(imported syntax.Import, known map[string][]*file) string {
	name := imported.Name
	for {
		dot := strings.LastIndexByte(name, '.')
		isClass := name == imported.Name && !imported.OnDemand || strings.ToLower(name) != name
		if _, ok := known[name]; ok || dot < 0 || !isClass {
			return name
		}
		name = name[:dot]
	}
}

// clearIfAlone clears the least suspect files of each source that would have nothing to rank.
func (s suspects) clearIfAlone(files []*file) {
	least := map[*source.Tree]int{}
	for _, f := range files {
		if old, ok := least[f.tree]; f.wouldBeRanked() && (!ok || s[f] < old) {
			least[f.tree] = s[f]
		}
	}
	for tree, n := range least {
		if n > 0 && frontend.HasOrdinaryFiles(tree, source.Go) {
			delete(least, tree)
		}
	}
	for f, n := range s {
		if n <= least[f.tree] {
			delete(s, f)
		}
	}
}

// wouldBeRanked reports whether a file has anything in its source's scope, whatever its folders are called.
func (f *file) wouldBeRanked() bool {
	return !f.flags.Has(graph.Test) && slices.ContainsFunc(f.syntax.Classes, func(c *syntax.Class) bool {
		return f.tree.RankAll || c.Modifiers.Has(syntax.Public) && !f.flags.Has(graph.Internal)
	})
}
