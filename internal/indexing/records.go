package indexing

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// recordUnits numbers the records from 1: a list's as they were saved, a journal's as they were
// printed, and others by author and title.
func (x *Indexer) recordUnits(
	ctx context.Context, s Selection, set *thesaurus.Set, most int,
) ([]bookindex.Unit, error) {
	type keyed struct {
		key  string
		unit bookindex.Unit
	}
	var all []*keyed
	order, laws := bookindex.NewCollation(), lawCache{}
	err := x.eachRecord(ctx, s, most, func(r *record.Record, total int) {
		at := placement.Of(r.DC)
		k := &keyed{unit: recordUnit(r, at, set)}
		k.unit.Cites = laws.citedBy(r)
		title := cmp.Or(r.SortTitle, k.unit.Title)
		if s.Filters[index.FacetJournal] != nil {
			k.key = sortKey(order, at.Host, strconv.Itoa(r.DC.Year()), at.Volume, at.Issue, at.Pages, title)
		} else if s.List == nil {
			k.key = sortKey(order, cmp.Or(r.DC.First(record.Creator), title), title)
		}
		all = append(all, k)
		schedule.Advance(ctx, len(all), gathering*float64(len(all))/float64(total))
	})
	if err != nil || len(all) == 0 {
		return nil, cmp.Or(err, ErrNothing)
	}
	if s.List == nil {
		slices.SortFunc(all, func(a, b *keyed) int {
			if a.key != b.key {
				return strings.Compare(a.key, b.key)
			}
			return strings.Compare(a.unit.ID, b.unit.ID)
		})
	}
	units := make([]bookindex.Unit, len(all))
	for i, k := range all {
		units[i], units[i].Locator = k.unit, strconv.Itoa(i+1)
	}
	return units, nil
}

func sortKey(order *bookindex.Collation, texts ...string) string {
	for i, text := range texts {
		texts[i] = order.Key(text)
	}
	return strings.Join(texts, "\x00\x00")
}

// A visit takes a record, and hears how many there may be in all.
type visit func(r *record.Record, total int)

func (x *Indexer) eachRecord(ctx context.Context, s Selection, most int, take visit) error {
	isTooMany := func(n int) bool { return most > 0 && n > most }
	switch {
	case s.List != nil:
		if isTooMany(s.List.Size) {
			return ErrTooMany
		}
		records, err := x.Store.ListRecords(ctx, *s.List)
		for i := range records {
			take(&records[i], len(records))
		}
		return err
	case s.isSearch():
		results, err := x.Search(ctx, s.query(most))
		if isTooMany(results.Total) {
			return ErrTooMany
		}
		for i := range results.Hits {
			take(&results.Hits[i].Record, results.Total)
		}
		return err
	}
	total, err := x.Store.Count(ctx, record.Filter{})
	if err != nil || isTooMany(total) {
		return cmp.Or(err, ErrTooMany)
	}
	for r, err := range x.Store.Live(ctx) {
		if err != nil {
			return err
		}
		take(r, max(total, 1))
	}
	return nil
}

// RecordUnit describes a record, but for its locator.
func RecordUnit(r *record.Record, set *thesaurus.Set) bookindex.Unit {
	return recordUnit(r, placement.Of(r.DC), set)
}

func recordUnit(r *record.Record, at placement.Placement, set *thesaurus.Set) bookindex.Unit {
	u := bookindex.Unit{
		ID: r.ID, Title: cmp.Or(r.DC.First(record.Title), r.ID), Address: "/record/" + url.PathEscape(r.ID),
		Concepts: set.About(r), Authors: r.DC.Texts(record.Creator),
	}
	year := ""
	if n := r.DC.Year(); n > 0 {
		year = strconv.Itoa(n)
	}
	imprint := joined(", ", cmp.Or(at.Host, placement.Journal(*r), r.DC.First(record.Publisher)), year,
		labelled("vol. ", at.Volume), labelled("n. ", at.Issue), labelled("p. ", at.Pages))
	u.Detail = joined(" · ", strings.Join(u.Authors, "; "), imprint)
	return u
}

// A lawCache reads each reference once. One that names no law is "".
type lawCache map[string]cite.ID

func (c lawCache) citedBy(r *record.Record) (ids []cite.ID) {
	for v := range r.DC.Values(record.References) {
		if _, known := c[v.Text]; !known {
			c[v.Text] = ""
			if id, ok := cite.ParseID(v.Text); ok {
				c[v.Text] = id
			}
		}
		if id := c[v.Text]; id != "" {
			ids = append(ids, id)
		}
	}
	return ids
}

func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + value
}
