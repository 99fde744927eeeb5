package java

import (
	"path"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/javadoc"
)

// addPackages adds a node for each package. Its home is a file outside tests, if it has one, and of those package-info.java.
func (p *program) addPackages() {
	rank := func(f *file) (rank int) {
		if !f.flags.Has(graph.Test) {
			rank += 2
		}
		if f.syntax.PackageDoc != "" && path.Base(f.path) == "package-info.java" {
			rank++
		}
		return rank
	}
	homes := map[string]*file{}
	for _, f := range p.files {
		if old := homes[f.syntax.Package]; (f.syntax.Package != "" || len(f.unit.Classes) > 0) && (old == nil || rank(f) > rank(old)) {
			homes[f.syntax.Package] = f
		}
	}
	for name, f := range homes {
		node := packageNode(name)
		node.Source, node.File, node.Line, node.EndLine = f.tree.Name, f.path, f.syntax.PackageLine, f.syntax.PackageLine
		node.Flags |= f.flags &^ graph.Generated
		doc := packageDoc(f)
		if node.Doc = doc.Text(); doc.Deprecated || f.syntax.PackageDeprecated {
			node.Flags |= graph.Deprecated
		}
		p.job.Graph.AddNode(node)
	}
}

// packageDoc reads package-info.java, or else the package.html that came before it.
func packageDoc(f *file) javadoc.Doc {
	if path.Base(f.path) == "package-info.java" && f.syntax.PackageDoc != "" {
		return javadoc.Comment(f.syntax.PackageDoc)
	}
	page, err := f.tree.ReadText(path.Join(path.Dir(f.path), "package.html"))
	if err != nil {
		return javadoc.Doc{}
	}
	for _, tag := range [...]string{"body", "BODY", "Body"} {
		if _, body, ok := strings.Cut(page, "<"+tag); ok {
			_, body, _ = strings.Cut(body, ">")
			body, _, _ = strings.Cut(body, "</"+tag)
			return javadoc.Comment("/**" + body + "*/")
		}
	}
	return javadoc.Doc{}
}
