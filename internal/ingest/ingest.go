// Package ingest runs sources into the store: it maps their records, selects the law, gives each
// record its branch, and commits the result in batches.
package ingest

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"time"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/mappings"
)

// An Ingester may run several sources at once.
type Ingester struct {
	Store *store.Store
	Log   *slog.Logger
	// Model gives a branch to records whose class does not.
	Model *classify.Model
	// Dewey lists the classes that count as law. Nil means the default.
	Dewey []string
	// Confidence is the probability of being law from which a record with no class is selected.
	// Zero means 0.9.
	Confidence float64
	// MaxRecordSize and MaxDepth limit one record's bytes and XML nesting. Zero means the default.
	MaxRecordSize, MaxDepth int
	// Progress, if set, hears after each commit how many records a run has met, and what share
	// of the whole they are, or 0 if that is unknown.
	Progress func(source string, done int, share float64)
}

// A Summary says what one run did. It is valid even if the run failed.
type Summary struct {
	Source string `json:"source,omitempty"`
	store.Counts
	// SkippedBecause counts the skipped records by reason.
	SkippedBecause map[Reason]int `json:"skippedBecause,omitempty"`
	// WithdrawnBecause counts the records that were deleted because they are no longer selected.
	WithdrawnBecause map[Reason]int `json:"withdrawnBecause,omitempty"`
	// ShortList says that a repository's list may have been incomplete. See harvester.Page.
	ShortList bool `json:"shortList,omitempty"`
	// Fetched counts the pages that a crawl requested.
	Fetched int `json:"fetched,omitempty"`
	// Lists counts the sitemaps and feeds that it looked at.
	Lists int `json:"lists,omitempty"`
	// Remaining counts the links and revisits that it left for the next run.
	Remaining int `json:"remaining,omitempty"`
}

// A run is one pass of a source into the store.
type run struct {
	*Ingester
	source  store.Source
	log     *slog.Logger
	summary Summary
	diary   *Diary // nil in a remap, which reads nothing from the source

	// sight makes the run note every record that it meets. See [run.reconcile].
	sight         bool
	done, remarks int
	// file names the file being read, if any, which began after that many records were done.
	file      string
	fileStart int
}

func (in *Ingester) newRun(src store.Source) *run {
	return &run{
		Ingester: in, source: src, log: in.Log.With("source", src.Name),
		summary: Summary{Source: src.Name, SkippedBecause: map[Reason]int{}, WithdrawnBecause: map[Reason]int{}},
	}
}

// run calls fn under the source's lock, and keeps its result in the source's history.
func (in *Ingester) run(ctx context.Context, src store.Source, fn func(*run) error) (Summary, error) {
	r := in.newRun(src)
	err := r.locked(ctx, func() error {
		return Record(ctx, r.Store, src.Name, func(d *Diary) error {
			r.diary = d
			err := fn(r)
			d.Counts, d.ShortList = r.summary.Counts, r.summary.ShortList
			d.SkippedBecause = map[string]int{}
			for reason, n := range r.summary.SkippedBecause {
				d.SkippedBecause[string(reason)] = n
			}
			if held, err := r.Store.Holdings(context.WithoutCancel(ctx), r.source); err == nil {
				d.Records = &held.Records
			}
			return err
		})
	})
	return r.summary, err
}

// locked saves the source's options and calls fn, unless another run of the source is under way.
func (r *run) locked(ctx context.Context, fn func() error) error {
	lock, err := r.Store.Lock(r.source.Name)
	if err != nil {
		return err
	}
	defer func() { _ = lock.Close() }()
	before, err := r.Store.Source(ctx, r.source.Name)
	isNew := errors.Is(err, store.ErrNoSource)
	if err != nil && !isNew {
		return err
	}
	if r.source, err = r.Store.SaveSource(ctx, r.source); err != nil {
		return err
	}
	if err = fn(); err == nil || r.done > 0 {
		return err
	}
	// A mistyped address or option must not be remembered, and fail again every night.
	var undoErr error
	if ctx = context.WithoutCancel(ctx); isNew {
		undoErr = r.Store.DropEmptySource(ctx, r.source)
	} else if !reflect.DeepEqual(before.Options, r.source.Options) {
		_, undoErr = r.Store.SaveSource(ctx, before)
	}
	return errors.Join(err, undoErr)
}

// advance tells whoever watches that a commit is made.
func (r *run) advance(ctx context.Context, share float64) {
	if r.Progress != nil {
		r.Progress(r.source.Name, r.done, share)
	}
	if r.diary != nil {
		r.diary.Counts = r.summary.Counts
		r.diary.Advance(ctx, r.done, share)
	}
}

func now() time.Time { return time.Now().UTC().Truncate(time.Second) }

// An OptionError is a fault in what the operator asked for. Nothing was run.
type OptionError struct{ Err error }

func (e *OptionError) Error() string { return e.Err.Error() }
func (e *OptionError) Unwrap() error { return e.Err }

// cataloguer checks a source's options, and returns what applies them to its records.
func (in *Ingester) cataloguer(src store.Source) (*cataloguer, error) {
	policy, policyErr := parsePolicy(src.Options.Select)
	if err := errors.Join(store.CheckName(src.Name), policyErr); err != nil {
		return nil, &OptionError{err}
	}
	mapper, err := mappings.New(src.Options.Mapping)
	if err != nil {
		return nil, err
	}
	mapper.MaxRecordSize, mapper.MaxDepth = in.MaxRecordSize, in.MaxDepth
	classes, err := mappings.NewSelection(in.Dewey)
	if err != nil {
		return nil, fmt.Errorf("selection.dewey: %w", err)
	}
	return &cataloguer{Ingester: in, source: src, mapper: mapper, classes: classes, policy: policy}, nil
}
