package explore

import (
	"net/url"
	"path"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// DocLink returns the address of a node's public documentation, or "" if it has none.
func DocLink(g *graph.Graph, n graph.Ref, source graph.Source) string {
	pkg := g.Package(n)
	if flags := g.Flags(n); pkg == graph.None || !flags.Has(graph.Exported) || flags.Has(graph.Internal|graph.Test) {
		return ""
	}
	link := url.URL{Scheme: "https"}
	switch scheme, library, _ := strings.Cut(source.Origin, ":"); scheme {
	case "std", "go":
		link.Host, link.Path = "pkg.go.dev", g.ID(pkg)
		if scheme == "go" {
			if strings.HasSuffix(library, "@") { // older indexes spell a module of the workspace so
				return ""
			}
			// The folder finds a package even in a module that replaces another, whose import paths it has.
			link.Path = path.Join(library, path.Dir(g.File(pkg).Path))
		}
		link.Fragment = strings.TrimPrefix(strings.TrimPrefix(g.ID(n), g.ID(pkg)), ".")
	case "jdk":
		release, _, _ := strings.Cut(source.Version, ".")
		module, _, _ := strings.Cut(g.File(n).Path, "/")
		if release == "" || !strings.Contains(module, ".") { // before modules, the pages lay elsewhere
			return ""
		}
		link.Host = "docs.oracle.com"
		link.Path, link.Fragment = javadocPage(g, n, "en/java/javase/"+release+"/docs/api/"+module)
	case "maven":
		link.Host = "javadoc.io"
		link.Path, link.Fragment = javadocPage(g, n, "doc/"+strings.ReplaceAll(library, ":", "/"))
	default:
		return ""
	}
	return link.String()
}

func javadocPage(g *graph.Graph, n graph.Ref, root string) (page, anchor string) {
	pkg := g.ID(g.Package(n))
	folder := root + "/" + strings.ReplaceAll(pkg, ".", "/") + "/"
	if g.Kind(n) == graph.Package {
		return folder + "package-summary.html", ""
	}
	typeName, member, _ := strings.Cut(strings.TrimPrefix(g.ID(n), pkg+"."), "#")
	anchor, _, _ = strings.Cut(member, "(")
	if g.Kind(n) == graph.Method {
		var params []string
		for _, param := range g.Params(n) {
			erased := Erase(param.Type)
			if strings.HasSuffix(param.Type, "...") {
				erased += "..."
			}
			params = append(params, erased)
		}
		anchor += "(" + strings.Join(params, ",") + ")"
	}
	return folder + typeName + ".html", anchor
}
