// Package console shares standard error between log lines and the progress of long runs.
//
// On a terminal, progress is a line for each run, redrawn below the log. Anywhere else it is a
// log line now and then, so that cron's mail stays readable.
package console

import (
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

// A Console is safe for concurrent use.
type Console struct {
	out   io.Writer
	width func() int // nil unless out is a terminal
	now   func() time.Time

	level slog.LevelVar
	json  atomic.Bool

	mu     sync.Mutex
	meters []*Meter
	drawn  int // lines of progress on the screen
}

// New returns a console that writes to w.
func New(w io.Writer) *Console {
	c := &Console{out: w, now: time.Now}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) && movesCursor(f) {
		c.width = func() int {
			if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

// Write writes whole lines above the progress.
func (c *Console) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	defer c.draw()
	return c.out.Write(p)
}

func (c *Console) erase() {
	if c.drawn > 0 {
		fmt.Fprintf(c.out, "\x1b[%dA\x1b[J", c.drawn)
		c.drawn = 0
	}
}

func (c *Console) draw() {
	if c.width == nil {
		return
	}
	var screen strings.Builder
	for _, m := range c.meters {
		if m.done > 0 {
			line := []rune(m.name + ": " + m.bar() + m.status(c.now()))
			screen.WriteString(string(line[:min(len(line), c.width()-1)]) + "\n") // a wrapped line is not erased
			c.drawn++
		}
	}
	fmt.Fprint(c.out, screen.String())
}

// Meter starts showing the progress of a run that counts the given things, such as "records".
func (c *Console) Meter(name, things string) *Meter {
	c.mu.Lock()
	defer c.mu.Unlock()
	m := &Meter{console: c, name: name, things: things, started: c.now(), shown: c.now()}
	c.meters = append(c.meters, m)
	return m
}

// Close takes the meter off the screen.
func (m *Meter) Close() {
	c := m.console
	c.mu.Lock()
	defer c.mu.Unlock()
	c.meters = slices.DeleteFunc(c.meters, func(other *Meter) bool { return other == m })
	c.erase()
	c.draw()
}
