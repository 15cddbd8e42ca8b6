package benchmark

import (
	"context"
	"errors"
	"strings"

	"github.com/blevesearch/bleve/v2/index/scorch"
	"github.com/blevesearch/bleve/v2/search"
	"github.com/blevesearch/bleve/v2/search/collector"
	"github.com/blevesearch/bleve/v2/search/searcher"

	"github.com/dottrina/dottrina/internal/italian"
)

// BareSearch is the unit in which searches are measured. bleve's own searchers find the best 20 records
// for a folded word, in any of its forms and any field that has it, with no facet. It counts the hits.
func BareSearch(ctx context.Context, snapshot *scorch.IndexSnapshot, word string) (int, error) {
	var options search.SearcherOptions
	var terms []search.Searcher
	for field := range strings.FieldsSeq("title variant author subject journal publisher notes body") {
		forms, err := snapshot.FieldDictPrefix(field, []byte(italian.Stem(word)+" "))
		if err != nil {
			return 0, err
		}
		form, err := forms.Next()
		for ; form != nil && err == nil; form, err = forms.Next() {
			s, err := searcher.NewTermSearcher(ctx, snapshot, form.Term, field, 1, options)
			if err != nil {
				return 0, err
			}
			terms = append(terms, s)
		}
		if err := errors.Join(err, forms.Close()); err != nil {
			return 0, err
		}
	}
	s, err := searcher.NewDisjunctionSearcher(ctx, snapshot, terms, 0, options)
	if err != nil {
		return 0, err
	}
	best := collector.NewTopNCollector(20, 0, search.SortOrder{&search.SortScore{Desc: true}})
	err = best.Collect(ctx, s, snapshot)
	return int(best.Total()), errors.Join(err, s.Close())
}
