package store

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/record"
)

// The table "mentions" finds records by any value, without holding a second copy of one.

const idBits = 31

func firstMention(value string) int64 { return int64(xxhash.Sum64String(value)>>32) << idBits }

// Mentioned returns how far along the change sequence the mentions have got: 0 until first needed.
func (s *Store) Mentioned(ctx context.Context) (sequence int64, err error) {
	const query = `SELECT CAST(value AS INTEGER) FROM facts WHERE name = 'mentioned'`
	err = s.reader.QueryRowContext(ctx, query).Scan(&sequence)
	return sequence, err
}

// Unmentioned counts the records that have changed since then.
func (s *Store) Unmentioned(ctx context.Context) (n int, err error) {
	from, err := s.Mentioned(ctx)
	if err == nil {
		err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM records WHERE sequence > ?`, from).Scan(&n)
	}
	return n, err
}

// UpdateMentions brings the mentions up to date, given the values by which a record is to be found.
// What it has done stays if it is interrupted.
func (s *Store) UpdateMentions(ctx context.Context, values func(*record.Record) []string) error {
	for {
		from, err := s.Mentioned(ctx)
		if err != nil {
			return err
		}
		entries := []int64{}
		to, err := s.readBatch(ctx, descriptionOnly, from, func(r *record.Record) {
			for _, value := range values(r) {
				entries = append(entries, firstMention(value)|r.Arrival)
			}
		})
		if err != nil || to == from {
			return err
		}
		slices.Sort(entries)
		list := jsonList(slices.Compact(entries))
		err = s.edit(ctx, Source{}, func(e *editor) error {
			e.exec(`INSERT OR IGNORE INTO mentions SELECT value FROM json_each(?)`, list)
			e.exec(`UPDATE facts SET value = max(CAST(value AS INTEGER), ?) WHERE name = 'mentioned'`, to)
			return nil
		})
		if err != nil {
			return fmt.Errorf("indexing the records' values: %w", err)
		}
	}
}

// CountMentions returns about how many records have a value, up to a limit.
func (s *Store) CountMentions(ctx context.Context, value string, limit int) (n int, err error) {
	first := firstMention(value)
	err = s.reader.QueryRowContext(ctx,
		`SELECT count(*) FROM (SELECT 1 FROM mentions WHERE entry BETWEEN ? AND ? LIMIT ?)`,
		first, first|(1<<idBits-1), limit).Scan(&n)
	return n, err
}

// Mentioning yields the live records that have a value, and perhaps a few that do not.
func (s *Store) Mentioning(ctx context.Context, value string) iter.Seq2[*record.Record, error] {
	first := firstMention(value)
	return s.byArrival(ctx, `id IN (SELECT entry - ?3 FROM mentions
		WHERE entry > ?3 + ?1 AND entry <= ?4 ORDER BY entry LIMIT ?2)`, first, first|(1<<idBits-1))
}

// Live yields every live record.
func (s *Store) Live(ctx context.Context) iter.Seq2[*record.Record, error] {
	return s.byArrival(ctx, `id IN (SELECT id FROM records WHERE id > ?1 ORDER BY id LIMIT ?2)`)
}

// byArrival reads a page at a time. The condition picks those after the id ?1, up to ?2 of them.
func (s *Store) byArrival(ctx context.Context, where string, args ...any) iter.Seq2[*record.Record, error] {
	const pageSize = 200
	return func(yield func(*record.Record, error) bool) {
		for after := int64(0); ; {
			page, err := s.records(ctx, descriptionOnly, where+` ORDER BY id`,
				append([]any{after, pageSize}, args...)...)
			if err != nil {
				yield(nil, err)
				return
			}
			for i := range page {
				if after = page[i].Arrival; !page[i].Deleted && !yield(&page[i], nil) {
					return
				}
			}
			if len(page) < pageSize {
				return
			}
		}
	}
}
