package amend

import (
	"cmp"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// completed gives places the act, and the article, that the clause leaves to be understood: those of
// the heading, or else the article that the comma before amended. No place at all is the whole act.
func (r *reader) completed(places []place) []place {
	if places == nil {
		return []place{{act: r.fallback.act}}
	}
	places = slices.Clone(places)
	for i, p := range places {
		switch {
		case p.hasAct():
		case isBelowArticle(p.path):
			article := r.articleInHand()
			places[i] = place{article.act, article.path.With(p.path...)}
		default:
			places[i].act = r.fallback.act
		}
	}
	return places
}

func (r *reader) articleInHand() place {
	last := place{r.provision.Work(), act.PathOf(r.provision.Article())}
	follows := (r.sinceAmended == 0 || r.sinceAmended == 1) && r.scope.places == nil && !r.prose
	if follows && last.path != nil && r.fallback.path == nil && cmp.Or(r.fallback.act, last.act) == last.act {
		return last
	}
	return r.fallback
}

// mapped widens a path to what the structure has, if quoted words will confirm the place: they are
// changed only where they occur once.
func (r *reader) mapped(p act.Path) act.Path {
	// A list with no labels does not show where "al comma 1:" ends. A comma added "in fine" is the article's.
	if r.atEnd && r.noun == "comma" && r.places == nil && r.subject == nil && r.words == nil {
		return above(p, act.Comma)
	}
	// The old codes call the second comma "primo capoverso". In a comma, it is a line that we cannot count.
	if i := slices.IndexFunc(p, func(s act.Step) bool { return s.Kind == indented }); i >= 0 {
		if p = slices.Clone(p); i > 0 && p[i-1].Kind != act.Article {
			p[i].Kind = unmapped
		} else if p[i].Kind = act.Comma; p[i].Position > 0 {
			p[i].Position++
		}
	}
	if i := slices.IndexFunc(p, isUnmapped); i > 0 && r.words != nil && !r.every {
		return p[:i]
	}
	return p
}

func isUnmapped(s act.Step) bool { return s.Kind == unmapped }

// cited returns the first provision or act, other than this one, that the clause up to i names.
func (r *reader) cited(i int) cite.ID {
	own := slices.DeleteFunc(slices.Clone(r.tokens[min(r.start, i):i]), isQuote)
	for _, ref := range cite.Find(own.source(0), "") {
		if !ref.Partial && !ref.ID.IsRuling() && ref.ID.Work() != r.self {
			return ref.ID
		}
	}
	return ""
}

// setBesideCited lets a clause whose place could not be followed be shown beside what it cites.
func (r *reader) setBesideCited(c *Change, i int) {
	if id := r.cited(i); id != "" {
		c.Target, c.Paths, c.Doubt = id.Work(), []act.Path{act.PathOf(id)}, NoPlace
	}
}
