package statute

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/version"
)

// Text implements [version.Shelf]. For the empty day, it returns the text in which the act's own
// amendments were detected.
func (l *Library) Text(ctx context.Context, id cite.ID, at act.Date) (*act.Act, error) {
	d, err := l.folder(ctx, id)
	switch {
	case err != nil:
		return nil, err
	case len(d.files) == 0:
		return nil, version.ErrNoText
	case at == "":
		return d.first(ctx)
	}
	// Single articles for a later day join the rest of the act as that has become by then.
	return d.text(ctx, at, func(a *act.Act, day act.Date) error {
		_, err := version.Compose(ctx, inHand{l, a}, id, version.Options{At: day})
		return err
	})
}

// inHand is a shelf on which composing an act amends the very text that is given.
type inHand struct {
	*Library
	text *act.Act
}

func (s inHand) Text(ctx context.Context, id cite.ID, at act.Date) (*act.Act, error) {
	if id == s.text.ID {
		return s.text, nil
	}
	return s.Library.Text(ctx, id, at)
}

// An advancer amends a text until it is that of a later day.
type advancer func(*act.Act, act.Date) error

// text returns the latest whole text by a day, with the single articles given since. advance, if set,
// brings it up to the day of such articles.
func (d *folder) text(ctx context.Context, at act.Date, advance advancer) (*act.Act, error) {
	var due []*file
	for _, f := range d.files {
		if d.day(f) > max(at, d.day(d.files[0])) {
			break
		}
		if due = append(due, f); f.isWhole() {
			due = []*file{f}
		}
	}
	return d.join(ctx, due, advance)
}

// first returns the earliest wording that there is of each article.
func (d *folder) first(ctx context.Context) (*act.Act, error) {
	var whole, articles []*file
	for _, f := range d.files {
		if whole != nil && d.day(f) > d.day(whole[0]) {
			break
		}
		if f.isWhole() {
			whole = []*file{f}
		} else {
			articles = append(articles, f)
		}
	}
	slices.Reverse(articles)
	a, err := d.join(ctx, append(whole, articles...), nil)
	if err == nil {
		a.AsOf = d.day(d.files[0])
	}
	return a, err
}

// join makes one text of some files, of which only the first may be whole.
func (d *folder) join(ctx context.Context, files []*file, advance advancer) (*act.Act, error) {
	a := d.card.Act()
	a.Body, a.AsOf = &act.Node{Kind: act.Root}, d.day(files[0])
	divisions := map[string][]*act.Node{}
	for _, f := range files {
		body, err := d.body(ctx, f)
		if err == nil && advance != nil && d.day(f) > a.AsOf {
			err = advance(a, d.day(f))
		}
		if err != nil {
			return nil, err
		}
		if a.AsOf = d.day(f); f.isWhole() {
			a.Body, a.Title = body, cmp.Or(f.Says.Title, a.Title)
			continue
		}
		for body = body.Children[0]; body.Kind != act.Article; body = body.Children[0] {
			if !slices.ContainsFunc(divisions[f.Article], isLike(body)) {
				divisions[f.Article] = append(divisions[f.Article], body)
			}
		}
		put(a, body)
	}
	if !files[0].isWhole() {
		regroup(a.Body, divisions)
	}
	return a, nil
}

func isLike(n *act.Node) func(*act.Node) bool {
	return func(other *act.Node) bool { return other.Kind == n.Kind && other.Number == n.Number }
}

// regroup sets loose articles under the divisions that their files have round them, by article number.
// As in print, a heading holds until the next one.
func regroup(body *act.Node, divisions map[string][]*act.Node) {
	loose, open := body.Children, []*act.Node{body}
	body.Children = nil
	closeFor := func(n *act.Node) {
		for len(open) > 1 && open[len(open)-1].Kind.Rank() >= n.Kind.Rank() {
			open = open[:len(open)-1]
		}
	}
	for _, n := range loose {
		for _, division := range divisions[n.Number] {
			if n.Kind != act.Article || slices.ContainsFunc(open, isLike(division)) {
				continue
			}
			closeFor(division)
			parent := open[len(open)-1]
			division.Children, parent.Children = nil, append(parent.Children, division)
			open = append(open, division)
		}
		closeFor(n)
		parent := open[len(open)-1]
		parent.Children = append(parent.Children, n)
	}
}

func (d *folder) body(ctx context.Context, f *file) (body *act.Node, err error) {
	tree := f.tree
	if tree == nil {
		if tree, err = d.library.store.ActTree(ctx, string(d.card.ID), f.key()); err != nil {
			return nil, err
		}
	}
	return decode[*act.Node](tree)
}

// put sets an article in place of the one with its number, or else where its number belongs.
func put(a *act.Act, article *act.Node) {
	if old, err := a.Find(act.Path{{Kind: act.Article, Number: article.Number}}); err == nil {
		*old = *article
		return
	}
	parent, at, nearest := a.Body, len(a.Body.Children), ""
	for n := range a.Body.Own() {
		for i, child := range n.Children {
			switch {
			case child.Kind != act.Article || n.Kind == act.Quote:
			case compareNumbers(child.Number, article.Number) < 0 && compareNumbers(child.Number, nearest) > 0:
				parent, at, nearest = n, i+1, child.Number
			case nearest == "":
				parent, at, nearest = n, i, "0" // before the first, unless a lower one turns up
			}
		}
	}
	parent.Children = slices.Insert(parent.Children, at, article)
}

var (
	numberParts = regexp.MustCompile(`\d+|semel|bis|ter|quater|un|duo|[a-z]+?ies`)
	// A suffix is the sum of its parts: "terdecies", "viciesbis".
	latin = map[string]int{
		"semel": 1, "un": 1, "bis": 2, "duo": 2, "ter": 3, "quater": 4, "quinquies": 5, "sexies": 6, "septies": 7,
		"octies": 8, "novies": 9, "decies": 10, "vicies": 20, "tricies": 30, "quadragies": 40, "quinquagies": 50,
	}
)

// compareNumbers orders articles as acts do: 3, 3.1, 3bis, 3bis.1, 3ter, 4. The empty number is first.
func compareNumbers(a, b string) int {
	return cmp.Or(slices.Compare(rankOf(a), rankOf(b)), cmp.Compare(a, b))
}

func rankOf(number string) (rank []int) {
	for _, part := range numberParts.FindAllString(number, -1) {
		if n, err := strconv.Atoi(part); err == nil {
			rank = append(rank, n, 0)
		} else if rank != nil {
			rank[len(rank)-1] += latin[part]
		}
	}
	return rank
}
