package portal

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/record"
)

// Acts holds the texts of laws.
type Acts interface {
	version.Shelf
	// Card returns [version.ErrNoText] for an act that has not been imported.
	Card(ctx context.Context, id cite.ID) (statute.Card, error)
	Cards(ctx context.Context) ([]statute.Card, error)
}

func (p *portal) card(ctx context.Context, id cite.ID) (statute.Card, error) {
	if p.Acts == nil {
		return statute.Card{}, version.ErrNoText
	}
	return p.Acts.Card(ctx, id)
}

// hasText takes a failure for a no: a record's page is worth showing with plainer links.
func (p *portal) hasText(ctx context.Context, id cite.ID) bool {
	_, err := p.card(ctx, id)
	if err != nil && !errors.Is(err, version.ErrNoText) && ctx.Err() == nil {
		p.Logger.WarnContext(ctx, "looking for the text of an act", "act", id, "error", err)
	}
	return err == nil
}

// A heldAct is one whose text can be read here.
type heldAct struct {
	link
	Subject string
}

// heldActs lists the most cited first, and then the newest.
func (p *portal) heldActs(ctx context.Context, cited []index.Count) (held []heldAct, more bool, err error) {
	const listed = 50
	if p.Acts == nil {
		return nil, false, nil
	}
	cards, err := p.Acts.Cards(ctx)
	counts := countsByLaw(cited)
	slices.SortStableFunc(cards, func(a, b statute.Card) int {
		return cmp.Or(cmp.Compare(counts[b.ID], counts[a.ID]), cmp.Compare(b.InForce, a.InForce))
	})
	for _, c := range cards[:min(len(cards), listed)] {
		held = append(held, heldAct{lawLink(p.Text, c.ID, counts[c.ID]), shorten(c.Title, maxTitleLength)})
	}
	return held, len(cards) > listed, err
}

func countsByLaw(cited []index.Count) map[cite.ID]int {
	counts := make(map[cite.ID]int, len(cited))
	for _, c := range cited {
		counts[cite.ID(c.Value)] = c.Count
	}
	return counts
}

// textAddress leads from the record of an act to its text, if that is here.
func (p *portal) textAddress(ctx context.Context, r record.Record) string {
	if id, ok := statute.ActOf(&r); ok && p.hasText(ctx, id) {
		return lawAddress(id)
	}
	return ""
}

// asCitedBy returns the address of each law that a record cites: that of its text when the record
// was published, where there is both a text and a date.
func (p *portal) asCitedBy(ctx context.Context, r record.Record) func(cite.ID) string {
	day, held := publicationDay(r), map[cite.ID]bool{}
	if day == "" || day >= statute.Today() {
		return lawAddress
	}
	return func(id cite.ID) string {
		if _, known := held[id.Work()]; !known {
			held[id.Work()] = !id.IsRuling() && p.hasText(ctx, id)
		}
		if !held[id.Work()] {
			return lawAddress(id)
		}
		return datedAddress(id, day, url.Values{"published": {"1"}})
	}
}

// publicationDay is the last day on which a record may have come out, or "".
func publicationDay(r record.Record) act.Date {
	year := r.DC.Year()
	if year == 0 {
		return ""
	}
	for v := range r.DC.Values(record.Issued, record.Date) {
		if !strings.HasPrefix(v.Text, strconv.Itoa(year)) {
			continue
		}
		if day, err := act.ParseDate(v.Text[:min(len(v.Text), len(time.DateOnly))]); err == nil {
			return day
		}
		if month, err := time.Parse("2006-01", v.Text); err == nil {
			return act.DateOf(month.AddDate(0, 1, -1))
		}
	}
	return act.DateOf(time.Date(year, time.December, 31, 0, 0, 0, 0, time.UTC))
}
