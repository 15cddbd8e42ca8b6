package amend

import (
	"cmp"
	"strings"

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

	every, atEnd, atStart bool
	day                   act.Date
	// strayPlace and straySubject mark phrases that could not be read where these would stand.
	strayPlace, straySubject bool
	limited, deferred        bool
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
		places, sameSentence := r.places, r.is(i, ";")
		if r.finish(i); sameSentence {
			r.places = places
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
	if r.isComplete() && (r.has(i, "is") || r.startsPhrase(i)) {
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

// joinsSubject reports whether the clause is of the kind "sono abrogati il comma 2 e il comma 4".
func (r *reader) joinsSubject() bool { return r.last == "the" }

// continueAfter ends a clause, and starts one that is joined to it and so has the same place.
func (r *reader) continueAfter(i int) {
	places, date := r.places, r.day
	if last := r.subject; places == nil && last != nil { // "il comma 2 dell'articolo 5 è… e il comma 3…"
		places = []place{{last[0].act, above(last[0].path, last[0].path.Last().Kind)}}
	}
	r.finish(i)
	r.places, r.day = places, date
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

// readVerb reads "è sostituito", "sono altresì aggiunte, in fine,".
func (r *reader) readVerb(i int) int {
	j, atEnd := r.past(i, "is"), false
	if j == i {
		return r.readOrder(i)
	}
	for k := r.skip(j, ","); r.has(k, "adverb", "end"); k = r.skip(j, ",") {
		atEnd, j = atEnd || r.has(k, "end"), r.past(k, "adverb", "end")
	}
	j = r.skip(j, ",")
	verb, end := r.match(j, "replace", "insert", "add", "precede", "repeal", "modify", "other")
	if verb == "" {
		return i
	}
	// "È abrogato e sostituito dal seguente", "è modificato e integrato come segue".
	if k := r.past(r.past(r.past(end, "and"), "is"), "adverb"); r.has(end, "and") {
		if verb == "repeal" && r.has(k, "replace") && !r.has(r.past(k, "replace"), "the") {
			verb, end = "replace", r.past(k, "replace")
		} else if verb == "modify" {
			end = r.past(k, "add")
		}
	}
	r.verb, r.atEnd, r.last = verb, r.atEnd || atEnd, ""
	return end
}

// readOrder reads "sostituire" or "si aggiunge". These have too many other uses to count before a
// place has been named.
func (r *reader) readOrder(i int) int {
	switch verb, end := r.match(i, "reads", "becomes", "succeeds"); {
	case verb == "" || r.verb != "":
	case verb == "succeeds" && r.places != nil && r.has(r.past(end, "the"), "following"):
		r.verb, r.side, r.last = "insert", InsertAfter, ""
		return end
	case verb != "succeeds" && (r.subject != nil || r.at(i-1).quote != nil && r.places != nil):
		r.verb, r.last = map[meaning]meaning{"reads": "replace", "becomes": "other"}[verb], ""
		return end
	}
	order, end := r.match(i, "do-replace", "do-insert", "do-add", "do-precede", "do-repeal")
	if order == "" || r.places == nil && r.side == "" && !r.scope.amending || r.straySubject {
		return i
	}
	r.verb, r.last = meaning(strings.TrimPrefix(string(order), "do-")), ""
	return end
}

// takesSubject reports whether "le parole…" or "il comma…" would now be what the clause acts on.
func (r *reader) takesSubject() bool {
	return r.verb == "" || r.verb == "repeal" || r.verb == "replace" && r.words == nil && r.subject == nil
}

// readAside reads the phrases that may stand anywhere.
func (r *reader) readAside(i int) int {
	aside, end := r.match(i, "every", "end", "start", "since", "limited", "adverb", "inclusive", "then")
	if date, next := r.date(r.past(end, "from")); date != "" && r.has(end, "from") {
		r.day = date
		return next
	}
	switch aside {
	case "every":
		r.every = true
	case "end", "start":
		r.atEnd, r.atStart = aside == "end", aside == "start"
		if places, next := r.namedPlaces(r.past(end, "of", "at")); places != nil && r.has(end, "of") {
			r.addPlaces(places)
			return next
		}
	case "limited":
		r.limited = r.limited || r.subject != nil || r.verb != ""
		return r.nextBreak(end)
	case "since", "":
		if r.is(end, "dalla") && r.is(end+1, "data") || aside == "since" {
			stop := r.nextBreak(end + 1)
			r.deferred = !strings.Contains(r.tokens[end:stop].source(0), "present")
			return stop
		}
	}
	return end
}

// passOver skips a phrase that means nothing here, noting where it stands in place of one that would.
func (r *reader) passOver(i int) int {
	switch {
	case r.has(i, "the") && !r.isComplete():
		r.straySubject, r.subject = true, nil
	case r.has(i, "at") && !r.has(i+1, "purpose") && r.verb == "" && r.last != "at" && r.last != "aside":
		r.strayPlace = true
	case r.has(i, "after", "before") && !r.isComplete():
		r.strayPlace = true
	case r.is(i, "come", "quale") && r.verb != "": // "è aggiunto, come secondo comma,"
		position, _ := r.ordinal(i + 1)
		r.strayPlace = r.strayPlace || position > 0
	}
	switch r.last {
	case "words":
		r.last = ""
	case "at":
		r.last = "aside" // such as "relativo al personale, alle sedi e agli uffici"
	}
	return r.nextBreak(i + 1)
}

// nextBreak finds the next comma or stop, or the next thing that can only belong to an amendment.
func (r *reader) nextBreak(i int) int {
	for ; i < len(r.tokens); i++ {
		if r.is(i, ",", ";", ":") || r.endsSentence(i) || r.has(i, "is", "limited", "reads") ||
			r.has(i, "becomes") && r.at(i-1).quote != nil ||
			r.startsSubject(i) {
			break
		}
	}
	return i
}
