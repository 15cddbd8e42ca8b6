package portal

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/text/collate"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/work"
	"github.com/dottrina/dottrina/record"
)

// A relatedList is the records that a record has one type of relation to.
type relatedList struct {
	Label   string
	Records folded[summary]
	// All is the search for them, if they are not all listed.
	All string
}

func (p *portal) relatedLists(ctx context.Context, id string) ([]relatedList, error) {
	groups, err := p.Catalogue.Relations(ctx, id)
	if err != nil {
		return nil, err
	}
	var lists []relatedList
	for _, g := range groups {
		label, _ := p.Text.Find("relation", g.Type)
		list := relatedList{Label: cmp.Or(label, g.Label)}
		var summaries []summary
		for _, r := range shelfOrder(p.Text, g.Records) {
			summaries = append(summaries, summaryOf(p.Text, index.Query{}, r))
		}
		list.Records = fold(summaries, relatedShown)
		if g.Total > len(g.Records) {
			// The parts that this record has are the records that are part of it.
			list.All = searchAddress(index.Query{Text: "rel:" + g.Inverse + `:"` + id + `"`})
		}
		lists = append(lists, list)
	}
	return lists, nil
}

const relatedShown = 8

// shelfOrder sorts records by title, volume 2 before volume 10, and lists each work once.
func shelfOrder(text *web.Phrasebook, records []record.Record) []record.Record {
	var works []record.Record
	sources := map[string]string{} // of the first record to have each key
	for _, r := range records {
		isCopy := false
		for _, key := range work.Keys(&r) {
			sources[key] = cmp.Or(sources[key], r.Source)
			isCopy = isCopy || sources[key] != r.Source
		}
		if !isCopy {
			works = append(works, r)
		}
	}
	order := collate.New(text.Tag, collate.Numeric, collate.Loose)
	slices.SortStableFunc(works, func(a, b record.Record) int {
		return order.CompareString(titleOf(text, a), titleOf(text, b))
	})
	return works
}

// otherCopies links to the other sources' records of the same work. Only the index knows them,
// and a record's page does not wait for it.
func (p *portal) otherCopies(ctx context.Context, r record.Record) []link {
	// Other records may have the identifier in their provenance, or one that is spelt alike.
	q := index.Query{Text: "id:" + quoted(r.ID), EveryCopy: true, NoFacets: true}
	results, _ := p.Catalogue.Search(ctx, filtered(q, index.FacetSource, r.Source))
	for _, hit := range results.Hits {
		if hit.ID == r.ID {
			return copyLinks(hit.Copies)
		}
	}
	return nil
}

func copyLinks(copies []index.Copy) []link {
	var links []link
	for _, c := range copies {
		links = append(links, link{Text: c.Source, Address: RecordAddress(c.ID)})
	}
	return links
}
