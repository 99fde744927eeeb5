package graphbuild

import (
	"path"
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/classfile"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang"
	"github.com/apigraph/apigraph/graphbuild/internal/java"
	"github.com/apigraph/apigraph/graphbuild/internal/javadoc"
	"github.com/apigraph/apigraph/graphbuild/internal/jsonl"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// frontEnds lists the languages. Each is given all trees, and takes the files that are its own.
var frontEnds = []frontend.Language{
	{Extract: golang.Extract, Extensions: []string{".go"}},
	{Extract: java.Extract, Extensions: []string{".java"}},
	{Extract: jsonl.Extract}, // an export is read only when it is named
}

// codeExtensions returns those of all languages.
func codeExtensions() (all []string) {
	for _, language := range frontEnds {
		all = append(all, language.Extensions...)
	}
	return all
}

// hasCode reports whether a tree has a source file of some language.
func hasCode(t *source.Tree) bool {
	extensions := codeExtensions()
	return slices.ContainsFunc(t.Files, func(file string) bool { return slices.Contains(extensions, path.Ext(file)) })
}

// stubbers lists what can stand in for missing Java sources, the most telling first.
func stubbers() []stubber {
	return []stubber{{source.Page, javadoc.Stubs}, {source.Class, classfile.Stubs}}
}
