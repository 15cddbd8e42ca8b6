package ingest

import (
	"cmp"
	"context"
	"iter"
	"runtime"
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

	record   *record.Record // until the item is sealed
	skipped  Reason
	rejected error
	repaired bool
	warnings []string
}

// A batch is records that must be committed together.
type batch struct {
	// prepare does the work that needs no lock. Several batches prepare at once.
	prepare func()
	size    int // roughly, in bytes
	// progress, unless nil, is where the source resumes once this batch is committed.
	progress []byte
	leads    []store.Lead // of a crawl
	// remaining is how many records the source says will follow; share, how much of it is read.
	remaining int
	share     float64

	ready chan struct{}
	items []item
	err   error
}

// newBatch returns the batch that turns each of some inputs into an item.
func newBatch[T any](inputs []T, size func(T) int, prepare func(T) (item, error)) *batch {
	const overhead = 512 // so that deletions and empty pages weigh something
	b := &batch{size: overhead, ready: make(chan struct{})}
	for _, in := range inputs {
		b.size += size(in) + overhead
	}
	b.prepare = func() {
		defer close(b.ready)
		defer Contain(&b.err)
		b.items = make([]item, len(inputs))
		for i := 0; i < len(inputs) && b.err == nil; i++ {
			b.items[i], b.err = prepare(inputs[i])
		}
		inputs = nil // only the changes are needed from here on
	}
	return b
}

// await prepares other batches until b is ready.
func (b *batch) await(work <-chan *batch) {
	for {
		select {
		case <-b.ready:
			return
		default:
		}
		select {
		case <-b.ready:
		case other, open := <-work:
			if open {
				other.prepare()
			} else {
				<-b.ready
			}
		}
	}
}

// pipe reads, prepares and commits at the same time, in the source's order. If the source fails,
// all that came before the failure is committed first.
func (r *run) pipe(ctx context.Context, source func(context.Context) iter.Seq2[*batch, error]) error {
	reading, stop := context.WithCancel(ctx)
	defer stop()
	queue, backlog := make(chan *batch, 1024), newBacklog()
	// A core is left for the writer, which everything else waits for. It helps out when idle.
	work := make(chan *batch, cap(queue))
	for range max(1, runtime.GOMAXPROCS(0)-1) {
		go func() {
			for b := range work {
				b.prepare()
			}
		}()
	}
	var sourceErr error
	go func() {
		defer close(queue)
		defer close(work)
		defer Contain(&sourceErr)
		for b, err := range source(reading) {
			if sourceErr = cmp.Or(err, context.Cause(reading)); sourceErr != nil {
				return
			}
			queue <- b
			work <- b
			backlog.add(b.size)
		}
	}()

	var err error
	for b := range queue {
		var group []*batch
		size, enough := 0, backlog.commitSize()
		for ; ; b = <-queue {
			b.await(work)
			group, size, err = append(group, b), size+b.size, cmp.Or(err, b.err)
			if size >= enough || len(queue) == 0 {
				break
			}
		}
		if err == nil {
			// Ctrl-C stops the source, and lets what it has sent be saved.
			err = r.commit(context.WithoutCancel(ctx), group)
		}
		if err != nil {
			stop()
		}
		backlog.done(size)
	}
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
		write.Leads = append(write.Leads, b.leads...)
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
	last := group[len(group)-1]
	if last.remaining > 0 {
		last.share = float64(r.done) / float64(r.done+last.remaining)
	}
	r.advance(ctx, last.share)
	return nil
}

func (r *run) tally(it *item) {
	r.done++
	if it.outcome == store.Ignored && it.skipped != "" {
		it.outcome = store.Skipped
	}
	if it.skipped == "" && it.outcome == store.Skipped {
		it.skipped = overruled
	}
	r.summary.Note(it.outcome)
	switch it.outcome {
	case store.Skipped:
		r.summary.SkippedBecause[it.skipped]++
	case store.Deleted:
		if it.skipped != "" {
			r.summary.WithdrawnBecause[it.skipped]++
		}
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
