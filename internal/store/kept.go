package store

import (
	"context"
	"database/sql"
	"fmt"
	"iter"

	"github.com/dottrina/dottrina/record"
)

// A Kept record is the latest bytes that a source sent for it.
type Kept struct {
	// Provenance starts with the step that brought the record here.
	Provenance []record.Origin
	Data       []byte
	// Reason says why the record is not published, if it is not.
	Reason string

	name string
}

func scanKept(rows *sql.Rows) (k Kept, err error) {
	var provenance, original []byte
	if err := rows.Scan(&k.name, &k.Reason, &provenance, &original); err != nil {
		return k, err
	}
	if k.Provenance, err = decodeProvenance(provenance); err == nil {
		k.Data, err = decompress(original)
	}
	return k, err
}

// Kept yields, in batches, every record of a source that has bytes: published, set aside or
// withheld by the editors.
// The caller may change the records meanwhile, and meets each only once.
func (s *Store) Kept(ctx context.Context, src Source) iter.Seq2[[]Kept, error] {
	// The names of a source's records lie between "SOURCE:" and "SOURCE;".
	return s.keptPages(ctx, src, `
		SELECT name, '', provenance, original FROM records
			WHERE name > ?2 AND name < ?3 AND deleted = 0
			AND NOT EXISTS (SELECT 1 FROM set_aside a WHERE a.source_id = ?1 AND a.name = records.name)
			AND NOT EXISTS (SELECT 1 FROM pages p JOIN proposals ON page_id = p.id WHERE p.name = records.name)
		UNION ALL
		SELECT name, '', provenance, original FROM pages CROSS JOIN proposals ON page_id = id
			WHERE name > ?2 AND name < ?3
		UNION ALL
		SELECT name, reason, provenance, original FROM set_aside WHERE source_id = ?1 AND name > ?2`)
}

// Rejected yields, in batches, the records of a source that could not be mapped.
func (s *Store) Rejected(ctx context.Context, src Source) iter.Seq2[[]Kept, error] {
	return s.keptPages(ctx, src, `SELECT name, reason, provenance, original FROM set_aside
		WHERE source_id = ?1 AND name > ?2 AND name < ?3 AND rejected = 1`)
}

func (s *Store) keptPages(ctx context.Context, src Source, query string) iter.Seq2[[]Kept, error] {
	return func(yield func([]Kept, error) bool) {
		for after := src.Name + ":"; ; {
			page, err := collect(ctx, s.reader, scanKept, query+` ORDER BY name LIMIT 250`,
				src.id, after, src.Name+";")
			if err != nil {
				yield(nil, fmt.Errorf("reading the kept records: %w", err))
				return
			}
			if len(page) == 0 || !yield(page, nil) {
				return
			}
			after = page[len(page)-1].name
		}
	}
}
