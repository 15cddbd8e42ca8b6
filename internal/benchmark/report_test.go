package benchmark

import (
	"fmt"
	"os"
)

// A pair is a figure at each size.
type pair [2]float64

func (p pair) over(q pair) pair { return pair{p[0] / q[0], p[1] / q[1]} }

// A limit says in words what it allows.
type limit struct {
	text   string
	allows func(float64) bool
}

func atMost(x float64) limit {
	return limit{fmt.Sprint("at most ", x), func(y float64) bool { return y <= x }}
}

func atLeast(x float64) limit {
	return limit{fmt.Sprint("at least ", x), func(y float64) bool { return y >= x }}
}

type target func(pair) (text string, met bool)

func ofEach(l limit) target {
	return func(p pair) (string, bool) { return "each " + l.text, l.allows(p[0]) && l.allows(p[1]) }
}

func ofGrowth(l limit) target {
	return func(p pair) (string, bool) { return "growth " + l.text, l.allows(p[1] / p[0]) }
}

func (scale) show(name string, p pair, t target) {
	verdict := ""
	if t != nil {
		var met bool
		if verdict, met = t(p); !met {
			verdict += ": MISSED"
		}
	}
	figure := func(x float64) string {
		if x >= 100 {
			return fmt.Sprintf("%.0f", x)
		}
		return fmt.Sprintf("%.3g", x)
	}
	printRow(name, figure(p[0]), figure(p[1]), figure(p[1]/p[0]), verdict)
}

// printRow does not use the benchmark's log, which keeps only ten lines and shows them at the end.
func printRow(name, small, large, growth, verdict string) {
	_, _ = fmt.Fprintf(os.Stdout, "%-52s %9s %9s %7s  %s\n", name, small, large, growth, verdict)
}
