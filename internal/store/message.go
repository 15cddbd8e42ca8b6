package store

import (
	"cmp"
	"context"
	"database/sql"
	"time"
)

// An Event is what a message did to its request.
type Event string

// The events. The last four befall only contributions.
const (
	Sent      Event = "sent"
	Closed    Event = "closed"
	Reopened  Event = "reopened"
	Published Event = "published"
	Amended   Event = "amended"
	Declined  Event = "declined"
	Withdrawn Event = "withdrawn"
)

// A Message has some text, an event or both.
type Message struct {
	ID int64 `json:"-"`
	// Author is empty if their account has gone. Readers are not told which editor wrote.
	Author string    `json:"-"`
	Reply  bool      `json:"fromLibrary"`
	Event  Event     `json:"event,omitempty"`
	Text   string    `json:"text,omitempty"`
	Sent   time.Time `json:"sent"`
}

// Messages returns a request's messages, in order.
func (s *Store) Messages(ctx context.Context, q Request) ([]Message, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (m Message, err error) {
		err = rows.Scan(&m.ID, &m.Author, &m.Reply, &m.Event, &m.Text, unixTime{&m.Sent})
		return m, err
	}, `SELECT m.id, coalesce(name, ''), reply, event, text, sent
		FROM messages m LEFT JOIN users ON users.id = author_id WHERE request_id = ? ORDER BY m.id`, q.ID)
}

// FollowUp adds a reader's message to their request, which opens again if it was closed.
func (s *Store) FollowUp(ctx context.Context, reader User, q Request, text string) error {
	m := Message{Text: text}
	if q.Closed {
		m.Event = Reopened
	}
	return s.write(ctx, func(tx *sql.Tx) error { return s.addReadersMessage(ctx, tx, reader, q.ID, m) })
}

func (s *Store) addReadersMessage(ctx context.Context, tx *sql.Tx, u User, request int64, m Message) error {
	if err := s.addMessage(ctx, tx, u, request, m); err != nil {
		return err
	}
	return cmp.Or(
		messageQuota.check(ctx, tx, `messages WHERE request_id = ? AND NOT reply`, request),
		dailyMessageQuota.check(ctx, tx, `messages WHERE NOT reply AND sent > ?
			AND request_id IN (SELECT id FROM requests WHERE user_id = ?)`, s.now().AddDate(0, 0, -1).Unix(), u.ID),
		checkOpenRequests(ctx, tx, u, m),
	)
}

// checkOpenRequests spares a message that opens nothing: editors may have reopened any number.
func checkOpenRequests(ctx context.Context, tx *sql.Tx, u User, m Message) error {
	if m.Event == "" {
		return nil
	}
	return openRequestQuota.check(ctx, tx, `requests WHERE user_id = ? AND NOT closed`, u.ID)
}

// Reply adds an editor's message to a request, and applies its event, which may be empty.
func (s *Store) Reply(ctx context.Context, editor User, q Request, event Event, text string) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		return s.addMessage(ctx, tx, editor, q.ID, Message{Reply: true, Event: event, Text: text})
	})
}

func (s *Store) addMessage(ctx context.Context, tx *sql.Tx, author User, request int64, m Message) error {
	now := s.now().Unix()
	err := tx.QueryRowContext(ctx, `UPDATE requests SET changed = ?1,
		closed = CASE ?2 WHEN '' THEN closed WHEN 'amended' THEN closed ELSE ?2 NOT IN ('sent', 'reopened') END,
		declined = CASE ?2 WHEN 'declined' THEN 1 WHEN 'published' THEN 0 ELSE declined END
		WHERE id = ?3 RETURNING id`, now, string(m.Event), request).Scan(&request)
	if err == nil {
		_, err = tx.ExecContext(ctx, `INSERT INTO messages (request_id, author_id, reply, event, text, sent)
			VALUES (?, ?, ?, ?, ?, ?)`, request, author.ID, m.Reply, string(m.Event), m.Text, now)
	}
	return deskError(err)
}

// SeeMessages notes that the reader has seen a request's messages, up to the given one.
func (s *Store) SeeMessages(ctx context.Context, q Request, last int64) error {
	return s.changeDesk(ctx, `UPDATE requests SET seen = max(seen, min(?1,
		coalesce((SELECT max(id) FROM messages WHERE request_id = ?2), 0))) WHERE id = ?2`, last, q.ID)
}

// UnreadReplies counts the library's messages that a user has not seen.
func (s *Store) UnreadReplies(ctx context.Context, u User) (n int, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM requests q JOIN messages m ON request_id = q.id
		WHERE user_id = ? AND reply AND m.id > seen`, u.ID).Scan(&n)
	return n, err
}
