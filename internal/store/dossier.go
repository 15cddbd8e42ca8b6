package store

import (
	"context"
	"database/sql"
	"strings"
	"time"
)

// A Dossier is a user's composite document, in up to three copies.
type Dossier struct {
	ID int64 `json:"id"`
	// OwnerID is 0 if only the edition is left.
	OwnerID int64  `json:"-"`
	Owner   string `json:"owner,omitempty"`
	// Draft is the owner's, Proposal waits for an editor, and Edition is public.
	Draft    DossierCopy `json:"draft,omitzero"`
	Proposal DossierCopy `json:"proposal,omitzero"`
	Edition  DossierCopy `json:"edition,omitzero"`
	// Verdict is an editor's last refusal, and Reply the reason.
	Verdict string `json:"verdict,omitempty"`
	Reply   string `json:"reply,omitempty"`
}

// A DossierCopy is zero if the dossier lacks it.
type DossierCopy struct {
	Title string    `json:"title"`
	Made  time.Time `json:"made"`
	// Tree is a JSON object with a title. Lists leave it out.
	Tree string `json:"-"`
}

// Exists reports whether the dossier has this copy.
func (c DossierCopy) Exists() bool { return c != DossierCopy{} }

var dossierQuota = Quota{"dossiers", 50}

const (
	withTrees    = `coalesce(draft, ''), coalesce(proposal, ''), coalesce(edition, '')`
	withoutTrees = `'', '', ''`
)

func dossiers(ctx context.Context, db querier, trees, where string, args ...any) ([]Dossier, error) {
	return collect(ctx, db, func(rows *sql.Rows) (d Dossier, err error) {
		err = rows.Scan(&d.ID, &d.OwnerID, &d.Owner, &d.Verdict, &d.Reply,
			unixTime{&d.Draft.Made}, unixTime{&d.Proposal.Made}, unixTime{&d.Edition.Made},
			&d.Draft.Title, &d.Proposal.Title, &d.Edition.Title, &d.Draft.Tree, &d.Proposal.Tree, &d.Edition.Tree)
		for _, c := range []*DossierCopy{&d.Draft, &d.Proposal, &d.Edition} {
			if c.Title == "" {
				*c = DossierCopy{}
			}
		}
		return d, err
	}, `SELECT id, coalesce(user_id, 0), coalesce((SELECT name FROM users WHERE id = user_id), ''),
		verdict, reply, changed, proposed, published, coalesce(draft ->> 'title', ''),
		coalesce(proposal ->> 'title', ''), coalesce(edition ->> 'title', ''), `+trees+`
		FROM dossiers WHERE `+where, args...)
}

// Dossier returns anybody's dossier, or [ErrNotOnDesk].
func (s *Store) Dossier(ctx context.Context, id int64) (Dossier, error) {
	return sole(dossiers(ctx, s.reader, withTrees, `id = ?`, id))
}

// DossierOf returns one of a user's dossiers, or [ErrNotOnDesk].
func (s *Store) DossierOf(ctx context.Context, u User, id int64) (Dossier, error) {
	return sole(dossiers(ctx, s.reader, withTrees, `id = ? AND user_id = ?`, id, u.ID))
}

// Dossiers lists everybody's, by number.
func (s *Store) Dossiers(ctx context.Context) ([]Dossier, error) {
	return dossiers(ctx, s.reader, withoutTrees, `true ORDER BY id`)
}

// DossiersOf lists a user's dossiers, starting with the last to be changed.
func (s *Store) DossiersOf(ctx context.Context, u User) ([]Dossier, error) {
	return dossiers(ctx, s.reader, withoutTrees, `user_id = ? ORDER BY changed DESC, id DESC`, u.ID)
}

// ProposedDossiers lists those that wait for an editor, starting with the one that has waited longest.
func (s *Store) ProposedDossiers(ctx context.Context) ([]Dossier, error) {
	return dossiers(ctx, s.reader, withoutTrees, `proposal IS NOT NULL ORDER BY proposed, id`)
}

// CountProposedDossiers counts them.
func (s *Store) CountProposedDossiers(ctx context.Context) (n int, err error) {
	err = s.reader.QueryRowContext(ctx, `SELECT count(*) FROM dossiers WHERE proposal IS NOT NULL`).Scan(&n)
	return n, err
}

// PublishedDossiers lists those that have an edition, the latest first.
func (s *Store) PublishedDossiers(ctx context.Context) ([]Dossier, error) {
	return dossiers(ctx, s.reader, withoutTrees, `edition IS NOT NULL ORDER BY published DESC, id DESC`)
}

// AddDossier gives a user a draft, and returns its number.
func (s *Store) AddDossier(ctx context.Context, u User, tree string) (id int64, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO dossiers (user_id, changed, draft)
			SELECT id, ?, ? FROM users WHERE id = ? RETURNING id`, s.now().Unix(), tree, u.ID).Scan(&id)
		if err != nil {
			return deskError(err)
		}
		return dossierQuota.check(ctx, tx, `dossiers WHERE user_id = ?`, u.ID)
	})
	return id, err
}

// EditDossier changes a dossier as it is now. Nobody else writes meanwhile, so edit may rely on what it
// reads of other dossiers. With no draft a dossier has no owner; with no edition either, it is deleted.
func (s *Store) EditDossier(ctx context.Context, id int64, edit func(*Dossier) error) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		d, err := sole(dossiers(ctx, tx, withTrees, `id = ?`, id))
		if err == nil {
			err = edit(&d)
		}
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `UPDATE dossiers SET user_id = iif(?1 = '', NULL, user_id),
			draft = nullif(?1, ''), proposal = nullif(?2, ''), edition = nullif(?3, ''),
			changed = ?4, proposed = ?5, published = ?6, verdict = ?7, reply = ?8 WHERE id = ?9`,
			d.Draft.Tree, d.Proposal.Tree, d.Edition.Tree,
			d.Draft.Made.Unix(), d.Proposal.Made.Unix(), d.Edition.Made.Unix(), d.Verdict, d.Reply, id)
		return err
	})
}

// RecordOfKey is the inverse of [Store.RecordKey].
func (s *Store) RecordOfKey(key string) string {
	return idPrefix(s.domain) + strings.TrimPrefix(key, "record:")
}

// OwnRecordKey is [Store.RecordKey] for an identifier that this store gave out, under whichever domain.
func OwnRecordKey(id string) string {
	_, name, _ := strings.Cut(strings.TrimPrefix(id, "oai:"), ":")
	return "record:" + name
}
