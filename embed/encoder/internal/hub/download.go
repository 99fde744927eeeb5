package hub

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/apigraph/apigraph/internal/progress"
)

// Failures of the network, which a later try may not meet.
var (
	ErrUnreachable = errors.New("cannot reach")
	ErrInterrupted = errors.New("the download was cut off")
)

// maxFile bounds what a faulty server can put on the disk.
const maxFile = 4 << 30

// A Download fetches files of one model, one at a time.
type Download struct {
	Model string
	Dir   string        // where the files go
	Reach time.Duration // the wait for the first answer
	Stall time.Duration // the wait for any later byte

	reached bool
}

// Fetch downloads a file and returns its path. It checks the file against the
// checksum given, or else against the one that the hub announces, if any.
// A file that the hub does not have gives [fs.ErrNotExist].
func (d *Download) Fetch(ctx context.Context, name, checksum string) (string, error) {
	hub, err := url.Parse(Endpoint())
	if err != nil || hub.Host == "" || hub.Scheme != "http" && hub.Scheme != "https" {
		return "", errors.New("HF_ENDPOINT is not an http or https address")
	}
	wait := d.Stall
	if !d.reached {
		wait = d.Reach
	}
	request, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(wait, func() { cancel(errors.New("it has stalled")) })
	defer watchdog.Stop()

	response, announced, err := get(request, hub.JoinPath(d.Model, "resolve", "main", name))
	if err != nil {
		if request.Err() != nil {
			err = fmt.Errorf("no answer in %v", wait)
		}
		return "", cmp.Or(ctx.Err(), fmt.Errorf("%w %s: %v", ErrUnreachable, hub.Host, err)) //nolint:errorlint // a missing socket must not pass for a missing file
	}
	defer response.Body.Close()
	d.reached = true
	switch response.StatusCode {
	case http.StatusOK:
	case http.StatusNotFound, http.StatusUnauthorized: // the hub does not tell a private model from none
		return "", fmt.Errorf("%s has no %s: %w", hub.Host, name, fs.ErrNotExist)
	default:
		return "", fmt.Errorf("%w %s: it answers %d %s", ErrUnreachable, hub.Host, response.StatusCode, http.StatusText(response.StatusCode))
	}

	path := filepath.Join(d.Dir, filepath.FromSlash(name))
	body := &watchedReader{Reader: response.Body, alive: func() { watchdog.Reset(d.Stall) }}
	if filepath.Ext(name) == ".safetensors" {
		body.task = progress.Start(ctx, "Downloading "+d.Model+" (MB)", int(max(0, response.ContentLength)>>20))
		defer body.task.End()
	}
	body.alive()
	if err := save(path, body); body.err != nil {
		cause := cmp.Or(context.Cause(request), body.err)
		return "", cmp.Or(ctx.Err(), fmt.Errorf("%w after %d bytes of %s from %s: %w", ErrInterrupted, body.size, name, hub.Host, cause))
	} else if err != nil {
		return "", err
	}
	if err := Verify(path, cmp.Or(checksum, announced)); err != nil {
		return "", fmt.Errorf("from %s, %w", hub.Host, err)
	}
	return path, nil
}

// get also returns the SHA-256 checksum that the hub gives when it redirects to a large file.
func get(ctx context.Context, address *url.URL) (response *http.Response, checksum string, err error) {
	client := http.Client{CheckRedirect: func(next *http.Request, via []*http.Request) error {
		if tag := strings.Trim(next.Response.Header.Get("X-Linked-Etag"), `"`); len(tag) == 64 {
			checksum = tag
		}
		if len(via) >= 10 {
			return errors.New("too many redirects")
		}
		return nil
	}}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, "", err
	}
	request.Header.Set("User-Agent", "apigraph")
	response, err = client.Do(request)
	if withAddress, ok := errors.AsType[*url.Error](err); ok {
		err = withAddress.Err
	}
	return response, checksum, err
}

func save(path string, body io.Reader) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	size, err := io.Copy(f, io.LimitReader(body, maxFile))
	if size == maxFile {
		err = fmt.Errorf("%s is larger than %d GB", filepath.Base(path), maxFile>>30)
	}
	return cmp.Or(err, f.Close())
}

// A watchedReader reports what passes through it, and keeps its error apart from the writer's.
type watchedReader struct {
	io.Reader
	alive func()
	task  *progress.Task // counts megabytes; may be nil
	size  int64
	err   error
}

func (r *watchedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.alive()
	if r.task != nil {
		r.task.Add(int((r.size+int64(n))>>20 - r.size>>20))
	}
	r.size += int64(n)
	if !errors.Is(err, io.EOF) {
		r.err = err
	}
	return n, err
}
