package syntax

import (
	"go/build"
	"go/build/constraint"
	"io"
	"slices"
	"strings"
)

// A Platform is the first build, in a fixed order, that includes a file.
// The order does not depend on the machine, so neither does the graph.
type Platform int

// The platforms, the preferred one first.
const (
	Linux Platform = iota
	Windows
	Darwin
	Wasm
	Other   // another system or processor, or a custom tag
	Ignored // in no build
)

var targets = [...]struct{ system, processor string }{
	Linux: {"linux", "amd64"}, Windows: {"windows", "amd64"}, Darwin: {"darwin", "arm64"}, Wasm: {"js", "wasm"},
}

// Tags are the build tags that the installed toolchain sets.
type Tags struct{ Release, Tool []string }

// PlatformOf returns the platform of a file, from its base name and its build constraint.
func (tags Tags) PlatformOf(name, text string) Platform {
	if strings.HasPrefix(name, "_") || strings.HasPrefix(name, ".") {
		return Ignored
	}
	header := text
	if end := strings.Index(text, "\npackage "); end >= 0 && !strings.Contains(text[:end], "/*") {
		header = text[:end+1]
	}
	context := build.Context{
		Compiler: "gc", CgoEnabled: true, ReleaseTags: tags.Release, ToolTags: tags.Tool,
		OpenFile: func(string) (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader(header + "\npackage p")), nil
		},
	}
	for platform, target := range targets {
		context.GOOS, context.GOARCH = target.system, target.processor
		// A header that cannot be read is left for the parser to report.
		if ok, err := context.MatchFile("", name); ok || err != nil {
			return Platform(platform)
		}
	}
	for line := range strings.Lines(header) {
		if expr, err := constraint.Parse(strings.TrimSpace(line)); err == nil && needsIgnore(expr) {
			return Ignored
		}
	}
	return Other
}

// needsIgnore reports whether a constraint holds only with a tag that, by convention, is never set.
func needsIgnore(expr constraint.Expr) bool {
	switch expr := expr.(type) {
	case *constraint.TagExpr:
		return slices.Contains([]string{"ignore", "none", "tools", "generate"}, expr.Tag)
	case *constraint.AndExpr:
		return needsIgnore(expr.X) || needsIgnore(expr.Y)
	case *constraint.OrExpr:
		return needsIgnore(expr.X) && needsIgnore(expr.Y)
	}
	return false
}
