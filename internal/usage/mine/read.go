package main

import (
	"bytes"
	"context"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
)

// A reader gets libraries and their clients, and reads them with the product's own front ends.
type reader struct{ keep string }

func (r reader) readAll(ctx context.Context, name string, clients []string) (library, []project, error) {
	lib, err := read(ctx, r, name, name, describeLibrary)
	if err != nil {
		return nil, nil, err
	}
	sources := make([]string, len(clients))
	for i, client := range clients {
		if sources[i], err = locate(ctx, client); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", client, err)
		}
	}
	// This downloads all Maven artifacts in one run of mvn.
	if _, err := graphbuild.Fingerprint(ctx, sources, graphbuild.Options{}); err != nil {
		return nil, nil, err
	}
	// Without the module cache, the counts do not depend on what else the machine has downloaded.
	empty, err := os.MkdirTemp("", "mine-")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(empty)
	if err := os.Setenv("GOMODCACHE", empty); err != nil {
		return nil, nil, err
	}
	projects := make([]project, len(clients))
	for i, client := range clients {
		if projects[i], err = read(ctx, r, client, sources[i], describeProject); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", client, err)
		}
	}
	return lib, projects, nil
}

// locate names a Go client by its folder, which spares the download of its dependencies.
func locate(ctx context.Context, client string) (source string, err error) {
	if client == "cmd" {
		root, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
		return filepath.Join(strings.TrimSpace(string(root)), "src", "cmd"), err
	}
	module, ok := strings.CutPrefix(client, "go:")
	if !ok {
		return client, nil
	}
	download := exec.CommandContext(ctx, "go", "mod", "download", "-json", module)
	download.Dir, download.Stderr = os.TempDir(), os.Stderr
	out, err := download.Output()
	var result struct{ Dir, Error string }
	if json.Unmarshal(out, &result) == nil && result.Error != "" {
		return "", errors.New(result.Error)
	}
	return result.Dir, err
}

// read describes the graph of a source, unless an earlier run kept the description under the name.
func read[T any](ctx context.Context, r reader, name, source string, describe func(*graph.Graph) T) (description T, err error) {
	kept := filepath.Join(r.keep, url.QueryEscape(name)+".gob")
	if data, err := os.ReadFile(kept); err == nil && r.keep != "" {
		return description, gob.NewDecoder(bytes.NewReader(data)).Decode(&description)
	}
	g, report, err := graphbuild.Build(ctx, []string{source}, graphbuild.Options{Scope: "api"})
	if err != nil {
		return description, err
	}
	log.Printf("%s: %d calls, %d unresolved", name, report.Calls, report.Unresolved)
	if description = describe(g); r.keep == "" {
		return description, nil
	}
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(description); err != nil {
		return description, err
	}
	return description, errors.Join(os.MkdirAll(r.keep, 0o755), os.WriteFile(kept, data.Bytes(), 0o644))
}
