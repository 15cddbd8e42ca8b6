package amend

import (
	"cmp"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
)

// longestQuote is how much of a quotation the wording of a change keeps.
const longestQuote = 160

// target is where the clause acts, within its scope.
func (r *reader) target() []place { return inside(inside(r.scope.places, r.places), r.subject) }

func (r *reader) namesAct() bool {
	return slices.ContainsFunc(slices.Concat(r.places, r.subject), place.hasAct)
}

// finish turns the clause that ends at i into changes, if it amends anything, and starts another.
func (r *reader) finish(i int) {
	defer func() { r.clause = clause{start: i} }()
	if r.verb == "" && r.scope.repealing &&
		(r.subject != nil || r.words != nil || r.straySubject && r.start == 0) {
		r.verb = "repeal"
	}
	if r.verb == "" && r.elided == "repeal" && !r.prose && (r.subject != nil || r.words != nil) {
		r.verb = "repeal"
	}
	if !r.amends(i) {
		return
	}
	for r.is(r.start, ";", ".", ",") {
		r.start++
	}
	base := Change{Wording: r.tokens[min(r.start, i):i].source(longestQuote), Date: cmp.Or(r.day, r.scope.date)}
	for _, group := range byAct(r.completed(r.target())) {
		c := base
		if c.Target = group[0].act; c.Target == nameless {
			c.Target = ""
		}
		for _, p := range group {
			c.Paths = append(c.Paths, r.mapped(p.path))
		}
		if c.Target != "" {
			r.provision, r.sinceAmended = c.Paths[0].In(c.Target), 0
		}
		if c.Doubt = r.doubt(&c); c.Doubt != "" {
			if c.Op = Unknown; c.Doubt == NoAct && !group[0].hasAct() {
				r.setBesideCited(&c, i)
			}
			r.changes = append(r.changes, c)
		} else {
			r.changes = append(r.changes, r.withText(c)...)
		}
	}
}

// amends tells an amendment from a rule that merely has one of its verbs: "il Fondo è soppresso".
func (r *reader) amends(i int) bool {
	named := r.subject != nil || r.words != nil
	switch {
	case r.verb == "":
		own := r.tokens[min(r.start, i):i]
		if r.elided != "" && r.words != nil ||
			r.scope.amending && slices.ContainsFunc(own, isWords) && slices.ContainsFunc(own, isQuote) {
			return true
		}
		quotes := slices.ContainsFunc(r.tokens, isQuote)
		return r.start == 0 && quotes &&
			(r.scope.amending && (r.places != nil || named) || r.namesProvision() && r.announcesText())
	case r.content != nil, r.verb != "modify" && r.places != nil && r.namesProvision() && r.speaksOfText():
		return true
	case r.verb == "modify", r.verb == "other":
		return r.subject != nil && !r.straySubject && len(r.subject[0].path) > 0 ||
			r.verb == "other" && r.scope.amending
	case r.verb != "repeal" && r.verb != "replace" && r.side == "" && !r.scope.amending:
		return r.follows && r.noun != "" // "il presente decreto sarà inserito nella Raccolta"
	}
	return named && !r.straySubject || r.scope.amending || r.straySubject && r.strikesText(i)
}

// strikesText reports whether a clause whose subject was not read is yet about the text of another act.
func (r *reader) strikesText(i int) bool {
	return r.strayText && (r.verb == "repeal" || r.verb == "replace") && r.cited(i) != ""
}

func (r *reader) namesProvision() bool {
	return slices.ContainsFunc(inside(r.places, r.subject), func(p place) bool {
		return p.hasAct() && p.act != r.self && len(p.path) > 0
	})
}

// announcesText finds "seguente: «…»", whatever verb leads up to it.
func (r *reader) announcesText() bool {
	for i, t := range r.tokens {
		if t.quote != nil && r.is(i-1, ":") && (r.has(i-2, "following") || r.has(i-3, "following")) {
			return true
		}
	}
	return false
}

// speaksOfText reports whether a clause is about wording, though that may not be in marks that we know.
func (r *reader) speaksOfText() bool {
	return r.follows || r.verb == "other" && !r.straySubject || slices.ContainsFunc(r.tokens[r.start:], isWords)
}

func isWords(t token) bool { return t.text == "parola" || t.text == "parole" }

func isQuote(t token) bool { return t.quote != nil }

// byAct groups places by their act.
func byAct(places []place) (groups [][]place) {
	for _, p := range places {
		if i := slices.IndexFunc(groups, func(g []place) bool { return g[0].act == p.act }); i >= 0 {
			groups[i] = append(groups[i], p)
		} else {
			groups = append(groups, []place{p})
		}
	}
	return groups
}

// doubt sets a change's operation, or says what keeps it from having one.
func (r *reader) doubt(c *Change) Doubt {
	c.Op = r.op(c.Paths[0])
	switch {
	case c.Target == "":
		return NoAct
	case r.verb == "", r.verb == "other", r.verb == "modify" && r.content == nil:
		return OtherVerb
	case c.Op == "", r.strayPlace, r.straySubject && r.words == nil, r.scope.stray && !r.namesAct(),
		slices.ContainsFunc(slices.Concat(c.Paths...), isUnmapped),
		c.Op == Replace && r.words == nil && !areAlike(c.Paths),
		r.several && r.words != nil && len(r.content) != len(r.words),
		r.noun == "rubrica" && r.side != "" && r.words == nil && !r.startsDivision(),
		slices.ContainsFunc(r.words, func(p Passage) bool { return p.Text == "" }):
		return NoPlace
	case c.Op != Repeal && (r.content == nil || r.content[0].text == ""):
		return NoText
	case r.temporary, r.limited && (r.every || r.words == nil && (c.Op == Repeal || c.Op == Replace)),
		c.Op == Repeal && r.words == nil && c.Date == "" && (r.deferred || r.scope.deferred):
		return Limited
	}
	return ""
}

// areAlike reports whether one new text can stand for all that some paths lead to: it cannot for a
// heading and a comma.
func areAlike(paths []act.Path) bool {
	return !slices.ContainsFunc(paths, func(p act.Path) bool {
		own, first := p.Last().Kind, paths[0].Last().Kind
		return own != first && (own.IsPiece() || first.IsPiece())
	})
}

func (r *reader) op(path act.Path) Op {
	named := r.subject != nil || r.words != nil
	// In "al comma 3 è aggiunto il seguente comma" the place is an anchor.
	isAnchor := r.words != nil || r.noun != "" && act.Kind(r.noun) == path.Last().Kind ||
		r.noun == "" && !r.plural && r.startsLike(path.Last().Kind)
	switch {
	case r.verb == "repeal" && named && r.side == "":
		return Repeal
	case r.verb == "replace" && r.side == "", r.verb == "modify":
		ousted := r.ousts && r.verb == "replace" && (isAnchor || r.noun == "" && r.startsUnlabelled())
		if named || len(path) > 0 && (ousted || r.places == nil && r.scope.places != nil) {
			return Replace
		}
	case r.verb == "replace", r.verb == "repeal":
	case r.side != "":
		return r.side
	case r.noun == "rubrica" && r.words == nil && r.verb == "insert":
		return Replace
	case (r.verb == "precede" || r.atStart) && isAnchor:
		return InsertBefore
	case r.verb == "precede", r.atStart:
		return Prepend
	case isAnchor:
		return InsertAfter
	case r.verb == "add", r.atEnd:
		return Append
	}
	return ""
}
