// Package testenv finds what tests need beyond Go. A test whose need is not met
// skips with the reason, or fails if APIGRAPH_TEST_STRICT is set, as it is in CI.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing ends a test that cannot run here.
func Missing(tb testing.TB, reason string) {
	tb.Helper()
	if os.Getenv("APIGRAPH_TEST_STRICT") != "" {
		tb.Fatalf("cannot run: %s", reason)
	}
	tb.Skip(reason)
}

// Program returns the path of the first of the named programs that is on the PATH.
func Program(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	Missing(tb, names[0]+" is not on the PATH")
	return ""
}

// Setting returns an environment variable that points a test to what it needs.
func Setting(tb testing.TB, name, what string) string {
	tb.Helper()
	value := os.Getenv(name)
	if value == "" {
		Missing(tb, "set "+name+" to "+what)
	}
	return value
}

// Network ends a test that would download something, unless APIGRAPH_TEST_NETWORK allows it.
func Network(tb testing.TB) {
	tb.Helper()
	Setting(tb, "APIGRAPH_TEST_NETWORK", "1 to allow downloads")
}

// Path returns the path of a file of this repository, given from its root with slashes.
func Path(name string) string { return filepath.Join(root, filepath.FromSlash(name)) }

// root is found from the folder that a test starts in, as a binary built with -trimpath does not know its sources.
var root = func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()
