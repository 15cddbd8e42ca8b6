package indexing

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/store"
)

// TaskName is that of the task in whose history each edition is a run.
const TaskName = "indexes"

// Task makes the editions that are waiting, one in each run.
func (x *Indexer) Task() schedule.Task {
	return schedule.Task{Name: TaskName, Run: x.makeNext, Waiting: func(ctx context.Context) (bool, error) {
		e, err := x.next(ctx)
		return e != nil, err
	}}
}

// Order puts a request in the queue of [Indexer.Task], unless it is bound to fail.
func (x *Indexer) Order(ctx context.Context, r Request) (id int64, err error) {
	r = r.completed()
	if err := x.check(ctx, r); err != nil {
		return 0, err
	}
	return x.Store.SaveIndexEdition(ctx, r.edition(store.EditionWaiting), nil)
}

// check finds the faults of whoever asks, which have no place in the task's history.
func (x *Indexer) check(ctx context.Context, r Request) error {
	_, _, err := x.prepare(ctx, r)
	var n int
	switch {
	case err != nil:
		return err
	case r.Act != "":
		_, _, err := x.chosenArticles(ctx, r.Selection)
		return err
	case r.List != nil:
		n = r.List.Size
	case r.All:
		var counts map[string]int
		counts, err = x.Store.RecordCounts(ctx)
		n = len(counts)
	default:
		results, searchErr := x.Search(ctx, r.query(1))
		n, err = results.Total, searchErr
	}
	if err == nil && n == 0 {
		return ErrNothing
	}
	return err
}

func (r Request) edition(state store.EditionState) store.IndexEdition {
	selection, _ := json.Marshal(r.Selection) // it is all strings
	return store.IndexEdition{Title: r.Title, Profile: r.Profile, Selection: string(selection), State: state}
}

// RequestOf returns what was asked for in an edition.
func RequestOf(e store.IndexEdition) (Request, error) {
	r := Request{Title: e.Title, Profile: e.Profile}
	err := json.Unmarshal([]byte(e.Selection), &r.Selection)
	return r, err
}

// next returns the oldest edition that has not ended, or nil.
func (x *Indexer) next(ctx context.Context) (*store.IndexEdition, error) {
	editions, err := x.Store.IndexEditions(ctx)
	for _, e := range slices.Backward(editions) {
		if e.State == store.EditionWaiting || e.State == store.EditionRunning {
			return &e, nil
		}
	}
	return nil, err
}

var errKilled = errors.New("the program was killed while it made this index")

func (x *Indexer) makeNext(ctx context.Context) error {
	e, err := x.next(ctx)
	if e == nil {
		return err
	}
	schedule.Caption(ctx, e.Title)
	// Runs never overlap, so nobody is at work on it. A second try might bring the server down again.
	if e.State == store.EditionRunning {
		return x.finish(ctx, *e, nil, errKilled)
	}
	e.State = store.EditionRunning
	if _, err := x.Store.SaveIndexEdition(ctx, *e, nil); err != nil {
		return err
	}
	var ix *bookindex.Index
	r, err := RequestOf(*e)
	if err == nil {
		ix, err = x.Make(ctx, r, 0)
	}
	// A server that has just started may not be able to search yet.
	for since := time.Now(); errors.Is(err, search.ErrNotReady) && time.Since(since) < time.Hour; {
		if err = pause(ctx); err == nil {
			ix, err = x.Make(ctx, r, 0)
		}
	}
	return x.finish(ctx, *e, ix, err)
}

func pause(ctx context.Context) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(time.Second / 4):
		return nil
	}
}

// finish saves how an edition ended, and returns its failure. One that was stopped waits again.
func (x *Indexer) finish(
	ctx context.Context, e store.IndexEdition, ix *bookindex.Index, failure error,
) (err error) {
	var result []byte
	switch {
	case failure == nil:
		e.State = store.EditionDone
		if result, err = json.Marshal(ix); err != nil {
			return err
		}
	case ctx.Err() != nil:
		e.State = store.EditionWaiting
	default:
		e.State, e.Error = store.EditionFailed, failure.Error()
	}
	_, err = x.Store.SaveIndexEdition(context.WithoutCancel(ctx), e, result)
	return cmp.Or(failure, err)
}

// Run makes an edition now, as a run of the task. If another is under way, it calls waiting and waits.
func (x *Indexer) Run(ctx context.Context, r Request, waiting func()) (ix *bookindex.Index, err error) {
	r = r.completed()
	if err := x.check(ctx, r); err != nil {
		return nil, err
	}
	task := schedule.Task{Name: TaskName, Run: func(ctx context.Context) (err error) {
		if r.List == nil {
			schedule.Caption(ctx, r.Title)
		}
		if ix, err = x.Make(ctx, r, 0); err != nil || r.List != nil {
			return err
		}
		return x.finish(ctx, r.edition(store.EditionRunning), ix, nil)
	}}
	for tries := 0; ; tries++ {
		if err := task.Perform(ctx, x.Store); !errors.Is(err, store.ErrBusy) {
			return ix, err
		}
		if tries == 0 {
			waiting()
		}
		if err := pause(ctx); err != nil {
			return nil, err
		}
	}
}

// Result returns the index that an edition made, or [store.ErrNoEdition].
func (x *Indexer) Result(ctx context.Context, id int64) (*bookindex.Index, error) {
	data, err := x.Store.IndexResult(ctx, id)
	if err != nil {
		return nil, err
	}
	ix := new(bookindex.Index)
	return ix, json.Unmarshal(data, ix)
}
