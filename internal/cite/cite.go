// Package cite finds the citations of legislation and case law in Italian text.
//
// Italian acts get a URN:NIR, down to the article, comma and letter; acts and cases of the European
// Union a CELEX number; and Italian rulings an ECLI. What the text leaves open stays open.
//
// The text is read once, from left to right, and no rule looks further ahead than a fixed number
// of tokens, so the time is linear. The words are data: see the vocabulary folder.
package cite

import (
	"strings"
	"sync"
	"unicode"
)

// A Ref is one citation. A list such as "artt. 2 e 3 Cost." gives several, with one span.
type Ref struct {
	// Start and End are offsets in bytes.
	Start int    `json:"start"`
	End   int    `json:"end"`
	Text  string `json:"text"`
	// ID is the same for every spelling of a citation.
	ID ID `json:"id"`
	// Date is that of the act or ruling, as YYYY-MM-DD, if the text gives it.
	Date string `json:"date,omitempty"`
	// Partial says that the text leaves open something that the identifier needs.
	Partial bool `json:"partial,omitempty"`
}

// Find returns the citations in a text, in order. court, if not empty, is the ECLI code of the court
// that wrote the text, which cites its own rulings without naming itself.
func Find(text, court string) []Ref { return find(text, court, false) }

// FindTyped is [Find] for what a reader types in a search box, where capitals mean nothing and words
// are spared: "cass 500/99", "2043 cc", "legge 241 1990". In prose these would be mere words and numbers.
func FindTyped(text string) []Ref { return find(text, "", true) }

func find(text, court string, typed bool) []Ref {
	p := parsers.Get().(*parser)
	tokens, folded := lex(text, p.tokens[:0], p.buffer[:0])
	*p = parser{
		vocabulary: loadVocabulary(), source: text, tokens: tokens, buffer: folded, folded: string(folded),
		writer: strings.ToUpper(court), typed: typed,
	}
	for i, worthReading := 0, p.mayCite(); worthReading && i < len(tokens); {
		i = max(p.citation(i), i+1)
	}
	refs := p.refs
	if *p = (parser{tokens: tokens, buffer: folded}); len(tokens) < 1<<20 {
		parsers.Put(p)
	}
	return refs
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

// A parser's rules take the index of a token, and return that of the token after what they read.
// A rule that does not apply returns the index that it was given.
type parser struct {
	*vocabulary
	source, folded string
	buffer         []byte
	tokens         []token
	refs           []Ref

	writer string // the code of the court that wrote the text
	typed  bool   // the text is a query
	// What the text has cited so far, for "del medesimo decreto" and the like.
	recent    []act
	euLetter  string
	lastCourt string
	courtEnd  int    // the token after its name
	heading   string // the first court named in capitals, as the heading of a judgment does
}

// mayCite spares the rules most titles and abstracts: law is cited by a number or by a name.
func (p *parser) mayCite() bool {
	if strings.ContainsFunc(p.source, unicode.IsDigit) {
		return true
	}
	for i := range p.tokens {
		if name, _ := p.names.match(p, i, nil); name != nil {
			return true
		}
	}
	return false
}

// citation reads whatever citation starts at token i.
func (p *parser) citation(i int) int {
	switch p.tokens[i].kind {
	case mark:
		return i
	case number:
		if next := p.bareEUAct(i); next > i {
			return next
		}
		if next := p.bareArticle(i); next > i {
			return next
		}
		return p.legislation(i)
	}
	if !p.openings.begins(p.text(i)) {
		return i
	}
	for _, rule := range [...]func(*parser, int) int{
		(*parser).euCase, (*parser).legislation, (*parser).rulings, (*parser).bareEUAct, (*parser).identifier,
	} {
		if next := rule(p, i); next > i {
			return next
		}
	}
	return i
}

// emit adds a citation that runs from token first up to token next.
func (p *parser) emit(first, next int, ref Ref) {
	last := p.tokens[next-1]
	ref.Start, ref.End = p.tokens[first].start, last.end
	// The dot of "c.c." belongs to the citation; one after a number or a whole word ends the sentence.
	if length := last.end - last.start; last.dotted && last.kind == word &&
		(length == 1 || length <= 4 && !last.capitals) {
		ref.End++
	}
	ref.Text = p.source[ref.Start:ref.End]
	p.refs = append(p.refs, ref)
}

var outside token

func (p *parser) at(i int) *token {
	if uint(i) >= uint(len(p.tokens)) {
		return &outside
	}
	return &p.tokens[i]
}

func (p *parser) text(i int) string { t := p.at(i); return p.folded[t.from:t.to] }

func (p *parser) is(i int, text string) bool { return p.text(i) == text }

// isName reports whether a word may be a proper name.
func (p *parser) isName(i int) bool { return p.typed || p.at(i).capital }

// skip passes over a token if it has the given text.
func (p *parser) skip(i int, text string) int {
	if p.is(i, text) {
		return i + 1
	}
	return i
}

// keyword reads a word that has one of some roles.
func (p *parser) keyword(i int, roles role) (keyword, int) {
	if p.at(i).kind != word {
		return keyword{}, i
	}
	k, next := p.keywords.match(p, i, func(k *keyword) bool { return k.role&roles != 0 })
	if k == nil {
		return keyword{}, i
	}
	return *k, next
}

// past passes over a word that has one of some roles.
func (p *parser) past(i int, roles role) int {
	_, next := p.keyword(i, roles)
	return next
}

// pastAll passes over a few such words, and any of the given marks among them.
func (p *parser) pastAll(i int, roles role, marks string) int {
	for range 8 {
		next := p.past(i, roles)
		if p.at(i).kind == mark && strings.Contains(marks, p.text(i)) {
			next++
		}
		if next == i {
			break
		}
		i = next
	}
	return i
}

// separator passes over what parts the items of a list.
func (p *parser) separator(i int) int {
	j := p.skip(p.skip(i, ","), ";")
	if s := p.text(j); s == "e" || s == "ed" || s == "o" || s == "nonche" {
		j++
	}
	return j
}
