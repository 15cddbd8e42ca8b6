package curate

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/internal/store"
)

// An account is what the store keeps of an edit, beside its triples.
type account struct {
	Effect
	Restore store.Reclassing `json:"restore,omitzero"`
	Undone  *Signature       `json:"undone,omitempty"`
}

// A Signature says who did something, and when.
type Signature struct {
	Editor string    `json:"editor"`
	Made   time.Time `json:"made"`
}

// An Entry is one edit in the history.
type Entry struct {
	ID int64 `json:"id"`
	Signature
	Effect
	// Undone is set if the edit no longer holds.
	Undone *Signature `json:"undone,omitempty"`

	restore store.Reclassing
}

// History returns some edits, the latest first: of one thesaurus or, with "", of all. With before, it
// starts below that ID.
func (c *Curator) History(ctx context.Context, thesaurus string, before int64, limit int) ([]Entry, error) {
	edits, err := c.store.ThesaurusHistory(ctx, thesaurus, before, limit)
	entries := make([]Entry, len(edits))
	for i, e := range edits {
		var told account
		if err := json.Unmarshal(e.Account, &told); err != nil {
			return nil, fmt.Errorf("edit %d: %w", e.ID, err)
		}
		entries[i] = Entry{e.ID, Signature{e.Editor, e.Made}, told.Effect, told.Undone, told.Restore}
	}
	return entries, err
}

// Latest returns the last edit that still holds. Its ID is 0 if there is none.
func (c *Curator) Latest(ctx context.Context) (Entry, error) {
	for before := int64(0); ; {
		entries, err := c.History(ctx, "", before, 1)
		if err != nil || len(entries) == 0 {
			return Entry{}, err
		} else if entries[0].Undone == nil {
			return entries[0], nil
		}
		before = entries[0].ID
	}
}

// An Undoing takes back the latest edit that still holds. Its plan has the effect of that edit.
type Undoing struct {
	// ID, unless it is 0, is the edit that the editor takes for the latest.
	ID int64
}

func (u Undoing) prepare(ctx context.Context, p *Plan) error {
	latest, err := p.curator.Latest(ctx)
	switch {
	case err != nil:
		return err
	case latest.ID == 0:
		return refuse(noEdit)
	case u.ID != 0 && u.ID != latest.ID:
		return refuse(notLatest, strconv.FormatInt(latest.ID, 10))
	}
	p.Effect, p.undoes = latest.Effect, &latest
	return nil
}

func (p *Plan) undo(ctx context.Context, editor string) error {
	now := time.Now().UTC().Truncate(time.Second)
	told, err := json.Marshal(account{Effect: p.Effect, Undone: &Signature{editor, now}})
	if err == nil {
		err = p.curator.store.UndoThesaurusEdit(ctx, p.set.Revision, p.undoes.ID, told, p.undoes.restore)
	}
	if err != nil {
		return err
	}
	return p.curator.republish(ctx) // an import since the edit may have renamed what was restored
}
