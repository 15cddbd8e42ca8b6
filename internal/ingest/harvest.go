package ingest

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// harvestProgress is what a repository's source remembers between runs.
type harvestProgress struct {
	// Terms are the options under which the checkpoint holds. Other terms select other records,
	// so the list is then read again from its start.
	Terms      string               `json:"terms"`
	Format     harvester.Format     `json:"format"`
	Checkpoint harvester.Checkpoint `json:"checkpoint"`
	// Reconciling says that every record has been sighted since the list began.
	Reconciling bool `json:"reconciling,omitempty"`
}

func (p harvestProgress) encode() []byte {
	data, _ := json.Marshal(p) // strings, numbers and dates of this era always encode
	return data
}

// Harvest brings a source up to date with its repository, resuming a run that did not finish.
func (in *Ingester) Harvest(
	ctx context.Context, src store.Source, client harvester.Client, o Options,
) (Summary, error) {
	c, err := in.cataloguer(src)
	if err != nil {
		return Summary{Source: src.Name}, err
	}
	return in.run(ctx, src, func(r *run) error {
		client.BaseURL = src.Options.URL
		client.Warn = func(message string) { r.log.Warn(message) }
		h := &harvest{run: r, client: &client, cataloguer: c}
		if err := h.plan(ctx, o.Full); err != nil {
			return err
		}
		r.sight = h.progress.Reconciling
		if err := r.pipe(ctx, h.batches); err != nil {
			if saved := r.summary.Added + r.summary.Updated; r.done > 0 {
				return fmt.Errorf("%w; %d new or changed records are saved, run again to resume", err, saved)
			}
			return err
		}
		return h.finish(ctx, o)
	})
}

type harvest struct {
	*run
	client     *harvester.Client
	cataloguer *cataloguer
	progress   harvestProgress
	fromStart  bool // no harvest under these terms has been made before
	short      bool // the list ended with fewer records than announced
}

// plan decides on the format, and on where the list starts.
func (h *harvest) plan(ctx context.Context, full bool) error {
	o := h.source.Options
	if len(h.source.Progress) > 0 {
		if err := json.Unmarshal(h.source.Progress, &h.progress); err != nil {
			h.log.Warn("the saved checkpoint is unreadable; harvesting from the start", "err", err)
			h.progress = harvestProgress{}
		}
	}
	terms := fmt.Sprintf("%q %q %v",
		[]string{o.URL, o.Prefix, o.Set, o.Select, o.Mapping}, h.Dewey, h.Confidence)
	if h.progress.Terms != terms {
		if h.progress.Terms != "" {
			h.log.Info("the source's options have changed; harvesting from the start " +
				"(--full also deletes the records that are no longer listed)")
		}
		format, err := h.chooseFormat(ctx)
		if err != nil {
			return err
		}
		h.progress, h.fromStart = harvestProgress{Terms: terms, Format: format}, true
	}
	resumable := h.progress.Checkpoint.Unfinished()
	if full && (!resumable || !h.progress.Reconciling) {
		h.progress.Checkpoint, h.progress.Reconciling = harvester.Checkpoint{}, true
		return h.Store.ForgetSightings(ctx, h.source, h.progress.encode())
	}
	if resumable {
		h.log.Info("resuming the run that did not finish")
	}
	return nil
}

func (h *harvest) batches(ctx context.Context) iter.Seq2[*batch, error] {
	return func(yield func(*batch, error) bool) {
		p := &h.progress
		for page, err := range h.client.Harvest(ctx, p.Format.Prefix, h.source.Options.Set, p.Checkpoint) {
			if err != nil {
				yield(nil, err)
				return
			}
			// What a short list leaves out has not been deleted.
			p.Checkpoint, p.Reconciling = page.Checkpoint, p.Reconciling && !page.Short
			h.short = page.Short
			b := h.batch(ctx, page.Records)
			b.progress, b.remaining = p.encode(), page.Remaining
			if !yield(b, nil) {
				return
			}
		}
	}
}

func (h *harvest) batch(ctx context.Context, originals []record.Original) *batch {
	from := record.Origin{BaseURL: h.client.BaseURL, Namespace: h.progress.Format.Namespace}
	return h.cataloguer.batch(ctx, originals, from)
}

// confirm asks for each missing record by name before it is deleted. A server that pages by
// offset skips a sound record whenever an earlier one is removed during the harvest.
func (h *harvest) confirm(ctx context.Context, missing []string) (*batch, error) {
	originals := deletions(missing)
	if h.source.Options.Set != "" {
		return h.batch(ctx, originals), nil // a record that has left the set still answers
	}
	for i, identifier := range missing {
		o, err := h.client.Record(ctx, h.progress.Format.Prefix, identifier)
		if err == nil {
			originals[i] = o
		} else if !errors.Is(err, record.ErrNotFound) {
			// Many servers fail on an identifier that they do not know.
			h.log.Warn("GetRecord cannot confirm the deletions, so the list decides", "cause", err)
			break
		}
	}
	return h.batch(ctx, originals), context.Cause(ctx)
}

func (h *harvest) finish(ctx context.Context, o Options) (err error) {
	if h.fromStart && h.done == 0 {
		h.log.Warn(`the repository lists no records; "dottrina check" shows its formats and sets`,
			"prefix", h.progress.Format.Prefix, "set", h.source.Options.Set)
	}
	if h.summary.ShortList = h.short; !h.sight {
		return nil
	}
	if h.progress.Reconciling {
		err = h.reconcile(ctx, o, func(missing []string) (*batch, error) { return h.confirm(ctx, missing) })
	} else {
		h.log.Warn("the list may be incomplete, so records missing from it are not deleted")
	}
	if err != nil && !errors.Is(err, errMassDeletion) {
		return err // the next run tries again
	}
	h.progress.Reconciling, h.diary.Swept = false, true
	return cmp.Or(err, h.Store.ForgetSightings(ctx, h.source, h.progress.encode()))
}
