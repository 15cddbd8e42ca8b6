package amend

import (
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

var (
	altersFigure = regexp.MustCompile(
		` (?:è|e['’]|sono) (?:ulteriormente )?` +
			`(?:prorogat|differit|elevat|raddoppiat|triplicat|aumentat|portat)[aeio]\b|` +
			` sostituit[ae] (?:con l[ae]|dall[ae]) (?:sanzion|pen|mult)[aei]\b`)
	// figureIn is what stands before the provision that holds the figure. Others may be cited in passing.
	figureIn = regexp.MustCompile(
		`(?i)\b(?:il|i|l[ae]|gli) (?:termin|limit|contribut|import|somm|pen|mult|sanzion|misur)[aeio]` +
			`\b.{0,50} (?:(?:previst|stabilit|fissat|indicat)[aeio]|di cui) (?:a|da|ne)\pL*['’ ]$`)
	amendingLead = regexp.MustCompile(`^A (?:parziale )?modifica(?:zione)? de\pL*['’ ]$`)
)

// indirect reports a clause that puts off a term or raises a sum of another act, and gives no new words:
// "il termine di cui all'articolo 5 della legge… è prorogato al 31 dicembre", or one that gives a new
// rule "a modifica dell'articolo 5".
func indirect(text string, self cite.ID) []Change {
	lead, end := amendingLead, len(text)
	if verb := altersFigure.FindStringIndex(text); verb != nil {
		lead, end = figureIn, verb[0]
	} else if !strings.HasPrefix(text, "A ") {
		return nil
	}
	for _, ref := range cite.Find(text[:end], "") {
		if ref.ID.Article() != "" && !ref.Partial && ref.ID.Work() != self && lead.MatchString(text[:ref.Start]) {
			return []Change{{
				Op: Unknown, Doubt: OtherVerb, Wording: lex(text).source(longestQuote),
				Target: ref.ID.Work(), Paths: []act.Path{act.PathOf(ref.ID)},
			}}
		}
	}
	return nil
}

// conversion reads "è convertito in legge il decreto-legge… con le seguenti modificazioni:", which
// until the 1980s did the work of an annex. It returns the decree.
func (r *reader) conversion() cite.ID {
	last := len(r.tokens) - 1
	if !r.is(last, ":") || !r.has(last-1, "changes") || !r.has(last-2, "following") || !r.is(last-4, "con") {
		return ""
	}
	text := r.source(0)
	if refs := cite.Find(text, ""); len(refs) > 0 && strings.Contains(text, "convertito in legge") {
		return refs[0].ID.Work()
	}
	return ""
}
