package encoder_test

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/testmodel"
)

const tiny = "test/tiny"

// isolate hides the user's Hugging Face cache, and the network.
func isolate(t *testing.T) {
	t.Setenv("HF_HUB_CACHE", t.TempDir())
	t.Setenv("HF_HUB_OFFLINE", "1")
}

// serve makes handler the hub, and counts its requests.
func serve(t *testing.T, handler http.Handler) *atomic.Int32 {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		handler.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	isolate(t)
	t.Setenv("HF_HUB_OFFLINE", "")
	t.Setenv("HF_ENDPOINT", server.URL+"/")
	return &requests
}

func mustOpen(t *testing.T, name, cacheDir string) *encoder.Encoder {
	t.Helper()
	e, err := encoder.Open(t.Context(), name, cacheDir)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = e.Close() })
	return e
}

func entry(cacheDir, name string) string {
	return filepath.Join(cacheDir, "models", "test--tiny", name)
}

func TestDownloadsOnce(t *testing.T) {
	requests, cacheDir := serve(t, testmodel.New(0)), t.TempDir()
	if encoder.Available(tiny, cacheDir) {
		t.Error("available before the download")
	}
	id := mustOpen(t, tiny, t.TempDir()).ID()
	once := requests.Swap(0)
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			if e, err := encoder.Open(t.Context(), tiny, cacheDir); err != nil || e.Close() != nil {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	if !encoder.Available(tiny, cacheDir) || mustOpen(t, tiny, cacheDir).ID() != id || requests.Load() != once {
		t.Errorf("%d requests, where one download takes %d", requests.Load(), once)
	}
	if local := testmodel.Tiny(t).ID(); local != id {
		t.Errorf("the same model is %s from a folder and %s from the hub", local, id)
	}
}

func TestFailedDownloadIsExplainedAndTheNextRecovers(t *testing.T) {
	files := testmodel.New(0)
	weights := files["model.safetensors"]
	half := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(len(weights)))
		_, _ = w.Write(weights[:len(weights)/2])
		w.(http.Flusher).Flush()
	}
	for _, c := range []struct {
		want        string
		unavailable bool
		weights     http.HandlerFunc
	}{
		{"cut off after", true, half},
		{"stalled", true, func(w http.ResponseWriter, r *http.Request) { half(w, r); <-r.Context().Done() }},
		{"503 Service Unavailable", true, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusServiceUnavailable) }},
		{"damaged or cut off", false, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(weights[:5000]) }},
		{"wrong checksum", false, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("X-Linked-Etag", `"`+strings.Repeat("0", 64)+`"`)
			http.Redirect(w, r, "/store/resolve/main/model.safetensors", http.StatusFound)
		}},
	} {
		t.Run(c.want, func(t *testing.T) {
			if c.want == "stalled" {
				encoder.SetTimeouts(t, time.Second)
			}
			var failed atomic.Bool
			serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if strings.HasSuffix(r.URL.Path, ".safetensors") && !failed.Swap(true) {
					c.weights(w, r)
				} else {
					files.ServeHTTP(w, r)
				}
			}))
			cacheDir := t.TempDir()
			_, err := encoder.Open(t.Context(), tiny, cacheDir)
			if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, encoder.ErrUnavailable) != c.unavailable {
				t.Errorf("got %v", err)
			}
			if _, err := os.Stat(entry(cacheDir, "download")); err == nil || encoder.Available(tiny, cacheDir) {
				t.Error("something was left in the cache")
			}
			mustOpen(t, tiny, cacheDir)
		})
	}
}

func TestDefaultModelIsPinned(t *testing.T) {
	files := testmodel.New(0)
	files["tokenizer_config.json"], files["sentence_bert_config.json"] = []byte("{}"), []byte("{}")
	serve(t, files)
	if _, err := encoder.Open(t.Context(), "", t.TempDir()); err == nil || !strings.Contains(err.Error(), "wrong checksum") {
		t.Errorf("got %v", err)
	}
}

func TestUnknownModelIsNotTakenForBeingOffline(t *testing.T) {
	serve(t, http.NotFoundHandler())
	_, err := encoder.Open(t.Context(), tiny, t.TempDir())
	if err == nil || !strings.Contains(err.Error(), "no public model") || errors.Is(err, encoder.ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

func TestSilentHubIsRememberedForAWhile(t *testing.T) {
	encoder.SetTimeouts(t, 50*time.Millisecond)
	serve(t, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	cacheDir := t.TempDir()
	try := func(remembered bool) {
		t.Helper()
		_, err := encoder.Open(t.Context(), tiny, cacheDir)
		if !errors.Is(err, encoder.ErrUnavailable) || strings.Contains(err.Error(), "last tried") != remembered {
			t.Fatalf("got %v", err)
		}
	}
	try(false)
	try(true)
	if err := os.Chtimes(entry(cacheDir, "offline"), time.Time{}, time.Now().Add(-time.Hour)); err != nil {
		t.Fatal(err)
	}
	try(false)

	encoder.SetTimeouts(t, time.Minute)
	serve(t, testmodel.New(0)) // another endpoint is tried at once
	mustOpen(t, tiny, cacheDir)
}

func TestCancelledDownloadIsNotTakenForBeingOffline(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	serve(t, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { cancel(); <-r.Context().Done() }))
	if _, err := encoder.Open(ctx, tiny, t.TempDir()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestOfflineUsesTheHuggingFaceCache(t *testing.T) {
	requests, cacheDir := serve(t, testmodel.New(0)), t.TempDir()
	t.Setenv("HF_HUB_OFFLINE", "TRUE")
	if _, err := encoder.Open(t.Context(), tiny, cacheDir); !errors.Is(err, encoder.ErrUnavailable) {
		t.Errorf("got %v", err)
	}
	dir := filepath.Join(os.Getenv("HF_HUB_CACHE"), "models--test--tiny")
	if err := errors.Join(testmodel.New(0).Write(filepath.Join(dir, "snapshots", "abc")), testmodel.Files{"refs/main": []byte("abc")}.Write(dir)); err != nil {
		t.Fatal(err)
	}
	if !encoder.Available(tiny, cacheDir) {
		t.Error("not available")
	}
	if mustOpen(t, tiny, cacheDir); requests.Load() > 0 {
		t.Error("the hub was asked")
	}
}

type notices []string

func (*notices) Started(*progress.Task) {}
func (n *notices) Notice(text string)   { *n = append(*n, text) }

func TestDamagedCopyIsReplaced(t *testing.T) {
	serve(t, testmodel.New(0))
	cacheDir := t.TempDir()
	_ = mustOpen(t, tiny, cacheDir).Close()
	path := entry(cacheDir, encoder.FileName)
	sound, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	flipped := []byte(string(sound))
	flipped[len(flipped)/2] ^= 1
	for _, damaged := range [][]byte{flipped, sound[:len(sound)/2], nil, make([]byte, 33)} {
		if err := os.WriteFile(path, damaged, 0o666); err != nil {
			t.Fatal(err)
		}
		var said notices
		e, err := encoder.Open(progress.With(t.Context(), &said), tiny, cacheDir)
		if err != nil {
			t.Fatal(err)
		}
		_ = e.Close()
		if now, _ := os.ReadFile(path); string(now) != string(sound) || len(said) != 1 || !strings.Contains(said[0], "is damaged") {
			t.Errorf("%d damaged bytes became %d, with the notices %q", len(damaged), len(now), said)
		}
	}
}
