// Package web offers the engine to browsers and scripts: a JSON API under /api/,
// and a page that is built on that API alone.
package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"runtime"
	"time"

	"github.com/apigraph/apigraph/internal/httpserve"
	"github.com/apigraph/apigraph/internal/live"
)

// DefaultTimeout is the default of [Config.Timeout].
const DefaultTimeout = time.Minute

// With Trusted Types required and no policy allowed, the page cannot turn a string into markup.
const securityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// A Config bounds the work of a request. The zero value gives the defaults.
type Config struct {
	Timeout     time.Duration // which includes the wait for a first index
	MaxQuestion int           // in bytes
}

type server struct {
	shelf  *live.Shelf
	config Config
	turns  chan struct{} // at the engine, so that memory does not grow with the number of clients
}

// NewHandler serves the libraries of a shelf. It leaves hosts, tokens and the
// size of requests to [httpserve.Guard].
func NewHandler(shelf *live.Shelf, config Config) http.Handler {
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	s := &server{shelf, config, make(chan struct{}, 2*runtime.GOMAXPROCS(0)+2)}
	mux := http.NewServeMux()
	for _, route := range routes {
		mux.HandleFunc(route.path, func(w http.ResponseWriter, r *http.Request) { s.serveRoute(w, r, route) })
	}
	mux.HandleFunc("/api/", func(w http.ResponseWriter, r *http.Request) {
		httpserve.Refuse(w, http.StatusNotFound, fmt.Sprintf("there is no route %s", r.URL.Path))
	})
	mux.HandleFunc(httpserve.HealthPath, s.serveHealth)
	mux.HandleFunc("/", servePage)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", securityPolicy)
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-cache")
		if r.Method != http.MethodGet && r.Method != http.MethodHead {
			header.Set("Allow", "GET, HEAD")
			httpserve.Refuse(w, http.StatusMethodNotAllowed, "this server answers GET and HEAD only")
			return
		}
		mux.ServeHTTP(w, r)
	})
}

func (s *server) serveRoute(w http.ResponseWriter, r *http.Request, route route) {
	// The server's own deadline for writing may be shorter than the time allowed for an answer.
	_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(s.config.Timeout + time.Minute))
	ctx, cancel := context.WithTimeout(r.Context(), s.config.Timeout)
	defer cancel()
	reply, err := s.run(ctx, route, r.URL.RawQuery)
	if errors.Is(err, context.DeadlineExceeded) {
		err = statusErrorf(http.StatusGatewayTimeout, "no answer within %v; --timeout raises the limit", s.config.Timeout)
	}
	if err != nil {
		refuse(w, err)
		return
	}
	w.Header().Set("Content-Type", reply.contentType)
	_, _ = w.Write(reply.body)
}

// A reply is encoded while its index is open and sent after, so that a slow client holds nothing up.
type reply struct {
	contentType string
	body        []byte
}

// asJSON encodes what a call of the engine has returned.
func asJSON[T any](result T, err error) (reply, error) {
	if err != nil {
		return reply{}, err
	}
	body, err := json.Marshal(result)
	return reply{"application/json", append(body, '\n')}, err
}

func (s *server) run(ctx context.Context, route route, rawQuery string) (reply, error) {
	r, err := parseRequest(route, rawQuery)
	if err != nil {
		return reply{}, err
	}
	r.server = s
	if !route.ofShelf {
		index, release, err := s.shelf.Acquire(ctx, r.text("library"))
		if err != nil {
			return reply{}, unavailable(err)
		}
		defer release()
		r.index = index
		select {
		case s.turns <- struct{}{}:
			defer func() { <-s.turns }()
		case <-ctx.Done():
			return reply{}, ctx.Err()
		}
	}
	return route.answer(ctx, r)
}

// serveHealth says whether a request would be answered now. It needs no token, so it tells nothing more.
func (s *server) serveHealth(w http.ResponseWriter, r *http.Request) {
	status, code := "ok", http.StatusOK
	if !s.shelf.Several() {
		impatient, cancel := context.WithCancel(r.Context())
		cancel()
		switch _, release, err := s.shelf.Acquire(impatient, ""); {
		case err == nil:
			release()
		case errors.Is(err, live.ErrIndexing):
			status, code = "indexing", http.StatusServiceUnavailable
		default:
			status, code = "unavailable", http.StatusServiceUnavailable
		}
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(code)
	_ = json.NewEncoder(w).Encode(struct {
		Status string `json:"status"`
	}{status})
}
