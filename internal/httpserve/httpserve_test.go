package httpserve

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestGuard(t *testing.T) {
	for _, c := range []struct {
		token, host, target, header string
		want                        int
	}{
		{"", "localhost:8080", "/", "", http.StatusOK},
		{"", "[::1]:8080", "/", "", http.StatusOK},
		{"", "127.0.0.1.example:8080", "/", "", http.StatusForbidden},
		{"", "localhost", "/?q=" + strings.Repeat("x", 100), "", http.StatusRequestEntityTooLarge},
		{"s;cret", "team.example", "/api/ask", "", http.StatusUnauthorized},
		{"s;cret", "localhost", "/api/ask", "Authorization: Bearer wrong", http.StatusUnauthorized},
		{"s;cret", "team.example", "/?token=wrong", "", http.StatusUnauthorized},
		{"s;cret", "team.example", "/api/ask", "Authorization: Bearer s;cret", http.StatusOK},
		{"s;cret", "team.example", "/api/ask", "Cookie: apigraph-token=s%3Bcret", http.StatusOK},
		{"s;cret", "team.example", "/?token=s%3Bcret&q=x", "", http.StatusSeeOther},
		{"s;cret", "team.example", HealthPath, "", http.StatusOK},
	} {
		r, w := httptest.NewRequest(http.MethodGet, c.target, nil), httptest.NewRecorder()
		r.Host = c.host
		if name, value, ok := strings.Cut(c.header, ": "); ok {
			r.Header.Set(name, value)
		}
		Guard(Config{Token: c.token, MaxRequest: 100}, http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})).ServeHTTP(w, r)
		if w.Code != c.want || w.Code == http.StatusSeeOther && w.Header().Get("Location") != "/?q=x" {
			t.Errorf("%+v: status %d, header %v", c, w.Code, w.Header())
		}
	}
}

func TestOpenAddressNeedsAToken(t *testing.T) {
	for _, address := range []string{":0", "0.0.0.0:0", "[::]:0"} {
		if _, err := Listen(Config{Address: address}); !errors.Is(err, ErrNeedsToken) {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestStopLetsARequestFinish(t *testing.T) {
	server, err := Listen(Config{Address: "0", MaxRequest: DefaultMaxRequest})
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopped := make(chan error)
	go func() {
		stopped <- server.Serve(ctx, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if stop(); r.Context().Err() == nil {
				_, _ = io.WriteString(w, "finished")
			}
		}))
	}()
	response, err := http.Get(server.URL())
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "finished" {
		t.Errorf("body = %q", body)
	}
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}
