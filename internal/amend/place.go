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
	} else if r.saysSame(i, end) && r.scope.places == nil && r.places == nil {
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

func (ts tokens) saysSame(from, to int) bool {
	for i := from; i < to; i++ {
		if ts.has(i, "same") {
			return true
		}
	}
	return false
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
