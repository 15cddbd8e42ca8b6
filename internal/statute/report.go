package statute

import (
	"context"
	"fmt"
	"slices"

	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/store"
)

// A Result is what an import did. It counts acts, but for the rejected files.
type Result struct {
	store.Counts
	Acts    []*Report     `json:"acts"`
	Refused []RefusedFile `json:"refusedFiles"`
}

// A RefusedFile is one of which nothing was stored.
type RefusedFile struct {
	File   string `json:"file"`
	Reason string `json:"reason"`
	Err    error  `json:"-"`
}

// An Outcome is what an import did to one act.
type Outcome string

// The outcomes.
const (
	Added     Outcome = "added"
	Updated   Outcome = "updated"
	Unchanged Outcome = "unchanged"
)

// A Report is what an import found in one act.
type Report struct {
	Card
	Outcome Outcome  `json:"outcome"`
	Files   []string `json:"files"`
	// Articles counts those of the text that the last of the files belongs to.
	Articles   int `json:"articles"`
	Citations  int `json:"citations"`
	Amendments int `json:"amendments"`
	// NotUnderstood are its clauses that amend something in a way that could not be read.
	NotUnderstood []amend.Change `json:"notUnderstood"`
	// Refused are the amendments, by it or of it, that cannot be.
	Refused []Amendment `json:"refused"`
	// Awaited are the acts that it amends and that have not been imported.
	Awaited []cite.ID `json:"awaited"`
	Notes   []string  `json:"notes"`
}

func (r *Result) refuse(name string, err error) {
	r.Rejected++
	r.Refused = append(r.Refused, RefusedFile{name, err.Error(), err})
}

func (r *Result) add(report *Report) {
	r.Acts = append(r.Acts, report)
	*map[Outcome]*int{Added: &r.Added, Updated: &r.Updated, Unchanged: &r.Unchanged}[report.Outcome]++
}

func (r *Report) describe(d *folder, files, replaced []*file) {
	note := func(format string, args ...any) { r.Notes = append(r.Notes, fmt.Sprintf(format, args...)) }
	r.Card, r.Articles = d.card, d.card.Texts[0].Articles
	for _, f := range files {
		r.Files = append(r.Files, f.Name)
		if i := slices.IndexFunc(r.Texts, func(t Text) bool { return t.From == d.day(f) }); i >= 0 {
			r.Articles = r.Texts[i].Articles
		}
		if f.calledItself != "" {
			note("%s calls itself %s, and is stored under the name given", f.Name, f.calledItself.Label())
		}
		if f.Options.Date != "" && f.Options.Date < r.InForce {
			note("%s stands from %s, when the act came into force, not from %s", f.Name, r.InForce, f.Options.Date)
		}
	}
	for _, old := range replaced {
		if !slices.ContainsFunc(d.files, func(f *file) bool { return f.Digest == old.Digest }) {
			note("the text from %s that was read from %s is replaced", d.day(old), old.Name)
		}
	}
}

// review completes the reports, once all their acts are in.
func (l *Library) review(ctx context.Context, reports []*Report) error {
	for _, r := range reports {
		links, err := l.LinksFrom(ctx, r.ID)
		if err != nil {
			return err
		}
		incoming, err := l.amendmentsOf(ctx, r.ID)
		if err != nil {
			return err
		}
		r.Citations, r.NotUnderstood, r.Awaited = len(links.Citations), []amend.Change{}, []cite.ID{}
		incoming = slices.DeleteFunc(incoming, func(a Amendment) bool {
			return slices.ContainsFunc(reports, func(other *Report) bool { return other.ID == a.Act })
		})
		r.Refused = append([]Amendment{}, slices.DeleteFunc(slices.Concat(links.Amendments, incoming),
			func(a Amendment) bool { return a.Refusal == nil })...)
		seen := map[cite.ID]bool{"": true}
		for _, c := range links.Changes() {
			if c.Op == amend.Unknown {
				r.NotUnderstood = append(r.NotUnderstood, c)
			} else {
				r.Amendments++
			}
			if seen[c.Target] {
				continue
			}
			seen[c.Target] = true
			if card, err := l.store.ActCard(ctx, string(c.Target)); err != nil {
				return err
			} else if card == "" {
				r.Awaited = append(r.Awaited, c.Target)
			}
		}
	}
	return nil
}
