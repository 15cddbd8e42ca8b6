package index

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"strconv"
	"sync"

	bleve "github.com/blevesearch/bleve_index_api"

	"github.com/dottrina/dottrina/internal/segment"
	"github.com/dottrina/dottrina/record"
)

const (
	// pageRecords is how many changes the feed is asked for at a time.
	pageRecords = 2000
	// A batch ends at whichever limit comes first. Bytes bound its memory when texts are long.
	batchRecords = 10_000
	batchBytes   = 8 << 20
	// maxAnalysers bounds the memory of all the batches that are under way. More would wait for the feed.
	maxAnalysers = 4
)

// A batch is a run of changes, with the note of where it ends.
type batch struct {
	*bleve.Batch
	changes int
}

// batches yields, in order, the changes after a sequence number. The next ones are read and analysed
// meanwhile.
func batches(ctx context.Context, feed Feed, after int64) iter.Seq2[batch, error] {
	return func(yield func(batch, error) bool) {
		var workers sync.WaitGroup
		defer workers.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		idle := make(chan *analyser, min(runtime.GOMAXPROCS(0), maxAnalysers))
		for range cap(idle) {
			idle <- new(analyser)
		}
		coming := make(chan chan batch, cap(idle))
		var err error
		workers.Go(func() {
			defer close(coming)
			err = readRuns(ctx, feed, after, func(run []record.Record) {
				a, done := <-idle, make(chan batch, 1)
				workers.Go(func() { done <- a.batch(run); idle <- a })
				coming <- done
			})
		})
		for done := range coming {
			if !yield(<-done, nil) {
				cancel()
				for range coming { // lets the reader end
				}
				return
			}
		}
		if err != nil {
			yield(batch{}, err)
		}
	}
}

// readRuns parts the feed's changes into the runs that make a batch each.
func readRuns(ctx context.Context, feed Feed, after int64, take func([]record.Record)) error {
	var run []record.Record
	size := 0
	flush := func() {
		if len(run) > 0 {
			take(run)
		}
		run, size = nil, 0
	}
	for ctx.Err() == nil {
		page, err := feed.Changes(ctx, after, pageRecords)
		if err != nil {
			return fmt.Errorf("reading the changes to index after number %d: %w", after, err)
		}
		if len(page) == 0 {
			flush()
			return nil
		}
		last := page[len(page)-1].Sequence
		if last <= after {
			return fmt.Errorf("the feed gave change %d when asked for those after %d", last, after)
		}
		after = last
		for _, r := range page {
			if run, size = append(run, r), size+textBytes(&r); len(run) == batchRecords || size >= batchBytes {
				flush()
			}
		}
		if len(page) < pageRecords {
			flush() // no more is waiting
		}
	}
	return ctx.Err()
}

func textBytes(r *record.Record) int {
	size := len(r.Text)
	for _, v := range r.DC {
		size += len(v.Text)
	}
	return size
}

func (a *analyser) batch(changes []record.Record) batch {
	latest := make(map[string]int, len(changes))
	for i := range changes {
		latest[changes[i].ID] = i
	}
	a.begin()
	var gone []string
	for i := range changes {
		switch r := &changes[i]; {
		case latest[r.ID] != i:
		case r.Deleted:
			gone = append(gone, r.ID)
		default:
			a.document(r)
		}
	}
	b := batch{segment.Batch(a.Build()), len(changes)}
	for _, id := range gone {
		b.Delete(id)
	}
	b.SetInternal([]byte(noteSequence), strconv.AppendInt(nil, changes[len(changes)-1].Sequence, 10))
	return b
}
