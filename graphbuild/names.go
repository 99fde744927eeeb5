package graphbuild

import (
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// name gives each input a short name of its own, and sorts them by it, the
// user's sources first. Where a source lies has no part in this, unless nothing
// else tells two apart.
func (b *build) name() {
	wanted := map[string]int{}
	for _, in := range b.inputs {
		if in.Name == "" || isGeneric(in.Name) {
			in.Name = cmp.Or(nameFromContent(in), in.Name, filepath.Base(in.Path))
		}
		wanted[in.Name]++
	}
	standing := func(in *input) int { return slices.Index([]bool{in.Examples, in.Dependency, true}, true) }
	slices.SortStableFunc(b.inputs, func(x, y *input) int {
		return cmp.Or(standing(y)-standing(x), strings.Compare(x.Name, y.Name), strings.Compare(x.Origin, y.Origin),
			strings.Compare(x.Version, y.Version), slices.Compare(x.tree.Files, y.tree.Files))
	})
	taken := map[string]bool{}
	for _, in := range b.inputs {
		base := in.Name
		if wanted[base] > 1 && in.Origin != base && (in.Library() != "" || in.Version != "") {
			base = b.qualified(in)
		}
		in.tree.Name = base
		for n := 2; taken[in.tree.Name]; n++ {
			in.tree.Name = base + "-" + strconv.Itoa(n)
		}
		taken[in.tree.Name] = true
	}
}

// qualified tells a library from its namesakes: by its owner, or, from another version of itself, by its version.
func (b *build) qualified(in *input) string {
	if in.Version != "" && in.Origin == "" || slices.ContainsFunc(b.inputs, func(other *input) bool { return other != in && other.Library() == in.Library() }) {
		return in.Name + "@" + in.Version
	}
	elements := strings.FieldsFunc(in.Library(), func(r rune) bool { return strings.ContainsRune("/:.@", r) })
	if i := slices.Index(elements[min(2, len(elements)):], in.Name); i >= 0 {
		return elements[i+1] + "-" + in.Name
	}
	return in.Name
}

// isGeneric reports whether the name of a folder or archive says nothing of what is in it.
func isGeneric(name string) bool {
	return slices.Contains([]string{"src", "source", "sources", "java", "main", "classes", "api", "apidocs", "javadoc", "docs"}, name)
}

// nameFromContent returns the name that a tree's build gives it, else, if its folder's name is generic, that of its top package.
func nameFromContent(in *input) string {
	if in.Examples {
		return ""
	}
	t := in.tree
	if text, err := t.ReadText("go.mod"); err == nil {
		if module := modfile.ModulePath([]byte(text)); module != "" {
			return locate.ModuleName(module)
		}
	}
	if text, err := t.ReadText("pom.xml"); err == nil {
		if pom, err := maven.ParsePOM(text); err == nil && pom.Name != "" && !strings.Contains(pom.Name, "$") {
			return strings.TrimSuffix(pom.Name, "-parent")
		}
	}
	for _, file := range []string{"settings.gradle", "settings.gradle.kts"} {
		if text, err := t.ReadText(file); err == nil {
			if match := regexp.MustCompile(`rootProject\.name\s*=\s*["']([\w.-]+)["']`).FindStringSubmatch(text); match != nil {
				return match[1]
			}
		}
	}
	if in.Name != "" || isGeneric(filepath.Base(in.Path)) {
		return topPackage(t)
	}
	return ""
}

// topPackage returns the name of the deepest folder that holds nine in ten of a tree's classes.
func topPackage(t *source.Tree) string {
	under, total := map[string]int{}, 0
	for _, file := range t.Files {
		if kind := source.KindOf(file); kind == source.Java || kind == source.Class {
			total++
			for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
				under[dir]++
			}
		}
	}
	deepest := ""
	for dir, n := range under {
		if 10*n >= 9*total && len(dir) > len(deepest) {
			deepest = dir
		}
	}
	return deepest[strings.LastIndexByte(deepest, '/')+1:]
}
