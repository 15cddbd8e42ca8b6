package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/dottrina/dottrina/record"
)

// A Page is one that a crawl has catalogued.
type Page struct {
	// ID stays the same when the page moves.
	ID                    int64
	Source, Address, Site string
	// Confidence is the classifier's in the branch that it proposed. It is negative until it is known.
	Confidence float64
	Published  bool
	// Blocked says that its site is.
	Blocked bool
	Decision
	// Title is the one that the page had when it was decided on.
	Title string

	name   string
	source int64
}

// ErrNoPage says that a page was never catalogued, or has since left its site.
var ErrNoPage = errors.New("no such crawled page")

const selectPages = `SELECT p.id, p.name, source_id, address, site, confidence, published,
	site IN (SELECT site FROM blocked_sites), verdict, decided, editor, correction, title FROM pages p`

func scanPage(rows *sql.Rows) (p Page, err error) {
	var decided int64
	var correction []byte
	err = rows.Scan(&p.ID, &p.name, &p.source, &p.Address, &p.Site, &p.Confidence, &p.Published,
		&p.Blocked, &p.Verdict, &decided, &p.Editor, &correction, &p.Title)
	if p.Source = sourceOf(p.name); err == nil && p.Verdict != "" {
		p.Decided, err = time.UnixMicro(decided), json.Unmarshal(correction, &p.Correction)
	}
	return p, err
}

func (s *Store) pages(ctx context.Context, where string, args ...any) ([]Page, error) {
	pages, err := collect(ctx, s.reader, scanPage, selectPages+` WHERE `+where, args...)
	if err != nil {
		return nil, fmt.Errorf("reading the crawled pages: %w", err)
	}
	return pages, nil
}

func onlyPage(found []Page, err error) (Page, error) {
	if err != nil {
		return Page{}, err
	} else if len(found) == 0 {
		return Page{}, ErrNoPage
	}
	return found[0], nil
}

// Page returns a page by its ID.
func (s *Store) Page(ctx context.Context, id int64) (Page, error) {
	return onlyPage(s.pages(ctx, `p.id = ?`, id))
}

// PageOf returns the page that a record describes.
func (s *Store) PageOf(ctx context.Context, recordID string) (Page, error) {
	name, _ := cutPrefix(recordID, s.domain)
	return onlyPage(s.pages(ctx, `p.name = ?`, name))
}

// Proposed returns a page's record as the crawler last described it, with its text.
func (s *Store) Proposed(ctx context.Context, page Page) (record.Record, error) {
	found, err := collect(ctx, s.reader, scanProposal, selectProposal, page.ID, page.name)
	if err != nil {
		return record.Record{}, fmt.Errorf("reading %s: %w", page.Address, err)
	} else if len(found) == 0 {
		return record.Record{}, ErrNoPage
	}
	r := found[0].Record
	r.ID, r.Source = idPrefix(s.domain)+page.name, page.Source
	return r, nil
}

// A QueueFilter picks pages of the queue. Its zero value picks them all.
type QueueFilter struct{ Source, Site string }

func (f QueueFilter) condition() (where string, args []any) {
	where = `published = 1 AND verdict = ''`
	if f.Source != "" {
		where, args = where+` AND source_id = (SELECT id FROM sources WHERE name = ?)`, append(args, f.Source)
	}
	if f.Site != "" {
		where, args = where+` AND site = ?`, append(args, f.Site)
	}
	return where, args
}

// Queue returns some of the published pages that nobody has reviewed, the least certain first.
func (s *Store) Queue(ctx context.Context, f QueueFilter, offset, limit int) ([]Page, error) {
	where, args := f.condition()
	return s.pages(ctx, `p.id IN (SELECT id FROM pages WHERE `+where+` ORDER BY confidence, id LIMIT ? OFFSET ?)
		ORDER BY confidence, p.id`, append(args, limit, offset)...)
}

// A QueueShare is how many pages of one source and site are in the queue.
type QueueShare struct {
	QueueFilter
	Pages int
}

// QueueShares divides up the queue.
func (s *Store) QueueShares(ctx context.Context) ([]QueueShare, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (q QueueShare, err error) {
		err = rows.Scan(&q.Source, &q.Site, &q.Pages)
		return q, err
	}, `SELECT name, site, n FROM sources JOIN (SELECT source_id, site, count(*) AS n FROM pages
		WHERE published = 1 AND verdict = '' GROUP BY source_id, site) ON source_id = id`)
}

// UnratedPages returns some pages of the queue whose confidence is not known.
func (s *Store) UnratedPages(ctx context.Context, limit int) ([]Page, error) {
	return s.pages(ctx, `published = 1 AND verdict = '' AND confidence < 0 LIMIT ?`, limit)
}

// RatePages saves the confidence of pages, unless a crawl has given them one meanwhile.
func (s *Store) RatePages(ctx context.Context, pages []Page) error {
	return s.edit(ctx, Source{}, func(e *editor) error {
		for _, p := range pages {
			e.exec(`UPDATE pages SET confidence = ? WHERE id = ? AND confidence < 0`, p.Confidence, p.ID)
		}
		return nil
	})
}

// formatWithPages is the first version of the store that has the table of pages.
const formatWithPages = 6

// enrolPages fills that table in an older store. SQL alone cannot read an address from a provenance.
func enrolPages(ctx context.Context, tx *sql.Tx) error {
	e := &editor{tx: tx, ctx: ctx, statements: map[string]*sql.Stmt{}}
	for _, p := range query(e, func(rows *sql.Rows) (p Page, err error) {
		var provenance []byte
		if err := rows.Scan(&p.name, &p.source, &provenance); err != nil {
			return p, err
		}
		// A damaged record must not keep the whole store from opening.
		if chain, err := decodeProvenance(provenance); err == nil && len(chain) > 0 {
			p.Address = chain[0].Identifier
		}
		return p, nil
	}, `SELECT name, source_id, provenance FROM records
		WHERE deleted = 0 AND source_id IN (SELECT id FROM sources WHERE kind = ?)`, string(Crawl)) {
		e.exec(insertPage, p.name, p.source, p.Address, SiteOf(p.Address), -1)
	}
	return e.err
}
