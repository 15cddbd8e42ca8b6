package index

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/blevesearch/bleve/v2/index/scorch"
	bleve "github.com/blevesearch/bleve_index_api"
)

// timeBudget is how long one query may spend finding its hits.
const timeBudget = 5 * time.Second

// Search answers q from the index as it stands. A fault of the query is a [QueryError].
func (x *Index) Search(ctx context.Context, q Query) (Result, error) {
	order, err := q.Sort.order()
	if err != nil {
		return Result{}, err
	}
	tree, err := q.tree()
	if err != nil {
		return Result{}, err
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
		return x.engine.view(func(snapshot *scorch.IndexSnapshot) error {
			s, err := newSearch(snapshot, &x.engine.tables)
			if err != nil {
				return err
			}
			ctx, cancel := context.WithTimeoutCause(ctx, timeBudget, ErrTooBroad)
			defer cancel()
			found, err := tree.find(ctx, s, scope{})
			if err != nil {
				return err
			}
			if result, err = s.result(found, q, order); err == nil && result.Total == 0 {
				result.Correction, err = s.correction(ctx, q, tree)
			}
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
	return allOf(append([]node{text}, narrowing...)), err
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
	snapshot *scorch.IndexSnapshot
	tables   *tableCache
	table    *table
	size     uint64 // in live documents
}

func newSearch(snapshot *scorch.IndexSnapshot, tables *tableCache) (*search, error) {
	table, err := tables.table(snapshot)
	if err != nil {
		return nil, err
	}
	size, err := snapshot.DocCount()
	return &search{snapshot, tables, table, size}, engineFailure(err)
}

// result counts the hits, and returns the page of them that q asks for.
func (s *search) result(found hits, q Query, order func(a, b candidate) int) (Result, error) {
	results, repeated := found, [][]place(nil)
	if !q.EveryCopy {
		results, repeated = s.table.works.collapse(found, order)
	}
	result := Result{
		Total: len(results), IDs: []string{}, Copies: map[string][]Copy{},
		Latest: s.table.latestArrival(found), Added: countAdded(results),
	}
	if !q.NoFacets {
		result.Facets = s.table.countFacets(found, repeated, cmp.Or(max(q.FacetLimit, 0), defaultLimit))
	}
	offset, limit := max(q.Offset, 0), cmp.Or(max(q.Limit, 0), defaultLimit)
	if offset >= len(results) {
		return result, nil
	}
	end := offset + min(limit, len(results)-offset)
	for _, c := range s.table.first(end, results, order)[offset:] {
		id, err := s.idOf(c.doc)
		if err != nil {
			return Result{}, err
		}
		result.IDs = append(result.IDs, id)
		copies, err := s.otherCopies(c.doc)
		if err != nil {
			return Result{}, err
		}
		if copies != nil {
			result.Copies[id] = copies
		}
	}
	return result, nil
}

func (s *search) idOf(doc uint32) (string, error) {
	id, err := s.snapshot.ExternalID(bleve.NewIndexInternalID(nil, uint64(doc)))
	return id, engineFailure(err)
}

func (s *search) otherCopies(doc uint32) ([]Copy, error) {
	var copies []Copy
	for _, p := range s.table.works.of(doc) {
		if p.doc == doc {
			continue
		}
		id, err := s.idOf(p.doc)
		if err != nil {
			return nil, err
		}
		other := Copy{ID: id}
		for _, source := range p.values(sourceColumn) {
			other.Source = s.table.values[sourceColumn][source]
		}
		copies = append(copies, other)
	}
	slices.SortFunc(copies, func(a, b Copy) int { return cmp.Compare(a.Source, b.Source) })
	return copies, nil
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
	return s.table.live(s.snapshot)
}

// where returns the documents of a scope whose row passes a test.
func (s *search) where(in scope, test func(r *rows, row uint32) bool) hits {
	list := s.list(in)
	var kept hits
	for part, run := range s.table.split(list) {
		for _, h := range run {
			if test(part.rows, h.doc-part.first) {
				kept = append(kept, h)
			}
		}
	}
	return kept
}
