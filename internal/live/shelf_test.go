package live_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/live"
)

// declare makes dir a module with one function.
func declare(t *testing.T, dir, function string) {
	t.Helper()
	for name, text := range map[string]string{"go.mod": "module p\n", "p.go": "package p\n\n// It opens the door.\nfunc " + function + "() {}\n"} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.WriteFile(path+".new", []byte(text), 0o644), os.Rename(path+".new", path)); err != nil {
			t.Fatal(err)
		}
	}
}

func best(ctx context.Context, shelf *live.Shelf, library string) (string, error) {
	ix, release, err := shelf.Acquire(ctx, library)
	if err != nil {
		return "", err
	}
	defer release()
	answer, err := ix.Ask(ctx, "open the door", apigraph.AskOptions{})
	if err != nil {
		return "", err
	}
	return answer.Ranking[0].ID, nil
}

func TestFollowsSourcesWithoutDroppingARequest(t *testing.T) {
	dir, failures := t.TempDir(), make(chan struct{}, 100)
	opts := apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()}
	declare(t, dir, "First")
	shelf := live.New(t.Context(), live.Config{Warm: true, Open: func(ctx context.Context, _ string) (*apigraph.Index, error) {
		ix, err := apigraph.OpenSources(ctx, []string{dir}, opts)
		if err != nil {
			failures <- struct{}{}
		}
		return ix, err
	}})
	defer shelf.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	askUntil := func(want string) {
		var clients sync.WaitGroup
		for range 4 {
			clients.Go(func() {
				for got := ""; got != want; time.Sleep(5 * time.Millisecond) {
					var err error
					if got, err = best(ctx, shelf, ""); err != nil {
						t.Errorf("waiting for %s: %v", want, err)
						return
					}
				}
			})
		}
		clients.Wait()
	}
	askUntil("p.First")
	declare(t, dir, "Second")
	askUntil("p.Second")

	// Sources that cannot be indexed leave the last good index answering.
	if err := os.Remove(filepath.Join(dir, "p.go")); err != nil {
		t.Fatal(err)
	}
	select {
	case <-failures:
	case <-ctx.Done():
	}
	askUntil("p.Second")
	declare(t, dir, "Third")
	askUntil("p.Third")
}

func TestRecheckSeesTheEditJustMade(t *testing.T) {
	dir := t.TempDir()
	opts := apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()}
	declare(t, dir, "F")
	shelf := live.New(t.Context(), live.Config{Recheck: true, Open: func(ctx context.Context, _ string) (*apigraph.Index, error) {
		return apigraph.OpenSources(ctx, []string{dir}, opts)
	}})
	defer shelf.Close()
	for _, name := range []string{"F", "Fa", "Far", "Fare"} {
		if name != "F" {
			declare(t, dir, name)
		}
		var clients sync.WaitGroup
		for range 4 {
			clients.Go(func() {
				if got, err := best(t.Context(), shelf, ""); got != "p."+name {
					t.Errorf("got %s, %v; want %s", got, err, name)
				}
			})
		}
		clients.Wait()
	}
}

func TestKeepsToItsBudget(t *testing.T) {
	var listed []apigraph.Library
	dirs := map[string]string{}
	for _, name := range []string{"A", "B", "C"} {
		dirs[name], listed = t.TempDir(), append(listed, apigraph.Library{Name: name, Size: 10})
		declare(t, dirs[name], name)
	}
	opts := apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()}
	var opened atomic.Value
	opened.Store("")
	shelf := live.New(t.Context(), live.Config{
		Budget: 25,
		List:   func(context.Context) ([]apigraph.Library, error) { return listed, nil },
		Open: func(ctx context.Context, name string) (*apigraph.Index, error) {
			opened.Store(fmt.Sprint(opened.Load(), name))
			return apigraph.OpenSources(ctx, []string{dirs[name]}, opts)
		},
	})
	defer shelf.Close()
	for name := range strings.SplitSeq("ABACAB", "") {
		if got, err := best(t.Context(), shelf, name); got != "p."+name {
			t.Errorf("%s: got %s, %v", name, got, err)
		}
	}
	if got := opened.Load(); got != "ABCB" {
		t.Errorf("opened %s; only the least recently used should have been closed", got)
	}
	for name, want := range map[string]error{"": live.ErrWhichLibrary, "D": apigraph.ErrNoLibrary} {
		if _, err := best(t.Context(), shelf, name); !errors.Is(err, want) || !strings.Contains(err.Error(), "A, B, C") {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

// A store offers libraries that a test changes, each with one function of its name.
type store struct {
	*live.Shelf
	listed atomic.Pointer[[]apigraph.Library] // nil while it is out of reach
	opened atomic.Int32
}

func newStore(t *testing.T, budget int64, libraries ...apigraph.Library) *store {
	s, dirs := new(store), map[string]string{}
	for _, library := range libraries {
		dirs[library.Name] = t.TempDir()
		declare(t, dirs[library.Name], library.Name)
	}
	s.listed.Store(&libraries)
	opts := apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()}
	s.Shelf = live.New(t.Context(), live.Config{
		Budget: budget,
		List: func(context.Context) ([]apigraph.Library, error) {
			if listed := s.listed.Load(); listed != nil {
				return *listed, nil
			}
			return nil, errors.New("out of reach")
		},
		Open: func(ctx context.Context, name string) (*apigraph.Index, error) {
			s.opened.Add(1)
			return apigraph.OpenSources(ctx, []string{dirs[name]}, opts)
		},
	})
	t.Cleanup(s.Close)
	return s
}

func (s *store) answers(t *testing.T, library, want string) {
	t.Helper()
	if got, err := best(t.Context(), s.Shelf, library); got != want {
		t.Errorf("%q: got %s, %v; want %s", library, got, err, want)
	}
}

func TestTheOnlyLibraryNeedsNoListing(t *testing.T) {
	s := newStore(t, 100, apigraph.Library{Name: "A"})
	s.answers(t, "", "p.A")
	s.listed.Store(nil)
	s.answers(t, "", "p.A")

	s.listed.Store(&[]apigraph.Library{{Name: "A"}, {Name: "B"}})
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		if _, err := best(t.Context(), s.Shelf, ""); errors.Is(err, live.ErrWhichLibrary) {
			break
		} else if time.Now().After(deadline) {
			t.Fatal("the second library was never noticed")
		}
	}
}

func TestTheBudgetCountsLibrariesAsTheyAreNow(t *testing.T) {
	s := newStore(t, 25, apigraph.Library{Name: "A", Size: 10}, apigraph.Library{Name: "B", Size: 10})
	relist := func(libraries ...apigraph.Library) {
		s.listed.Store(&libraries)
		if _, err := s.Libraries(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	s.answers(t, "A", "p.A")
	s.answers(t, "B", "p.B")
	relist(apigraph.Library{Name: "A", Size: 10}, apigraph.Library{Name: "B", Size: 30})
	s.answers(t, "B", "p.B")
	if s.answers(t, "A", "p.A"); s.opened.Load() != 3 {
		t.Errorf("%d openings; B's growth should have closed A alone", s.opened.Load())
	}
	relist(apigraph.Library{Name: "B", Size: 30})
	if _, err := best(t.Context(), s.Shelf, "A"); !errors.Is(err, apigraph.ErrNoLibrary) {
		t.Errorf("a removed library: got %v", err)
	}
}
