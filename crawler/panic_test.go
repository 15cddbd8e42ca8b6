package crawler

import (
	"context"
	"strings"
	"testing"
)

// A faultyFrontier panics in one of its methods.
type faultyFrontier struct {
	Frontier
	in string
}

// Marked is called from the loop's goroutine.
func (f faultyFrontier) Marked(ctx context.Context, marks []int64, n int) ([]string, error) {
	if f.in == "loop" {
		panic("bug in the loop")
	}
	return f.Frontier.Marked(ctx, marks, n)
}

func (f faultyFrontier) Save(context.Context, []Entry, []byte) error { panic("bug in the " + f.in) }

func TestPanicFailsTheCrawlAndNotTheProcess(t *testing.T) {
	site := newSite(t, routes{"/": tagged(`<title>Il licenziamento</title><p>` + strings.Repeat(
		"Il datore di lavoro può licenziare il lavoratore solo per giusta causa, dice il giudice. ", 9))})
	for _, in := range []string{"loop", "saver"} {
		c := Crawler{Delay: None, Frontier: faultyFrontier{newMemoryFrontier(), in}}
		_, err := c.Run(t.Context(), []string{site.URL}, func(Page) error { return nil })
		if err == nil || !strings.Contains(err.Error(), "bug in the "+in) {
			t.Errorf("a panic in the %s gave %v", in, err)
		}
	}
}
