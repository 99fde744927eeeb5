package javadoc

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
)

const packagePage = "package-summary.html"

// Stubs returns Java source, by path, that declares and documents what the
// tree's Javadoc pages do. A page that cannot be read costs a warning.
func Stubs(ctx context.Context, tree *source.Tree, report *frontend.Report) (map[string]string, error) {
	files := slices.DeleteFunc(tree.WithSuffix(".html"), func(file string) bool { return !mayDeclare(file) })
	task := progress.Start(ctx, "Reading Javadoc", len(files))
	defer task.End()

	pages := make([]page, len(files))
	err := parallel.Each(ctx, len(files), func(i int) error {
		defer task.Add(1)
		report.Guard(tree.Name, files[i], func() {
			text, err := tree.ReadText(files[i])
			if err == nil {
				pages[i], err = readPage(files[i], text)
			}
			if err != nil {
				report.Warn(tree.Name, files[i], 0, err.Error())
			}
		})
		return nil
	})
	if err != nil {
		return nil, err
	}

	var types []*javastub.Type
	for _, p := range pages {
		if p.declared != nil {
			types = append(types, p.declared)
		}
	}
	stubs := javastub.Files(types)
	for _, p := range pages {
		if p.packageDoc != "" {
			file, text := javastub.PackageInfo(p.pkg, p.packageDoc)
			stubs[file] = text
		}
	}
	return stubs, nil
}

// mayDeclare reports whether a file's name is that of a type's or a package's page.
func mayDeclare(file string) bool {
	dir, name := path.Split(file)
	for part := range strings.SplitSeq(dir, "/") {
		if part == "class-use" || part == "src-html" || part == "doc-files" {
			return false
		}
	}
	return name == packagePage || javastub.IsName(strings.TrimSuffix(name, ".html"))
}
