package structure

import (
	"regexp"
	"strings"
)

// A habit is how an act sets the headings of its articles. Old acts print a heading like a sentence,
// with a full stop and no brackets, so that only the words and the habit tell it from a short comma.
type habit int

const (
	unknownHabit habit = iota
	plainHeadings
	noPlainHeadings // they are in brackets, or there are none
)

const longestPlainHeading = 100

// habitOf looks at the first words after each article's label.
func (c *Class) habitOf(lines []line) habit {
	const fewest = 5
	articles, headed, unheaded := 0, 0, 0
	for i := 0; i+2 < len(lines); i++ {
		l := c.label(lines[i].Text)
		first, second := strings.TrimLeft(l.rest, dashes), lines[i+1].Text
		if first == "" {
			first, second = second, lines[i+2].Text
		}
		if l.kind != c.Unit || first == "" || isNotice(first) {
			continue
		}
		articles++
		switch {
		case first[0] == '(', len(first) > longestPlainHeading, c.label(first).kind != "",
			c.label(second).isHead():
			unheaded++
		case unknownHabit.isHeading(first):
			headed++
		}
	}
	switch {
	case articles < fewest:
	case headed*2 > articles && unheaded*10 <= articles:
		return plainHeadings
	case unheaded*2 > articles:
		return noPlainHeadings
	}
	return unknownHabit
}

// isHeading judges the first line of an article, when more lines follow it.
func (h habit) isHeading(text string) bool {
	const short, fewWords = 70, 5
	switch {
	case !endsWithAny(text, "."):
		return false
	case h == plainHeadings:
		return len(text) <= longestPlainHeading
	case h == noPlainHeadings && strings.Count(text, " ") >= fewWords:
		return false
	}
	return len(text) < short && !isSentence(text)
}

var (
	// verbSign matches what starts a sentence or is found in one, and seldom in a heading.
	verbSign = regexp.MustCompile(
		`^(?:Il|Lo|La|I|Gli|Le|Un|Una|Ogni|Tutt[ie]|Nessun[oa]?|Nulla|Non|Chi|Chiunque|Se|Egli|Ess[aeio]|` +
			`Ciascun[oa]?|Si|In|Nel|Nei|Nell[ae]|Per|A|Al|Ai|All[ae]|Con|Sono|È|Quest[aeio]|Quando|Qualora|` +
			`Salvo|Resta|Restano|Rimane|Spetta|Spettano|Compete|Può|Possono|Deve|Devono|Ha|Hanno|Vale|` +
			`\pL+(?:iscono|engono|angono)) |^[LE]['’]|` +
			` (?:è|e'|sono|ha|hanno|può|puo'|possono|deve|devono|si|non|viene|vengono|spetta|resta) `)
	beforeArticle = regexp.MustCompile(`(\pL+) (?:(?:il|lo|la|i|gli|le|un|una) |l['’])`)
	// joinsNouns matches the words that stand before an article with no verb in sight.
	joinsNouns = regexp.MustCompile(
		`(?i)^(?:e|ed|o|per|con|tra|fra|contro|verso|presso|dopo|senza|sopra|sotto|oltre|entro|circa|` +
			`secondo|attraverso|tutt[aeio]|di|ad?|da|in|su|\pL+[ae]nt[ei])$`)
)

func isSentence(text string) bool {
	for _, m := range beforeArticle.FindAllStringSubmatch(text, -1) {
		if !joinsNouns.MatchString(m[1]) {
			return true
		}
	}
	return verbSign.MatchString(text)
}
