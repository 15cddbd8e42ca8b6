package act

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

// Why a path may lead nowhere.
var (
	ErrMissing   = errors.New("there is no such provision")
	ErrAmbiguous = errors.New("several provisions fit")
)

// A Trail is a node with all that contains it, from the body of the act down.
type Trail []*Node

// Node is where the trail ends.
func (t Trail) Node() *Node { return t[len(t)-1] }

// Find returns the node that a path leads to, or the first of a range.
func (a *Act) Find(p Path) (*Node, error) {
	trails, err := a.Trails(p, nil)
	if err != nil {
		return nil, err
	}
	return trails[0].Node(), nil
}

// Trails returns the node that a path leads to, or those of a range. A piece of a node leads to the
// node. Positions pass over the nodes that uncounted, if set, reports.
func (a *Act) Trails(p Path, uncounted func(*Node) bool) ([]Trail, error) {
	trails := []Trail{{a.Body}}
	for i, s := range p {
		if s.Kind.IsPiece() {
			break
		}
		var next []Trail
		for _, from := range trails {
			found, err := a.follow(from, s, uncounted)
			// Articles are numbered through the act, whose text may have lost or changed its divisions.
			if rest := slices.IndexFunc(p, isArticle); errors.Is(err, ErrMissing) && i <= rest && rest > 0 &&
				p[rest-1].Kind.IsDivision() {
				return a.Trails(slices.Delete(slices.Clone(p), rest-1, rest), uncounted)
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", p[:i+1], err)
			}
			next = append(next, found...)
		}
		trails = next
	}
	return trails, nil
}

func isArticle(s Step) bool { return s.Kind == Article && s.Number != "" }

func (a *Act) follow(from Trail, s Step, uncounted func(*Node) bool) ([]Trail, error) {
	starts := []Trail{from}
	if len(from) == 1 && s.Kind != Annex {
		starts = a.volumes()
	}
	for _, start := range starts {
		if found, err := s.choose(candidates(start, s), uncounted); !errors.Is(err, ErrMissing) {
			return found, err
		}
	}
	// "Comma 1" of an article that has only a list, or only a notice.
	if n := from.Node(); s.Kind == Comma && n.Kind == Article && (s.Number == "1" || s.Position == 1) &&
		len(n.Children) > 0 && candidates(from, Step{Kind: Comma}) == nil {
		return []Trail{from}, nil
	}
	// Where an old article quotes nothing, its one "capoverso" is the second of its two commi.
	if s.Kind == Quote && from.Node().Kind == Article {
		if commi := candidates(from, Step{Kind: Comma}); len(commi) == 2 && commi[1].Node().Number == "" {
			return commi[1:], nil
		}
	}
	return nil, ErrMissing
}

var (
	namesCode    = regexp.MustCompile(`(?i)codice|testo unico|approvazione`)
	approvesText = regexp.MustCompile(`(?i)^(?:è|e['’]|sono) approvat`)
)

// enactsItsAnnex goes by the act's title, or else by the first words of its first article.
func (a *Act) enactsItsAnnex(articles []Trail) bool {
	if namesCode.MatchString(string(a.ID) + a.Name + a.Title) {
		return true
	}
	return len(articles) > 0 && slices.ContainsFunc(articles[0].Node().Children, func(comma *Node) bool {
		return approvesText.MatchString(comma.Text)
	})
}

// volumes lists where a provision may be, likeliest first: the body, then each annex. But "article 1"
// of a code is in the annex that holds the code, not in the short decree that enacts it.
func (a *Act) volumes() []Trail {
	const shortDecree = 12
	body := Trail{a.Body}
	all := []Trail{body}
	for _, n := range a.Body.Children {
		if n.Kind == Annex {
			all = append(all, Trail{a.Body, n})
		}
	}
	if len(all) == 1 {
		return all
	}
	articles := func(t Trail) []Trail { return candidates(t, Step{Kind: Article}) }
	if own := articles(body); len(own) <= shortDecree && a.enactsItsAnnex(own) {
		slices.SortStableFunc(all, func(x, y Trail) int { return len(articles(y)) - len(articles(x)) })
	}
	return all
}

// candidates lists the outermost nodes of a step's kind inside a node, outside its annexes and quotes.
// Of a plain number, it lists only those that have it.
func candidates(from Trail, s Step) (found []Trail) {
	exact := s.Number != "" && s.Through == "" && s.Kind != Comma
	var search func(Trail)
	search = func(t Trail) {
		for _, n := range t.Node().Children {
			switch rank := n.Kind.Rank(); {
			case n.Kind == s.Kind && (!exact || n.Number == s.Number):
				found = append(found, append(slices.Clone(t), n))
			case n.Kind == s.Kind, n.Kind == Annex, n.Kind == Quote:
			case rank < s.Kind.Rank() || s.Kind.Rank() == 0 || s.Kind.Rank() >= Letter.Rank():
				search(append(t, n))
			}
		}
	}
	search(slices.Clone(from))
	return found
}

func (s Step) choose(all []Trail, uncounted func(*Node) bool) ([]Trail, error) {
	if s.Through != "" {
		first, firstErr := Step{Kind: s.Kind, Number: s.Number}.index(all, uncounted)
		last, lastErr := Step{Kind: s.Kind, Number: s.Through}.index(all, uncounted)
		if firstErr != nil || lastErr != nil || last < first {
			return nil, ErrMissing
		}
		return all[first : last+1], nil
	}
	i, err := s.index(all, uncounted)
	if err != nil {
		return nil, err
	}
	return all[i : i+1], nil
}

// index finds a step's node. "Comma 2" and "secondo comma" are one: the comma numbered 2 if there is
// one, and else, among commi that are not all numbered, the second.
func (s Step) index(all []Trail, uncounted func(*Node) bool) (int, error) {
	if s.Kind == Comma && s.Position > 0 {
		s.Number = strconv.Itoa(s.Position)
	}
	var numbered, counted []int
	for i, t := range all {
		if n := t.Node(); s.Number != "" && n.Number == s.Number {
			numbered = append(numbered, i)
		} else if uncounted == nil || !uncounted(n) {
			counted = append(counted, i)
		}
	}
	if numbered != nil {
		return onlyLive(all, numbered)
	}
	if n, err := strconv.Atoi(s.Number); err == nil && s.Kind == Comma {
		s.Position = n
	}
	at := s.Position - 1
	switch {
	case s.Position < 0:
		at = len(counted) + s.Position
	case s.Position == 0 && s.Number == "" && len(counted) > 0:
		return onlyLive(all, counted)
	}
	// A comma with another number is not the one meant, unless the article mixes both styles.
	if at < 0 || at >= len(counted) || s.Number != "" && all[0].Node().Number != "" {
		return 0, ErrMissing
	}
	return counted[at], nil
}

// onlyLive chooses among nodes that all fit. A number may be given again after a repeal.
func onlyLive(all []Trail, fitting []int) (int, error) {
	live := slices.DeleteFunc(slices.Clone(fitting), func(i int) bool { return all[i].Node().Repealed })
	if len(live) > 1 {
		return 0, ErrAmbiguous
	}
	return append(live, fitting...)[0], nil
}
