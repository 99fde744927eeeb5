package terminal

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/apigraph/apigraph/internal/progress"
)

const (
	redrawEvery = 100 * time.Millisecond
	clearLine   = "\r\x1b[K"
)

// A Status shows notices and, on a terminal, one line for the tasks under way.
// It is a [progress.Watcher].
type Status struct {
	mu      sync.Mutex
	out     *Printer
	tasks   []*progress.Task
	drawing bool // the goroutine that redraws is running
	drawn   bool
	said    map[string]bool
}

// NewStatus returns a status that writes to w, usually standard error.
func NewStatus(w io.Writer) *Status {
	return &Status{out: NewPrinter(w), said: map[string]bool{}}
}

// Started shows a task until it ends. One that ends quickly is never drawn.
func (s *Status) Started(task *progress.Task) {
	if !s.out.Interactive() {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tasks = append(s.tasks, task)
	if !s.drawing {
		s.drawing = true
		go s.redraw()
	}
}

// Notice prints a line, unless it has been printed before.
func (s *Status) Notice(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.said[text] {
		s.said[text] = true
		s.erase()
		s.out.Printf("%s %s\n", s.out.Paint(Warning, "apigraph:"), text)
	}
}

// Clear erases the line and forgets the tasks, to make way for other output.
func (s *Status) Clear() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tasks = nil
	s.erase()
}

// Around makes p erase the status line before each write, and returns p.
func (s *Status) Around(p *Printer) *Printer {
	p.w = clearingWriter{s, p.w}
	return p
}

type clearingWriter struct {
	status *Status
	w      io.Writer
}

func (c clearingWriter) Write(data []byte) (int, error) {
	c.status.mu.Lock()
	defer c.status.mu.Unlock()
	c.status.erase()
	return c.w.Write(data)
}

func (s *Status) erase() {
	if s.drawn {
		s.out.Printf(clearLine)
		s.drawn = false
	}
}

func (s *Status) redraw() {
	for frame := 0; ; frame++ {
		time.Sleep(redrawEvery)
		if !s.draw(frame) {
			return
		}
	}
}

// draw shows the tasks that are left, and reports whether there are any.
func (s *Status) draw(frame int) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.tasks = slices.DeleteFunc(s.tasks, func(t *progress.Task) bool { _, ended := t.State(); return ended })
	if s.drawing = len(s.tasks) > 0; !s.drawing {
		s.erase()
		return false
	}
	spinner := []rune("⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏")
	s.out.Printf(clearLine+"%s %s", s.out.Paint(Name, string(spinner[frame%len(spinner)])), Truncate(Line(describe(s.tasks)), s.out.Width()-3))
	s.drawn = true
	return true
}

func describe(tasks []*progress.Task) string {
	var parts []string
	for _, task := range tasks {
		part := task.Name
		if done, _ := task.State(); task.Total > 0 {
			part += " " + strconv.Itoa(min(100, 100*done/task.Total)) + "%"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " · ")
}
