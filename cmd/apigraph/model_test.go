package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/apigraph/apigraph/internal/testmodel"
)

// A modelSession is a user with an empty cache, a small library and a hub of their own.
type modelSession struct {
	*testing.T
	cache, library string
	hub            atomic.Pointer[http.Handler]
}

func newModelSession(t *testing.T) *modelSession {
	s := &modelSession{T: t, cache: t.TempDir(), library: t.TempDir()}
	s.serve(testmodel.New(0))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { (*s.hub.Load()).ServeHTTP(w, r) }))
	t.Cleanup(server.Close)
	t.Setenv("HF_ENDPOINT", server.URL)
	t.Setenv("HF_HUB_CACHE", t.TempDir())
	t.Setenv("HF_HUB_OFFLINE", "")
	t.Setenv("APIGRAPH_CACHE", s.cache)
	s.write("go.mod", "module example.com/lib\n")
	s.write("lib.go", "package lib\n\n// Read reads a line of a file.\nfunc Read() {}\n")
	return s
}

func (s *modelSession) serve(hub http.Handler) { s.hub.Store(&hub) }

func (s *modelSession) write(name, text string) {
	if err := os.WriteFile(filepath.Join(s.library, name), []byte(text), 0o666); err != nil {
		s.Fatal(err)
	}
}

// ask checks the exit status, and that standard error is one line with the notice, or empty.
func (s *modelSession) ask(status int, notice string, flags ...string) {
	s.Helper()
	var stdout, stderr strings.Builder
	got := run(s.Context(), append([]string{"ask", "read a file", "--json"}, flags...), nil, &stdout, &stderr)
	if got != status || strings.Contains(stdout.String(), "lib.Read") != (status == 0) {
		s.Errorf("status %d, want %d, with the answer %s", got, status, &stdout)
	}
	if said := stderr.String(); !strings.Contains(said, notice) || strings.Count(said, "\n") != min(len(notice), 1) {
		s.Errorf("said %q, want %q", said, notice)
	}
}

func TestOfflineAnswersAndMendsTheIndexLater(t *testing.T) {
	s := newModelSession(t)
	file := filepath.Join(t.TempDir(), "index")
	fromCache := []string{"--in", s.library, "--model", "test/tiny"}
	s.serve(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }))
	s.ask(0, "going on without the sentence model", fromCache...)
	s.write("more.go", "package lib\n\nfunc More() {}\n")
	s.ask(0, "cannot reach", fromCache...)
	s.ask(0, "cannot reach", append(fromCache, "--index", file)...)

	s.serve(testmodel.New(0))
	for _, flags := range [][]string{fromCache, {"--index", file}} {
		s.ask(0, "built without the model test/tiny", flags...)
		s.ask(0, "", flags...)
	}
}

func TestFaultyDownloadsRecover(t *testing.T) {
	files := testmodel.New(0)
	weights := files["model.safetensors"]
	for _, c := range []struct {
		status  int
		notice  string
		weights http.HandlerFunc
	}{
		{0, "the download was cut off", func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", strconv.Itoa(len(weights)))
			_, _ = w.Write(weights[:len(weights)/2])
		}},
		{exitFailed, "wrong checksum", func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("X-Linked-Etag", strings.Repeat("0", 64))
			http.Redirect(w, r, "/resolve/main/vocab.txt", http.StatusFound)
		}},
	} {
		t.Run(c.notice, func(t *testing.T) {
			s := newModelSession(t)
			faulty := http.NewServeMux()
			faulty.Handle("/", files)
			faulty.Handle("/test/tiny/resolve/main/model.safetensors", c.weights)
			s.serve(faulty)
			s.ask(c.status, c.notice, "--in", s.library, "--model", "test/tiny")
			s.serve(files)
			next := ""
			if c.status == 0 {
				next = "built without the model"
			}
			s.ask(0, next, "--in", s.library, "--model", "test/tiny")
		})
	}
}

func TestDamagedModelIsReplaced(t *testing.T) {
	s := newModelSession(t)
	flags := []string{"--in", s.library, "--model", "test/tiny"}
	s.ask(0, "", flags...)
	copies, _ := filepath.Glob(filepath.Join(s.cache, "models", "*", "*.int8"))
	if len(copies) != 1 || os.Truncate(copies[0], 1000) != nil {
		t.Fatalf("cannot damage %q", copies)
	}
	s.ask(0, "is damaged, and will be replaced", flags...)
	s.ask(0, "", flags...)
}

func TestUnsupportedModelLeavesTheIndex(t *testing.T) {
	s := newModelSession(t)
	s.ask(0, "", "--in", s.library, "--model", "test/tiny")
	files := testmodel.New(0)
	files["config.json"] = []byte(`{"model_type":"t5"}`)
	s.ask(exitFailed, `architecture "t5" is not supported`, "--in", s.library, "--model", files.Folder(t))
	s.ask(0, "", "--in", s.library)
}

func TestIndexIsNeverSilentlyReadWithAnotherModel(t *testing.T) {
	s := newModelSession(t)
	file, other := filepath.Join(t.TempDir(), "index"), testmodel.New(1).Folder(t)
	s.ask(0, "", "--in", s.library, "--model", "test/tiny", "--index", file)
	s.ask(exitFailed, "was built with the model tiny@", "--index", file, "--model", other)
	s.ask(0, "", "--index", file, "--model", "none")
	s.ask(0, "", "--index", file)

	s.ask(0, "", "--in", s.library, "--model", "test/tiny")
	s.ask(0, "was built with the model tiny@", "--in", s.library, "--model", other)
	s.ask(0, "", "--in", s.library)
}
