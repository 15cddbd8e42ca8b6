package console

import (
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

const (
	redrawEvery = 100 * time.Millisecond
	logEvery    = 10 * time.Second
)

// A Meter shows how far one run has got.
type Meter struct {
	console        *Console
	name, things   string
	started, shown time.Time
	done           int
	share          float64
}

// Set says how many things are done, and what share of the whole they are: 0 if unknown.
func (m *Meter) Set(done int, share float64) {
	c := m.console
	c.mu.Lock()
	m.done, m.share = done, min(share, 1)
	now := c.now()
	var line string
	switch since := now.Sub(m.shown); {
	case c.width != nil && since >= redrawEvery:
		m.shown = now
		c.erase()
		c.draw()
	case c.width == nil && since >= logEvery:
		m.shown, line = now, m.status(now)
	}
	c.mu.Unlock()
	if line != "" {
		c.Logger().Info(line, "source", m.name)
	}
}

func (m *Meter) status(now time.Time) string {
	elapsed := max(now.Sub(m.started), time.Millisecond)
	rate := int(float64(m.done) / elapsed.Seconds())
	s := fmt.Sprintf("%s %s, %s a second", Number(m.done), m.things, Number(rate))
	if m.share > 0 {
		left := time.Duration(float64(elapsed) * (1 - m.share) / m.share)
		s += fmt.Sprintf(", %.0f%%, %v left", 100*m.share, left.Round(time.Second))
	}
	return s
}

func (m *Meter) bar() string {
	const width = 16
	if m.share <= 0 {
		return ""
	}
	full := int(m.share * width)
	return strings.Repeat("█", full) + strings.Repeat("░", width-full) + " "
}

// Number writes a count with its thousands separated.
func Number(n int) string { return message.NewPrinter(language.English).Sprintf("%d", n) }
