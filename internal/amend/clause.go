package amend

import (
	"cmp"

	"github.com/dottrina/dottrina/internal/act"
)

// A clause is what has been read of one order. Its fields fill from left to right.
type clause struct {
	start int
	// places are where it acts, and last for the clauses that are joined to it.
	places []place
	// Either subject or words is what it acts on, or is beside if side is set.
	subject []place
	words   []Passage
	side    Op

	verb    meaning
	noun    meaning // what the new text is called: "il seguente comma"
	follows bool    // "seguente" has announced a new text
	plural  bool    // "le seguenti", which can only be words
	content []*quotation
	// ousts says that the place itself gives way: "all'articolo 5 è sostituito il seguente".
	ousts bool
	// listed is what the bare numbers after "i seguenti articoli" are.
	listed act.Kind
	// label is the number that the clause gives the new text: "il seguente articolo 5-bis".
	label string
	// position is the place among the commi that it gives it: "il seguente secondo comma".
	position int
	// several says that the content is a list of texts, and not one text in several quotations.
	several bool
	// elided is the verb of the clause before, which this one may leave unsaid. verbFirst says that the
	// verb came before its subject, and prose that the clause has words which belong to no formula.
	elided           meaning
	verbFirst, prose bool

	every, atEnd, atStart bool
	day                   act.Date
	// strayPlace and straySubject mark phrases that could not be read where these would stand.
	strayPlace, straySubject bool
	// limited and temporary mark an order that holds only in part or for a time; deferred, from a day
	// that it does not give.
	limited, temporary, deferred bool
	// someOf says that the subject is "le disposizioni" of a provision, which other words may narrow.
	// glossed says that what is being passed over describes the place that was last named.
	someOf, glossed bool
	// strayText says that a stray subject is some of a law's text: "le norme sul…", "i periodi dal…".
	strayText bool
	// joined says that an "e" came just before; last is the role of the phrase before that.
	joined bool
	last   meaning
}

// A reader reads the clauses in the own words of one node.
type reader struct {
	*memory
	tokens
	clause
	scope   scope
	changes []Change
}

// read finds the node's changes, and the scope that it opens if it ends in a colon.
func (r *reader) read() (opened *scope) {
	r.noteAliases()
	if decree := r.conversion(); decree != "" {
		r.latest = decree
		return &scope{places: []place{{act: decree}}, amending: true}
	}
	for i := 0; i < len(r.tokens); {
		i = r.step(i)
	}
	if r.is(len(r.tokens)-1, ":") && (r.places != nil || r.verb == "modify" || r.verb == "repeal") {
		s := scope{places: r.target(), date: cmp.Or(r.day, r.scope.date), amending: true}
		s.repealing = r.verb == "repeal" && r.subject == nil || r.verb == "" && r.scope.repealing
		s.stray = r.strayPlace || r.scope.stray && !r.namesAct()
		s.deferred, s.listed = r.deferred || r.scope.deferred, r.listed
		s.amending = r.verb != "" || r.scope.amending || r.start == 0 && r.has(0, "at")
		if r.verb == "" || r.verb == "modify" || s.repealing {
			return &s
		}
	}
	r.finish(len(r.tokens))
	return nil
}

// step reads whatever starts at i, and returns where the next thing does.
func (r *reader) step(i int) int {
	switch {
	case r.is(i, ";"), r.endsSentence(i):
		places, sameSentence, elided := r.places, r.is(i, ";"), r.lent()
		if r.finish(i); sameSentence {
			r.places, r.elided = places, elided
		}
		return i + 1
	case r.is(i, ",", ":", "-"):
		return i + 1
	case r.is(i+1, ")") && (i == 0 || r.is(i-1, ":", ";")): // the label of an item in a list that runs on
		return i + 2
	case r.has(i, "asides"):
		return r.past(i, "asides")
	case r.has(i, "and"):
		r.joined = true
		return i + 1
	}
	defer func() { r.joined = false }()
	if r.isComplete() && (r.has(i, "is") || r.startsPhrase(i) || r.startsPair(i)) {
		r.continueAfter(i)
	}
	for _, phrase := range []func(int) int{
		r.readVerb, r.readAside, r.readWords, r.readListed, r.readPlaces, r.readContent,
	} {
		if end := phrase(i); end > i {
			return end
		}
	}
	return r.passOver(i)
}

// isComplete reports whether the clause has all that its verb needs.
func (r *reader) isComplete() bool {
	if r.verb == "repeal" {
		return r.side == "" && r.words != nil || r.subject != nil && !r.joinsSubject()
	}
	return r.content != nil
}

// startsPair finds the «c» con «d» that follows «a» con «b».
func (r *reader) startsPair(i int) bool {
	second := r.skip(r.past(r.past(i+2, "the"), "words", "following"), ":")
	return isQuote(r.at(i)) && r.has(i+1, "by") && isQuote(r.at(second))
}

// joinsSubject reports whether the clause is of the kind "sono abrogati il comma 2 e il comma 4".
func (r *reader) joinsSubject() bool { return r.last == "the" }

// continueAfter ends a clause, and starts one that is joined to it and so has the same place.
func (r *reader) continueAfter(i int) {
	places, date, elided := r.places, r.day, r.lent()
	if last := r.subject; places == nil && last != nil { // "il comma 2 dell'articolo 5 è… e il comma 3…"
		places = []place{{last[0].act, above(last[0].path, last[0].path.Last().Kind)}}
	}
	r.finish(i)
	r.places, r.day, r.elided = places, date, elided
}

// startsPhrase reports whether a place, a subject or an anchor starts at i.
func (r *reader) startsPhrase(i int) bool {
	j := r.past(r.past(i, "after", "before"), "the", "at", "of")
	if j == i || r.has(i, "of") {
		return false
	}
	_, end := r.part(r.past(j, "same"))
	return end > r.past(j, "same") || r.quotesWords(j)
}

func (r *reader) quotesWords(i int) bool {
	end := r.past(i, "words")
	return end > i && (r.at(end).quote != nil || r.is(end, ":", "da"))
}

// startsSubject is stricter: it is for the middle of a phrase, where a provision may merely be cited.
func (r *reader) startsSubject(i int) bool {
	j := r.past(r.past(i, "after"), "the")
	// A preamble that ends in a year, or in "del presente decreto", often has no comma after it.
	afterPreamble := r.places == nil && r.subject == nil && r.verb == "" &&
		(r.at(i-1).isNumber() || r.has(i-2, "present"))
	if afterPreamble {
		j = r.past(j, "at")
	}
	if j == i || r.quotesWords(j) {
		return j > i
	}
	_, end := r.paths(j)
	return end > j && !r.straySubject && (r.has(end, "is") || afterPreamble && r.has(r.skip(end, ","), "of"))
}
