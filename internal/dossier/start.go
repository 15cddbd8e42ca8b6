package dossier

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// The bounds of a dossier that is started in one click. They leave the owner room to add to it.
const (
	mostTopics    = 100
	mostWorksEach = 5
	mostStarted   = 400
)

// A Start is a new tree, for [Library.Create].
type Start struct {
	Root *Node
	// Partial says that articles or concepts were left out, or the literature of the last ones.
	Partial bool
}

// FromAct starts with the articles of an act that are in force on a day, each with the latest
// literature that cites it. part, if not empty, is the path of a division.
func (l Library) FromAct(ctx context.Context, name, part string, at act.Date) (Start, error) {
	id, err := statute.Resolve(name)
	if err != nil {
		return Start{}, ErrAct
	}
	v, articles, err := l.articlesOf(ctx, textKey{id.Work(), at}, part)
	if err != nil {
		return Start{}, err
	}
	s := Start{&Node{Kind: Heading, Title: cmp.Or(v.Name, v.ID.Label())}, len(articles) > mostTopics}
	for _, a := range articles[:min(len(articles), mostTopics)] {
		n := &Node{Kind: Article, Ref: string(v.ID), Article: a.Path.String(), At: at}
		n.Title = articleTitle(v.ID, a)
		var works []*Node
		if a.ID != string(v.ID) {
			q := index.Query{Sort: index.ByNewest, Filters: map[index.Facet][]string{index.FacetCites: {a.ID}}}
			if works, err = l.literature(ctx, &s, q); err != nil {
				return s, err
			}
		}
		if len(works) == 0 {
			s.add(s.Root, n)
		} else if !s.Root.repeats(n) {
			heading := &Node{Kind: Heading, Title: n.Title}
			s.add(s.Root, heading)
			s.add(heading, slices.Insert(works, 0, n)...)
		}
	}
	return s, nil
}

func (l Library) articlesOf(
	ctx context.Context, key textKey, part string,
) (*act.Act, []indexing.Article, error) {
	var path act.Path
	if part != "" && path.UnmarshalText([]byte(part)) != nil {
		return nil, nil, ErrArticle
	}
	f, err := l.newFetcher(ctx)
	if err != nil {
		return nil, nil, err
	}
	v, err := f.text(ctx, key)
	if err != nil {
		return nil, nil, err
	}
	all, err := l.Articles(ctx, v.Act, path, f.set)
	all = slices.DeleteFunc(all, func(a indexing.Article) bool { return a.Node.Repealed })
	if errors.Is(err, indexing.ErrArticles) || err == nil && len(all) == 0 {
		err = ErrArticle
	}
	return v.Act, all, err
}

// FromSubject starts with a concept and the narrower ones, each with its literature. A work goes under
// the narrowest concept that finds it, and a concept with no literature gets no heading.
func (l Library) FromSubject(ctx context.Context, name, lang string) (Start, error) {
	set, err := l.Thesauri.Current(ctx)
	if err != nil {
		return Start{}, err
	}
	c, err := set.Find(name)
	if err != nil {
		return Start{}, ErrGone
	}
	c = c.Current()
	// Descendants has the nearest first, so that the bound costs depth and not breadth.
	topics := c.Descendants()
	s := Start{&Node{Kind: Heading, Title: c.Label(lang), With: []string{c.URI}}, len(topics) > mostTopics}
	waiting := map[*thesaurus.Concept]bool{}
	for _, topic := range topics[:min(len(topics), mostTopics)] {
		waiting[topic] = true
	}
	order := bookindex.NewCollation()
	var fill func(*Node, *thesaurus.Concept, int) error
	fill = func(heading *Node, c *thesaurus.Concept, depth int) error {
		for _, narrower := range slices.SortedFunc(slices.Values(c.Narrower), func(a, b *thesaurus.Concept) int {
			return strings.Compare(order.Key(a.Label(lang)), order.Key(b.Label(lang)))
		}) {
			if !waiting[narrower] || depth == MostDepth/2 {
				continue
			}
			delete(waiting, narrower)
			below := &Node{Kind: Heading, Title: narrower.Label(lang), With: []string{narrower.URI}}
			s.add(heading, below)
			if err := fill(below, narrower, depth+1); err != nil {
				return err
			}
			if len(below.Children) == 0 {
				heading.Children = heading.Children[:len(heading.Children)-1]
			}
		}
		works, err := l.literature(ctx, &s, index.Query{Text: `concept:"` + c.Name() + `"`})
		s.add(heading, works...)
		return err
	}
	err = fill(s.Root, c, 0)
	return s, err
}

// literature returns the first results of a search that the tree lacks.
func (l Library) literature(ctx context.Context, s *Start, q index.Query) (works []*Node, _ error) {
	if s.Root.LastID+mostWorksEach+2 > mostStarted {
		s.Partial = true
		return nil, nil
	}
	q.Limit, q.NoFacets = 4*mostWorksEach, true
	results, err := l.Search(ctx, q)
	for _, hit := range results.Hits {
		n := l.nodeOf(&hit.Record)
		isLiterature := n.Kind == Record && hit.Type != record.TypeLegislation
		if isLiterature && len(works) < mostWorksEach && !s.Root.repeats(n) {
			works = append(works, n)
		}
	}
	return works, err
}

func (s *Start) add(heading *Node, parts ...*Node) {
	_ = s.Root.Add(heading.ID, parts...) // an act that repeats a number gives its article once
}
