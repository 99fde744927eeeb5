// Package httpserve runs an HTTP server for one user's machine or for a team.
//
// On loopback it needs no token, but checks the Host header, so that a web page
// cannot reach it by pointing its own domain at 127.0.0.1. On any other address
// it needs a token.
package httpserve

import (
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/apigraph/apigraph/internal/bytesize"
)

const (
	// DefaultMaxRequest is the default of [Config.MaxRequest].
	DefaultMaxRequest = 256 << 10
	// HealthPath answers without a token, for load balancers.
	HealthPath = "/healthz"

	cookieName = "apigraph-token"
	stopTime   = 10 * time.Second
)

// ErrNeedsToken is returned for an address that others can reach, if there is no token.
var ErrNeedsToken = errors.New("an address other than loopback needs a token: set APIGRAPH_TOKEN")

// A Config says where a server listens, and whom it answers.
type Config struct {
	Address    string // "HOST:PORT", or a port alone for loopback
	Token      string
	MaxRequest int64 // bytes of a request's URL, and of its body
}

// A Server is listening, but does not answer until [Server.Serve].
type Server struct {
	config   Config
	listener net.Listener
}

// Listen opens the address.
func Listen(config Config) (*Server, error) {
	if !strings.Contains(config.Address, ":") {
		config.Address = "127.0.0.1:" + config.Address
	}
	host, _, err := net.SplitHostPort(config.Address)
	if err != nil {
		return nil, err
	}
	if !isLoopback(host) && config.Token == "" {
		return nil, ErrNeedsToken
	}
	listener, err := net.Listen("tcp", config.Address)
	if err != nil {
		return nil, fmt.Errorf("%w; --listen picks another address", err)
	}
	return &Server{config, listener}, nil
}

// URL returns the address of the server's root, without a final slash.
func (s *Server) URL() string { return "http://" + s.listener.Addr().String() }

// Close stops listening. It is only needed if Serve is never called.
func (s *Server) Close() error { return s.listener.Close() }

// Serve answers requests until ctx is done, and then lets those under way finish.
func (s *Server) Serve(ctx context.Context, handler http.Handler) error {
	server := &http.Server{
		Handler:           Guard(s.config, handler),
		BaseContext:       func(net.Listener) context.Context { return context.WithoutCancel(ctx) },
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      2 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		// Well above the limit, so that it is the guard that refuses, and says why.
		MaxHeaderBytes: int(min(s.config.MaxRequest, 1<<28)) + 2<<20,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	stopCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopTime)
	defer cancel()
	if server.Shutdown(stopCtx) != nil {
		return server.Close()
	}
	return nil
}

// Guard passes on the requests that a server of this configuration may answer.
func Guard(config Config, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case config.Token == "" && !isLoopback((&url.URL{Host: r.Host}).Hostname()):
			Refuse(w, http.StatusForbidden, "the Host header does not name this machine")
		case int64(len(r.RequestURI)) > config.MaxRequest || r.ContentLength > config.MaxRequest:
			Refuse(w, http.StatusRequestEntityTooLarge,
				fmt.Sprintf("the request is past the limit of %v; --max-request raises it", bytesize.Size(config.MaxRequest)))
		case config.Token != "" && r.URL.Path == "/" && same(r.URL.Query().Get("token"), config.Token):
			signIn(w, r, config.Token)
		case config.Token != "" && r.URL.Path != HealthPath && !hasToken(r, config.Token):
			w.Header().Set("WWW-Authenticate", "Bearer")
			Refuse(w, http.StatusUnauthorized, `this server needs its token: send "Authorization: Bearer TOKEN", or open /?token=TOKEN in a browser`)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, config.MaxRequest)
			next.ServeHTTP(w, r)
		}
	})
}

// Refuse answers with a status and {"error": message}.
func Refuse(w http.ResponseWriter, status int, message string) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(struct {
		Error string `json:"error"`
	}{message})
}

// signIn moves the token from the URL, where history would keep it, to a cookie.
func signIn(w http.ResponseWriter, r *http.Request, token string) {
	http.SetCookie(w, &http.Cookie{Name: cookieName, Value: url.QueryEscape(token), Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode})
	query := r.URL.Query()
	query.Del("token")
	http.Redirect(w, r, (&url.URL{Path: "/", RawQuery: query.Encode()}).String(), http.StatusSeeOther)
}

func hasToken(r *http.Request, token string) bool {
	if cookie, err := r.Cookie(cookieName); err == nil && same(cookie.Value, url.QueryEscape(token)) {
		return true
	}
	return same(r.Header.Get("Authorization"), "Bearer "+token)
}

// same compares secrets in a time that says nothing about them.
func same(a, b string) bool {
	x, y := sha256.Sum256([]byte(a)), sha256.Sum256([]byte(b))
	return subtle.ConstantTimeCompare(x[:], y[:]) == 1
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}
