package modules

import (
	"context"
	"path/filepath"
	"strings"

	"golang.org/x/mod/module"

	"github.com/apigraph/apigraph/graphbuild/internal/gotool"
)

// A Toolchain is the installed Go.
type Toolchain struct{ gotool.Env }

// FindToolchain asks the go command on the PATH about itself.
func FindToolchain(ctx context.Context) (*Toolchain, error) {
	env, err := gotool.FindEnv(ctx)
	return &Toolchain{env}, err
}

// Download fetches modules into the module cache, and returns the reason for each that failed.
func Download(ctx context.Context, wanted []module.Version) map[module.Version]string {
	failed := map[module.Version]string{}
	if len(wanted) == 0 {
		return failed
	}
	var queries []string
	for _, m := range wanted {
		queries = append(queries, m.String())
	}
	downloads, err := gotool.Get(ctx, nil, queries...)
	if err != nil {
		for _, m := range wanted {
			failed[m] = err.Error()
		}
	}
	for _, d := range downloads {
		if m := (module.Version{Path: d.Path, Version: d.Version}); d.Error != "" {
			failed[m], _, _ = strings.Cut(strings.TrimPrefix(d.Error, m.String()+": "), "\n")
		}
	}
	return failed
}

// cached returns where the module cache has, or would have, a module's files and its go.mod.
func (t *Toolchain) cached(m module.Version) (dir, goMod string) {
	path, pathErr := module.EscapePath(m.Path)
	version, versionErr := module.EscapeVersion(m.Version)
	if pathErr != nil || versionErr != nil || t.Cache == "" {
		return "", ""
	}
	return filepath.Join(t.Cache, path+"@"+version), filepath.Join(t.Cache, "cache", "download", path, "@v", version+".mod")
}
