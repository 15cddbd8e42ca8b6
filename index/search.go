package index

import (
	"context"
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
			result = Result{Total: len(found), Facets: s.table.countFacets(found)}
			result.IDs, err = s.page(found, q, order)
			return err
		})
	})
	return result, err
}

// tree is the whole of what a record must match.
func (q Query) tree() (node, error) {
	text, err := parse(q.Text)
	if err != nil {
		return nil, err
	}
	narrowing, err := filters(q.Filters)
	return allOf(append([]node{text}, narrowing...)), err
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

// page returns the identifiers that q asks for.
func (s *search) page(found hits, q Query, order func(a, b candidate) int) ([]string, error) {
	offset, limit := max(q.Offset, 0), q.Limit
	if limit <= 0 {
		limit = defaultLimit
	}
	ids := []string{}
	if offset >= len(found) {
		return ids, nil
	}
	end := offset + min(limit, len(found)-offset)
	for _, c := range s.table.first(end, found, order)[offset:] {
		id, err := s.snapshot.ExternalID(bleve.NewIndexInternalID(nil, uint64(c.doc)))
		if err != nil {
			return nil, engineFailure(err)
		}
		ids = append(ids, id)
	}
	return ids, nil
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
	list := make(hits, 0, s.size)
	var buffer [512]uint32
	for i, segment := range s.snapshot.Segments() {
		live := segment.DocNumbersLive().ManyIterator()
		for n := live.NextMany(buffer[:]); n > 0; n = live.NextMany(buffer[:]) {
			for _, row := range buffer[:n] {
				list = append(list, hit{doc: s.table.parts[i].first + row})
			}
		}
	}
	return list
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
