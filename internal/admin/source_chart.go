package admin

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/store"
)

// A recordsChart is the number of a source's records over time, in a square of 100 units.
type recordsChart struct {
	// Line is an SVG path of steps, since the number holds from one run to the next.
	Line              string
	From, To          time.Time
	First, Last, Most int
}

// chartRecords draws runs that come newest first. It returns nil if there is nothing to compare.
func chartRecords(runs []store.Run) *recordsChart {
	runs = slices.DeleteFunc(slices.Clone(runs), func(run store.Run) bool { return run.Records == nil })
	if len(runs) < 2 {
		return nil
	}
	slices.Reverse(runs)
	first, last := runs[0], runs[len(runs)-1]
	c := &recordsChart{From: first.Finished, To: last.Finished, First: *first.Records, Last: *last.Records}
	for _, run := range runs {
		c.Most = max(c.Most, *run.Records)
	}
	// The line stops short of the top and the right, so that its highest and its last step show.
	const room = 96
	y := func(records int) float64 { return 100 - room*float64(records)/float64(max(c.Most, 1)) }
	span := max(c.To.Sub(c.From), time.Second).Seconds()
	var line strings.Builder
	fmt.Fprintf(&line, "M0 %.1f", y(c.First))
	for i, run := range runs[1:] {
		if *run.Records != *runs[i].Records {
			fmt.Fprintf(&line, "H%.1fV%.1f", room*run.Finished.Sub(c.From).Seconds()/span, y(*run.Records))
		}
	}
	c.Line = line.String() + "H100"
	return c
}
