// Package live keeps indexes current for a server. It follows changes to their
// sources or their store, and switches to a new index without failing a request.
package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/apigraph/apigraph"
)

var (
	// ErrIndexing is returned to a request that could not wait for the first index.
	ErrIndexing = errors.New("the index is still being built; try again shortly")
	// ErrWhichLibrary is wrapped by the error for a request that must name one of several libraries.
	ErrWhichLibrary = errors.New("name a library")

	errRetired = errors.New("the library is closed")
)

func isGone(err error) bool { return errors.Is(err, apigraph.ErrNoLibrary) }

// A Config says what a shelf offers.
type Config struct {
	// Open returns the current index of a library.
	Open func(ctx context.Context, name string) (*apigraph.Index, error)
	// List returns the libraries on offer. If it is nil there is one, called Name, which is opened at once.
	List func(context.Context) ([]apigraph.Library, error)
	Name string
	// Budget bounds the summed sizes of the open indexes, in bytes. Past it the
	// least recently used are closed, though never the one that is asked for.
	Budget int64
	// Warm encodes the APIs of each open index in the background, one index at a time.
	Warm bool
	// Recheck makes each request look for changes first, where that is cheap, so that it sees those made before it.
	Recheck bool
}

// A Shelf holds the libraries of a server. It is safe for concurrent use.
type Shelf struct {
	config    Config
	ctx       context.Context
	stop      context.CancelFunc
	followers sync.WaitGroup
	warming   chan struct{}

	mu   sync.Mutex
	open map[string]*library
	sole string // the name of the only library in the last listing, or ""
}

// New returns a shelf that works in the background until it is closed or ctx is done.
func New(ctx context.Context, config Config) *Shelf {
	s := &Shelf{config: config, open: map[string]*library{}}
	s.ctx, s.stop = context.WithCancel(ctx)
	if config.Warm {
		s.warming = make(chan struct{}, 1)
	}
	if config.List == nil {
		s.take(apigraph.Library{Name: config.Name})
	} else {
		s.followers.Go(s.followListing)
	}
	return s
}

// Close waits for the requests under way, and closes every index.
func (s *Shelf) Close() {
	s.mu.Lock()
	s.stop()
	s.mu.Unlock()
	s.followers.Wait()
}

// Several reports whether requests may have to name a library.
func (s *Shelf) Several() bool { return s.config.List != nil }

// Libraries lists what is on offer. Of a single library it knows only the name.
func (s *Shelf) Libraries(ctx context.Context) ([]apigraph.Library, error) {
	if !s.Several() {
		return []apigraph.Library{{Name: s.config.Name}}, nil
	}
	offered, err := s.config.List(ctx)
	if err == nil {
		s.reconcile(offered)
	}
	return offered, err
}

// followListing spares requests for an open library from listing the libraries.
func (s *Shelf) followListing() {
	for pause := pollEvery; ; {
		select {
		case <-s.ctx.Done():
			return
		case <-time.After(pause):
		}
		start := time.Now()
		_, _ = s.Libraries(s.ctx) // each open library tells of a store that is out of reach
		pause = pauseAfter(time.Since(start))
	}
}

// reconcile closes the libraries that are no longer offered, and counts the others at their present size.
func (s *Shelf) reconcile(offered []apigraph.Library) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.sole = ""; len(offered) == 1 {
		s.sole = offered[0].Name
	}
	grown := false
	for name, l := range s.open {
		if i := slices.IndexFunc(offered, func(o apigraph.Library) bool { return o.Name == name }); i >= 0 {
			grown, l.size = grown || offered[i].Size > l.size, offered[i].Size
		} else {
			s.drop(name)
		}
	}
	if grown {
		s.makeRoom(0, 1)
	}
}

// Acquire returns the current index of a library, which stays open until release
// is called. The name may be empty if there is only one. It waits for a first
// index for as long as ctx allows.
func (s *Shelf) Acquire(ctx context.Context, name string) (_ *apigraph.Index, release func(), _ error) {
	for {
		l, err := s.find(ctx, name)
		if err != nil {
			return nil, nil, err
		}
		index, release, err := l.acquire(ctx)
		// To keep to the budget, a library may have been closed just now.
		closedJustNow := errors.Is(err, errRetired) || errors.Is(err, context.Canceled)
		if !closedJustNow || s.ctx.Err() != nil {
			return index, release, err
		}
	}
}

func (s *Shelf) find(ctx context.Context, name string) (*library, error) {
	s.mu.Lock()
	l := s.open[cmp.Or(name, s.sole)]
	if l != nil {
		l.used = time.Now()
	}
	s.mu.Unlock()
	if l != nil {
		return l, nil
	}

	offered, err := s.Libraries(ctx)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, library := range offered {
		names = append(names, library.Name)
	}
	if name == "" && len(names) == 1 {
		name = names[0]
	}
	switch i := slices.Index(names, name); {
	case i >= 0:
		return s.take(offered[i]), nil
	case len(names) == 0:
		return nil, fmt.Errorf("%w: none has been published", apigraph.ErrNoLibrary)
	case name == "":
		return nil, fmt.Errorf("%w: %s", ErrWhichLibrary, strings.Join(names, ", "))
	}
	return nil, fmt.Errorf("%w as %q; there are: %s", apigraph.ErrNoLibrary, name, strings.Join(names, ", "))
}

// take returns a library, which it starts to follow if need be.
func (s *Shelf) take(listed apigraph.Library) *library {
	s.mu.Lock()
	defer s.mu.Unlock()
	l := s.open[listed.Name]
	if l == nil {
		ctx, stop := context.WithCancel(s.ctx)
		l = &library{
			open:    func(ctx context.Context) (*apigraph.Index, error) { return s.config.Open(ctx, listed.Name) },
			warming: s.warming, stop: stop, opened: make(chan struct{}), ended: ctx.Done(), size: listed.Size,
		}
		if s.config.Recheck {
			l.wake = make(chan struct{}, 1)
		}
		s.makeRoom(l.size, 0)
		s.open[listed.Name] = l
		if ctx.Err() == nil {
			s.followers.Go(func() { l.follow(ctx) })
		} else {
			l.err = errRetired
			close(l.opened)
		}
	}
	l.used = time.Now()
	return l
}

// makeRoom closes libraries until so many more bytes fit the budget, or only so many libraries are left.
func (s *Shelf) makeRoom(needed int64, spared int) {
	for len(s.open) > spared {
		total, oldest := needed, ""
		for name, l := range s.open {
			if total += l.size; l.isOpened() && (oldest == "" || l.used.Before(s.open[oldest].used)) {
				oldest = name
			}
		}
		if total <= s.config.Budget || oldest == "" {
			return
		}
		s.drop(oldest)
	}
}

func (s *Shelf) drop(name string) {
	s.open[name].stop()
	delete(s.open, name)
}

// isOpened reports whether the first opening is over. To close a library before
// that would let two that do not fit together keep each other from ever answering.
func (l *library) isOpened() bool {
	select {
	case <-l.opened:
		return true
	default:
		return false
	}
}
