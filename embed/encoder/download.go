package encoder

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/apigraph/apigraph/embed/encoder/internal/bert"
	"github.com/apigraph/apigraph/embed/encoder/internal/hub"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/cache"
)

// Tests shorten these.
var (
	reachTimeout = 4 * time.Second
	stallTimeout = 20 * time.Second
)

// offlineMemory is for how long a slow failure to reach the hub stands for the next try.
const offlineMemory = 2 * time.Minute

// download fetches the model into dir, which the caller has locked, and converts it.
func (o origin) download(ctx context.Context, dir string) ([]byte, error) {
	if hub.Offline() {
		return nil, fmt.Errorf("%w: it has not been downloaded, and HF_HUB_OFFLINE is set", ErrUnavailable)
	}
	note := offlineNote(filepath.Join(dir, "offline"))
	if reason := note.recall(); reason != "" {
		return nil, fmt.Errorf("%w: %s (when last tried, under %.0f minutes ago)", ErrUnavailable, reason, offlineMemory.Minutes())
	}
	d := hub.Download{Model: o.repository, Dir: filepath.Join(dir, "download"), Reach: reachTimeout, Stall: stallTimeout}
	defer os.RemoveAll(d.Dir) // with whatever a killed process left there
	var start time.Time       // of the latest request
	data, err := bert.Convert(ctx, func(name string) (string, error) {
		start = time.Now()
		path, err := d.Fetch(ctx, name, o.pinned(name))
		switch {
		case !errors.Is(err, fs.ErrNotExist):
		case o.pinned("vocab.txt") != "": // the model is known to have every file that is asked for
			err = fmt.Errorf("%w: the hub has no %s for it", ErrUnavailable, name)
		case name == "config.json":
			err = errors.New("there is no such folder, and the hub has no public model of that name")
		}
		return path, err
	})
	unreachable := errors.Is(err, hub.ErrUnreachable)
	if unreachable && time.Since(start) > reachTimeout/10 { // a quick failure is cheap to meet again
		note.write(err.Error())
	}
	if unreachable || errors.Is(err, hub.ErrInterrupted) {
		return nil, fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	return data, err
}

// An offlineNote is a file that says why the hub was out of reach, and by which route.
type offlineNote string

func route() string {
	settings := []string{hub.Endpoint()}
	for _, name := range []string{"HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY"} {
		settings = append(settings, os.Getenv(name), os.Getenv(strings.ToLower(name)))
	}
	return cache.Key(settings...) + "\n"
}

func (n offlineNote) write(reason string) {
	_ = atomicfile.WriteFile(string(n), []byte(route()+reason)) // without it the next run only waits again
}

// recall returns the reason, if the note is recent and of today's route.
func (n offlineNote) recall() string {
	info, err := os.Stat(string(n))
	if err != nil || time.Since(info.ModTime()).Abs() > offlineMemory {
		return ""
	}
	text, _ := os.ReadFile(string(n))
	if reason, same := strings.CutPrefix(string(text), route()); same {
		return reason
	}
	return ""
}
