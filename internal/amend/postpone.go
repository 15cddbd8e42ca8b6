package amend

import (
	"regexp"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
)

// mayPostpone spares most provisions the reading.
var mayPostpone = regexp.MustCompile(`(?:vigore|applica|effetto|efficac|decorr).{0,40} \d{4}`)

// postpone reads the provisions that give a day to the act's own amendments: "le disposizioni
// dell'articolo 3 si applicano dal 1° gennaio 2027".
func (d *detector) postpone(a *act.Act) {
	if d.changes == nil {
		return
	}
	var visit func(n, article *act.Node)
	visit = func(n, article *act.Node) {
		if n.Kind == act.Article {
			article = n
		}
		if article != nil && mayPostpone.MatchString(n.Text) {
			ts := lex(n.Text)
			for i := range ts {
				if i == 0 || ts.endsSentence(i-1) {
					d.readPostponement(a, article, n, ts[i:])
				}
			}
		}
		for _, child := range n.Children {
			if child.Kind != act.Quote {
				visit(child, article)
			}
		}
	}
	visit(a.Body, nil)
}

// readPostponement reads the sentence that starts some tokens of a node in an article.
func (d *detector) readPostponement(a *act.Act, article, n *act.Node, ts tokens) {
	i := ts.past(0, "the")
	if j := ts.past(i, "provisions", "changes"); j > i {
		j = ts.past(ts.skip(j, "apportate", "introdotte", "recate", "previste"), "referred")
		i = ts.past(j, "of", "at", "by")
	}
	paths, i := ts.paths(i)
	if paths != nil {
		i = ts.past(ts.skip(i, ","), "of")
	}
	whole := a.Body
	switch present := ts.has(i, "present"); {
	case present && ts.has(i+1, "act", "code"):
		i = ts.skip(ts.past(i+1, "act", "code"), "legislativo")
	case present && ts.has(i+1, "comma"):
		whole, i = n, i+2
	case present && ts.has(i+1, "articolo"):
		whole, i = article, i+2
	case paths == nil:
		return
	case paths[0][0].Kind.Rank() > act.Article.Rank():
		whole = article
	}
	verb, i := ts.match(ts.skip(i, ","), "enters", "applies")
	day, _ := ts.date(ts.past(ts.past(i, "since"), "the", "from"))
	if verb == "" || day == "" || verb == "enters" && whole == a.Body && paths == nil { // see EntryIntoForce
		return
	}
	meant := nodesAt(whole, paths)
	for k := range d.changes {
		switch c := &d.changes[k]; {
		case day <= c.Date, !meant[d.clauses[k]]:
		case verb == "enters":
			c.Date = day
		default:
			c.AppliesFrom = day
		}
	}
}

// nodesAt returns all that is in the provisions that some paths lead to from a node, or in the node.
func nodesAt(from *act.Node, paths []act.Path) map[*act.Node]bool {
	if paths == nil {
		paths = []act.Path{nil}
	}
	nodes := map[*act.Node]bool{}
	for _, p := range paths {
		if slices.ContainsFunc(p, func(s act.Step) bool { return s.Kind.IsPiece() }) {
			continue // a clause is not addressed by its sentence
		}
		trails, _ := (&act.Act{Body: from}).Trails(p, nil) // none if the act has no such provision
		for _, t := range trails {
			for n := range t.Node().Own() {
				nodes[n] = true
			}
		}
	}
	return nodes
}
