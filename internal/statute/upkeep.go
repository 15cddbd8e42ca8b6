package statute

import (
	"context"
	"errors"
	"slices"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// Remap reads every act again from the bytes that were kept. An act that no longer reads stays as it is.
func Remap(ctx context.Context, in *ingest.Ingester) (ingest.Summary, error) {
	l, summary := New(in.Store), ingest.Summary{Source: store.Acts().Name}
	err := l.locked(ctx, func(src store.Source) error {
		cards, err := l.Cards(ctx)
		if err != nil {
			return err
		}
		for _, card := range cards {
			outcome, err := clerk{l, in, src}.reread(ctx, card.ID)
			switch _, refused := errors.AsType[*Refusal](err); {
			case refused:
				in.Log.Warn("the act stays as it was", "act", card.ID, "reason", err)
				summary.Rejected++
			case err != nil:
				return err
			case outcome == store.Unchanged:
				summary.Unchanged++
			default:
				summary.Updated++
			}
		}
		return nil
	})
	return summary, err
}

func (c clerk) reread(ctx context.Context, id cite.ID) (outcome store.Outcome, err error) {
	d, err := c.folder(ctx, id)
	if err != nil {
		return outcome, err
	}
	old := slices.Clone(d.files)
	for i, f := range old {
		data, err := c.store.ActSource(ctx, string(id), f.key())
		if err == nil {
			d.files[i], err = read(f.Name, data, f.Options)
		}
		if err != nil {
			return outcome, err
		}
		if slices.ContainsFunc(d.files[:i], func(other *file) bool { return other.key() == d.files[i].key() }) {
			return outcome, refuse("same_day", "%s now reads as a text for the same day as another", f.Name)
		}
	}
	if err := d.describe(ctx); err != nil {
		return outcome, err
	}
	return c.save(ctx, d, old)
}

// Remove forgets an act with the links that start in it; or, given a day, only its text for that day.
// The amendments that other acts make to it stay.
func Remove(ctx context.Context, in *ingest.Ingester, id cite.ID, day act.Date) error {
	l := New(in.Store)
	if _, err := l.Card(ctx, id); err != nil {
		return err
	}
	return l.locked(ctx, func(src store.Source) error {
		d, err := l.folder(ctx, id.Work())
		if err != nil {
			return err
		}
		goes := func(f *file) bool { return day == "" || d.day(f) == day }
		gone := slices.DeleteFunc(slices.Clone(d.files), func(f *file) bool { return !goes(f) })
		switch d.files = slices.DeleteFunc(d.files, goes); {
		case len(d.files) == 0:
			return l.store.RemoveAct(ctx, src, string(d.card.ID))
		case len(gone) == 0:
			return refuse("no_such_text", "%s has no stored text from %s", d.card.Caption(), day)
		}
		if err = d.describe(ctx); err == nil {
			_, err = clerk{l, in, src}.save(ctx, d, gone)
		}
		return err
	})
}
