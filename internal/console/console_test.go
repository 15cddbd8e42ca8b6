package console

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func newConsole() (*Console, *strings.Builder, *time.Time) {
	out, now := new(strings.Builder), new(time.Time)
	c := New(out)
	c.now = func() time.Time { return *now }
	return c, out, now
}

func TestElsewhereProgressIsAnOccasionalLogLine(t *testing.T) {
	c, out, now := newConsole()
	m := c.Meter("bncf", "records")
	for second := 1; second <= 12; second++ {
		*now = now.Add(time.Second)
		m.Set(second*1500, float64(second)/40)
	}
	m.Close()
	const want = `msg="15,000 records, 1,500 a second, 25%, 30s left" source=bncf` + "\n"
	if got := out.String(); strings.Count(got, "\n") != 1 || !strings.HasSuffix(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestOnATerminalLogLinesGoAboveTheProgress(t *testing.T) {
	c, out, now := newConsole()
	c.width = func() int { return 40 }
	a, b := c.Meter("a", "records"), c.Meter("b", "pages")
	*now = now.Add(2 * time.Second)
	a.Set(10, 0.5)
	b.Set(4, 0)
	out.Reset()
	fmt.Fprintln(c, "a warning")
	const want = "\x1b[2A\x1b[Ja warning\na: ████████░░░░░░░░ 10 records, 5 a sec\nb: 4 pages, 2 a second\n"
	if got := out.String(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
