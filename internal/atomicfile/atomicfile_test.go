package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// A fuse lets a number of steps pass and fails the next one.
type fuse struct{ left int }

func (f *fuse) step() error {
	if f.left--; f.left == -1 {
		return syscall.ENOSPC
	}
	return nil
}

type fusedDraft struct {
	draft
	*fuse
}

func (d fusedDraft) Write(p []byte) (int, error) {
	if err := d.step(); err != nil {
		n, _ := d.draft.Write(p[:len(p)/2])
		return n, err
	}
	return d.draft.Write(p)
}
func (d fusedDraft) Sync() error  { return errors.Join(d.step(), d.draft.Sync()) }
func (d fusedDraft) Close() error { return errors.Join(d.step(), d.draft.Close()) }

func (f *fuse) disk() disk {
	return disk{
		create: func(path string) (draft, error) {
			if err := f.step(); err != nil {
				return nil, err
			}
			d, err := realDisk.create(path)
			return fusedDraft{d, f}, err
		},
		rename: func(from, to string) error {
			if err := f.step(); err != nil {
				return err
			}
			return os.Rename(from, to)
		},
	}
}

func wantAlone(t *testing.T, path, content string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != content {
		t.Errorf("content = %q, %v; want %q", got, err, content)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v, want one file", entries)
	}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := WriteFile(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFailureAtAnyStepKeepsTheOldFile(t *testing.T) {
	const steps = 6 // create, two writes, sync, close, rename
	for passed := range steps + 1 {
		path := oldFile(t)
		err := write((&fuse{passed}).disk(), path, func(w io.Writer) error {
			if _, err := io.WriteString(w, "new "); err != nil {
				return err
			}
			_, err := io.WriteString(w, "content")
			return err
		})
		switch {
		case passed == steps && err == nil:
			wantAlone(t, path, "new content")
		case passed < steps && errors.Is(err, syscall.ENOSPC):
			wantAlone(t, path, "old")
		default:
			t.Errorf("after %d steps: %v", passed, err)
		}
	}
}

func TestKilledWriterIsClearedUpAfter(t *testing.T) {
	if path := os.Getenv("STALLED_WRITE"); path != "" {
		_ = Write(path, func(w io.Writer) error {
			fmt.Fprint(w, "half")
			fmt.Println("writing")
			_, err := io.Copy(io.Discard, os.Stdin)
			return err
		})
		return
	}
	path := oldFile(t)
	writer := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	writer.Env = append(os.Environ(), "STALLED_WRITE="+path)
	stdin, _ := writer.StdinPipe()
	defer stdin.Close()
	stdout, _ := writer.StdoutPipe()
	if err := writer.Start(); err != nil {
		t.Fatal(err)
	}
	if line, _ := bufio.NewReader(stdout).ReadString('\n'); line != "writing\n" {
		t.Fatalf("the writer said %q", line)
	}

	if err := WriteFile(path, []byte("meanwhile")); err != nil {
		t.Fatal(err)
	}
	if drafts, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*"+draftSuffix)); len(drafts) != 1 {
		t.Errorf("drafts = %v, want the live writer's", drafts)
	}
	_ = writer.Process.Kill()
	_ = writer.Wait()
	if err := WriteFile(path, []byte("new")); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, "new")
}

func TestConcurrentWritersDoNotMix(t *testing.T) {
	path := oldFile(t)
	var wg sync.WaitGroup
	for _, letter := range "abcdefgh" {
		wg.Go(func() {
			if err := WriteFile(path, []byte(strings.Repeat(string(letter), 1<<16))); err != nil {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	got, _ := os.ReadFile(path)
	wantAlone(t, path, strings.Repeat(string(got[:1]), 1<<16))
}

func TestFolderIsNotReplaced(t *testing.T) {
	if err := WriteFile(t.TempDir(), nil); err == nil || !strings.Contains(err.Error(), "not a regular file") {
		t.Errorf("err = %v", err)
	}
}
