package segment

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/blevesearch/bleve/v2/index/scorch"
	"github.com/blevesearch/bleve/v2/search"
	"github.com/blevesearch/bleve/v2/search/collector"
	"github.com/blevesearch/bleve/v2/search/searcher"
	bleve "github.com/blevesearch/bleve_index_api"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestBlevesSearchersReadAnIndexOfThisFormat(t *testing.T) {
	dir, queue := t.TempDir(), bleve.NewAnalysisQueue(1)
	defer queue.Close()
	open := func() bleve.Index {
		index := must(scorch.NewScorch(scorch.Name,
			settings{"path": dir, "forceSegmentType": Type, "forceSegmentVersion": Version}, queue))
		return must(index, index.Open())
	}
	first := Batch(build(new(Builder), []text{
		{"a", strings.Fields("danno ingiusto")}, {"b", strings.Fields("danno biologico")},
		{"c", strings.Fields("il danno biologico")}, {"d", strings.Fields("dannoso")},
	}))
	second := Batch(build(new(Builder), []text{
		{"a", strings.Fields("biologico danno")}, {"e", strings.Fields("danno biologico e danno morale")},
	}))
	second.Delete("b")
	index := open()
	if err := errors.Join(index.Batch(first), index.Batch(second), index.Close()); err != nil {
		t.Fatal(err)
	}

	index = open()
	reader, ctx, options := must(index.Reader()), t.Context(), search.SearcherOptions{}
	for want, s := range map[string]search.Searcher{
		"c e":     must(searcher.NewPhraseSearcher(ctx, reader, []string{"danno", "biologico"}, 0, false, "text", 1, options)),
		"a c d e": must(searcher.NewTermPrefixSearcher(ctx, reader, "dann", "text", 1, options)),
		"e":       must(searcher.NewFuzzySearcher(ctx, reader, "morsle", 0, 1, "key", 1, options)),
		"":        must(searcher.NewTermSearcher(ctx, reader, "ingiusto", "text", 1, options)),
	} {
		best := collector.NewTopNCollector(10, 0, search.SortOrder{&search.SortScore{}})
		err := errors.Join(best.Collect(ctx, s, reader), s.Close())
		var ids []string
		for _, hit := range best.Results() {
			ids = append(ids, hit.ID)
		}
		if slices.Sort(ids); err != nil || strings.Join(ids, " ") != want {
			t.Errorf("got %q, %v; want %q", ids, err, want)
		}
	}
	if err := errors.Join(reader.Close(), index.Close()); err != nil {
		t.Error(err)
	}
}
