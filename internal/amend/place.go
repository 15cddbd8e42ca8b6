package amend

import (
	"cmp"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// A place is a provision of an act. Either may be left to an enclosing clause.
type place struct {
	act  cite.ID
	path act.Path
}

func (p place) hasAct() bool { return p.act != "" }

func (p place) equal(q place) bool { return p.act == q.act && slices.Equal(p.path, q.path) }

// nameless is the act of a place whose clause names one that cannot be told.
const nameless cite.ID = "?"

// inside resolves places against those that enclose them.
func inside(outer, inner []place) (all []place) {
	if outer == nil || inner == nil {
		return slices.Concat(outer, inner)
	}
	for _, in := range inner {
		for _, o := range outer {
			p := in
			if in.act == "" || in.act == o.act && len(in.path) > 0 {
				p = place{o.act, within([]act.Path{o.path}, []act.Path{in.path})[0]}
			}
			if !slices.ContainsFunc(all, p.equal) {
				all = append(all, p)
			}
		}
	}
	return all
}

// beside adds places to a list. An act named after the last of them is that of them all.
func beside(list, more []place) []place {
	list = slices.Clone(list)
	for i := range list {
		list[i].act = cmp.Or(list[i].act, more[0].act)
	}
	if last := list[len(list)-1]; more[0].act == "" && len(more[0].path) > 0 {
		more = inside([]place{last}, more) // "il comma 1 dell'articolo 3 e il comma 2"
	}
	return append(list, more...)
}

// namedPlaces reads provisions with their act, if they have one, or an act alone.
func (r *reader) namedPlaces(i int) (places []place, end int) {
	start := r.past(i, "same")
	paths, end := r.paths(start)
	if paths == nil {
		if same, end := r.sameArticle(i); end > i {
			return []place{same}, end
		}
		id, end := r.actName(start)
		if end == start {
			return nil, i
		}
		return []place{{act: id}}, end
	}
	j := r.past(r.skip(end, ","), "of")
	if same, next := r.sameArticle(j); next > j {
		return inside([]place{same}, placesOf("", paths)), next
	}
	if paths[0][0].Kind == act.Annex {
		j = r.past(r.past(r.skip(j, "allegata", "allegato", "annessa", "annesso"), "at"), "referred")
	}
	id, next := r.actName(r.past(j, "same"))
	if id != "" {
		end = next
	} else if start > i && r.scope.places == nil && r.places == nil {
		id = r.recall(i).Work() // "al medesimo articolo 5"
	}
	places = placesOf(id, paths)
	// "La rubrica dell'articolo 1 della legge… e dell'articolo 2 del decreto…"
	if j := r.separator(end); r.has(j-1, "and") && r.has(j, "of") && len(paths[0]) > 1 {
		if more, next := r.namedPlaces(r.past(j, "of")); more != nil {
			inner := paths[0][min(len(more[0].path), len(paths[0])):]
			return beside(places, inside(more, []place{{path: inner}})), next
		}
	}
	return places, end
}

func placesOf(id cite.ID, paths []act.Path) (places []place) {
	for _, path := range paths {
		places = append(places, place{id, path})
	}
	return places
}

// sameArticle reads "medesimo articolo" with no number.
func (r *reader) sameArticle(i int) (place, int) {
	j := r.past(i, "same")
	if j == i || !r.is(j, "articolo") || r.at(j+1).isNumber() {
		return place{}, i
	}
	if outer := inside(r.scope.places, r.places); outer != nil && len(outer[0].path) > 0 {
		return place{outer[0].act, above(outer[0].path, act.Comma)}, j + 1
	}
	article := r.recall(i).Article()
	return place{cmp.Or(article.Work(), nameless), act.PathOf(article)}, j + 1
}

// recall returns the provision that was last cited before i, or else last amended.
func (r *reader) recall(i int) cite.ID {
	for _, ref := range slices.Backward(cite.Find(r.tokens[:i].source(0), "")) {
		if ref.ID.Article() != "" {
			return ref.ID
		}
	}
	return r.provision
}

// actName reads the name of an act. A code or a regulation is known by the decree that follows its
// name; "il medesimo decreto" is the act that was last named.
func (r *reader) actName(i int) (cite.ID, int) {
	kind, end := r.match(i, "code", "act")
	if q := r.at(i).quote; q != nil && r.has(i-1, "of", "at") {
		kind, end = "act", i+1 // an alias, in its quotation marks
	}
	switch {
	case r.has(i, "present") && r.has(i+1, "code", "act"):
		return r.self, r.past(i+1, "code", "act")
	case kind == "":
		return "", i
	case kind == "code":
		if id, next := r.enactingDecree(end); id != "" {
			return r.remember(id, next)
		}
	}
	if id, next := r.citation(i); id != "" {
		return r.remember(id, next)
	}
	end = r.skip(r.skip(end, "-"), "legislativo", "legge", "costituzionale", "regionale")
	bare := r.is(end, ",", ":") || r.has(end, "is", "the", "at", "after", "same")
	if bare || r.has(i-1, "same") {
		return cmp.Or(r.aliased(i), r.latest, nameless), r.past(end, "same")
	}
	if r.at(end).isNumber() || r.has(end, "numero") || r.at(end).isCapital() || r.is(end, "(") {
		return nameless, end
	}
	return "", i
}

// aliased returns the act that the text has agreed to call by the word at i, unless "medesimo" points
// to the last one named.
func (r *reader) aliased(i int) cite.ID {
	if r.has(i-1, "same") {
		return ""
	}
	if q := r.at(i).quote; q != nil {
		return cmp.Or(r.aliases[lex(q.text).at(0).text], nameless)
	}
	return r.aliases[r.at(i).text]
}

// enactingDecree finds the "di cui al decreto…" or "approvato con…" that follows the name of a code.
func (r *reader) enactingDecree(i int) (cite.ID, int) {
	const longestName = 70
	for j := i; j < min(i+longestName, len(r.tokens)) && !r.has(j, "is") && !r.is(j, ":", ";"); j++ {
		k := r.past(j, "approved")
		if k == j {
			if r.is(j, ",") && r.startsPhrase(j+1) {
				break
			}
			continue
		}
		if _, next := r.value(k, act.Annex); r.is(k-1, "allegato") {
			k = r.past(next, "at", "of")
		}
		if id, end := r.citation(r.past(r.past(k, "the"), "same")); id != "" {
			return id, end
		}
	}
	return "", i
}

// citation reads an act as [cite.Find] knows it, if one starts at i.
func (r *reader) citation(i int) (cite.ID, int) {
	// Some names are known only after an article.
	const lead, longest = "art. 1 del ", 24
	window := r.tokens[min(i, len(r.tokens)):min(i+longest, len(r.tokens))]
	if stop := slices.IndexFunc(window, func(t token) bool { return t.quote != nil }); stop >= 0 {
		window = window[:stop]
	}
	refs := cite.Find(lead+window.source(0), "")
	if len(refs) == 0 || refs[0].Start > 0 || refs[0].ID.IsRuling() {
		return "", i
	}
	end := i + 1
	for end < i+len(window) && len(lead)+len(r.tokens[i:end].source(0)) < refs[0].End {
		end++
	}
	return refs[0].ID.Work(), end
}

// remember notes an act as the last one named, and passes over what is said of its own history.
func (r *reader) remember(id cite.ID, i int) (cite.ID, int) {
	r.latest = id
	j := r.skip(i, ",")
	if r.is(j, "convertito") {
		for k := j; k < j+12; k++ {
			if law, end := r.citation(k); law != "" && r.has(k, "act") {
				i = end
				break
			}
		}
	}
	if j = r.skip(i, ","); r.has(j, "asides") {
		i = r.past(j, "asides")
	}
	return id, i
}
