package index

import (
	"context"
	"slices"
)

// A node is a part of a parsed query.
type node interface {
	// find returns the documents in scope that match, with this node's share of their scores.
	find(ctx context.Context, s *search, in scope) (hits, error)
}

// allOf matches what all its nodes match: with none, everything. Each node looks only among the
// documents that the ones before it have left.
type allOf []node

func (nodes allOf) find(ctx context.Context, s *search, in scope) (hits, error) {
	if len(nodes) == 0 {
		return s.list(in), nil
	}
	// Everything need not be listed for the next node to narrow it.
	if first, ok := nodes[0].(allOf); ok && len(first) == 0 {
		return nodes[1:].find(ctx, s, in)
	}
	nodes = nodes.rarestWordsFirst(s)
	found, err := nodes[0].find(ctx, s, in)
	for _, n := range nodes[1:] {
		if err != nil || len(found) == 0 {
			break
		}
		var next hits
		next, err = n.find(ctx, s, within(found))
		found = found.and(next)
	}
	return found, err
}

// rarestWordsFirst leaves the other nodes in their places.
func (nodes allOf) rarestWordsFirst(s *search) allOf {
	var words []word
	for _, n := range nodes {
		if w, ok := n.(word); ok {
			words = append(words, w)
		}
	}
	s.sortByUses(words)
	sorted := slices.Clone(nodes)
	for i, n := range nodes {
		if _, ok := n.(word); ok {
			sorted[i], words = words[0], words[1:]
		}
	}
	return sorted
}

// anyOf matches what any of its nodes matches: with none, nothing.
type anyOf []node

func (nodes anyOf) find(ctx context.Context, s *search, in scope) (hits, error) {
	var found hits
	for _, n := range nodes {
		next, err := n.find(ctx, s, in)
		if err != nil {
			return nil, err
		}
		found = union([]hits{found, next}, sum)
	}
	return found, nil
}

// not matches what its node does not.
type not struct{ node }

func (n not) find(ctx context.Context, s *search, in scope) (hits, error) {
	excluded, err := n.node.find(ctx, s, in)
	return s.list(in).without(excluded), err
}

// preferably matches everything, and ranks higher what its node matches.
type preferably struct{ node }

func (n preferably) find(ctx context.Context, s *search, in scope) (hits, error) {
	return anyOf{allOf{}, n.node}.find(ctx, s, in)
}

// hasValue matches the records that have a value of a facet.
type hasValue struct {
	facet int
	value string
}

func (n hasValue) find(ctx context.Context, s *search, in scope) (hits, error) {
	if !in.narrowed {
		return s.withAny(ctx, facetFields[n.facet], []string{n.value}, in, 0)
	}
	// The value's postings may be far more than the documents in scope.
	isIt := func(place uint32) bool { return s.table.values[n.facet][place] == n.value }
	return s.where(in, func(r *rows, row uint32) bool {
		return slices.ContainsFunc(r.columns[n.facet].of(row), isIt)
	}), context.Cause(ctx)
}

// years matches the records published from one year to another, both included.
type years struct{ from, to int }

func (n years) find(ctx context.Context, s *search, in scope) (hits, error) {
	return s.where(in, func(r *rows, row uint32) bool {
		year := int(r.years[row])
		return year != 0 && n.from <= year && year <= n.to
	}), context.Cause(ctx)
}

// arrivedAfter matches the records whose arrival is greater.
type arrivedAfter int64

func (n arrivedAfter) find(ctx context.Context, s *search, in scope) (hits, error) {
	later := func(r *rows, row uint32) bool { return r.arrivals[row] > int64(n) }
	return s.where(in, later), context.Cause(ctx)
}

// keyword matches a whole identifier or class number, or with prefix the start of one.
type keyword struct {
	field, key string
	prefix     bool
}

// keywordScore puts the record that an identifier names above those that mention it.
const keywordScore = 100

func (n keyword) find(ctx context.Context, s *search, in scope) (hits, error) {
	if !n.prefix {
		return s.withAny(ctx, n.field, []string{n.key}, in, keywordScore)
	}
	found, err := s.formsFrom(n.field, n.key)
	if err != nil {
		return nil, err
	}
	return found.hits(ctx, in, keywordScore)
}
