package modules

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"golang.org/x/mod/module"
)

// A Toolchain is the installed Go.
type Toolchain struct {
	Root    string `json:"GOROOT"`
	Cache   string `json:"GOMODCACHE"`
	Version string `json:"GOVERSION"`
}

// FindToolchain asks the go command on the PATH about itself.
func FindToolchain(ctx context.Context) (*Toolchain, error) {
	out, err := runGo(ctx, "env", "-json", "GOROOT", "GOMODCACHE", "GOVERSION")
	if err != nil {
		return nil, err
	}
	t := &Toolchain{}
	if err := json.Unmarshal(out, t); err != nil {
		return nil, fmt.Errorf("reading the output of go env: %w", err)
	}
	return t, nil
}

// runGo runs the go command outside any module, so that it changes no go.mod
// and has no reason to switch toolchains.
func runGo(ctx context.Context, args ...string) ([]byte, error) {
	program, err := exec.LookPath("go")
	if err != nil {
		return nil, errors.New("reading Go code needs the go command, which is not on the PATH: install it from https://go.dev/dl")
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = filepath.VolumeName(program) + string(filepath.Separator)
	cmd.Env = append(os.Environ(), "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-mod=mod")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return out, fmt.Errorf("go %s: %w: %s", args[0], err, strings.TrimSpace(stderr.String()))
	}
	return out, nil
}

// Download fetches modules into the module cache, and returns the reason for each that failed.
func Download(ctx context.Context, wanted []module.Version) map[module.Version]string {
	failed := map[module.Version]string{}
	if len(wanted) == 0 {
		return failed
	}
	args := []string{"mod", "download", "-json", "--"}
	for _, m := range wanted {
		args = append(args, m.String())
	}
	out, err := runGo(ctx, args...)
	if err != nil {
		for _, m := range wanted {
			failed[m] = err.Error()
		}
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); ; {
		var result struct{ Path, Version, Error string }
		if decoder.Decode(&result) != nil {
			return failed
		}
		m := module.Version{Path: result.Path, Version: result.Version}
		delete(failed, m)
		if result.Error != "" {
			failed[m], _, _ = strings.Cut(strings.TrimPrefix(result.Error, m.String()+": "), "\n")
		}
	}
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
