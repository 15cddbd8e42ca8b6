package amend

import (
	"slices"

	"github.com/dottrina/dottrina/internal/act"
)

// paths reads provisions, from the outside in or the inside out: "articoli 1, commi 2 e 3, e 5",
// "lettera b) del comma 2 dell'articolo 17".
func (ts tokens) paths(i int) (paths []act.Path, end int) {
	first, end := ts.part(i)
	if end == i {
		return nil, i
	}
	paths, plurals := descend([]act.Path{nil}, first), []part{first}
	for {
		if j := ts.past(ts.past(ts.skip(end, ","), "of"), "same"); ts.has(ts.skip(end, ","), "of") {
			outer, next := ts.paths(j)
			if outer == nil {
				return paths, end
			}
			if first.kind() == act.Part && isProvision(outer[0]) {
				paths = []act.Path{{{Kind: unmapped}}}
			}
			return within(outer, paths), next
		}
		j := ts.separator(end)
		if k := ts.past(j, "at", "the"); first.kind() == act.Heading && ts.is(k, "testo") && ts.has(k+1, "of") {
			paths, end = append(paths, nil), k+1 // "nella rubrica e nel testo dell'articolo 5"
			continue
		}
		p, next := ts.part(j)
		if next == j && j > end {
			p, next = ts.furtherValue(j, plurals)
		}
		if next == j && first.plural && ts.is(j, ";") && ts.at(j+1).isNumber() && !ts.is(j+2, ")", "°") {
			p.steps, next = ts.values(j+1, first.kind(), true) // "articoli 1, comma 2; 4; 6"
		}
		if p.steps == nil {
			return paths, end
		}
		paths, plurals, end = descend(paths, p), append(plurals, p), next
	}
}

func isProvision(p act.Path) bool { return p.Last().Kind.Rank() >= act.Article.Rank() }

func isBelowArticle(p act.Path) bool {
	return len(p) > 0 && (p[0].Kind.Rank() > act.Article.Rank() || p[0].Kind.IsPiece())
}

// furtherValue reads a number with no word of its own. It belongs to a level that was announced in
// the plural, and from which the citation has since gone deeper.
func (ts tokens) furtherValue(i int, earlier []part) (part, int) {
	for _, p := range slices.Backward(earlier) {
		steps, end := ts.values(i, p.kind(), true)
		if p.kind() == act.Comma && ts.is(end, ",") && ts.has(end+1, "comma") {
			continue
		}
		if p.plural && steps != nil {
			return part{steps: steps}, end
		}
	}
	steps, end := ts.values(i, earlier[len(earlier)-1].kind(), true) // "lettera a), c) e d)"
	return part{steps: steps}, end
}

// descend adds a level below the last path, or beside it if that has the level already.
func descend(paths []act.Path, p part) []act.Path {
	last, done := paths[len(paths)-1], paths[:len(paths)-1]
	if p.kind() == act.Quote {
		return append(done, last.With(p.steps...))
	}
	if p.kind() == act.Part && isProvision(last) { // "comma 2, parte seconda"
		return append(done, last.With(act.Step{Kind: unmapped}))
	}
	if len(last) > 0 && p.kind().Rank() > 0 && p.kind().Rank() <= act.Article.Rank() &&
		(last[0].Kind.IsPiece() || last[0].Kind.Rank() > p.kind().Rank()) { // "comma 2, articolo 5"
		return within([]act.Path{{p.steps[0]}}, paths)
	}
	base := above(last, p.kind())
	if len(base) < len(last) && (last.Last().Kind != act.Sentence || p.kind().Rank() <= act.Comma.Rank()) {
		done = paths
	}
	for _, s := range p.steps {
		done = append(done, base.With(s))
	}
	return done
}

// above returns as much of a path as can hold a part of some kind.
func above(p act.Path, kind act.Kind) act.Path {
	for i, s := range slices.Backward(p) {
		switch own := s.Kind; {
		case own == act.Quote:
			return p
		case own == indented && kind.Rank() > 0 && kind.Rank() <= act.Comma.Rank(),
			own == kind, own.IsPiece(), kind == act.Heading && own.Rank() > act.Article.Rank(),
			kind.Rank() > 0 && kind.Rank() <= act.Comma.Rank() && own.Rank() > kind.Rank():
			p = p[:i]
		}
	}
	return p
}

// within puts each inner path inside each outer one.
func within(outer, inner []act.Path) (paths []act.Path) {
	for _, o := range outer {
		for _, in := range inner {
			base := o
			if len(in) > 0 {
				base = above(o, in[0].Kind)
			}
			path := base.With(in...)
			if !slices.ContainsFunc(paths, func(p act.Path) bool { return slices.Equal(p, path) }) {
				paths = append(paths, path)
			}
		}
	}
	return paths
}
