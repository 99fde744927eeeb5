//go:build linux

package main

import (
	"context"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/internal/bytesize"
)

// jdkIndex ranks the public API, as the source "jdk" does.
func (b *bench) jdkIndex(ctx context.Context) (*index, error) {
	return b.index(ctx, b.path(jdkSources), "--scope", "api")
}

func (b *bench) scaling(ctx context.Context) (*table, error) {
	root, err := measure(exec.CommandContext(ctx, "go", "env", "GOROOT"))
	if err != nil {
		return nil, err
	}
	tenth := filepath.Join(b.work, "tenth")
	inTenth := func(name string) bool { // of the packages, with every module's declaration
		return crc32.ChecksumIEEE([]byte(path.Dir(name)))%10 == 0 || path.Base(name) == "module-info.java"
	}
	if err := copyJava(tenth, os.DirFS(b.path(jdkSources)), inTenth); err != nil {
		return nil, err
	}
	t := newTable("Scaling", "Indexing", "Nodes", "Time", "Cores busy", "Peak memory", "Index", "Time a node", "Memory a node")
	for _, c := range []struct {
		name string
		args []string
	}{
		{"A tenth of the JDK's packages", []string{tenth, "--scope", "api"}},
		{"`java.base`", []string{b.path(jdkSources, "java.base"), "--scope", "api"}},
		{"The whole JDK", []string{b.path(jdkSources), "--scope", "api"}},
		{"`std`", []string{"std"}},
		{"`std` and the toolchain's `src/cmd`", []string{"std", filepath.Join(strings.TrimSpace(string(root.output)), "src", "cmd")}},
	} {
		ix, err := b.index(ctx, c.args...)
		if err != nil {
			return nil, err
		}
		t.add(c.name, strconv.Itoa(ix.Nodes), seconds(ix.wall), fmt.Sprintf("%.1f", ix.cpu.Seconds()/ix.wall.Seconds()), ix.peak.String(),
			ix.size.String(), fmt.Sprintf("%d µs", ix.wall.Microseconds()/int64(ix.Nodes)), (ix.peak / bytesize.Size(ix.Nodes)).String())
	}
	return t, nil
}
