package live

import (
	"context"
	"sync"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/progress"
)

const (
	pollEvery = 500 * time.Millisecond
	// A check may take a tenth of the time at most, however large the sources.
	pollPause = 10
	// A request waits this long for an update, and then takes the old index.
	updateWait = 2 * time.Second
	// A request may ask for a check that takes no longer than cheapCheck, and waits recheckWait for its outcome.
	cheapCheck  = 250 * time.Millisecond
	recheckWait = 10 * time.Second
	maxBackoff  = 30 * time.Second
	// Warming is put off, so that a run of edits does not start it again and again.
	warmAfter = 2 * time.Second
)

// A library keeps one index current.
type library struct {
	open    func(context.Context) (*apigraph.Index, error)
	warming chan struct{} // a turn at warming; nil for none
	stop    context.CancelFunc
	opened  chan struct{}   // closed after the first try to open it
	ended   <-chan struct{} // closed when it is no longer followed
	wake    chan struct{}   // asks for a check now; nil if requests do not

	mu       sync.Mutex
	current  *edition // nil if there is none; then err says why
	err      error
	updating chan struct{} // closed when the update under way ends; nil if there is none
	checked  chan struct{} // closed when the next check to begin, and its update, have ended; nil if nobody waits
	isCostly bool          // the last check was not cheap

	// These belong to the shelf.
	size int64
	used time.Time
}

// An edition is an index that is closed when its last user has gone.
type edition struct {
	index      *apigraph.Index
	users      sync.WaitGroup
	stopWarmer context.CancelFunc
}

// acquire returns the current index, which stays open until release is called.
func (l *library) acquire(ctx context.Context) (_ *apigraph.Index, release func(), _ error) {
	select {
	case <-l.opened:
	case <-ctx.Done():
		if !l.isOpened() {
			return nil, nil, ErrIndexing
		}
	}
	if settled, wait := l.settling(); settled != nil {
		select {
		case <-settled:
		case <-l.ended:
		case <-time.After(wait):
		case <-ctx.Done():
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.current == nil {
		return nil, nil, l.err
	}
	l.current.users.Add(1)
	return l.current.index, sync.OnceFunc(l.current.users.Done), nil
}

// settling returns what a request should wait for, if anything, and for how long at most.
// A check under way may have missed an edit, so requests share the next one.
func (l *library) settling() (<-chan struct{}, time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.wake == nil || l.isCostly {
		return l.updating, updateWait
	}
	if l.checked == nil {
		l.checked = make(chan struct{})
		select {
		case l.wake <- struct{}{}:
		default:
		}
	}
	return l.checked, recheckWait
}

// follow opens the index, and opens it again whenever it goes stale, until ctx is done.
func (l *library) follow(ctx context.Context) {
	var background sync.WaitGroup
	defer background.Wait()
	defer func() { l.replace(nil, errRetired, &background) }()
	err := l.update(ctx, &background)
	close(l.opened)
	pause := pollEvery
	for asked := false; ; {
		if err != nil && !asked {
			pause = min(2*pause, maxBackoff)
		}
		select {
		case <-ctx.Done():
			return
		case <-l.wake:
			asked = true
		case <-time.After(pause):
			asked = false
		}
		failedBefore := err != nil
		var cost time.Duration
		switch cost, err = l.check(ctx, &background); {
		case err == nil:
			pause = pauseAfter(cost)
		case ctx.Err() == nil && l.current != nil && (!asked || !failedBefore):
			progress.Noticef(ctx, "answering from the last good index, which may be out of date: %v", err)
		}
	}
}

// pauseAfter returns how long to wait for the next poll, after one that took so long.
func pauseAfter(cost time.Duration) time.Duration {
	return min(max(pollEvery, pollPause*cost), maxBackoff)
}

// check updates the index if it is stale. Its cost is the time spent other than on an update that succeeded.
func (l *library) check(ctx context.Context, background *sync.WaitGroup) (cost time.Duration, err error) {
	l.mu.Lock()
	checked := l.checked
	l.checked = nil
	l.mu.Unlock()
	if checked != nil {
		defer close(checked)
	}

	start, stale := time.Now(), true
	if l.current != nil { // only this goroutine changes it
		stale, err = l.current.index.Stale(ctx)
	}
	if cost = time.Since(start); stale {
		if err = l.update(ctx, background); err != nil {
			cost = time.Since(start)
		}
	}
	if isGone(err) {
		l.replace(nil, err, background)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.isCostly = cost > cheapCheck
	return cost, err
}

func (l *library) update(ctx context.Context, background *sync.WaitGroup) error {
	updating := make(chan struct{})
	defer close(updating)
	l.mu.Lock()
	l.updating = updating
	l.mu.Unlock()

	index, err := l.open(ctx)
	if err == nil {
		warmCtx, stopWarmer := context.WithCancel(ctx)
		l.replace(&edition{index: index, stopWarmer: stopWarmer}, nil, background)
		background.Go(func() { l.warm(warmCtx, index) })
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.updating, l.err = nil, err
	return err
}

func (l *library) replace(next *edition, why error, background *sync.WaitGroup) {
	l.mu.Lock()
	old := l.current
	l.current, l.err = next, why
	l.mu.Unlock()
	if old != nil {
		old.stopWarmer()
		background.Go(func() {
			old.users.Wait()
			_ = old.index.Close()
		})
	}
}

func (l *library) warm(ctx context.Context, index *apigraph.Index) {
	select {
	case <-time.After(warmAfter):
	case <-ctx.Done():
		return
	}
	select {
	case l.warming <- struct{}{}:
		_ = index.Warm(ctx) // it only saves time
		<-l.warming
	case <-ctx.Done():
	}
}
