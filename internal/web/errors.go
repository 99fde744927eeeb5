package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/live"
)

// A statusError is an error that has its own HTTP status.
type statusError struct {
	status int
	error
}

func (e statusError) Unwrap() error { return e.error }

func statusErrorf(status int, format string, args ...any) error {
	return statusError{status, fmt.Errorf(format, args...)}
}

// unavailable gives its status to the reason why a library cannot be had.
func unavailable(err error) error {
	switch {
	case errors.Is(err, apigraph.ErrNoLibrary):
		return statusError{http.StatusNotFound, err}
	case errors.Is(err, live.ErrWhichLibrary):
		return statusError{http.StatusBadRequest, err}
	}
	return statusError{http.StatusServiceUnavailable, err}
}

// A failure is the body of an error.
type failure struct {
	Error    string `json:"error"`
	Indexing bool   `json:"indexing,omitempty"`
	*apigraph.NameError
}

func refuse(w http.ResponseWriter, err error) {
	status, body := http.StatusInternalServerError, failure{Error: err.Error(), Indexing: errors.Is(err, live.ErrIndexing)}
	if known, ok := errors.AsType[statusError](err); ok {
		status = known.status
	} else if errors.Is(err, apigraph.ErrInvalid) {
		status = http.StatusBadRequest
	} else if body.NameError, ok = errors.AsType[*apigraph.NameError](err); ok {
		if status = http.StatusNotFound; body.Matches > 0 {
			status = http.StatusConflict
		}
	}
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "2")
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body)
}
