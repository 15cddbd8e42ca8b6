package amend

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// A scope is what a clause that ends in a colon lends to those under it.
type scope struct {
	places []place
	date   act.Date
	// amending says that what follows is amendments, and repealing that it is a list of repeals.
	amending, repealing bool
	stray, deferred     bool     // as in a clause
	listed              act.Kind // likewise
}

// A memory is what a reader of the act knows by the time they reach a clause.
type memory struct {
	self cite.ID
	// latest is the last act named.
	latest cite.ID
	// fallback is the act that a heading says is being amended, with the article if it names just one.
	fallback place
	// provision is the last one amended.
	provision cite.ID
	// sinceAmended counts the commi since then, and is negative in another article or in a list.
	sinceAmended int
	aliases      map[string]cite.ID
}

type detector struct {
	memory
	changes []Change
	// clauses has the node that orders each change.
	clauses []*act.Node
}

// Detect returns the amendments that an act orders, in its own order. Their date is the act's entry
// into force, unless the clause gives another or was itself added later.
func Detect(a *act.Act) []Change {
	if !a.Class.Rule {
		return nil
	}
	d := &detector{memory: memory{self: a.ID, fallback: amendedIn(a.Title), aliases: map[string]cite.ID{}}}
	d.visit(a.Body, nil, nil, scope{}, a.InForce)
	d.postpone(a)
	return d.changes
}

var (
	amendsIn = regexp.MustCompile(
		`(?i)\b(modific|correttiv|integra|novell|sostituzion|abrogazion|inserimento|introduzione)`)
	// mayAmend spares most provisions the reading.
	mayAmend = regexp.MustCompile(`(?i)sostitu|inser|aggiun|abrog|soppr|premett|modifi|premess|` +
		`completat|ripristinat|rubricat|ridenominat|intitolat|spostat|collocat|trasferit|` +
		`antepost|prepost|preced[uo]t|introdott|elimin|espunt|` +
		`cancellat|integrat|riformul|riscritt|rinumer|divent|divien|diveng|assum|cessa|` +
		`leggas|leggans|si legga|leggersi|seguent. ?:|di seguito|d.ora in|:$`)
)

// amendedIn returns the one act that a title or a heading says is amended, if it does.
func amendedIn(heading string) (amended place) {
	at := amendsIn.FindStringIndex(heading)
	if at == nil {
		return place{}
	}
	var id cite.ID
	var articles []act.Path
	r := &reader{memory: new(memory), tokens: lex(heading[at[0]:])}
	for i := 0; i < len(r.tokens); i++ {
		if paths, end := r.paths(i); paths != nil {
			articles, i = append(articles, paths...), end-1
			continue
		}
		found, end := r.actName(i)
		if found == "" || found == nameless {
			continue
		}
		if id != "" && id != found && r.has(i-2, "and") {
			return place{}
		}
		id, i = cmp.Or(id, found), end-1
	}
	if len(articles) == 1 && articles[0][0].Kind == act.Article && articles[0][0].Through == "" {
		return place{id, articles[0][:1]}
	}
	return place{act: id}
}

// visit reads a node, with the later siblings that it may run on into. It returns the scope that the
// node opens for those siblings, if any.
func (d *detector) visit(
	n *act.Node, later []*act.Node, path act.Path, in scope, since act.Date,
) (opened *scope) {
	if n.Repealed {
		return nil
	}
	for _, mark := range n.Changes {
		if mark.Whole {
			since = max(since, mark.Date)
		}
	}
	if n.Kind == act.Article || n.Kind.Rank() > act.Comma.Rank() {
		d.sinceAmended = -1
	} else if n.Kind == act.Comma && d.sinceAmended >= 0 {
		d.sinceAmended++
	}
	defer func(outer place) { d.fallback = outer }(d.fallback)
	if amended := amendedIn(n.Heading + " " + annexTitle(n)); amended.hasAct() {
		d.fallback, d.latest = amended, amended.act
		in.amending = in.amending || n.Kind == act.Annex
	}
	if opened = d.readOwn(n, later, path, in, since); opened != nil {
		in = *opened
	}
	current := in
	for i, child := range n.Children {
		if child.Kind == act.Quote || continuesText(n, i) {
			continue
		}
		if child.Label != "" && child.Kind.Rank() <= act.Comma.Rank() {
			current = in
		}
		lent := d.visit(child, n.Children[i+1:], path.Down(n, child), current, since)
		// A list of plain paragraphs is not nested under its opening, but follows it.
		if opened = nil; lent != nil && i+1 < len(n.Children) && n.Children[i+1].Label == "" {
			current = *lent
		}
	}
	return opened
}

// annexTitle is the first line of an annex, where a conversion law says which decree it amends.
func annexTitle(n *act.Node) string {
	if n.Kind != act.Annex || len(n.Children) == 0 {
		return ""
	}
	return n.Children[0].Text
}

func (d *detector) readOwn(n *act.Node, later []*act.Node, path act.Path, in scope, since act.Date) *scope {
	if !in.amending && !mayAmend.MatchString(n.Text) && !altersFigure.MatchString(n.Text) {
		return nil
	}
	r := &reader{memory: &d.memory, tokens: ownTokens(n), scope: in}
	if r.is(len(r.tokens)-1, ":", "parola", "parole", "seguente", "seguenti") && len(n.Children) == 0 {
		r.tokens = append(r.tokens, quotedAfter(later)...)
	}
	opened := r.read()
	if r.changes == nil {
		r.changes = indirect(n.Text, d.self)
	}
	for _, c := range r.changes {
		c.Act, c.Clause, c.Date = d.self, path, max(c.Date, since)
		d.changes = append(append(d.changes, c), nested(c)...)
	}
	for len(d.clauses) < len(d.changes) {
		d.clauses = append(d.clauses, n)
	}
	return opened
}

// quotedAfter returns the new text that stands beside its clause and not under it, as in an annex.
func quotedAfter(later []*act.Node) (ts tokens) {
	if len(later) > 0 && isQuoted(later[0]) {
		return ownTokens(later[0])
	}
	for _, n := range later {
		if n.Kind == act.Quote {
			ts = append(ts, quoteToken(n))
		} else if n.Kind != act.Paragraph || strings.Trim(n.Text, ".;, ") != "" {
			break
		}
	}
	return ts
}

// nested returns the amendments that a change writes into its target: a law that converts a decree
// often adds articles to it, which amend other acts.
func nested(c Change) []Change {
	if c.Nodes == nil {
		return nil
	}
	inner := Detect(&act.Act{
		ID: c.Target, Class: act.Class{Rule: true}, InForce: c.Date, Body: &act.Node{Children: c.Nodes},
	})
	inner = slices.DeleteFunc(inner, func(n Change) bool { return n.Target == "" || n.Target == c.Target })
	for i := range inner {
		inner[i].Act, inner[i].Clause, inner[i].Via = c.Act, c.Clause, c.Target
	}
	return inner
}

// noteAliases reads `decreto legislativo 3 aprile 2006, n. 152, di seguito denominato «decreto»`.
func (r *reader) noteAliases() {
	for i := range r.tokens {
		end := r.past(i, "alias")
		if end == i {
			continue
		}
		name := r.at(r.skip(end, ":"))
		if name.quote != nil {
			name = lex(name.quote.text).at(0)
		}
		if refs := cite.Find(r.tokens[:i].source(0), ""); len(refs) > 0 {
			r.aliases[name.text] = refs[len(refs)-1].ID.Work()
		}
	}
}
