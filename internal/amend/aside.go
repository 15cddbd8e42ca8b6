package amend

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
)

// readAside reads the phrases that may stand anywhere.
func (r *reader) readAside(i int) int {
	aside, end := r.match(i, "every", "end", "start", "since", "limited", "adverb", "inclusive", "then")
	if date, next := r.date(r.past(end, "from")); date != "" && r.has(end, "from") {
		r.day = date
		return next
	}
	year := r.skip(r.past(end, "from"), "anno")
	if day, err := act.ParseDate(r.at(year).text + "-01-01"); err == nil && aside == "since" {
		r.day = day
		return year + 1
	}
	if day, next := r.date(r.past(i, "until")); day != "" && r.has(i, "until") && i <= r.start+1 {
		r.temporary = true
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
		if next := r.readOnlyWords(i); next > i {
			return next
		}
		excepted, _ := r.paths(r.past(end, "the", "of", "at"))
		begun := r.subject != nil || r.words != nil || r.verb != ""
		r.limited = r.limited || r.content == nil && (begun || excepted != nil)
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
	if r.joined && r.verb == "repeal" && r.subject != nil && !r.glossed { // "…e ogni altra norma contraria"
		r.continueAfter(i)
	}
	end := r.nextBreak(i + 1)
	r.weigh(i, end)
	switch {
	case r.has(i, "the") && !r.isComplete() && r.verb != "other":
		r.straySubject, r.subject = true, nil
		_, noun := r.ordinals(i + 1)
		r.strayText = r.has(noun, "text")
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
	return end
}

// weigh notes what the phrase from i to end, which is about to be passed over, may do to the clause.
func (r *reader) weigh(i, end int) {
	if r.glossed || r.limited || r.content != nil {
		return
	}
	named := r.last == "the" || r.last == "at" || r.last == "after"
	if r.glossed = named && r.has(i, "gloss") && !r.someOf; r.glossed {
		return
	}
	r.prose = true
	_, part := r.part(i)
	switch {
	case named && !r.deferred && (r.at(i).isNumber() || r.is(i+1, ")") || part > i):
		r.strayPlace = true // the rest of a list that was not read
	case r.joined || r.subject == nil:
	case r.last == "the" && !r.someOf && r.mayBeTitle(i):
		r.glossed = true
	case r.verb == "replace" && r.last == "" && r.is(end, ":") &&
		!slices.ContainsFunc(r.tokens[i:end], token.isNumber): // some other way of saying "dal seguente"
	default:
		r.limited = true
	}
}

// mayBeTitle reports whether the phrase at i stands where the title of an act would, which may be
// worded in any way.
func (r *reader) mayBeTitle(i int) bool {
	last := r.subject[len(r.subject)-1]
	return last.hasAct() && (len(last.path) == 0 || r.is(i-1, ",") || r.verb == "")
}

// nextBreak finds the next comma or stop, or the next thing that can only belong to an amendment.
func (r *reader) nextBreak(i int) int {
	for ; i < len(r.tokens); i++ {
		if r.is(i, ",", ";", ":") || r.endsSentence(i) || r.has(i, "is", "limited", "reads", "renames") ||
			r.has(i, "becomes") && r.at(i-1).quote != nil ||
			r.startsSubject(i) {
			break
		}
	}
	return i
}
