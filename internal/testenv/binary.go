package testenv

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// Binary builds the apigraph command, for a test that needs it as a process.
func Binary(tb testing.TB) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "apigraph.exe") // the suffix is needed on Windows, and harmless elsewhere
	if out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", path, Path("cmd/apigraph")).CombinedOutput(); err != nil {
		tb.Fatalf("go build: %v\n%s", err, out)
	}
	return path
}

// StartServer runs a command, with a cache of its own, until the test ends. It
// returns the first URL that the command prints to standard error.
func StartServer(tb testing.TB, cmd *exec.Cmd) string {
	tb.Helper()
	cmd.Env = append(cmd.Environ(), "APIGRAPH_CACHE="+tb.TempDir())
	stderr, w, err := os.Pipe()
	if err != nil {
		tb.Fatal(err)
	}
	cmd.Stderr = w
	if err := cmd.Start(); err != nil {
		tb.Fatal(err)
	}
	w.Close()
	tb.Cleanup(func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
		stderr.Close()
	})
	said := ""
	for lines := bufio.NewScanner(stderr); lines.Scan(); said += lines.Text() + "\n" {
		if url := regexp.MustCompile(`http://\S+`).FindString(lines.Text()); url != "" {
			return url
		}
	}
	tb.Fatalf("%v ended without a URL:\n%s", cmd, said)
	return ""
}
