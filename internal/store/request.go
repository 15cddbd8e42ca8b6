package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"

	"github.com/dottrina/dottrina/record"
)

// A RequestKind is what a reader asks of the library.
type RequestKind string

// The kinds of request.
const (
	CopyRequest         RequestKind = "copy"
	QuestionRequest     RequestKind = "question"
	ContributionRequest RequestKind = "contribution"
)

// RequestKinds lists the kinds of request.
func RequestKinds() []RequestKind {
	return []RequestKind{CopyRequest, QuestionRequest, ContributionRequest}
}

// A Request is an exchange of messages between a reader and the library.
type Request struct {
	ID      int64       `json:"number"`
	Kind    RequestKind `json:"kind"`
	Subject string      `json:"subject"`
	// Sender is empty for a published contribution whose sender has deleted their account.
	Sender string `json:"-"`
	// RecordID identifies the document to copy, or the record that a contribution became.
	RecordID     string       `json:"record,omitempty"`
	Contribution Contribution `json:"contribution,omitzero"`
	// Decision is the one in force on a contribution: [Published], [Declined], [Withdrawn] or none.
	Decision Event     `json:"decision,omitempty"`
	Closed   bool      `json:"closed"`
	Created  time.Time `json:"created"`
	Changed  time.Time `json:"changed"`
	// Seen is the last message that the reader has seen; Unread counts the replies after it.
	Seen   int64 `json:"-"`
	Unread int   `json:"-"`
	// Answered says that the library wrote last.
	Answered bool `json:"-"`
}

// A Contribution is a reader's description of a document, offered for the catalogue.
type Contribution struct {
	Title    string        `json:"title"`
	Authors  []string      `json:"authors"`
	Abstract string        `json:"abstract"`
	Address  string        `json:"address,omitempty"`
	Citation string        `json:"citation,omitempty"`
	Year     string        `json:"year,omitempty"`
	Subjects []string      `json:"subjects,omitempty"`
	Language string        `json:"language"`
	Type     record.Type   `json:"type"`
	Branch   record.Branch `json:"branch"`
	// Consent is when the reader agreed to its publication.
	Consent time.Time `json:"consent"`
}

// Whether a contribution is published is read from its record, which can also go with its source.
const selectRequests = `SELECT q.id, kind, subject, coalesce(u.name, ''), record, contribution,
	CASE WHEN kind <> 'contribution' THEN '' WHEN r.deleted = 0 THEN 'published'
		WHEN r.deleted = 1 THEN 'withdrawn' WHEN declined THEN 'declined' ELSE '' END,
	closed, q.created, changed, seen,
	(SELECT count(*) FROM messages WHERE request_id = q.id AND reply AND id > seen),
	coalesce((SELECT reply FROM messages WHERE request_id = q.id ORDER BY id DESC LIMIT 1), 1) AS answered
	FROM requests q LEFT JOIN users u ON u.id = user_id LEFT JOIN records r ON r.name = record WHERE `

func (s *Store) requests(ctx context.Context, where string, args ...any) ([]Request, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (q Request, err error) {
		var contribution []byte
		err = rows.Scan(&q.ID, &q.Kind, &q.Subject, &q.Sender, &q.RecordID, &contribution, &q.Decision,
			&q.Closed, unixTime{&q.Created}, unixTime{&q.Changed}, &q.Seen, &q.Unread, &q.Answered)
		if err != nil {
			return q, err
		}
		if q.RecordID != "" {
			q.RecordID = idPrefix(s.domain) + q.RecordID
		}
		return q, json.Unmarshal(contribution, &q.Contribution)
	}, selectRequests+where, args...)
}

// RequestsOf returns a user's requests, starting with the one that changed last.
func (s *Store) RequestsOf(ctx context.Context, u User) ([]Request, error) {
	return s.requests(ctx, `user_id = ? ORDER BY changed DESC, q.id DESC`, u.ID)
}

// RequestOf returns one of a user's requests, or [ErrNotOnDesk].
func (s *Store) RequestOf(ctx context.Context, u User, id int64) (Request, error) {
	return sole(s.requests(ctx, `user_id = ? AND q.id = ?`, u.ID, id))
}

// Request returns anybody's request, or [ErrNotOnDesk]. It is for editors.
func (s *Store) Request(ctx context.Context, id int64) (Request, error) {
	return sole(s.requests(ctx, `q.id = ?`, id))
}

// An InboxPage picks some of everybody's requests.
type InboxPage struct {
	Closed bool
	// Kind is empty for all kinds.
	Kind          RequestKind
	Offset, Limit int
}

// Inbox lists open requests starting with the one that has waited longest for an answer, or closed
// ones starting with the latest.
func (s *Store) Inbox(ctx context.Context, p InboxPage) ([]Request, error) {
	order := `answered, changed, q.id`
	if p.Closed {
		order = `changed DESC, q.id DESC`
	}
	return s.requests(ctx, `closed = ?1 AND ?2 IN ('', kind) ORDER BY `+order+` LIMIT ?3 OFFSET ?4`,
		p.Closed, string(p.Kind), p.Limit, p.Offset)
}

// OpenRequests counts everybody's open requests.
func (s *Store) OpenRequests(ctx context.Context) (n int, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM requests WHERE closed = 0`).Scan(&n)
	return n, err
}

// AddRequest keeps a request's Kind, Subject, RecordID and Contribution with its first message, and
// returns its number.
func (s *Store) AddRequest(ctx context.Context, u User, q Request, text string) (id int64, err error) {
	name, _ := cutPrefix(q.RecordID, s.domain)
	contribution, err := json.Marshal(q.Contribution)
	if err != nil {
		return 0, err
	}
	err = s.write(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO requests
			(user_id, kind, subject, record, contribution, created, changed)
			SELECT id, ?2, ?3, ?4, ?5, ?6, ?6 FROM users WHERE id = ?1 RETURNING id`,
			u.ID, string(q.Kind), q.Subject, name, string(contribution), s.now().Unix()).Scan(&id)
		if err == nil {
			err = requestQuota.check(ctx, tx, `requests WHERE user_id = ?`, u.ID)
		}
		if err != nil {
			return deskError(err)
		}
		return s.addReadersMessage(ctx, tx, u, id, Message{Event: Sent, Text: text})
	})
	return id, err
}

// AmendContribution replaces a request's Contribution, and the RecordID that it is published under.
func (s *Store) AmendContribution(ctx context.Context, q Request) error {
	name, _ := cutPrefix(q.RecordID, s.domain)
	contribution, err := json.Marshal(q.Contribution)
	if err != nil {
		return err
	}
	return s.changeDesk(ctx, `UPDATE requests SET subject = ?, record = ?, contribution = ? WHERE id = ?`,
		q.Contribution.Title, name, string(contribution), q.ID)
}

// Removable reports whether the reader may delete the request: the library must have done with it.
func (q Request) Removable() bool { return q.Closed && q.Decision != Published }

// RemoveRequest deletes a request with its messages.
func (s *Store) RemoveRequest(ctx context.Context, q Request) error {
	return s.changeDesk(ctx, `DELETE FROM requests WHERE id = ?`, q.ID)
}
