package benchmark

import (
	"math"
	"math/rand/v2"
)

// A distribution tells, at a few ranks, what share of all uses the things up to that rank have.
// Between two such ranks it follows Zipf's law.
type distribution []struct{ rank, share float64 }

// Measured on the corpus, in 910,000 words of mostly legal Italian and the 4,989 citations of acts in
// them. The last ranks are extrapolated: a larger text always has new words.
var (
	wordUse = distribution{{1, .019}, {10, .092}, {100, .248}, {1e3, .592}, {1e4, .925}, {1e5, .99}, {1e6, 1}}
	actUse  = distribution{{1, .267}, {10, .435}, {100, .639}, {1e3, .941}, {2e4, 1}}
)

// stopWordShare is measured on the same text.
const stopWordShare = 0.42

// Assumed: the corpus is too small to tell.
var (
	articleUse   = distribution{{10, .45}, {100, .9}, {700, 1}}
	rulingUse    = distribution{{10, .01}, {1e3, .15}, {3e5, 1}}
	authorUse    = distribution{{100, .03}, {1e4, .45}, {3e5, 1}}
	subjectUse   = distribution{{10, .05}, {100, .25}, {1e3, .65}, {concepts, 1}}
	journalUse   = distribution{{10, .2}, {100, .75}, {600, 1}}
	publisherUse = distribution{{10, .5}, {100, .8}, {5e3, 1}}
	seriesUse    = distribution{{10, .03}, {100, .15}, {5e3, 1}}
)

// draw returns a rank, from 0.
func (d distribution) draw(r *rand.Rand) int {
	u := r.Float64()
	rank, share := 0.0, 0.0
	for _, next := range d {
		if u < next.share {
			step := (u - share) / (next.share - share)
			return int((rank+1)*math.Pow((next.rank+1)/(rank+1), step)) - 1
		}
		rank, share = next.rank, next.share
	}
	return int(rank) - 1
}
