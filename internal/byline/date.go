package byline

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

func patterns(expressions ...string) []*regexp.Regexp {
	var compiled []*regexp.Regexp
	for _, e := range expressions {
		compiled = append(compiled, regexp.MustCompile(e))
	}
	return compiled
}

var (
	days = patterns(
		`\b(?P<y>\d{4})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)(?:\b|T)`,
		`\b(?P<d>\d\d?) ?[-/.] ?(?P<m>\d\d?) ?[-/.] ?(?P<y>\d{4})\b`,
		`\b(?P<d>\d\d?)(?:[°º.]|st|nd|rd|th|er)?[ -]?(?:de )?(?P<m>\pL{2,10})\.?,?[ -](?:del? )?(?P<y>\d{4})\b`,
		`(?P<m>\pL{3,10})\.? (?P<d>\d\d?)(?:st|nd|rd|th)?,? (?:[\d:]{8} (?:[A-Z]+ )?)?(?P<y>\d{4})\b`,
		`\b(?P<d>\d\d?)/(?P<m>\d\d?)/(?P<y>\d\d)\b`,
		`\b(?P<d>\d\d?) (?P<m>\pL{3,10}) ['’]?(?P<y>\d\d) ?(?:$|\))`,
	)
	// wholeValues are dates only when they are all that a field holds.
	wholeValues = patterns(
		`^(?:D:)?(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)(?:$|T|\d{4}(?:\d\d)?(?:$|\D))`,
		`^(?P<y>\d{4})[-/ ](?P<m>\d\d?|\pL+)$`, `^(?P<m>\d\d?|\pL+)\.?[-/ ](?P<y>\d{4})$`, `^(?P<y>\d{4})$`,
		`^(?P<y>\d{4}) (?P<m>\pL+) (?P<d>\d\d?)$`,
	)
	addresses = patterns(
		`/(?P<y>(?:19|20)\d\d)/(?P<m>\d\d?)/(?P<d>\d\d?)(?:/|$)`,
		`/(?P<y>(?:19|20)\d\d)[-_]?(?P<m>\d\d)[-_]?(?P<d>\d\d)(?:[-_/.]|$)`,
		`/(?P<y>(?:19|20)\d\d)/(?P<m>\d\d)/`,
	)
	actNumber = regexp.MustCompile(`^ ?,? ?n[r.°]+ ?\d`)
	// placeName is what precedes the date under a letter or an essay: "Roma, lì ".
	placeName = regexp.MustCompile(`^\(? ?\p{Lu}\pL+(?: \p{Lu}\pL+)?, (?:l[iì] )?$`)
)

// find returns the first real date that one of the patterns matches, and where it lies.
func find(text string, among []*regexp.Regexp) (date string, start, end int) {
	if !strings.ContainsAny(text, "0123456789") {
		return "", 0, 0
	}
	for _, pattern := range among {
		for _, m := range pattern.FindAllStringSubmatchIndex(text, 4) {
			part := func(name string) string {
				if i := pattern.SubexpIndex(name); i > 0 {
					return text[m[2*i]:m[2*i+1]]
				}
				return ""
			}
			if d := w3cdtf(part("y"), part("m"), part("d")); d != "" && (date == "" || m[0] < start) {
				date, start, end = d, m[0], m[1]
			}
		}
	}
	return date, start, end
}

// w3cdtf writes a date no more precisely than it was given, or returns "" if there is no such day.
func w3cdtf(y, m, d string) string {
	year, _ := strconv.Atoi(y)
	if len(y) == 2 {
		if year += 1900; year < 1970 {
			year += 100
		}
	}
	// Numeric dates are read day first, as Italy writes them, unless that is impossible.
	if n, _ := strconv.Atoi(m); n > 12 {
		m, d = d, m
		if m == "" {
			return ""
		}
	}
	day, _ := strconv.Atoi(cmp.Or(d, "1"))
	full := fmt.Sprintf("%04d-%02d-%02d", year, month(cmp.Or(m, "1")), day)
	// Publishing systems write year 1 or the Unix epoch for "no date".
	t, err := time.Parse(time.DateOnly, full)
	switch {
	case err != nil || year < 1000 || year >= 2200 || d != "" && t.Unix() == 0:
		return ""
	case m == "":
		return full[:len("2006")]
	case d == "":
		return full[:len("2006-01")]
	}
	return full
}

// ParseDate returns in W3CDTF the date that a field holds, or "".
func ParseDate(field string) string {
	field = strings.TrimSpace(field[:min(len(field), MaxLine)])
	date, _, _ := find(field, days)
	if date == "" {
		date, _, _ = find(field, wholeValues)
	}
	return date
}

// DateInPath returns the day or month by which the path of an address files a page, or "".
func DateInPath(path string) string {
	date, _, _ := find(path, addresses)
	return date
}

// A Role is what a line says of the date in it.
type Role int

// The roles of a date.
const (
	None      Role = iota // there is no date, or it dates something else, such as a cited law
	Bare                  // it stands nearly alone, so that only its place on the page can tell
	Signed                // it follows the name of a town
	Updated               // "Ultimo aggiornamento: …"
	Published             // "Pubblicato il …"
)

// DateIn returns the first date of a line in W3CDTF, with its role.
func DateIn(line string) (string, Role) {
	if len(line) > MaxLine {
		return "", None
	}
	date, start, end := find(line, days)
	if date == "" || actNumber.MatchString(line[end:]) {
		return "", None
	}
	before := line[:start]
	if i := strings.LastIndexAny(before, "|·•"); i >= 0 {
		before = before[i:]
	}
	words := strings.Fields(before)
	has := func(kind string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return is(kind, word) })
	}
	// A label opens its line; further in, the same word belongs to a sentence.
	labelled := func(kind string) bool {
		return slices.ContainsFunc(words[:min(3, len(words))], func(w string) bool { return is(kind, w) }) ||
			len(words) > 1 && is(kind, words[len(words)-2]) && len(Names(line)) > 0
	}
	switch {
	case has("cited"):
	case labelled("updated"):
		return date, Updated
	case labelled("published"):
		return date, Published
	case placeName.MatchString(before) && len(line)-end <= 2 && !strings.Contains(before, "dì,"):
		return date, Signed
	case len(words) <= 3 && !isSentence(line[end:]), len(Names(line)) > 0:
		return date, Bare
	}
	return "", None
}

// isSentence reports whether the words after a date run on as prose: "… la Camera ha approvato".
func isSentence(rest string) bool {
	words := strings.Fields(rest)
	return len(words) > 3 && !strings.ContainsAny(rest, "|·•–—/") && !strings.Contains(rest, " - ") &&
		!strings.ContainsAny(strings.Join(words[:3], ""), "0123456789") || len(words) > 1 &&
		strings.HasSuffix(rest, ".")
}
