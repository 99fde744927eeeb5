package graphbuild

import (
	"path"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// addTexts keeps the files that declare no nodes but show their use: guides and examples.
func (b *build) addTexts(g *graph.Builder, t *source.Tree) {
	for _, file := range t.Files {
		kind := "guide"
		if t.Examples {
			kind = "example"
		} else if source.KindOf(file) != source.Guide || isBoilerplate(file) {
			continue
		}
		text, err := t.ReadText(file)
		switch {
		case err != nil:
			b.report.Warn(t.Name, file, 0, "skipped: "+err.Error())
			b.report.Skip("unreadable", 1)
		case strings.Contains(text, "\x00"):
			b.report.Skip("not text", 1)
		default:
			g.AddFile(graph.File{Source: t.Name, Path: file}, text)
			b.report.Read(kind, 1)
		}
	}
}

// isBoilerplate reports whether a Markdown file is about the project, and not about its use.
func isBoilerplate(file string) bool {
	name := strings.ToLower(path.Base(file))
	for _, prefix := range []string{"change", "history", "release", "licen", "notice", "contribut", "code_of_conduct", "security.", "authors", "maintainers"} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return strings.HasPrefix(file, "legal/") // of generated Javadoc
}

// declareEncodings passes on to a tree what its POMs say of the encoding of its
// Java files. It returns the files outside the tree that had a say.
func (b *build) declareEncodings(in *input, report *frontend.Report) (consulted []string) {
	t := in.tree
	if !in.Artifact.Valid() && t.WithSuffix("pom.xml") == nil {
		return nil
	}
	declare := func(file, dir, name string) {
		if name == "" {
			t.DeclareEncoding(dir, name)
		} else if _, err := source.LookupEncoding(name); err != nil {
			report.Warn(t.Name, file, 0, err.Error())
		} else {
			t.DeclareEncoding(dir, name)
		}
	}
	reader := maven.NewReader(b.finder.Maven().Local, t)
	for _, file := range reader.Files() {
		dir := path.Dir(file)
		if strings.HasPrefix(file, "META-INF/maven/") {
			dir = "." // where a jar keeps its POM
		}
		declare(file, dir, reader.Encoding(file))
	}
	if in.Artifact.Valid() {
		if name := reader.EncodingOf(in.Artifact); name != "" {
			declare("", ".", name)
		}
	}
	for file, err := range reader.Problems {
		report.Warn(t.Name, file, 0, err.Error())
	}
	return reader.Consulted
}

// outerPOMs returns the files outside a tree that its POMs draw on. It warns of nothing, since the tree has no name yet.
func (b *build) outerPOMs(in *input) []string { return b.declareEncodings(in, &frontend.Report{}) }
