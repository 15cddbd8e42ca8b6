package sketch

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func words(from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprint(&b, "parola", i, " ")
	}
	return b.String()
}

func TestOverlap(t *testing.T) {
	for _, tc := range []struct {
		a, b        string
		least, most float64
		meet        bool
	}{
		{"Il dolo, e la colpa.", "il  DOLO e la colpa", 1, 1, true},
		{"Il dolo e la colpa", "La torta di mele", 0, 0, false},
		{words(0, 1000), words(20, 1020), 0.9, 1, true},
		{words(0, 1000), words(700, 1700), 0.05, 0.3, false},
	} {
		a, b := Of(tc.a), Of(tc.b)
		meet := slices.ContainsFunc(a.Marks(0), func(m int64) bool { return slices.Contains(b.Marks(0), m) })
		if got := a.Overlap(b); got < tc.least || got > tc.most || meet != tc.meet {
			t.Errorf("%.20q and %.20q: overlap %.2f, a mark in common %t", tc.a, tc.b, got, meet)
		}
	}
}
