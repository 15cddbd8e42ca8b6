package ingest

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// An item is one source record on its way to the store.
type item struct {
	identifier string
	// change is nil for a record that is only counted, as outcome.
	change  *store.Change
	outcome store.Outcome

	record   *record.Record // if it was mapped
	skipped  Reason
	rejected error
	repaired bool
	warnings []string
}

// A batch is records that must be committed together.
type batch struct {
	// prepare does the work that needs no lock. Several batches prepare at once.
	prepare func() ([]item, error)
	// progress, unless nil, is where the source resumes once this batch is committed.
	progress []byte
	// remaining is how many records the source says will follow; share, how much of it is read.
	remaining int
	share     float64

	ready chan struct{}
	items []item
	err   error
}

// lookahead bounds the batches in flight, and with them the memory of a run.
const lookahead = 8

// pipe reads, prepares and commits at the same time, in the source's order. If the source fails,
// all that came before the failure is committed first.
func (r *run) pipe(ctx context.Context, source func(context.Context) iter.Seq2[*batch, error]) error {
	reading, stop := context.WithCancel(ctx)
	queue := make(chan *batch, lookahead)
	var sourceErr error
	go func() {
		defer close(queue)
		for b, err := range source(reading) {
			if sourceErr = cmp.Or(err, context.Cause(reading)); sourceErr != nil {
				return
			}
			b.ready = make(chan struct{})
			go func() {
				defer close(b.ready)
				b.items, b.err = b.prepare()
			}()
			queue <- b
		}
	}()

	var err error
	for b := range queue {
		// Whatever is waiting shares one commit, so a slow disk costs less for each record.
		group := []*batch{b}
		for range len(queue) {
			group = append(group, <-queue)
		}
		for _, b := range group {
			<-b.ready
			err = cmp.Or(err, b.err)
		}
		if err == nil {
			// Ctrl-C stops the source, and lets what it has sent be saved.
			err = r.commit(context.WithoutCancel(ctx), group)
		}
		if err != nil {
			stop()
		}
	}
	stop()
	return cmp.Or(err, sourceErr)
}

func (r *run) commit(ctx context.Context, group []*batch) error {
	write := store.Batch{Sight: r.sight}
	var items []*item
	for _, b := range group {
		for i := range b.items {
			it := &b.items[i]
			if items = append(items, it); it.change != nil {
				write.Changes = append(write.Changes, it.change)
			}
		}
		if b.progress != nil {
			write.Progress = b.progress
		}
	}
	outcomes, err := r.Store.Apply(ctx, r.source, write)
	if err != nil {
		return err
	}
	for _, it := range items {
		if it.change != nil {
			it.outcome, outcomes = outcomes[0], outcomes[1:]
		}
		r.tally(it)
	}
	if last := group[len(group)-1]; r.Progress != nil {
		if last.remaining > 0 {
			last.share = float64(r.done) / float64(r.done+last.remaining)
		}
		r.Progress(r.source.Name, r.done, last.share)
	}
	return nil
}

func (r *run) tally(it *item) {
	r.done++
	if it.outcome == store.Ignored && it.skipped != "" {
		it.outcome = store.Skipped
	}
	r.summary.Note(it.outcome)
	switch it.outcome {
	case store.Skipped:
		if r.summary.SkippedBecause == nil {
			r.summary.SkippedBecause = map[Reason]int{}
		}
		r.summary.SkippedBecause[it.skipped]++
	case store.Rejected:
		r.remark("record rejected", it, it.rejected.Error())
	case store.Added, store.Updated:
		for _, warning := range slices.Compact(it.warnings) {
			r.remark("record kept with a warning", it, warning)
		}
	}
	if it.repaired {
		r.summary.Repaired++
	}
}

// remark logs something about one record, up to a number that a person would still read.
func (r *run) remark(message string, it *item, cause string) {
	const most = 50
	switch r.remarks++; {
	case r.remarks <= most && r.file != "":
		r.log.Warn(message, "record", it.identifier, "file", r.file, "number", r.done-r.fileStart, "cause", cause)
	case r.remarks <= most:
		r.log.Warn(message, "record", it.identifier, "cause", cause)
	case r.remarks == most+1:
		r.log.Warn("further messages about single records are left out; status lists every rejected one")
	}
}
