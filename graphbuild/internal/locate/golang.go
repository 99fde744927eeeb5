package locate

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/mod/module"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/memo"
	"github.com/apigraph/apigraph/internal/progress"
)

// A GoEnv is the settings of the installed Go that bear on a graph.
type GoEnv struct {
	GOROOT, GOVERSION, GOMODCACHE, GOOS, GOARCH, GOFLAGS, GOEXPERIMENT string
	CGO                                                                string `json:"CGO_ENABLED"`
}

// GoEnv asks the go command for its settings.
func (f *Finder) GoEnv(ctx context.Context) (GoEnv, error) {
	if f.goEnv == nil {
		var env GoEnv
		if err := runGo(ctx, &env, nil, "env", "-json", "GOROOT", "GOVERSION", "GOMODCACHE", "GOOS", "GOARCH", "GOFLAGS", "GOEXPERIMENT", "CGO_ENABLED"); err != nil {
			return env, err
		}
		f.goEnv = &env
	}
	return *f.goEnv, nil
}

// runGo runs the go command outside any module, and decodes the JSON that it prints, even if it fails.
func runGo[T any](ctx context.Context, result *T, env []string, args ...string) error {
	cmd := exec.CommandContext(ctx, "go", args...)
	// The go command ignores a go.mod in the temporary folder itself.
	cmd.Dir, cmd.WaitDelay = os.TempDir(), time.Second
	cmd.Env = append(append(cmd.Environ(), "GOWORK=off", "GO111MODULE=on"), env...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return errors.New("the go command is not on the PATH: install Go from https://go.dev/dl")
	case json.Unmarshal(out, result) == nil:
		return nil
	}
	return fmt.Errorf("go %s failed: %s", args[0], cmp.Or(strings.TrimSpace(stderr.String()), fmt.Sprint(err)))
}

// Std returns the standard library of the installed Go.
func (f *Finder) Std(ctx context.Context) (Place, error) {
	env, err := f.GoEnv(ctx)
	if err != nil {
		return Place{}, err
	}
	dir := filepath.Join(env.GOROOT, "src")
	if !exists(dir) {
		return Place{}, fmt.Errorf("the installed Go has no sources in %s", dir)
	}
	return Place{Form: Release, Path: dir, Exclude: []string{"cmd", "vendor"},
		Source: graph.Source{Name: "std", Version: env.GOVERSION, Origin: "std"}}, nil
}

// A download is what "go mod download -json" prints.
type download struct{ Version, Dir, Error string }

// goModule finds MODULE[@VERSION]. What a query such as "latest" stands for is looked up once a day.
func (f *Finder) goModule(ctx context.Context, arg string) (Place, error) {
	name, query, _ := strings.Cut(arg, "@")
	query = cmp.Or(query, "latest")
	if first, _, _ := strings.Cut(name, "/"); first != "" && !strings.Contains(first, ".") {
		return Place{}, errors.New("not a module path, such as github.com/spf13/cobra; for the standard library, write std")
	}
	if err := module.CheckPath(name); err != nil {
		return Place{}, err
	}
	env, err := f.GoEnv(ctx)
	if err != nil {
		return Place{}, err
	}
	slot := memo.In[download](f.cacheDir, "module", env.GOMODCACHE, name, query)
	got, age, known := slot.Get()
	usable := known && exists(got.Dir)
	if fresh := usable && (got.Version == query || age < 24*time.Hour) || got.Error != "" && age < f.patience; !fresh {
		now, err := downloadModule(ctx, env, name+"@"+query)
		if err != nil {
			return Place{}, err
		}
		if now.Error == "" || !usable { // else offline, where yesterday's version will do
			got = now
		}
		slot.Put(got)
	}
	if got.Error != "" {
		return Place{}, fmt.Errorf("the go command cannot get it: %s", strings.Join(strings.Fields(got.Error), " "))
	}
	return Module(name, got.Version, got.Dir), nil
}

func downloadModule(ctx context.Context, env GoEnv, query string) (got download, err error) {
	defer progress.Start(ctx, "Downloading "+query, 0).End()
	settings := []string{"GOFLAGS=" + strings.ReplaceAll(env.GOFLAGS, "-mod=vendor", "-mod=mod")}
	if err := runGo(ctx, &got, settings, "mod", "download", "-json", "--", query); err != nil || got.Error == "" {
		return got, err
	}
	// The module cache has the layout of a proxy, and so can stand in for one.
	// What is in it was verified when it came.
	proxy := "file:///" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(env.GOMODCACHE, "cache", "download")), "/")
	var cached download
	if runGo(ctx, &cached, append(settings, "GOPROXY="+proxy, "GONOPROXY=none", "GOSUMDB=off"), "mod", "download", "-json", "--", query) == nil && cached.Error == "" {
		progress.Noticef(ctx, "cannot look up %s; using %s from the module cache", query, cached.Version)
		return cached, nil
	}
	return got, ctx.Err()
}

// Module returns the place of a Go module.
func Module(name, version, dir string) Place {
	return Place{Form: Release, Path: dir, Source: graph.Source{Name: ModuleName(name), Version: version, Origin: "go:" + name + "@" + version}}
}

// ModuleName returns the last element of a module's path, less any major version.
func ModuleName(modulePath string) string {
	prefix, _, _ := module.SplitPathVersion(modulePath)
	return path.Base(prefix)
}

func isModulePath(arg string) bool {
	name, _, _ := strings.Cut(arg, "@")
	return strings.Contains(name, "/") && module.CheckPath(name) == nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
