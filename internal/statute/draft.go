package statute

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/structure"
)

// A Draft is an editor's link, as it is typed.
type Draft struct {
	// ID is that of the link that it corrects, or 0.
	ID int64
	// Act orders it at Clause: a path, or such as "art. 1, comma 2".
	Act    cite.ID
	Clause string
	Op     amend.Op
	// Target is a citation, or the name of an act with "~" and a path.
	Target string
	// Words narrows the target to a passage, as [amend.PassageOf] reads it; with Every, to each
	// place where that occurs.
	Words string
	Every bool
	// The new text is typed in as Text, or is the provision of Act that From leads to.
	Text, From string
	// Date is by default that on which Act comes into force.
	Date string
}

// Ops lists what an editor's link may do.
func Ops() []amend.Op { return append(amend.Ops(), Nothing) }

// DraftOf returns the draft that an editor starts from to correct an amendment.
func DraftOf(a Amendment) Draft {
	d := Draft{
		ID: a.ID, Act: a.Act, Clause: a.Clause.String(), Op: a.Op, Words: a.Words.String(),
		Every: a.Words.Every, Text: a.Text, From: a.From.String(),
	}
	if a.Target != "" {
		d.Target = strings.TrimSuffix(string(a.Target)+"~"+a.Paths[0].String(), "~")
	}
	if a.by == nil || a.Date != a.by.InForce {
		d.Date = string(a.Date)
	}
	if a.Nodes != nil {
		var lines []string
		for _, line := range edition.Lines(&act.Node{Kind: act.Root, Children: a.Nodes}, nil) {
			lines = append(lines, line.String())
		}
		d.Text = strings.TrimSpace(strings.Join(lines, "\n"))
	}
	return d
}

// change reads a draft, and refuses one that could not stand. Its date is empty unless it is its own.
func (l *Library) change(ctx context.Context, d Draft) (c amend.Change, err error) {
	by, err := l.Text(ctx, d.Act, "")
	if err != nil {
		return c, err
	}
	c = amend.Change{Act: by.ID, Op: d.Op, ByHand: true, Paths: []act.Path{nil}}
	var clause *act.Node
	if c.Clause, clause = find(by, d.Clause, true); clause == nil {
		return c, refuse("clause", `it has no clause %q: name one as "art1-com2" or "art. 1, comma 2"`, d.Clause)
	}
	c.Wording = shorten(clause.Text)
	switch {
	case !slices.Contains(Ops(), d.Op):
		return c, refuse("op", "the operation must be one of %v, not %q", Ops(), d.Op)
	case d.Op == Nothing:
		return c, nil
	case d.Date != "":
		if c.Date, err = act.ParseDate(d.Date); err != nil {
			return c, refuse("date", "%v", err)
		}
	}
	if c.Target, c.Paths[0], err = place(d.Target); err != nil {
		return c, err
	}
	if err := l.permit(ctx, by, c.Target); err != nil {
		return c, err
	}
	c.Words = amend.PassageOf(oneLine(d.Words))
	c.Words.Every = d.Every && d.Words != ""
	return c, d.newText(&c, by)
}

func (d Draft) newText(c *amend.Change, by *act.Act) error {
	text, last := strings.TrimSpace(d.Text), c.Paths[0].Last().Kind
	inside, inWords := c.Op == amend.Append || c.Op == amend.Prepend, c.Words.Text != "" || last.IsPiece()
	switch {
	case inside && c.Words.Text != "":
		return refuse("words", "new words go before or after other words, not inside them")
	case c.Op == amend.Repeal && (text != "" || d.From != ""):
		return refuse("needless_text", "a repeal has no new text")
	case c.Op == amend.Repeal:
		return nil
	case (text == "") == (d.From == ""):
		return refuse("text", "either type the new text, or name the provision that it is taken from")
	case d.From != "":
		path, n := find(by, d.From, false)
		if n == nil {
			return refuse("from", "it has no provision %q to take the text from", d.From)
		} else if !inWords {
			c.From = path
			return nil
		}
		text = (&act.Node{Text: n.Text, Children: n.Children}).Wording()
	}
	// What is added inside a comma with no label of its own is more words of that comma.
	nodes := structure.Fragment(text)
	if !inWords && len(nodes) > 0 && (!inside || last.Rank() <= act.Article.Rank() || nodes[0].Label != "") {
		c.Nodes = nodes
		return nil
	}
	first, _ := utf8.DecodeRuneInString(text)
	c.Text, c.Sentences = oneLine(text), c.Words.Text == "" && last != act.Heading && unicode.IsUpper(first)
	return nil
}

// permit refuses what [amend.Allowed] does, and a link that would close a cycle.
func (l *Library) permit(ctx context.Context, by *act.Act, target cite.ID) error {
	known, err := l.known(ctx, target)
	if err != nil {
		return err
	}
	if refusal := allowed(by, known); refusal != nil {
		return refusal
	}
	reached := []cite.ID{target}
	for i := 0; i < len(reached); i++ {
		ordered, err := l.AmendmentsBy(ctx, reached[i])
		if err != nil {
			return err
		}
		for _, c := range standing(ordered) {
			if c.Target == by.ID {
				return refuse("cycle", "that would make a cycle: %s amends %s, at %s",
					c.Act.Label(), by.ID.Label(), c.Clause.In(c.Act).Label())
			} else if c.Target != "" && !slices.Contains(reached, c.Target) {
				reached = append(reached, c.Target)
			}
		}
	}
	return nil
}

// place reads a target. A path may lead where no citation does: to a sentence, a heading or a capo.
func place(name string) (cite.ID, act.Path, error) {
	if work, provision, ok := strings.Cut(name, "~"); ok {
		id, err := Resolve(work)
		if path, pathErr := act.ParsePath(strings.TrimSpace(provision)); err == nil && pathErr == nil {
			return id.Work(), path, nil
		}
	}
	id, err := Resolve(name)
	return id.Work(), act.PathOf(id), err
}

// find returns a provision of an act, or nil, with the one path that detection gives it. A clause is
// the node that has the words: an article's only comma, rather than the article.
func find(a *act.Act, name string, isClause bool) (path act.Path, n *act.Node) {
	typed, err := act.ParsePath(strings.TrimSpace(name))
	if id, citeErr := Resolve(name + " Cost."); citeErr == nil {
		typed, err = act.PathOf(id), nil // any act would do: only the provision is wanted
	} else if err != nil {
		typed, err = edition.ParseArticle(name)
	}
	if err != nil || len(typed) == 0 {
		return nil, nil
	}
	trails, err := a.Trails(typed, nil)
	if err != nil {
		return nil, nil
	}
	trail := trails[0]
	for isClause && trail.Node().Text == "" && len(trail.Node().Children) == 1 {
		trail = append(trail, trail.Node().Children[0])
	}
	for i := range trail[1:] {
		path = path.Down(trail[i], trail[i+1])
	}
	return path, trail.Node()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func shorten(text string) string {
	const longest = 400
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}
