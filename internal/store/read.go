package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"strings"
	"time"

	"github.com/dottrina/dottrina/record"
)

// What a query loads beside the description.
const (
	asSent          = `NULL, NULL, NULL, NULL` // without related records and editors' subjects
	descriptionOnly = `related, classified, NULL, NULL`
	withText        = `related, classified, text, NULL`
	withData        = `related, classified, NULL, original`
	withEverything  = `related, classified, text, original`
)

func (s *Store) records(ctx context.Context, extras, where string, args ...any) ([]record.Record, error) {
	prefix := idPrefix(s.domain)
	var row recordRow
	records, err := collect(ctx, s.reader, func(rows *sql.Rows) (record.Record, error) {
		if err := row.scan(rows); err != nil {
			return record.Record{}, err
		}
		return row.decode(prefix)
	}, `SELECT id, name, sequence, datestamp, deleted, format, type, branches, provenance, description,
		`+extras+` FROM records WHERE `+where, args...)
	if err != nil {
		return nil, fmt.Errorf("reading records: %w", err)
	}
	return records, nil
}

type recordRow struct {
	name, format, kind, branches                                 string
	id, sequence, datestamp, deleted                             int64
	provenance, description, related, classified, text, original sql.RawBytes
}

func (row *recordRow) scan(rows *sql.Rows) error {
	return rows.Scan(&row.id, &row.name, &row.sequence, &row.datestamp, &row.deleted, &row.format, &row.kind,
		&row.branches, &row.provenance, &row.description, &row.related, &row.classified,
		&row.text, &row.original)
}

func (row *recordRow) decode(prefix string) (r record.Record, err error) {
	r = record.Record{
		ID: prefix + row.name, Source: sourceOf(row.name), Arrival: row.id,
		Type: record.Type(row.kind), Format: record.Format(row.format),
		Sequence: row.sequence, Datestamp: time.Unix(row.datestamp, 0).UTC(), Deleted: row.deleted != 0,
	}
	for b := range strings.FieldsSeq(row.branches) {
		r.Branches = append(r.Branches, record.Branch(b))
	}
	var text []byte
	r.Provenance, err = decodeProvenance(row.provenance)
	if err == nil && !r.Deleted {
		err = cmp.Or(decodeDescription(row.description, &r), decodeClassified(row.classified, &r),
			decodeRelated(row.related, prefix, &r))
	}
	if err == nil {
		text, err = decompress(row.text)
	}
	if err == nil {
		r.Data, err = decompress(row.original)
	}
	if err != nil {
		return r, fmt.Errorf("%s: %w", r.ID, err)
	}
	r.Text = string(text)
	return r, nil
}

// Record returns a record or tombstone, with its text and its source's bytes.
func (s *Store) Record(ctx context.Context, id string) (record.Record, error) {
	return s.recordWith(ctx, withEverything, id)
}

// Description is [Store.Record] without the text and the source's bytes.
func (s *Store) Description(ctx context.Context, id string) (record.Record, error) {
	return s.recordWith(ctx, descriptionOnly, id)
}

func (s *Store) recordWith(ctx context.Context, extras, id string) (record.Record, error) {
	name, ours := cutPrefix(id, s.domain)
	if !ours {
		return record.Record{}, record.ErrNotFound
	}
	found, err := s.records(ctx, extras, `name = ?`, name)
	switch {
	case err != nil:
		return record.Record{}, err
	case len(found) == 0:
		return record.Record{}, record.ErrNotFound
	}
	return found[0], nil
}

// Changes returns the records and tombstones that follow a sequence number, with their text.
func (s *Store) Changes(ctx context.Context, after int64, limit int) ([]record.Record, error) {
	return s.records(ctx, withText, `sequence > ? ORDER BY sequence LIMIT ?`, after, limit)
}

// Records returns those that f picks after a sequence number. If f names a format, they come with
// their source's bytes.
func (s *Store) Records(
	ctx context.Context, f record.Filter, after int64, limit int,
) ([]record.Record, error) {
	extras := descriptionOnly
	if f.Format != "" {
		extras = withData
	}
	where, args := condition(f, after)
	return s.records(ctx, extras, where+` ORDER BY sequence LIMIT ?`, append(args, limit)...)
}

// Count returns how many records and tombstones f picks.
func (s *Store) Count(ctx context.Context, f record.Filter) (n int, err error) {
	where, args := condition(f, 0)
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM records WHERE `+where, args...).Scan(&n)
	if err != nil {
		return 0, fmt.Errorf("counting records: %w", err)
	}
	return n, nil
}

// condition gives the sequence a single lower bound, so that the last page of a list is found as
// quickly as the first.
func condition(f record.Filter, after int64) (where string, args []any) {
	const lastBefore = `coalesce(
		(SELECT sequence FROM clock WHERE datestamp < ? ORDER BY datestamp DESC LIMIT 1), 0)`
	where, args = `sequence > max(?, `+lastBefore+`)`, []any{after, f.From.Unix()}
	and := func(applies bool, clause string, values ...any) {
		if applies {
			where, args = where+` AND `+clause, append(args, values...)
		}
	}
	and(!f.Until.IsZero(), `sequence <= `+lastBefore, f.Until.Unix()+1)
	and(f.Source != "", `source_id = (SELECT id FROM sources WHERE name = ?)`, f.Source)
	and(f.Type != "", `type = ?`, string(f.Type))
	and(f.Format != "", `format = ?`, string(f.Format))
	and(f.AnyBranch, `branches <> ''`)
	and(f.Branch != "", `instr(' ' || branches || ' ', ?) > 0`, " "+string(f.Branch)+" ")
	return where, args
}
