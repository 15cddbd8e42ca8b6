package index

import (
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
)

const (
	// maxNameTokens is the longest run of a query that may be a concept's name.
	maxNameTokens = 10
	// maxExpanded is how many runs of one query are expanded.
	maxExpanded = 4
)

// expanded matches what either reading of a query does. The matches of the exact one keep their scores,
// and the others fall below zero: they can neither come first nor disturb the order of those.
type expanded struct{ exact, wider node }

func (n expanded) find(ctx context.Context, s *search, in scope) (hits, error) {
	exact, err := n.exact.find(ctx, s, in)
	if err != nil {
		return nil, err
	}
	wider, err := n.wider.find(ctx, s, in)
	added := wider.without(exact)
	for i := range added {
		added[i].score = -1 / (1 + added[i].score)
	}
	return union([]hits{exact, added}, better), err
}

func countAdded(found hits) (n int) {
	for _, h := range found {
		if h.score < 0 {
			n++
		}
	}
	return n
}

// expand reads the query again, with the names of concepts standing for those too.
func (q Query) expand(exact node) (node, error) {
	if q.Literal || q.Expand == nil {
		return exact, nil
	}
	p := parser{tokens: lex(q.Text), expand: q.Expand}
	p.whole = len(p.tokens)
	for i, t := range p.tokens {
		if t.kind == tokenOr {
			p.tokens[max(i-1, 0)].alone, p.tokens[min(i+1, p.whole-1)].alone = true, true
		}
	}
	wider := p.sequence(anywhere, 0)
	if p.err != nil || p.expanded == 0 {
		return exact, p.err
	}
	return expanded{exact, wider}, q.lookUp(p.lookups)
}

// conceptName reads the longest run of the next words that names a concept. It is nil if none does.
func (p *parser) conceptName() node {
	if p.expand == nil || p.reading != lawOrWords || p.expanded == maxExpanded {
		return nil
	}
	var run []string
	for i, t := range p.tokens[:min(len(p.tokens), maxNameTokens)] {
		if t.kind != tokenBare || t.citation != nil || strings.Contains(t.text, "*") ||
			i > 0 && (t.alone || p.tokens[0].alone) {
			break
		}
		run = append(run, t.text)
	}
	hasMeaning := func(text string) bool { return slices.ContainsFunc(foldedWords(text), isMeaningful) }
	for n := len(run); n > 0 && hasMeaning(run[0]); n-- {
		if !hasMeaning(run[n-1]) {
			continue
		}
		c, ok := p.expand(strings.Join(run[:n], " "))
		if !ok {
			continue
		}
		typed := parser{tokens: p.tokens[:n]}
		p.tokens, p.expanded = p.tokens[n:], p.expanded+1
		if n == p.whole {
			return &about{Concept: c} // the exact reading has the words
		}
		return anyOf{typed.sequence(anywhere, 0), &about{Concept: c}}
	}
	return nil
}

func isMeaningful(word string) bool { return !italian.IsStopWord(word) }
