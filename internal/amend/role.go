package amend

import (
	"cmp"

	"github.com/dottrina/dottrina/internal/act"
)

// readPlaces reads provisions or acts, in the role that the word before them gives.
func (r *reader) readPlaces(i int) int {
	side, j := r.match(i, "after", "before", "between")
	if r.last == "words" {
		j = r.past(j, "referred")
	}
	role, k := r.match(j, "the", "at", "of")
	if named := r.past(k, "provisions"); role == "the" && named > k && r.has(named, "at", "of") {
		k, r.someOf = r.past(named, "at", "of"), true
	}
	bare := role == "" && side == "" && (i == 0 && r.scope.amending || r.verb == "" && r.last == "at")
	if role == "" && !bare && !r.has(j-1, "at") || role == "of" && side != "before" && r.last != "words" {
		return i
	}
	places, end := r.namedPlaces(k)
	switch {
	case places == nil:
		return i
	case side != "":
		r.side, r.subject, role = InsertAfter, places[:1], "after"
		if side == "before" {
			r.side = InsertBefore
		} else if next := r.past(r.past(end, "and"), "the"); side == "between" && next > end {
			other, after := r.namedPlaces(next)
			r.subject, end = inside(outerOf(other), r.subject), after
		}
	case role == "the" && !r.takesSubject():
		return i
	case role == "the" || bare && r.scope.repealing:
		r.addSubject(places)
		role = "the"
	default:
		r.addPlaces(places)
		role, r.ousts = "at", bare && i == 0 // "Art. 4. - È sostituito dal seguente"
	}
	r.straySubject, r.glossed, r.last = false, false, role
	r.strayPlace = r.strayPlace && places[0].act == ""
	return end
}

// readListed reads "i seguenti articoli del codice penale", and then the bare numbers of that list.
func (r *reader) readListed(i int) int {
	if kind := cmp.Or(r.listed, r.scope.listed); kind != "" && (i == 0 || r.is(i-1, ":")) {
		if steps, end := r.values(i, kind, true); steps != nil {
			r.subject, r.straySubject = placesOf("", descend([]act.Path{nil}, part{steps: steps})), false
			return end
		}
	}
	j := r.past(i, "the")
	noun, k := r.match(r.past(j, "following"), "articolo", "comma", "lettera", "provisions")
	if !r.has(j, "following") || noun == "" || !r.has(k, "of") || r.verb != "" && r.verb != "repeal" {
		return i
	}
	places, end := r.namedPlaces(r.past(k, "of"))
	if places == nil {
		return i
	}
	if r.addPlaces(places); noun != "provisions" {
		r.listed = act.Kind(noun)
	}
	r.straySubject = true // until the list says which
	return end
}

// outerOf returns what contains the first of some places.
func outerOf(places []place) []place {
	if places == nil || len(places[0].path) == 0 {
		return nil
	}
	return []place{{places[0].act, places[0].path[:len(places[0].path)-1]}}
}

func (r *reader) addSubject(places []place) {
	if r.subject != nil && r.last == "the" {
		places = beside(r.subject, places)
	}
	r.subject = places
}

func (r *reader) addPlaces(places []place) {
	switch {
	case r.places != nil && r.last == "at" && (r.joined || isSibling(r.places, places)):
		r.places = beside(r.places, places)
	case r.subject != nil && r.last == "the": // "il comma 2 all'articolo 5"
		r.subject = inside(places, r.subject)
	case r.subject != nil && r.verb != "" && !places[0].hasAct() && isBelowArticle(places[0].path):
		r.subject = inside(r.subject, places) // "l'articolo 5 è modificato, nel secondo comma,"
	default:
		r.places = inside(r.places, places)
	}
}

// isSibling tells the list "al comma 1, al comma 2" from the descent "all'articolo 1, al comma 2".
func isSibling(list, next []place) bool {
	first, path := next[0].path, list[len(list)-1].path
	return len(first) > 0 && len(path) > 0 && len(above(path, first[0].Kind)) < len(path) &&
		path.Last().Kind != act.Sentence
}
