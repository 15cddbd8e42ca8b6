package index

import (
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/record"
)

// citedIn returns the law that a value cites, if it is the identifier of one.
func citedIn(v record.Value) (cite.ID, bool) {
	if v.Term != record.References {
		return "", false
	}
	return cite.ParseID(v.Text)
}

// lawTerms returns the terms that a citation is filed under.
func lawTerms(id cite.ID) []string {
	var terms []string
	for _, whole := range id.Lineage() {
		terms = append(terms, string(whole))
	}
	if isECLI(id) && id == id.Work() {
		terms = append(terms, openEnded(id))
	}
	return terms
}

func isECLI(id cite.ID) bool { return strings.HasPrefix(string(id), "ECLI:") }

// openEnded is the term of the citations that give no more of an ECLI than its number.
func openEnded(id cite.ID) string { return string(id.Work()) + "?" }

// cites matches the records that cite an act, a provision or a ruling, or any part of it.
type cites cite.ID

// citationWeight sets a record that cites a law beside one that names it in its notes, and below
// one that has it in its title.
const citationWeight = 2

func (n cites) terms() []string {
	if id := cite.ID(n); isECLI(id) && id != id.Work() {
		return []string{string(id), openEnded(id)}
	}
	return []string{string(n)}
}

func (n cites) accepts(id cite.ID) bool {
	return slices.ContainsFunc(lawTerms(id), func(t string) bool { return slices.Contains(n.terms(), t) })
}

func (n cites) find(ctx context.Context, s *search, in scope) (hits, error) {
	return s.citing(ctx, n.terms(), in, citationWeight)
}

// citing finds the records that are filed under any of some terms of law. The rarer those are, the more
// they count.
func (s *search) citing(ctx context.Context, terms []string, in scope, weight float32) (hits, error) {
	found := s.exactly(lawField, terms...)
	return found.hits(ctx, in, weight*s.rarity(found.count()))
}

// ownTerm is the term that the text of an act is filed under. It does not count as citing itself.
func ownTerm(id cite.ID) string { return "=" + string(id.Work()) }

// ownTerms returns that of a record which is the text of an act.
func ownTerms(r *record.Record) []string {
	if r.Type == record.TypeLegislation {
		if id, ok := cite.ParseID(r.DC.First(record.Identifier)); ok {
			return []string{ownTerm(id)}
		}
	}
	return nil
}

// textOf matches the texts of the acts that a citation names.
type textOf []node

// textWeight sets the text of an act before the literature that merely cites it.
const textWeight = 2 * citationWeight

func (n textOf) find(ctx context.Context, s *search, in scope) (hits, error) {
	law, ok := n[0].(cites)
	if !ok {
		return nil, nil
	}
	return s.citing(ctx, []string{ownTerm(cite.ID(law))}, in, textWeight)
}

// citedLaw is the field cites:, whose value is an identifier or a citation.
func citedLaw(t token) (node, error) {
	if id, ok := cite.ParseID(t.text); ok {
		return cites(id), nil
	}
	var all allOf
	for _, ref := range cite.FindTyped(t.text) {
		all = append(all, cites(ref.ID))
	}
	if all != nil {
		return all, nil
	}
	// In running text "Cost." or "c.p." means an act only after an article. Here it always does.
	if refs := cite.Find("art. 1 "+t.text, ""); len(refs) == 1 && refs[0].Start == 0 {
		return cites(refs[0].ID.Work()), nil
	}
	return nil, ErrCitation
}

// A citation is a run of a query's tokens that names some law.
type citation struct {
	length int   // in tokens
	laws   allOf // several for "artt. 2 e 3 Cost."
}

// asTyped matches the words that a citation was typed in, wherever they are.
type asTyped struct{ node }

// markCitations notes each citation in text on the token that starts it. None runs across an
// operator, a field's name or a quote.
func markCitations(text string, tokens []token) {
	inRun := func(t token) bool { return t.kind == tokenBare || t.kind == tokenOpen || t.kind == tokenClose }
	for i := 0; i < len(tokens); {
		next := i + 1
		switch t := &tokens[i]; t.kind {
		case tokenQuoted:
			// A phrase stays a phrase, unless it is a numbered citation and nothing else.
			if refs := cite.Find(t.text, ""); hasDigit(t.text) && len(refs) > 0 &&
				len(foldedWords(t.text[:refs[0].Start]+t.text[refs[len(refs)-1].End:])) == 0 {
				laws, _ := citedLaw(*t)
				t.citation = &citation{1, allOf{laws}}
			}
		case tokenBare:
			for next < len(tokens) && inRun(tokens[next]) {
				next++
			}
			markRun(text, tokens[i:next])
		}
		i = next
	}
}

func markRun(text string, run []token) {
	offset := run[0].start
	head, end := 0, 0 // the tokens of the latest citation
	for _, ref := range cite.FindTyped(text[offset:run[len(run)-1].end]) {
		first := slices.IndexFunc(run, func(t token) bool { return t.end > offset+ref.Start })
		if first >= end {
			head, run[first].citation = first, &citation{}
		}
		for end < len(run) && run[end].start < offset+ref.End {
			end++
		}
		c := run[head].citation
		c.length, c.laws = max(end-head, 1), append(c.laws, cites(ref.ID))
	}
}

// Citations returns the identifiers of the acts, provisions and rulings that the query's text asks
// for, whether with cites: or in plain words.
func (q Query) Citations() []string {
	tree, _, err := parse(q.Text)
	if err != nil {
		return nil
	}
	var ids []string
	for n := range sought(tree) {
		if law, ok := n.(cites); ok && !slices.Contains(ids, string(law)) {
			ids = append(ids, string(law))
		}
	}
	return ids
}
