package amend

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure"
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
	if !r.amends() {
		return
	}
	for r.is(r.start, ";", ".", ",") {
		r.start++
	}
	base := Change{Wording: r.tokens[min(r.start, i):i].source(longestQuote), Date: cmp.Or(r.day, r.scope.date)}
	for _, group := range byAct(r.target()) {
		c := base
		if c.Target = cmp.Or(group[0].act, r.fallback); c.Target == nameless {
			c.Target = ""
		}
		for _, p := range group {
			c.Paths = append(c.Paths, r.mapped(p.path))
		}
		if c.Target != "" {
			r.provision = c.Paths[0].In(c.Target)
		}
		if c.Doubt = r.doubt(&c); c.Doubt != "" {
			c.Op = Unknown
			r.changes = append(r.changes, c)
		} else {
			r.changes = append(r.changes, r.withText(c)...)
		}
	}
}

// mapped widens a path to what the structure has, if quoted words will confirm the place: they are
// changed only where they occur once.
func (r *reader) mapped(p act.Path) act.Path {
	// A list with no labels does not show where "al comma 1:" ends. A comma added "in fine" is the article's.
	if r.atEnd && r.noun == "comma" && r.places == nil && r.subject == nil && r.words == nil {
		return above(p, act.Comma)
	}
	if i := slices.IndexFunc(p, isUnmapped); i > 0 && r.words != nil && !r.every {
		return p[:i]
	}
	return p
}

func isUnmapped(s act.Step) bool { return s.Kind == unmapped }

// amends tells an amendment from a rule that merely has one of its verbs: "il Fondo è soppresso".
func (r *reader) amends() bool {
	named := r.subject != nil || r.words != nil
	switch {
	case r.verb == "":
		quotes := slices.ContainsFunc(r.tokens, func(t token) bool { return t.quote != nil })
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
	return named && !r.straySubject || r.scope.amending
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
	isWords := func(t token) bool { return t.text == "parola" || t.text == "parole" }
	return r.follows || r.verb == "other" && !r.straySubject || slices.ContainsFunc(r.tokens[r.start:], isWords)
}

// byAct groups places by their act. With none, it has one group: the whole of an unknown act.
func byAct(places []place) (groups [][]place) {
	for _, p := range places {
		if i := slices.IndexFunc(groups, func(g []place) bool { return g[0].act == p.act }); i >= 0 {
			groups[i] = append(groups[i], p)
		} else {
			groups = append(groups, []place{p})
		}
	}
	if groups == nil {
		return [][]place{{{}}}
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
		slices.ContainsFunc(r.words, func(p Passage) bool { return p.Text == "" }):
		return NoPlace
	case c.Op != Repeal && (r.content == nil || r.content[0].text == ""):
		return NoText
	case c.Op == Repeal && r.words == nil && (r.limited || c.Date == "" && (r.deferred || r.scope.deferred)):
		return Limited
	}
	return ""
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

// startsLike reports whether the new text begins with the label of a provision of some kind.
func (r *reader) startsLike(kind act.Kind) bool {
	nodes := r.nodes()
	return len(nodes) > 0 && nodes[0].Label != "" && nodes[0].Kind == kind
}

func (r *reader) startsUnlabelled() bool {
	nodes := r.nodes()
	return !r.plural && len(nodes) > 0 && nodes[0].Label == ""
}

func (r *reader) nodes() (nodes []*act.Node) {
	for _, q := range r.content {
		if q.nodes == nil {
			q.nodes = structure.Fragment(q.text)
		}
		nodes = append(nodes, q.nodes...)
	}
	return nodes
}

// withText completes a change with its new text. Each passage of words has a change of its own.
func (r *reader) withText(c Change) (changes []Change) {
	var texts []string
	for _, q := range r.content {
		texts = append(texts, q.text)
	}
	for i, passage := range r.words {
		c.Words, c.Sentences = passage, r.noun == "periodo"
		if c.Words.Every = r.every; len(texts) == len(r.words) { // "rispettivamente"
			c.Text = texts[i]
		} else {
			c.Text = strings.Join(texts, " ")
		}
		changes = append(changes, c)
	}
	if changes != nil {
		return changes
	}
	last := c.Paths[0].Last().Kind
	inner := c.Op == Append || c.Op == Prepend
	switch {
	case c.Op == Repeal:
	case last.IsPiece(), r.noun == "periodo", r.noun == "words", r.noun == "rubrica",
		inner && r.noun == "" && r.plural && r.nodes()[0].Label == "":
		c.Text = strings.Join(texts, " ")
		c.Sentences = r.noun == "periodo" || last == act.Sentence && r.noun != "words" && (!inner || !r.plural)
		if r.noun == "rubrica" && last != act.Heading {
			c.Op, c.Paths = Replace, within(c.Paths, []act.Path{{{Kind: act.Heading}}})
		}
	default:
		c.Nodes = r.nodes()
	}
	return []Change{c}
}
