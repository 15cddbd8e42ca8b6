package review

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

// These bound a retraining, so that it ends while an editor waits. The latest decisions count. A trial
// takes fewer, since it makes twenty models.
const (
	maxLessons = 5000
	maxTried   = 1000
)

// ErrTooFew says that there is not enough to learn from and to test on.
var ErrTooFew = errors.New("retraining takes two or more pages that were accepted, corrected, " +
	"or rejected as not law: review some under /admin/review")

// A Model is one that a retraining has made.
type Model struct {
	ID      int64     `json:"id"`
	Trained time.Time `json:"trained"`
	InUse   bool      `json:"inUse"`
	Trial
}

// Models lists those that are kept, the latest first.
func (rv Reviewer) Models(ctx context.Context) ([]Model, error) {
	kept, err := rv.Store.Models(ctx)
	if err != nil {
		return nil, fmt.Errorf("listing the models: %w", err)
	}
	models := make([]Model, len(kept))
	for i, m := range kept {
		models[i] = Model{ID: m.ID, Trained: m.Trained, InUse: m.InUse}
		if err := json.Unmarshal(m.Report, &models[i].Trial); err != nil {
			return nil, fmt.Errorf("the figures of model %d: %w", m.ID, err)
		}
	}
	return models, nil
}

// Retrain makes and keeps a model that has learnt from the decisions, and leaves it to be adopted or not.
//
// It always starts from the embedded model, or that of the settings, and not from one retrained before:
// so no decision is learnt twice, and one that was undone is forgotten.
func (rv Reviewer) Retrain(ctx context.Context) (Model, *classify.Model, error) {
	base, err := jobs.LoadModel(rv.Settings.Selection.Model)
	if err != nil {
		return Model{}, nil, err
	}
	made := Model{Trained: time.Now()}
	lessons, err := rv.lessons(ctx)
	if err != nil {
		return Model{}, nil, err
	}
	if made.Trial, err = try(ctx, base, lessons); err != nil {
		return Model{}, nil, err
	}
	refined := base.Refine(examplesOf(lessons, func(lesson) bool { return true }))
	var file bytes.Buffer
	report, err := json.Marshal(made.Trial)
	if err = cmp.Or(err, refined.Save(&file)); err == nil {
		made.ID, err = rv.Store.AddModel(ctx, store.Model{Trained: made.Trained, Report: report}, file.Bytes())
	}
	return made, refined, err
}

// A lesson is a decision as an example. Its Source is the page's site.
type lesson struct {
	classify.Example
	// learnt says that the model in use was retrained on it.
	learnt bool
}

func (rv Reviewer) lessons(ctx context.Context) ([]lesson, error) {
	decided, err := rv.Store.Lessons(ctx, maxLessons)
	if err != nil {
		return nil, err
	}
	models, err := rv.Models(ctx)
	if err != nil {
		return nil, err
	}
	var trained time.Time
	i := slices.IndexFunc(models, func(m Model) bool { return m.InUse })
	if i >= 0 && rv.Settings.Selection.Model == "" {
		trained = models[i].Trained
	}
	var lessons []lesson
	seen := map[string]bool{} // a copy of a text on another site would be tested on itself
	for _, d := range decided {
		if !seen[d.Text] {
			e := classify.Example{Text: d.Text, Label: cmp.Or(string(d.Branch), classify.NonLegal), Source: d.Site}
			lessons, seen[d.Text] = append(lessons, lesson{e, !d.Decided.After(trained)}), true
		}
	}
	return lessons, nil
}

func examplesOf(lessons []lesson, wanted func(lesson) bool) []classify.Example {
	var examples []classify.Example
	for _, l := range lessons {
		if wanted(l) {
			examples = append(examples, l.Example)
		}
	}
	return examples
}
