// Package progress carries news of long work to whoever watches it. The watcher
// travels in the context, so that no signature in between needs to know of it.
package progress

import (
	"context"
	"fmt"
	"sync/atomic"
)

// A Watcher receives news, from any goroutine.
type Watcher interface {
	// Started announces a task, which the watcher may poll until it has ended.
	Started(*Task)
	// Notice passes on a line that the user should read.
	Notice(text string)
}

type watcherKey struct{}

// With returns a context whose work is reported to w.
func With(ctx context.Context, w Watcher) context.Context {
	return context.WithValue(ctx, watcherKey{}, w)
}

// Noticef tells the watcher, if there is one, something that the user should read.
func Noticef(ctx context.Context, format string, args ...any) {
	if w, ok := ctx.Value(watcherKey{}).(Watcher); ok {
		w.Notice(fmt.Sprintf(format, args...))
	}
}

// A Task is one stage of long work. It is safe for concurrent use.
type Task struct {
	Name  string // such as "Parsing Java"
	Total int    // units of work, or 0 if unknown
	done  atomic.Int64
	ended atomic.Bool
}

// Start begins a task. The caller ends it with [Task.End].
func Start(ctx context.Context, name string, total int) *Task {
	t := &Task{Name: name, Total: total}
	if w, ok := ctx.Value(watcherKey{}).(Watcher); ok {
		w.Started(t)
	}
	return t
}

// Add counts n more units as done.
func (t *Task) Add(n int) { t.done.Add(int64(n)) }

// End marks the task as over, whether it succeeded or not.
func (t *Task) End() { t.ended.Store(true) }

// State returns the units done and whether the task is over.
func (t *Task) State() (done int, ended bool) { return int(t.done.Load()), t.ended.Load() }
