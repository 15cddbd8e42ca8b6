package amend

import (
	"cmp"
	"slices"
	"strings"
)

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
	verb, end := r.match(j, "replace", "insert", "add", "precede", "repeal", "modify", "retitle", "other")
	if verb == "" || r.is(i-1, "non") {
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
	if verb == "modify" && r.has(end, "adding", "namely") && slices.ContainsFunc(r.tokens[end:], isQuote) {
		// its subject is only the place
		r.places, r.subject, r.last = inside(r.places, r.subject), nil, ""
		if r.has(end, "adding") {
			r.verb = "add"
		}
		return r.past(end, "adding", "namely")
	}
	if verb == "retitle" {
		return r.retitle(i, end)
	}
	r.verb, r.atEnd, r.last = verb, r.atEnd || atEnd, ""
	r.verbFirst = r.subject == nil && r.words == nil && !r.straySubject
	return end
}

// retitle takes the verb from i to end as one that gives a new heading, if a provision is its subject.
func (r *reader) retitle(i, end int) int {
	if r.subject == nil || r.straySubject {
		return i
	}
	r.verb, r.noun, r.last = "replace", "rubrica", ""
	return end
}

// readOrder reads "sostituire" or "si aggiunge". These have too many other uses to count before a
// place has been named.
func (r *reader) readOrder(i int) int {
	switch verb, end := r.match(i, "reads", "renames", "becomes", "succeeds"); {
	case verb == "" || r.verb != "":
	case verb == "renames":
		return r.retitle(i, end)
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

// lent returns the verb that the next clause of the sentence may leave unsaid: "sono soppresse le
// parole «a» e le parole «b»"; "«a» è sostituita da «b» e «c» da «d»".
func (r *reader) lent() meaning {
	if r.verb == "repeal" && !r.verbFirst {
		return ""
	}
	return cmp.Or(r.verb, r.elided)
}

// takesSubject reports whether "le parole…" or "il comma…" would now be what the clause acts on.
func (r *reader) takesSubject() bool {
	return r.verb == "" || r.verb == "repeal" || r.verb == "replace" && r.words == nil && r.subject == nil
}
