package portal

import (
	"strconv"

	"github.com/dottrina/dottrina/index"
)

// The histogram is drawn in a box of this many units, a bar to each unit of width.
const (
	maxBars   = 40
	barHeight = 100
)

// A histogram shows how the results spread over the years.
type histogram struct {
	First, Last int
	Bars        []bar
}

type bar struct{ Top, Height int }

// newHistogram takes the year facet, latest first. It returns nil if too few years are present to
// show a shape.
func newHistogram(years []index.Count) *histogram {
	const fewest = 3
	if len(years) < fewest {
		return nil
	}
	yearOf := func(c index.Count) int {
		year, _ := strconv.Atoi(c.Value)
		return year
	}
	h := &histogram{First: yearOf(years[len(years)-1]), Last: yearOf(years[0])}
	span := (h.Last-h.First)/maxBars + 1 // years in a bar
	sums, most := make([]int, (h.Last-h.First)/span+1), 1
	for _, c := range years {
		i := (yearOf(c) - h.First) / span
		sums[i] += c.Count
		most = max(most, sums[i])
	}
	for _, sum := range sums {
		height := sum * barHeight / most
		if sum > 0 {
			height = max(height, 3) // a lone record stays visible
		}
		h.Bars = append(h.Bars, bar{barHeight - height, height})
	}
	return h
}
