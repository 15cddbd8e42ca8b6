package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"time"
)

// A Block keeps a site out of every crawl.
type Block struct {
	Site, Editor string
	Since        time.Time
}

// Blocks lists the blocked sites, in order of name.
func (s *Store) Blocks(ctx context.Context) ([]Block, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (b Block, err error) {
		var since int64
		err = rows.Scan(&b.Site, &b.Editor, &since)
		b.Since = time.Unix(since, 0)
		return b, err
	}, `SELECT site, editor, since FROM blocked_sites ORDER BY site`)
}

// IsBlocked reports whether a site, as [SiteOf] names it, is blocked.
func (s *Store) IsBlocked(ctx context.Context, site string) (blocked bool, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM blocked_sites WHERE site = ?)`, site).
		Scan(&blocked)
	return blocked, err
}

// CountPublished returns how many records a block of a site would withdraw.
func (s *Store) CountPublished(ctx context.Context, site string) (n int, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM pages WHERE site = ? AND published = 1`, site).
		Scan(&n)
	return n, err
}

// BlockSite blocks a site, and turns its records into tombstones.
func (s *Store) BlockSite(ctx context.Context, site, editor string) error {
	return s.changeBlocks(ctx, `INSERT INTO blocked_sites VALUES (?, ?, ?) ON CONFLICT DO NOTHING`,
		site, editor, s.now().Unix())
}

// UnblockSite lifts a block, and publishes again the records that it withdrew.
func (s *Store) UnblockSite(ctx context.Context, site string) error {
	return s.changeBlocks(ctx, `DELETE FROM blocked_sites WHERE site = ?`, site)
}

func (s *Store) changeBlocks(ctx context.Context, statement string, args ...any) error {
	err := s.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, statement, args...)
		return err
	})
	if err != nil {
		return err
	}
	return s.EnforceBlocks(context.WithoutCancel(ctx))
}

// EnforceBlocks brings the records into line with the blocks. It works in short transactions, so that
// a large site holds up no other writer, and carries on from wherever a crash left it.
func (s *Store) EnforceBlocks(ctx context.Context) error {
	const blocked = ` (SELECT site FROM blocked_sites)`
	type stray struct{ page, source int64 }
	strays, err := collect(ctx, s.reader, func(rows *sql.Rows) (p stray, err error) {
		err = rows.Scan(&p.page, &p.source)
		return p, err
	}, `SELECT id, source_id FROM pages WHERE published = 1 AND site IN`+blocked+`
		UNION ALL
		SELECT id, source_id FROM proposals CROSS JOIN pages ON id = page_id
		WHERE published = 0 AND verdict NOT IN (?, ?) AND site NOT IN`+blocked, string(NotLaw), string(Unwanted))
	if err != nil {
		return fmt.Errorf("looking for the pages of blocked sites: %w", err)
	}
	bySource := map[int64][]int64{}
	for _, p := range strays {
		bySource[p.source] = append(bySource[p.source], p.page)
	}
	for source, pages := range bySource {
		for some := range slices.Chunk(pages, 200) {
			err := s.edit(ctx, Source{id: source}, func(e *editor) error {
				for _, id := range some {
					e.revise(id)
				}
				return nil
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}
