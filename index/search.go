package index

import (
	"cmp"
	"context"
	"slices"
	"time"
)

// timeBudget is how long one query may spend finding its hits.
const timeBudget = 5 * time.Second

// Search answers q from the index as it stands, after waiting for its turn if many others are running.
// A fault of the query is a [QueryError].
func (x *Index) Search(ctx context.Context, q Query) (Result, error) {
	order, err := q.Sort.order()
	if err != nil {
		return Result{}, err
	}
	tree, err := q.tree()
	if err != nil {
		return Result{}, err
	}

	select {
	case x.turns <- struct{}{}:
		defer func() { <-x.turns }()
	case <-ctx.Done():
		return Result{}, context.Cause(ctx)
	}
	x.reading.RLock()
	defer x.reading.RUnlock()
	switch {
	case x.closed.Load():
		return Result{}, errClosed
	case x.damaged.Load():
		return Result{}, ErrDamaged
	}
	var result Result
	err = x.use(func() error {
		return x.engine.search(func(t *table) (err error) {
			result, err = (&search{t, map[placed]forms{}}).answer(ctx, q, tree, order)
			return err
		})
	})
	return result, err
}

// tree is the whole of what a record must match.
func (q Query) tree() (node, error) {
	text, lookups, err := parse(q.Text)
	if err == nil {
		err = q.lookUp(lookups)
	}
	if err == nil {
		text, err = q.expand(text)
	}
	if err != nil {
		return nil, err
	}
	narrowing, err := filters(q.Filters)
	if q.After > 0 {
		narrowing = append(narrowing, arrivedAfter(q.After))
	}
	all := allOf{text}
	if q.Like != "" {
		all = allOf{like(nameWords(q.Like)), text}
	}
	return append(all, narrowing...), err
}

func (q Query) lookUp(lookups []lookup) error {
	for _, l := range lookups {
		if err := l.lookUp(q); err != nil {
			return err
		}
	}
	return nil
}

// A search is one query's view of the index.
type search struct {
	table *table
	known map[placed]forms
}

func (s *search) answer(ctx context.Context, q Query, tree node, order order) (Result, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, timeBudget, ErrTooBroad)
	defer cancel()
	found, err := tree.find(ctx, s, scope{})
	if err != nil {
		return Result{}, err
	}
	result := s.result(found, q, order)
	if result.Total == 0 {
		result.Correction = s.correction(ctx, q, tree)
	}
	return result, nil
}

// result counts the hits, and returns the page of them that q asks for.
func (s *search) result(found hits, q Query, order order) Result {
	results, repeated := found, [][]place(nil)
	if !q.EveryCopy {
		results, repeated = s.table.collapse(found, order)
	}
	result := Result{
		Total: len(results), IDs: []string{}, Copies: map[string][]Copy{},
		Latest: s.table.latestArrival(found), Added: countAdded(results),
	}
	if !q.NoFacets {
		limit := cmp.Or(max(q.FacetLimit, 0), defaultLimit)
		result.Facets = s.table.countFacets(found, repeated, limit, q.PartsOf)
	}
	offset, limit := max(q.Offset, 0), cmp.Or(max(q.Limit, 0), defaultLimit)
	if offset >= len(results) {
		return result
	}
	end := offset + min(limit, len(results)-offset)
	for _, c := range s.table.first(end, results, order)[offset:] {
		id := c.id()
		result.IDs = append(result.IDs, id)
		if copies := s.otherCopies(c.doc); copies != nil {
			result.Copies[id] = copies
		}
	}
	return result
}

func (s *search) otherCopies(doc uint32) (copies []Copy) {
	for _, p := range s.table.works.of(doc) {
		if p.doc == doc {
			continue
		}
		other := Copy{ID: p.id()}
		for _, source := range p.values(sourceColumn) {
			other.Source = s.table.values[sourceColumn][source]
		}
		copies = append(copies, other)
	}
	slices.SortFunc(copies, func(a, b Copy) int { return cmp.Compare(a.Source, b.Source) })
	return copies
}

// A scope is the documents that are still in the running. Its zero value is all of them.
type scope struct {
	narrowed bool
	hits     hits
}

func within(h hits) scope { return scope{true, h} }

// list returns the documents of a scope, with no scores.
func (s *search) list(in scope) hits {
	if in.narrowed {
		list := make(hits, len(in.hits))
		for i, h := range in.hits {
			list[i].doc = h.doc
		}
		return list
	}
	return s.table.live()
}

// where returns the documents of a scope whose row passes a test.
func (s *search) where(in scope, test func(r *rows, row uint32) bool) hits {
	list := s.list(in)
	kept := list[:0]
	for part, run := range s.table.split(list) {
		for _, h := range run {
			if test(part.rows, h.doc-part.first) {
				kept = append(kept, h)
			}
		}
	}
	return kept
}
