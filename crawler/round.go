package crawler

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/classify"
)

const (
	// A page is revisited in every round until it has been found unchanged more than watchful times
	// in a row. Its rest then doubles at each visit, up to maxRest rounds.
	watchful = 2
	maxRest  = 16
	day      = 24 * time.Hour
)

// notes are what a crawl remembers as a whole.
//
// Time is counted in rounds. Each run is the next round, so that running again always does
// something; and each day is at least one, so that a monthly run revisits everything.
type notes struct {
	Round int       `json:"round"`
	Began time.Time `json:"began"`
	// Open says that the round's run was cut short, and that the next one carries on with it.
	Open bool `json:"open,omitempty"`
	// Epoch rises when the Settings that decide what is kept and followed change. "Not modified" is
	// no use for a page that was read in an earlier one.
	Epoch    int    `json:"epoch"`
	Settings uint64 `json:"settings"`

	Found   int    `json:"found"` // addresses so far
	Weights []byte `json:"weights,omitempty"`
}

// begin starts the run's round.
func (r *run) begin(seedSites []string) error {
	data, err := r.Frontier.Notes(r.ledger.ctx)
	if err == nil && len(data) > 0 {
		err = json.Unmarshal(data, &r.notes)
	}
	if err != nil {
		return fmt.Errorf("reading where the last run stopped: %w", err)
	}
	n := &r.notes
	step := int(min(time.Since(n.Began)/day, maxRest))
	if !n.Open {
		step = max(step, 1)
	}
	if settings := r.fingerprint(seedSites); settings != n.Settings {
		n.Epoch, n.Settings, step = n.Epoch+1, settings, maxRest
	}
	if r.Revisit {
		step = maxRest
	}
	if step > 0 {
		n.Round, n.Began = n.Round+step, time.Now()
	}
	n.Open, r.ledger.round = true, n.Round
	r.model.Restore(n.Weights)
	return nil
}

// fingerprint knows the classifier by its answers, and by its file if it has one: a retrained model
// may differ in a few words only.
func (c Crawler) fingerprint(seedSites []string) uint64 {
	const probe = "La legge e il contratto, il reato e la storia. The law, the state and the history."
	sorted := func(s []string) []string { return slices.Compact(slices.Sorted(slices.Values(s))) }
	h := xxhash.New() // which never fails
	_, _ = fmt.Fprintf(h, "%q %q %q %d %.3v", sorted(seedSites), sorted(c.Scope),
		sorted(c.Focus), c.MaxDepth, c.Classifier.Predict(probe).Scores)
	if model, ok := c.Classifier.(*classify.Model); ok && model != classify.Default() {
		_ = model.Save(h)
	}
	return h.Sum64()
}

// schedule ends a lead's visit, and sets the next.
func (r *run) schedule(l *lead, changed bool) {
	if l.Calm++; changed {
		l.Calm = 0
	}
	rest := 1
	if l.Kind != listing {
		l.Kind, rest = seen, min(1<<min(max(l.Calm-watchful, 0), 8), maxRest)
	}
	l.Visited, l.Round = time.Now().Unix(), r.notes.Round
	r.met.note(l.key, l.Relevance)
	r.putOff(l, rest)
}

// putOff lets go of a lead for some rounds.
func (r *run) putOff(l *lead, rounds int) {
	l.due, l.seed, l.spelled, l.via, l.retries = r.notes.Round+rounds, false, nil, nil, 0
	if l.Kind != unseen {
		l.Cues = noCues
	}
	l.priority = r.rank(l)
	r.ledger.change(l)
	r.ledger.shelve(l)
}
