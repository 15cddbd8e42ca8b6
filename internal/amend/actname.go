package amend

import (
	"cmp"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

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
	if id, next := r.datedCode(end); kind == "code" && id != "" {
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

// datedCode reads the old way of citing a testo unico or a regulation, by the date and number of a
// decree that is not named. Until 1946 that was the King's, and then until 1988 the President's.
func (r *reader) datedCode(i int) (cite.ID, int) {
	const longestName = 14
	for j := i; j < i+longestName && !r.has(j, "is", "act") && !r.is(j, ":", ";"); j++ {
		day, end := r.date(j)
		if day == "" {
			continue
		}
		decree := "regio decreto"
		if day >= "1948" {
			decree = "d.P.R."
		}
		end = r.skip(end, ",")
		if r.is(end, "-") { // the year of the Fascist era
			end = r.skip(end+2, ",")
		}
		end = r.past(end, "numero")
		refs := cite.Find(decree+" "+r.at(end).text+"/"+string(day[:4]), "")
		if len(refs) == 0 || day >= "1944" && day < "1948" || day >= "1988-09" {
			return nameless, end
		}
		return refs[0].ID.Work(), end + 1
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
