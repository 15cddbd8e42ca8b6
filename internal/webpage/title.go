package webpage

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html/atom"
)

const (
	maxTitle    = 1000 // bytes
	maxHeadings = 60   // that may be the headline
)

var (
	titleSeparator = regexp.MustCompile(` (?:[-–—·•»«›>/~]|::|--) | ?\| ?`)
	domainName     = regexp.MustCompile(`^[\w.-]{3,}\.(?:it|com|org|net|eu|info|de|fr|es)$`)
	// noTitle matches what editors write until somebody gives a title.
	noTitle = regexp.MustCompile(`(?i)^(?:untitled(?: document| page)?|` +
		`(?:documento |pagina )?senza (?:titolo|nome)|` +
		`nuova pagina|new page|home(?: ?page)?|index|document[oi]?|pagina|news|articolo)[ -]?\d*$`)
)

// A titler weighs the titles that a page declares against the headings that it shows.
type titler struct {
	body flat
	site siteNames
	// declared are the titles without the site's name, best first; exact are those of them that
	// were written for the article alone.
	declared, exact []string
}

// title returns the page's title, and the heading that shows it, if there is one.
func title(d declarations, body flat, site siteNames) (string, mark) {
	t := titler{body: body, site: site}
	scholarly := d.meta.first("citation_title")
	for _, text := range append(d.meta.all("citation_title", "dc.title", "og:title"), d.title) {
		t.declare(text, text != d.title)
	}
	for _, text := range d.meta.all("twitter:title", "ld:headline", "headline") {
		t.declare(text, true)
	}
	best := t.headline()
	shown := strings.ReplaceAll(body.of(best), "\n", " ")
	return cmp.Or(d.meta.first("own:title"), scholarly, shown, cmp.Or(t.declared...)), best
}

func (t *titler) declare(text string, exact bool) {
	const most = 12
	if len(text) > maxTitle {
		text = Excerpt(text, maxTitle/2)
	}
	if text = t.withoutSite(text); text != "" && !noTitle.MatchString(text) && len(t.declared) < most {
		t.declared = append(t.declared, text)
		if exact {
			t.exact = append(t.exact, letters(text))
		}
	}
}

// withoutSite cuts the site's name from either end of a title, with whatever lies beyond it.
func (t *titler) withoutSite(text string) string {
	if text = strings.Trim(text, " -|–"); t.site.has(text) || domainName.MatchString(text) {
		return ""
	}
	breaks := titleSeparator.FindAllStringIndex(text, -1)
	for i, at := range breaks {
		end := len(text)
		if i+1 < len(breaks) {
			end = breaks[i+1][0]
		}
		switch left, right := text[:at[0]], text[at[1]:]; {
		case t.site.has(left):
			return t.withoutSite(right)
		case t.site.has(right), domainName.MatchString(right),
			t.site.has(text[at[1]:end]) && (i > 0 || len(left) > len(text)-end):
			return t.withoutSite(left)
		}
	}
	if left, right, ok := strings.Cut(text, ": "); ok && t.site.has(left) {
		return right
	}
	// Nobody writes a bar within a title.
	if left, right, ok := strings.Cut(text, " | "); ok && len(left) > len(right) {
		return left
	}
	return text
}

// headline returns the heading that is most likely the title, or the zero mark.
func (t *titler) headline() mark {
	var best mark
	bestScore, seen := 0.0, 0
	for _, m := range t.body.marks {
		if m.tells&heading == 0 || m.end-m.start > maxTitle {
			continue
		}
		if seen++; seen > maxHeadings {
			break
		}
		if text := t.body.of(m); !t.site.has(text) {
			if score := t.score(m, text); score > bestScore {
				best, bestScore = m, score
			}
		}
	}
	return best
}

// score is 0 for a heading that is not to be trusted: it may name the site, a section or a teaser.
func (t *titler) score(m mark, text string) float64 {
	top, content := m.node.DataAtom == atom.H1, inContent(m.node)
	masthead := !content && within(m.node, atom.Header)
	key, words := letters(text), wordSet(text)
	score := 0.0
	for _, declared := range t.declared {
		whole := letters(declared)
		share := float64(len(key)) / float64(len(whole))
		part, opens := isPart(key, declared)
		switch {
		case key == whole:
			score = max(score, 3)
		case part && !masthead && (share > 0.5 || content && (top || opens) ||
			opens && strings.Contains(declared, "|")):
			score = max(score, 2+share)
		case top && len(words) >= 4 && overlap(words, wordSet(declared)) >= 0.5: // reworded for search engines
			score = max(score, 2)
		case top && content && len(t.exact) == 0 && len(t.declared) == 1 && len(words) >= 4 && share > 1:
			score = max(score, 1) // one short title serves the whole site
		}
	}
	if len(t.declared) == 0 && !masthead && (top || m.start < nearTop || content) {
		score = 1
	}
	if score > 0 && top {
		score += 1.1
	}
	if score > 0 && content {
		score += 0.9
	}
	return score
}

// nearTop is how many bytes of text may come before a lesser heading that titles the page.
const nearTop = 200

// isPart reports whether key is a run of the parts of a title, and whether it is the first.
func isPart(key, title string) (part, opens bool) {
	parts := titleSeparator.Split(title, 12)
	for i, p := range parts {
		parts[i] = letters(p)
	}
	for i := range parts {
		for j := i; j < len(parts); j++ {
			if strings.Join(parts[i:j+1], "") == key {
				return true, i == 0
			}
		}
	}
	return false, false
}

func wordSet(text string) []string {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	slices.Sort(words)
	return slices.Compact(words)
}

// overlap is the share of a's letters that are in words which b has too.
func overlap(a, b []string) float64 {
	common, all := 0, 0
	for _, word := range a {
		if _, found := slices.BinarySearch(b, word); found {
			common += len(word)
		}
		all += len(word)
	}
	return float64(common) / float64(all)
}
