package main

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/progress"
)

// noticeEnclosingProject says so if the current folder is only a part of a
// project. The advice is what to write before the project's path.
func noticeEnclosingProject(ctx context.Context, advice string) {
	here, err := graphbuild.Canonical(".")
	if err != nil {
		return
	}
	root := projectRoot(here)
	if path, err := filepath.Rel(here, root); err == nil && root != "" && root != here {
		progress.Noticef(ctx, "reading only this folder of the project in %s; %s %s covers all of it", root, advice, path)
	}
}

// projectRoot returns the top of the Go module or the Maven or Gradle project that holds a folder, or "".
func projectRoot(dir string) string {
	root := nearest(dir, "go.mod", "pom.xml", "settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts")
	if root == "" || holds(root, "go.mod") {
		return root
	}
	if settings := nearest(root, "settings.gradle", "settings.gradle.kts"); settings != "" {
		return settings
	}
	for holds(root, "pom.xml") && !isTop(root) && holds(filepath.Dir(root), "pom.xml") {
		root = filepath.Dir(root)
	}
	return root
}

// nearest returns the first folder from dir upwards that holds one of the files, or "".
func nearest(dir string, names ...string) string {
	for ; !holds(dir, names...); dir = filepath.Dir(dir) {
		if isTop(dir) {
			return ""
		}
	}
	return dir
}

// isTop holds for the root of a repository too: what lies above that is another project.
func isTop(dir string) bool { return dir == filepath.Dir(dir) || holds(dir, ".git") }

func holds(dir string, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	})
}
