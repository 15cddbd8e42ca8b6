package statute

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// ErrSourceTaken says that the operator has given the name of [store.Acts] to something else.
var ErrSourceTaken = errors.New("another source is named " + store.Acts().Name + ": acts need that name")

// Import adds the acts in some files to the library, each with its links and its record. A file that
// is refused stops no other; the error is for what stops them all.
func Import(ctx context.Context, in *ingest.Ingester, files []ingest.File, o Options) (*Result, error) {
	result := &Result{Acts: []*Report{}, Refused: []RefusedFile{}}
	var order []cite.ID
	byAct := map[cite.ID][]*file{}
	for _, given := range files {
		if ctx.Err() != nil {
			return result, context.Cause(ctx)
		}
		f, err := open(given, o)
		if err != nil {
			result.refuse(given.Name, err)
			continue
		}
		id := f.Says.ID
		if byAct[id] = append(byAct[id], f); len(byAct[id]) == 1 {
			order = append(order, id)
		}
	}
	if order == nil {
		return result, nil
	}
	l := New(in.Store)
	return result, l.locked(ctx, func(src store.Source) error {
		return ingest.Record(ctx, in.Store, src.Name, func(d *ingest.Diary) error {
			for _, id := range order {
				if err := (clerk{l, in, src}).file(ctx, id, byAct[id], result); err != nil {
					return err
				}
				d.Counts = result.Counts
			}
			return l.review(ctx, result.Acts)
		})
	})
}

func open(given ingest.File, o Options) (*file, error) {
	data, err := load(given)
	if err != nil {
		return nil, err
	}
	f, err := read(given.Name, data, o)
	if err == nil && f.Says.ID == "" {
		return nil, refuse("no_name", "it does not say which act it is: name that with --urn")
	}
	return f, err
}

// locked calls fn when no other process is changing the acts.
func (l *Library) locked(ctx context.Context, fn func(store.Source) error) error {
	deadline := time.Now().Add(2 * time.Minute)
	lock, err := l.store.Lock(store.Acts().Name)
	for errors.Is(err, store.ErrBusy) && ctx.Err() == nil && time.Now().Before(deadline) {
		lock, err = l.store.Lock(store.Acts().Name)
	}
	if err != nil {
		return fmt.Errorf("changing the acts: %w", err)
	}
	defer func() { _ = lock.Close() }()
	src, err := l.store.Source(ctx, store.Acts().Name)
	if errors.Is(err, store.ErrNoSource) {
		src, err = l.store.SaveSource(ctx, store.Acts())
	}
	switch {
	case err != nil:
		return err
	case !src.HoldsActs():
		return ErrSourceTaken
	}
	return errors.Join(fn(src), l.store.DropEmptySource(context.WithoutCancel(ctx), src))
}

// A clerk stores acts, under the lock of their source.
type clerk struct {
	*Library
	in     *ingest.Ingester
	source store.Source
}

// file adds some files to the folder of their act, and tells the result.
func (c clerk) file(ctx context.Context, id cite.ID, files []*file, result *Result) error {
	d, err := c.folder(ctx, id)
	if err != nil {
		return err
	}
	before := d.fingerprint()
	report := &Report{Outcome: Added, Notes: []string{}}
	replaced, err := d.add(ctx, files)
	if _, refused := errors.AsType[*Refusal](err); refused {
		for _, f := range files {
			result.refuse(f.Name, err)
		}
		return nil
	} else if err != nil {
		return err
	}
	if _, err := c.save(ctx, d, replaced); err != nil {
		return err
	}
	if slices.Equal(before, d.fingerprint()) {
		report.Outcome = Unchanged
	} else if before != nil {
		report.Outcome = Updated
	}
	report.describe(d, files, replaced)
	result.add(report)
	return nil
}

// fingerprint differs if the files do.
func (d *folder) fingerprint() (marks []string) {
	for _, f := range d.files {
		marks = append(marks, f.key()+f.Digest+string(encode(f.Says)))
	}
	return marks
}

// save stores a folder, without some files that it had, and with all that follows from it.
func (c clerk) save(ctx context.Context, d *folder, gone []*file) (outcome store.Outcome, err error) {
	stored := store.Act{ID: string(d.card.ID), Card: encode(d.card)}
	for _, f := range gone {
		stored.Drop = append(stored.Drop, f.key())
	}
	for _, f := range d.files {
		if f.isNew() {
			stored.Add = append(stored.Add,
				store.ActFile{Key: f.key(), Head: encode(f), Tree: f.tree, Source: f.source})
		}
	}
	first, err := d.first(ctx)
	if err != nil {
		return outcome, err
	}
	last := first
	if len(d.card.Texts) > 1 {
		if last, err = d.text(ctx, d.card.Texts[len(d.card.Texts)-1].From, nil); err != nil {
			return outcome, err
		}
	}
	stored.Changes = changesIn(first)
	if stored.Citations, err = citationsIn(last, d.files[len(d.files)-1].Options); err != nil {
		return outcome, err
	}
	stored.Record = c.source.Publish(c.record(d.card, last))
	return c.store.SaveAct(ctx, c.source, stored)
}
