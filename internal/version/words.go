package version

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
)

// editWords changes the quoted words in each of some provisions.
func (e *editor) editWords(trails []act.Trail, c amend.Change) Kind {
	var found []piece
	for _, t := range trails {
		more, fault := e.findIn(t.Node(), c)
		if fault != "" && (fault != MissingWords || len(trails) == 1) {
			return fault
		}
		found = append(found, more...)
	}
	if found == nil {
		return MissingWords
	}
	// From the end, so that what is still to be done stays where it was found.
	for _, p := range slices.Backward(found) {
		first, last := p[0], p[len(p)-1]
		switch c.Op {
		case amend.InsertBefore, amend.Prepend:
			stretch{first.draft, span{first.start, first.start}}.write(c.Text)
		case amend.InsertAfter, amend.Append:
			first = last
			last.insertAfter(c)
		default:
			rewrite(trails[0].Node(), p, c.Text)
		}
		mark(first.node, c, false)
	}
	return ""
}

// insertAfter puts a new sentence after the stop that follows its anchor, and words before it.
func (s stretch) insertAfter(c amend.Change) {
	text := c.Text
	if c.Sentences && strings.HasPrefix((*s.text)[s.end:], ".") && !strings.HasPrefix(text, ".") {
		s.end, text = s.end+1, ended(text, ".")
	}
	stretch{s.draft, span{s.end, s.end}}.write(text)
}

// findIn returns where a change's words are in a node: once, unless it asks for every place.
func (e *editor) findIn(n *act.Node, c amend.Change) ([]piece, Kind) {
	step := c.Paths[0].Last()
	places := []piece{e.pieceOf(n, step, false)}
	switch heading := e.draftOf(n, &n.Heading).whole(); {
	case step.Kind == act.Sentence:
		places = append(places, e.pieceOf(n, step, true))
	case step.Kind.IsPiece():
	case c.Words.Every:
		places[0] = slices.Insert(places[0], 0, heading)
	default:
		places = append(places, piece{heading})
	}
	for _, in := range places {
		found := e.passages(in, c.Words)
		if len(found) > 1 && !c.Words.Every {
			return nil, AmbiguousWords
		}
		if found != nil {
			return found, ""
		}
	}
	if step.Kind == act.Sentence && places[0] == nil {
		return nil, MissingTarget
	}
	return nil, MissingWords
}

// passages finds some words, or each stretch that runs from some words to the next that end it.
func (e *editor) passages(in piece, p amend.Passage) (found []piece) {
	for _, start := range e.occurrences(in, p.Text, p.Every) {
		rest := slices.Clone(in[slices.IndexFunc(in, start.isIn):])
		rest[0].start = start.start
		switch {
		case p.Until != "":
			after := slices.Clone(rest)
			after[0].start = start.end
			if ends := e.occurrences(after, p.Until, true); ends != nil {
				rest = rest[:1+slices.IndexFunc(rest, ends[0].isIn)]
				rest[len(rest)-1].end = ends[0].end
				found = append(found, rest)
			}
		case p.ToEnd != "":
			found = append(found, toEnd(rest, p.ToEnd))
		default:
			found = append(found, piece{start})
		}
	}
	return found
}

func (s stretch) isIn(other stretch) bool {
	return s.draft == other.draft && s.start >= other.start && s.end <= other.end
}

// toEnd cuts a piece at the end of its first sentence if asked, and leaves the final sign out.
func toEnd(p piece, of act.Kind) piece {
	if of == act.Sentence {
		own := sentences(*p[0].text)
		at := slices.IndexFunc(own, func(sp span) bool { return sp.end > p[0].start })
		p, p[0].end = p[:1], min(p[0].end, own[max(at, 0)].end)
	}
	last := &p[len(p)-1]
	last.end -= len(last.sign())
	return p
}

// occurrences returns the best places at which some words are. Unless every place is wanted, the
// drafter's own capitals tell one from another.
func (e *editor) occurrences(in piece, words string, every bool) (best []stretch) {
	least := -1
	for _, s := range in {
		for _, m := range search(s.String(), words) {
			at := stretch{s.draft, span{s.start + m.start, s.start + m.end}}
			flaws := 8*count(m.loose) + 4*count(m.glued) + 2*count(e.isFresh(at)) + count(m.otherCase && !every)
			if every {
				flaws &^= 8 // an apostrophe or a comma may differ from place to place
			}
			switch {
			case least < 0, flaws < least:
				least, best = flaws, []stretch{at}
			case flaws == least:
				best = append(best, at)
			}
		}
	}
	return best
}

func count(flaw bool) int {
	if flaw {
		return 1
	}
	return 0
}

func (e *editor) isFresh(s stretch) bool {
	return e.fresh[s.node] || slices.ContainsFunc(s.fresh, s.overlaps)
}
