// Package review shows editors what the classifier made of crawled pages, and retrains it on what they
// decide. The decisions themselves are kept and enforced by the store.
package review

import (
	"context"
	"errors"
	"log/slog"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A Reviewer works on one installation. It keeps no state, so it sees what other processes have done.
type Reviewer struct {
	Store    *store.Store
	Settings *config.Settings
}

// A Case is a page as it is put to an editor.
type Case struct {
	store.Page
	// Record has the corrections made so far.
	Record record.Record
	// Proposed is the classifier's label, and Clues the words that spoke for it most.
	Proposed string
	Clues    []string
}

const maxClues = 6

// Cases prepares pages for an editor. It leaves out any that a crawl has just withdrawn.
func (rv Reviewer) Cases(ctx context.Context, pages ...store.Page) ([]Case, error) {
	var cases []Case
	err := rv.examine(ctx, pages, func(page store.Page, r record.Record, model *classify.Model) {
		c := Case{Page: page, Record: page.Correction.Apply(r), Proposed: labelOf(r)}
		if model != nil {
			for _, clue := range model.Explain(textOf(r), c.Proposed) {
				c.Clues = append(c.Clues, clue.Text)
			}
		}
		c.Clues = c.Clues[:min(len(c.Clues), maxClues)]
		cases = append(cases, c)
	})
	return cases, err
}

// CatchUp does what may have been left undone before a server starts: it finishes a block that was
// interrupted, and rates the pages that a migration has put in the queue with no confidence.
func (rv Reviewer) CatchUp(ctx context.Context, log *slog.Logger) {
	if err := rv.catchUp(ctx); err != nil && ctx.Err() == nil {
		log.Error("bringing the review queue up to date; the next start tries again", "error", err)
	}
}

func (rv Reviewer) catchUp(ctx context.Context) (err error) {
	defer ingest.Contain(&err) // one page must not stop the server at every start
	if err := rv.Store.EnforceBlocks(ctx); err != nil {
		return err
	}
	for {
		pages, err := rv.Store.UnratedPages(ctx, 500)
		if err != nil || len(pages) == 0 {
			return err
		}
		rates := map[int64]float64{}
		err = rv.examine(ctx, pages, func(page store.Page, r record.Record, model *classify.Model) {
			if model != nil {
				rates[page.ID] = model.Predict(textOf(r)).Scores[labelOf(r)]
			}
		})
		if err != nil {
			return err
		}
		for i := range pages {
			pages[i].Confidence = rates[pages[i].ID] // what cannot be rated is the least certain of all
		}
		if err := rv.Store.RatePages(ctx, pages); err != nil {
			return err
		}
	}
}

// examine calls fn with each page's proposed record and the model of its source. The model is nil if it
// cannot be read: the source's runs report that, and its pages can be reviewed all the same.
func (rv Reviewer) examine(
	ctx context.Context, pages []store.Page, fn func(store.Page, record.Record, *classify.Model),
) error {
	models := map[string]*classify.Model{}
	for _, page := range pages {
		r, err := rv.Store.Proposed(ctx, page)
		if errors.Is(err, store.ErrNoPage) {
			continue
		} else if err != nil {
			return err
		}
		if _, tried := models[page.Source]; !tried {
			models[page.Source], _ = rv.modelOf(ctx, page.Source)
		}
		fn(page, r, models[page.Source])
	}
	return nil
}

func (rv Reviewer) modelOf(ctx context.Context, source string) (*classify.Model, error) {
	src, err := rv.Store.Source(ctx, source)
	if err != nil {
		return nil, err
	} else if src.Options.Model != "" {
		return jobs.LoadModel(src.Options.Model)
	}
	return jobs.ModelInUse(ctx, rv.Settings, rv.Store)
}

func textOf(r record.Record) string { return r.DC.First(record.Title) + "\n" + r.Text }

// labelOf returns the label that the classifier gave a page: a branch, or one of a model's own.
func labelOf(r record.Record) string {
	if len(r.Branches) > 0 {
		return string(r.Branches[0])
	}
	for v := range r.DC.Values(record.Subject) {
		if v.Automatic {
			return v.Text
		}
	}
	return classify.NonLegal
}
