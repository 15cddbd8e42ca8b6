package crawler

import (
	"net/url"
	"regexp"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/internal/webpage"
)

const (
	// maxEchoes is how many pages in a row of one shape of address may say nothing new.
	maxEchoes = 10
	// maxShapes bounds what traps remembers.
	maxShapes = 1 << 14
)

// traps finds the parts of a site that make pages without end, such as calendars: addresses that
// differ only in their numbers, or in their query's values, whose pages do too.
type traps struct {
	patterns map[uint64]bool // of the pages seen
	streaks  map[string]int  // of echoes, by shape
}

var (
	numbers     = regexp.MustCompile(`[0-9]+`)
	queryValues = regexp.MustCompile(`=[^&]*`)
	calendar    = regexp.MustCompile(`(?i)calendar|agenda|` +
		`[?&](month|mese|year|anno|day|giorno|week|dat[ae])=|` +
		`\b(1[89]|2\d)\d\d[-/][01]?\d([-/][0-3]?\d)?/?($|[?&])`)
)

func shape(address string) string {
	path, query, _ := strings.Cut(address, "?")
	_, path, _ = strings.Cut(path, "//")
	host, path, _ := strings.Cut(path, "/")
	return host + "/" + numbers.ReplaceAllString(path, "0") + "?" + queryValues.ReplaceAllString(query, "")
}

// pattern is a digest of what a page and its links say, apart from numbers.
func pattern(text string, links []webpage.Link) uint64 {
	var h uint64
	add := func(s string) {
		for i := range len(s) {
			if c := s[i]; c > '9' {
				h = (h ^ uint64(c)) * 0x100000001b3
			}
		}
	}
	add(text)
	for _, l := range links {
		add(l.Anchor)
	}
	return h
}

// echoes notes a new page, and reports whether it only repeats an earlier one of its shape.
func (t *traps) echoes(v *visit) bool {
	if t.patterns == nil || len(t.patterns) >= maxShapes {
		t.patterns, t.streaks = map[uint64]bool{}, map[string]int{}
	}
	s := shape(v.key)
	p := v.pattern + xxhash.Sum64String(s)
	// Articles may differ in little but numbers, so they count only in what looks like a calendar.
	empty := v.page.Skipped == Navigation || v.page.Skipped == NoText || calendar.MatchString(v.key)
	echo := t.patterns[p] && empty
	if t.patterns[p] = true; echo {
		t.streaks[s]++
	} else {
		delete(t.streaks, s)
	}
	return echo
}

// clear gives a shape the benefit of the doubt, because one of its pages has led to an article.
func (t *traps) clear(address string) { delete(t.streaks, shape(address)) }

func (t *traps) holds(address string) bool {
	return len(t.streaks) > 0 && t.streaks[shape(address)] >= maxEchoes
}

// isLoop knows the addresses that grow at each step, by a faulty relative link or by adding a filter.
func isLoop(u *url.URL) bool {
	if strings.Count(u.RawQuery, "&") >= 12 {
		return true
	}
	if strings.Count(u.Path, "/") < 3 {
		return false
	}
	count := map[string]int{}
	for segment := range strings.SplitSeq(u.Path, "/") {
		// Numbers repeat in dates and in the parts of an act.
		if count[segment]++; count[segment] >= 3 && strings.Trim(segment, "0123456789") != "" {
			return true
		}
	}
	return false
}
