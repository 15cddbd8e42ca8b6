package amend

import (
	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/italian"
)

// readWords reads "le parole: «a» e «b»", "dopo la parola «a»", "le parole da «a» fino a «b»".
func (r *reader) readWords(i int) int {
	side, j := r.match(i, "after", "before", "between")
	k := r.past(j, "the", "at", "of", "from")
	if r.verb == "repeal" {
		k = r.past(k, "following")
	}
	named := r.past(k, "words")
	bare := r.at(j).quote != nil && (side != "" || r.elided != "" && r.startsPair(j))
	if named > k && r.is(named, "di") {
		named++ // "la somma di «…»"
	}
	if named == k && !bare || !r.takesSubject() && side == "" {
		return i
	}
	start := r.skip(r.past(r.skip(r.skip(named, "comprese"), ":"), "from"), ":")
	ranged := r.has(j, "from") || r.has(r.skip(r.skip(named, "comprese"), ":"), "from")
	if ranged {
		start = r.skip(r.past(start, "words"), ":") // "il testo dalla parola «a»"
	}
	passages, end := r.passages(start, ranged)
	if passages == nil {
		return i
	}
	switch side {
	case "between":
		r.side, passages = InsertAfter, passages[:1]
	case "after", "before":
		// "Dopo la parola «a», le parole «b» sono soppresse" is beyond us only if "b" is there twice.
		r.side = map[meaning]Op{"after": InsertAfter, "before": InsertBefore}[side]
	case "":
		if r.side != "" {
			r.side, r.words = "", nil
		}
	}
	r.places, r.subject = inside(r.places, r.subject), nil
	r.words, r.straySubject, r.last = append(r.words, passages...), false, "words"
	return end
}

// readOnlyWords reads the "limitatamente alle parole «…»" that narrows a repeal.
func (r *reader) readOnlyWords(i int) int {
	j := r.past(r.past(i, "only"), "at")
	if !r.has(i, "only") || r.verb != "repeal" || !r.quotesWords(j) {
		return i
	}
	if end := r.readWords(j); end > j {
		return end
	}
	return i
}

func (r *reader) passages(i int, ranged bool) (all []Passage, end int) {
	for end = i; r.at(i).quote != nil; i = r.separator(end) {
		p := PassageOf(r.at(i).quote.text)
		end = i + 1
		if j := r.past(r.skip(end, ","), "to"); j > r.skip(end, ",") {
			until := r.skip(r.past(j, "words"), ":")
			switch {
			case r.at(until).quote != nil:
				p.Until, end = r.at(until).quote.text, until+1
			case r.is(j, "fine", "termine"):
				p.ToEnd, end = act.Comma, j+1
				if r.has(end, "of") {
					if end += 2; r.is(end-1, "periodo") {
						p.ToEnd = act.Sentence
					}
				}
			}
		}
		if ranged && p.Until == "" && p.ToEnd == "" {
			return nil, i
		}
		all = append(all, p)
	}
	return all, end
}

// readContent reads "dalle seguenti: «…»" or "il seguente comma: «…»", after a verb.
func (r *reader) readContent(i int) int {
	if r.takesElided(i) {
		r.verb = r.elided
	}
	if r.verb == "" || r.verb == "repeal" {
		return i
	}
	j := r.past(r.past(i, "by"), "the")
	r.ousts = r.ousts || r.has(i, "the") && r.has(j, "following")
	r.follows = r.follows || r.has(j, "following")
	r.plural = r.plural || r.is(j-1, "le", "dalle") && r.has(j, "following")
	j = r.readNoun(j)
	numbers, next := r.values(j, act.Kind(r.noun), true)
	if r.noun != "" && (r.is(next, ":") || r.at(next).quote != nil) {
		if len(numbers) == 1 && numbers[0].Number != "" && numbers[0].Through == "" {
			r.label = r.tokens[j:next].source(0)
		}
		j = next // "il seguente comma 2-bis:"
	}
	if r.noun == "changes" {
		if r.verb = "modify"; r.is(j, ":") && j+1 < len(r.tokens) { // the list runs on in the same line
			r.clause = clause{start: r.start, places: inside(r.places, r.subject), day: r.day}
			r.scope.amending = true
		}
		return j
	}
	if end := r.readQuotations(j); end > r.past(r.past(i, "by"), "the") {
		return end
	}
	return i
}

// takesElided reports whether a new text starts at i in a clause that has left its verb unsaid.
func (r *reader) takesElided(i int) bool {
	return r.verb == "" && r.elided != "repeal" && (r.words != nil || r.subject != nil) && !r.prose &&
		(r.has(i, "by") || r.has(i, "the") && r.has(i+1, "following"))
}

// readQuotations reads the new text itself, which may be in several quotations.
func (r *reader) readQuotations(i int) (end int) {
	if end = i; r.is(i, "di") {
		i++ // "con quella di «…»"
	}
	for k := r.skip(i, ":", ".", ";"); r.at(k).quote != nil; k = r.separator(r.skip(end, ".", ";")) {
		if r.content != nil && r.startsPair(k) {
			break
		}
		r.several = r.several || r.content != nil && r.has(k-1, "and")
		r.content, end = append(r.content, r.at(k).quote), k+1
	}
	return end
}

// readNoun reads what the new text is called: "seguenti due nuovi commi".
func (r *reader) readNoun(j int) int {
	for {
		word, end := r.match(j, append([]meaning{"following", "changes", "words"}, partWords...)...)
		if _, counted := italian.Cardinal(r.at(j).text); counted || r.is(j, "nuovo", "nuovi", "nuova", "nuove") {
			end = j + 1
		}
		if position, next := r.ordinal(j); next > j && r.is(next, "comma") {
			r.position, end = position, next
		}
		if end == j {
			return j
		}
		if part, _ := r.match(j, partWords...); part != "" {
			word = part
		}
		if word != "following" && word != "" && !r.is(j, "testo") {
			r.noun = word
		}
		j = end
	}
}
