package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/dottrina/dottrina/record"
)

// A Verdict is what an editor has made of a page. It is empty until one has.
type Verdict string

// The verdicts.
const (
	Accepted  Verdict = "accepted"
	Corrected Verdict = "corrected"
	NotLaw    Verdict = "not_law"  // rejected because it is not about law
	Unwanted  Verdict = "unwanted" // rejected for any other reason
)

// Rejects reports whether the verdict keeps a page out of the catalogue.
func (v Verdict) Rejects() bool { return v == NotLaw || v == Unwanted }

// A Decision is an editor's on one page.
type Decision struct {
	Verdict    Verdict
	Correction Correction
	Editor     string
	Decided    time.Time
}

// maxLesson is how many bytes of a page's text are kept to learn from.
const maxLesson = 10_000

// Decide records a decision, and changes the page's record to match. Its correction adds to any earlier
// one; whether that leaves the page accepted or corrected is worked out here, as is the time.
func (s *Store) Decide(ctx context.Context, id int64, d Decision) error {
	return s.editPage(ctx, id, func(e *editor, page Page) error {
		p := e.standing(page)
		if p == nil {
			return ErrNoPage
		}
		c := page.Correction.with(d.Correction, p.Record)
		if !d.Verdict.Rejects() {
			if d.Verdict = Accepted; c.changes(p.Record) {
				d.Verdict = Corrected
			}
		}
		correction, err := json.Marshal(c)
		lesson := p.DC.First(record.Title) + "\n" + p.Text
		lesson = strings.ToValidUTF8(lesson[:min(len(lesson), maxLesson)], "")
		e.exec(`UPDATE pages SET verdict = ?, decided = ?, editor = ?, correction = ?, title = ?, lesson = ?
			WHERE id = ?`, string(d.Verdict), s.now().UnixMicro(), d.Editor, string(correction),
			c.Apply(p.Record).DC.First(record.Title), compress([]byte(lesson)), id)
		return err
	})
}

// Undo forgets all that was decided about a page. Its record is the crawler's again.
func (s *Store) Undo(ctx context.Context, id int64) error {
	return s.editPage(ctx, id, func(e *editor, _ Page) error {
		e.exec(`UPDATE pages SET verdict = '', decided = 0, editor = '', correction = '{}', title = '',
			lesson = NULL WHERE id = ?`, id)
		return nil
	})
}

// editPage lets fn change what is decided about a page, and then revises its record.
func (s *Store) editPage(ctx context.Context, id int64, fn func(*editor, Page) error) error {
	page, err := s.Page(ctx, id)
	if err != nil {
		return err
	}
	return s.edit(ctx, Source{id: page.source}, func(e *editor) error {
		err := ErrNoPage
		if page, found := e.page(`p.id = ?`, id); found { // it may have moved while we waited
			err = fn(e, page)
		}
		if e.err != nil {
			return e.err
		} else if err == nil {
			e.revise(id)
		}
		return err
	})
}

const hasVerdict = `verdict <> '' AND ?1 IN ('', verdict)`

// Decisions returns some of the pages that have a verdict, the latest first. An empty verdict means any.
func (s *Store) Decisions(ctx context.Context, v Verdict, offset, limit int) ([]Page, error) {
	return s.pages(ctx, hasVerdict+` ORDER BY decided DESC LIMIT ?2 OFFSET ?3`, string(v), limit, offset)
}

// CountDecisions returns how many of those there are.
func (s *Store) CountDecisions(ctx context.Context, v Verdict) (n int, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM pages WHERE `+hasVerdict, string(v)).Scan(&n)
	return n, err
}

// IsReviewed reports whether an editor has decided on the page that a source has at an address.
func (s *Store) IsReviewed(ctx context.Context, src Source, address string) (reviewed bool, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM pages WHERE name = ? AND verdict <> '')`,
		recordName(src.Name, address)).Scan(&reviewed)
	return reviewed, err
}

// A Lesson is a text that an editor has put in a branch, or outside the law if Branch is empty.
type Lesson struct {
	Text, Site string
	Branch     record.Branch
	Decided    time.Time
}

// Lessons returns the latest decisions that a classifier can learn from. They outlast their pages.
func (s *Store) Lessons(ctx context.Context, limit int) ([]Lesson, error) {
	lessons, err := collect(ctx, s.reader, func(rows *sql.Rows) (l Lesson, err error) {
		var decided int64
		var text []byte
		if err = rows.Scan(&l.Site, &l.Branch, &decided, &text); err == nil {
			text, err = decompress(text)
		}
		l.Text, l.Decided = string(text), time.UnixMicro(decided)
		return l, err
	}, `SELECT site, CASE verdict WHEN ?1 THEN '' ELSE correction ->> 'branch' END AS branch, decided, lesson
		FROM pages WHERE verdict <> '' AND verdict <> ?2 AND branch IS NOT NULL ORDER BY decided DESC LIMIT ?3`,
		string(NotLaw), string(Unwanted), limit)
	if err != nil {
		return nil, fmt.Errorf("reading the decisions: %w", err)
	}
	return lessons, nil
}
