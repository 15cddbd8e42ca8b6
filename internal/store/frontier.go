package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"
)

// A Lead is an address in the frontier of a crawl. It has the fields of crawler.Entry.
type Lead struct {
	URL      string
	Queue    string
	Due      int
	Priority float64
	// Marks, unless nil, replace those of the address. They are not read back.
	Marks []int64
	State []byte
}

func (e *editor) putLead(l Lead) {
	e.exec(`INSERT INTO frontier (source_id, url, queue, due, priority, state) VALUES (?, ?, ?, ?, ?, ?)
		ON CONFLICT (source_id, url) DO UPDATE SET
		queue = excluded.queue, due = excluded.due, priority = excluded.priority, state = excluded.state`,
		e.source, l.URL, l.Queue, l.Due, l.Priority, l.State)
	if l.Marks == nil {
		return
	}
	const id = `(SELECT id FROM frontier WHERE source_id = ? AND url = ?)`
	e.exec(`DELETE FROM frontier_marks WHERE entry_id = `+id, e.source, l.URL)
	for _, mark := range l.Marks {
		e.exec(`INSERT INTO frontier_marks VALUES (`+id+`, ?) ON CONFLICT DO NOTHING`, e.source, l.URL, mark)
	}
}

const selectLeads = `SELECT url, queue, due, priority, state FROM frontier WHERE source_id = ?`

func scanLead(rows *sql.Rows) (l Lead, err error) {
	err = rows.Scan(&l.URL, &l.Queue, &l.Due, &l.Priority, &l.State)
	return l, err
}

// WaitingLeads counts, by queue, the leads that are due in a round or before it.
func (s *Store) WaitingLeads(ctx context.Context, src Source, round int) (map[string]int, error) {
	counts := map[string]int{}
	_, err := collect(ctx, s.reader, func(rows *sql.Rows) (queue string, err error) {
		var n int
		err = rows.Scan(&queue, &n)
		counts[queue] = n
		return queue, err
	}, `SELECT queue, count(*) FROM frontier WHERE source_id = ? AND due <= ? GROUP BY queue`, src.id, round)
	return counts, frontierError(err)
}

// BestLeads returns the n of those in one queue that have the highest priority.
func (s *Store) BestLeads(ctx context.Context, src Source, queue string, round, n int) ([]Lead, error) {
	leads, err := collect(ctx, s.reader, scanLead,
		selectLeads+` AND queue = ? AND due <= ? ORDER BY priority DESC LIMIT ?`, src.id, queue, round, n)
	return leads, frontierError(err)
}

// Leads returns the leads that there are for some addresses.
func (s *Store) Leads(ctx context.Context, src Source, urls []string) ([]Lead, error) {
	var all []Lead
	for some := range slices.Chunk(urls, 200) {
		args := []any{src.id}
		for _, u := range some {
			args = append(args, u)
		}
		leads, err := collect(ctx, s.reader, scanLead,
			selectLeads+` AND url IN (?`+strings.Repeat(", ?", len(some)-1)+`)`, args...)
		if err != nil {
			return nil, frontierError(err)
		}
		all = append(all, leads...)
	}
	return all, nil
}

// MarkedLeads returns the addresses of the leads that have any of some marks, n at most.
func (s *Store) MarkedLeads(ctx context.Context, src Source, marks []int64, n int) ([]string, error) {
	if len(marks) == 0 {
		return nil, nil
	}
	args := []any{src.id}
	for _, mark := range marks {
		args = append(args, mark)
	}
	// CROSS JOIN keeps SQLite from starting with all the leads of the source.
	urls, err := collect(ctx, s.reader, scanString, `SELECT url FROM frontier_marks CROSS JOIN frontier
		WHERE id = entry_id AND source_id = ? AND mark IN (?`+strings.Repeat(", ?", len(marks)-1)+`) LIMIT ?`,
		append(args, n)...)
	return urls, frontierError(err)
}

func frontierError(err error) error {
	if err != nil {
		return fmt.Errorf("reading the frontier: %w", err)
	}
	return nil
}
