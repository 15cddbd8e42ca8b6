package indexing

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/extent"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/version"
)

// articles returns the selected articles that are in force today.
func (x *Indexer) articles(ctx context.Context, s Selection, set *thesaurus.Set) ([]bookindex.Unit, error) {
	text, chosen, err := x.chosenArticles(ctx, s)
	if err != nil {
		return nil, err
	}
	articles, err := x.describeArticles(ctx, text, chosen, set)
	units := make([]bookindex.Unit, len(articles))
	for i, a := range articles {
		units[i] = a.Unit
	}
	return units, err
}

// An Article is a unit with its place in an act.
type Article struct {
	bookindex.Unit
	Node *act.Node
	Path act.Path
}

// Articles returns those that a path leads to, lies in, or holds. If it leads nowhere, the error is
// [ErrArticles].
func (x *Indexer) Articles(
	ctx context.Context, text *act.Act, at act.Path, set *thesaurus.Set,
) ([]Article, error) {
	chosen, err := articlesAt(text, at)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrArticles, err)
	}
	return x.describeArticles(ctx, text, chosen, set)
}

func (x *Indexer) describeArticles(
	ctx context.Context, text *act.Act, chosen []act.Trail, set *thesaurus.Set,
) ([]Article, error) {
	about, err := x.classified(ctx, text, set)
	if err != nil {
		return nil, err
	}
	// Article 1 of a code is in an annex. Those of any other part of the act need more than a number.
	main := text.Body
	if first, err := text.Trails(act.Path{{Kind: act.Article, Number: "1"}}, nil); err == nil {
		main = extent.Volume(first[0])
	}
	var articles []Article
	uses := map[string]int{}
	for _, trail := range chosen {
		u := articleUnit(text.ID, trail, main)
		if uses[u.Locator]++; uses[u.Locator] > 1 {
			u.Locator = fmt.Sprintf("%s (%d)", u.Locator, uses[u.Locator])
		}
		u.Concepts = about[trail.Node()]
		var path act.Path
		for i := 1; i < len(trail); i++ {
			path = path.Down(trail[i-1], trail[i])
		}
		articles = append(articles, Article{u, trail.Node(), path})
	}
	return articles, nil
}

func (x *Indexer) chosenArticles(ctx context.Context, s Selection) (*act.Act, []act.Trail, error) {
	id, err := statute.Resolve(s.Act)
	if err != nil {
		return nil, nil, err
	}
	v, err := statute.New(x.Store).Version(ctx, id, version.Options{})
	if err != nil {
		return nil, nil, err
	}
	path := act.PathOf(id)
	if s.Articles != "" {
		if path, err = parseArticles(s.Articles); err != nil {
			return nil, nil, fmt.Errorf("%w: %w", ErrArticles, err)
		}
	}
	chosen, err := articlesAt(v.Act, path)
	if err != nil {
		return nil, nil, fmt.Errorf("%w: %w", ErrArticles, err)
	}
	chosen = slices.DeleteFunc(chosen, func(t act.Trail) bool { return t.Node().Repealed })
	if len(chosen) == 0 {
		return nil, nil, ErrNothing
	}
	return v.Act, chosen, nil
}

var articleRange = regexp.MustCompile(`^\s*(\d.*?)\s*(?:\.\.|[-–])\s*(\d.*)$`)

// parseArticles reads an article, a range such as "3..12" or "3-bis-12", or a path.
func parseArticles(text string) (act.Path, error) {
	m := articleRange.FindStringSubmatch(text)
	if m == nil {
		return edition.ParseArticle(text)
	}
	return act.Path{{
		Kind: act.Article, Number: act.Number(act.Article, m[1]), Through: act.Number(act.Article, m[2]),
	}}, nil
}

// articlesAt returns the articles that a path leads to, lies in, or holds.
func articlesAt(text *act.Act, path act.Path) ([]act.Trail, error) {
	trails, err := text.Trails(path, nil)
	return articlesOf(trails), err
}

func articlesOf(trails []act.Trail) (articles []act.Trail) {
	var add func(act.Trail)
	add = func(t act.Trail) {
		at := slices.IndexFunc(t, func(n *act.Node) bool { return n.Kind == act.Article })
		if at < 0 {
			for _, child := range t.Node().Children {
				if child.Kind != act.Quote {
					add(append(slices.Clip(t), child))
				}
			}
		} else if len(articles) == 0 || articles[len(articles)-1].Node() != t[at] {
			articles = append(articles, t[:at+1])
		}
	}
	for _, t := range trails {
		add(t)
	}
	return articles
}

// classified returns what the editors say that each article is about.
func (x *Indexer) classified(
	ctx context.Context, text *act.Act, set *thesaurus.Set,
) (map[*act.Node][]*thesaurus.Concept, error) {
	all, err := x.Store.ClassificationsUnder(ctx, string(text.ID))
	about, denied := map[*act.Node][]*thesaurus.Concept{}, map[*act.Node][]*thesaurus.Concept{}
	for _, c := range all {
		work, provision, _ := strings.Cut(c.Target, "~")
		path, err := act.ParsePath(provision)
		if work != string(text.ID) || err != nil {
			continue
		}
		trails := extent.Trails(text, path)
		for ; trails == nil && len(path) > 1; trails = extent.Trails(text, path) {
			path = path[:len(path)-1] // a comma that has gone is still a matter for its article
			if path.Last().Kind.Rank() < act.Article.Rank() {
				break
			}
		}
		into := about
		if c.Denied {
			into = denied
		}
		for _, t := range articlesOf(trails) {
			into[t.Node()] = append(into[t.Node()], set.WithKey(subject.OfURI(c.Concept))...)
		}
	}
	for n, concepts := range denied {
		about[n] = slices.DeleteFunc(about[n], func(c *thesaurus.Concept) bool {
			return slices.Contains(concepts, c)
		})
	}
	return about, err
}

var beforeSuffix = regexp.MustCompile(`^(\d+)(\pL)`)

func articleUnit(work cite.ID, trail act.Trail, main *act.Node) bookindex.Unit {
	n, id := trail.Node(), work
	number := cmp.Or(beforeSuffix.ReplaceAllString(n.Number, "$1-$2"), "unico")
	u := bookindex.Unit{Locator: number, Title: cmp.Or(n.Heading, "Art. "+number)}
	switch volume := extent.Volume(trail); {
	case volume == main:
		id = act.Path{{Kind: act.Article, Number: n.Number}}.In(work)
	case volume.Kind == act.Annex:
		u.Locator = joined(" ", "all.", strings.ToUpper(volume.Number), "art.", number)
	default:
		u.Locator = "decr. art. " + number
	}
	u.ID, u.Address = string(id), "/law/"+url.PathEscape(string(id))
	for part := range n.All() {
		for _, ref := range cite.Find(part.Text, "") {
			if ref.ID.Work() != work {
				u.Cites = append(u.Cites, ref.ID)
			}
		}
	}
	return u
}
