package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/testenv"
)

func TestInterruptedIndexingLeavesTheOldIndex(t *testing.T) {
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	dir := t.TempDir()
	file := filepath.Join(dir, "kept.apigraph")
	index := []string{"index", "--model", "none", "--index", file}
	if status := run(t.Context(), append(index, testenv.Path("testdata/golib")), nil, io.Discard, io.Discard); status != 0 {
		t.Fatalf("exit status %d", status)
	}
	old, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}

	screen := testenv.NewTerminal(t, 80)
	cmd := exec.CommandContext(t.Context(), "apigraph", append(index, "std")...) // testscript has put it on the PATH
	cmd.Stderr = screen.File
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	screen.Await(t, "%") // the work is under way
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	if said := screen.Close(); cmd.ProcessState.ExitCode() != 130 || !strings.HasSuffix(said, "\x1b[Kapigraph: interrupted\n") {
		t.Errorf("%v, after %q", cmd.ProcessState, said)
	}
	now, _ := os.ReadFile(file)
	if files, _ := os.ReadDir(dir); !bytes.Equal(now, old) || len(files) != 1 {
		t.Errorf("the index has changed, or is not alone in %v", files)
	}
}

func TestAClosedPipeIsQuietAndLosesNoUpdate(t *testing.T) {
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	dir := t.TempDir()
	for _, class := range []string{"First", "Second"} {
		if err := os.WriteFile(filepath.Join(dir, class+".java"), []byte("class "+class+" {}"), 0o600); err != nil {
			t.Fatal(err)
		}
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		reader.Close()
		var said strings.Builder
		cmd := exec.CommandContext(t.Context(), "apigraph", "export", "--model", "none", "--in", dir)
		cmd.Stdout, cmd.Stderr = writer, &said
		_ = cmd.Run()
		writer.Close()
		if cmd.ProcessState.ExitCode() != 141 || strings.Contains(said.String(), "pipe") {
			t.Errorf("%v, after %q", cmd.ProcessState, &said)
		}
	}
	ix, err := apigraph.OpenSources(t.Context(), []string{dir}, apigraph.Options{Model: apigraph.NoModel})
	if err != nil {
		t.Fatal(err)
	}
	defer ix.Close()
	if ix.Report() != nil {
		t.Error("the update was not kept")
	}
}
