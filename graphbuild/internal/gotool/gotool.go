// Package gotool runs the go command. It does so outside any module, so that
// the command changes no go.mod and has no reason to switch toolchains.
package gotool

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// An Env is the settings of the installed Go that bear on a graph.
type Env struct {
	Root    string `json:"GOROOT"`
	Cache   string `json:"GOMODCACHE"`
	Version string `json:"GOVERSION"`
}

// FindEnv asks the go command on the PATH about itself.
func FindEnv(ctx context.Context) (env Env, err error) {
	out, err := run(ctx, nil, "env", "-json", "GOROOT", "GOMODCACHE", "GOVERSION")
	if err != nil {
		return env, err
	}
	if err := json.Unmarshal(out, &env); err != nil {
		return env, fmt.Errorf("reading the output of go env: %w", err)
	}
	return env, nil
}

// A Download is the outcome of fetching one module.
type Download struct{ Path, Version, Dir, Error string }

// Get fetches modules, each given as PATH@QUERY, into the module cache.
// Settings are additions to the environment.
func Get(ctx context.Context, settings []string, queries ...string) (all []Download, err error) {
	out, err := run(ctx, settings, append([]string{"mod", "download", "-json", "--"}, queries...)...)
	for decoder := json.NewDecoder(bytes.NewReader(out)); ; {
		var d Download
		if decoder.Decode(&d) != nil {
			break
		}
		all = append(all, d)
	}
	if all == nil {
		return nil, cmp.Or(err, errors.New("go mod download printed nothing"))
	}
	return all, nil
}

// run returns what the command prints, even if it fails.
func run(ctx context.Context, settings []string, args ...string) ([]byte, error) {
	program, err := exec.LookPath("go")
	if err != nil {
		return nil, errors.New("the go command is not on the PATH, and Go code cannot be read without it: install it from https://go.dev/dl")
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.WaitDelay = filepath.VolumeName(program)+string(filepath.Separator), time.Second
	cmd.Env = append(append(os.Environ(), "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-mod=mod"), settings...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return out, fmt.Errorf("go %s failed: %s", args[0], cmp.Or(strings.Join(strings.Fields(stderr.String()), " "), err.Error()))
	}
	return out, nil
}
