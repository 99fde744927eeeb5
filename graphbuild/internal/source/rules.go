package source

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/internal/bytesize"
)

// A Kind is what a file is to a build, going by its name.
type Kind uint8

// The kinds of file.
const (
	Other Kind = iota // read only if a front end claims its extension
	Go
	Java
	Class
	Page  // HTML, which may be generated Javadoc
	Guide // a README or other Markdown
	Build // says how code is built or what it needs
	Kotlin
	Scala
)

// KindOf returns the kind of the file at a slash path.
func KindOf(file string) Kind {
	name := path.Base(file)
	switch path.Ext(name) {
	case ".go":
		return Go
	case ".java":
		return Java
	case ".class":
		return Class
	case ".html", ".htm":
		return Page
	case ".md", ".MD", ".markdown":
		return Guide
	case ".gradle", ".lockfile", ".jar", ".classpath":
		return Build
	case ".kt":
		return Kotlin
	case ".scala":
		return Scala
	}
	switch name {
	case "go.mod", "go.sum", "go.work", "go.work.sum", "pom.xml", "gradle.properties", "lombok.config",
		"package-list", "element-list", "classpath.txt":
		return Build
	case "README", "README.txt":
		return Guide
	}
	if strings.HasSuffix(name, ".gradle.kts") || strings.HasSuffix(name, ".versions.toml") {
		return Build
	}
	return Other
}

// Count returns the number of the tree's files of a kind.
func (t *Tree) Count(kind Kind) int {
	n := 0
	for _, file := range t.Files {
		if KindOf(file) == kind {
			n++
		}
	}
	return n
}

// wants reports whether a file is of a kind to list. It notes the code that it turns down.
func (t *Tree) wants(file string) bool {
	name := path.Base(file)
	if strings.HasPrefix(name, ".") && name != ".classpath" {
		return false
	}
	if t.options.AllFiles || slices.Contains(t.options.Extensions, path.Ext(name)) {
		return true
	}
	kind := KindOf(name)
	switch kind {
	case Kotlin:
		t.Skipped = append(t.Skipped, Skip{Path: file, Reason: "Kotlin is not supported"})
	case Scala:
		t.Skipped = append(t.Skipped, Skip{Path: file, Reason: "Scala is not supported"})
	default:
		return kind != Other
	}
	return false
}

// add lists a file, unless it is too large. A jar is listed only to be found, and is never read whole.
func (t *Tree) add(file string, e entry) {
	if limits := t.options.Limits; e.size > limits.FileSize && path.Ext(file) != ".jar" {
		t.Skipped = append(t.Skipped, Skip{Path: file, Reason: "larger than --max-file-size",
			Detail: fmt.Sprintf("skipped: its %s are over %s", bytesize.Size(e.size), limits.fileSizeText())})
		return
	}
	t.entries[file] = e
}

// entersFolder reports whether a folder may hold the source's own code, and
// notes why if not. Names such as build and vendor are also those of real
// packages, so they count only beside the file of the tool that makes such folders.
func (t *Tree) entersFolder(dir string, exists func(path string) bool) bool {
	beside := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return exists(path.Join(path.Dir(dir), name)) })
	}
	isModule := func() bool {
		return slices.ContainsFunc([]string{"pom.xml", "build.gradle", "build.gradle.kts", "go.mod", "src"},
			func(name string) bool { return exists(path.Join(dir, name)) })
	}
	matches := func(pattern string) bool {
		ok, _ := path.Match(pattern, dir)
		return ok
	}
	var reason string
	switch name := path.Base(dir); {
	case name == ".git" || name == "__MACOSX" || slices.ContainsFunc(t.options.Exclude, matches):
		return false
	case strings.HasPrefix(name, "."):
		reason = "hidden"
	case name == "testdata" && !strings.Contains("/"+dir, "/java/"):
		reason = "test data"
	case name == "node_modules",
		name == "vendor" && (dir == name || beside("go.mod", "go.work", "composer.json", "Gemfile") || exists(dir+"/modules.txt")):
		reason = "vendored"
	case name == "target" && beside("pom.xml", "build.sbt", "Cargo.toml") && !beside("go.mod") && !isModule(),
		name == "build" && beside("build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts") && !beside("go.mod") && !isModule():
		reason = "build output"
	default:
		return true
	}
	t.Skipped = append(t.Skipped, Skip{Path: dir, Folder: true, Reason: reason})
	return false
}
