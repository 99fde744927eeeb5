package testenv

import (
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// A Terminal is a pseudo-terminal that records what is written to its File.
type Terminal struct {
	File  *os.File
	ended chan struct{}
	mu    sync.Mutex
	shown strings.Builder
}

// NewTerminal opens a colour terminal of some width, until the test ends.
func NewTerminal(tb testing.TB, columns uint16) *Terminal {
	tb.Helper()
	tb.Setenv("TERM", "xterm")
	tb.Setenv("NO_COLOR", "")
	check := func(err error) {
		if err != nil {
			Missing(tb, "there is no pseudo-terminal: "+err.Error())
		}
	}
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	check(err)
	tb.Cleanup(func() { screen.Close() })
	fd := int(screen.Fd())
	check(unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	check(unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: columns}))
	number, err := unix.IoctlGetUint32(fd, unix.TIOCGPTN)
	check(err)
	t := &Terminal{ended: make(chan struct{})}
	t.File, err = os.OpenFile("/dev/pts/"+strconv.Itoa(int(number)), os.O_RDWR|unix.O_NOCTTY, 0)
	check(err)
	tb.Cleanup(func() { t.File.Close() })
	go t.record(screen)
	return t
}

func (t *Terminal) record(screen io.Reader) {
	defer close(t.ended)
	for buffer := make([]byte, 4096); ; {
		n, err := screen.Read(buffer)
		if err != nil {
			return
		}
		t.mu.Lock()
		t.shown.Write(buffer[:n])
		t.mu.Unlock()
	}
}

func (t *Terminal) text() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return strings.ReplaceAll(t.shown.String(), "\r\n", "\n")
}

// Await returns once the terminal has shown a text.
func (t *Terminal) Await(tb testing.TB, text string) {
	tb.Helper()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(t.text(), text); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("the terminal shows %q, without %q", t.text(), text)
		}
	}
}

// Close closes the terminal, and returns all that it has shown.
func (t *Terminal) Close() string {
	t.File.Close()
	<-t.ended
	return t.text()
}
