package indexing

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
)

// A Selection is what gets indexed: a search, a saved list, an act, or all records.
type Selection struct {
	// Query and Filters make a search. The filters of a journal and a year give that year's index.
	Query   string                   `json:"query,omitempty"`
	Filters map[index.Facet][]string `json:"filters,omitempty"`
	// List is a reader's own business, so its index is never kept.
	List *store.List `json:"-"`
	// Act is a URN or a citation. Articles, if set, is a part of it: "3", "3-bis..12", "cap2".
	Act      string `json:"act,omitempty"`
	Articles string `json:"articles,omitempty"`
	All      bool   `json:"all,omitempty"`
}

// Why a selection may be refused.
var (
	ErrSelection = errors.New("choose one thing to index: a search or a journal, a saved list, an act, or all")
	ErrNothing   = errors.New("no record or article fits the selection, so there is nothing to index")
	ErrTooMany   = errors.New("the selection has too many records")
	ErrArticles  = errors.New("the act has no such articles")
)

// Filter narrows a search, unless the value is empty.
func (s *Selection) Filter(facet index.Facet, value string) {
	if s.Filters == nil {
		s.Filters = map[index.Facet][]string{}
	}
	if value != "" {
		s.Filters[facet] = append(s.Filters[facet], value)
	}
}

func (s Selection) isSearch() bool { return strings.TrimSpace(s.Query) != "" || len(s.Filters) > 0 }

func (s Selection) check() error {
	ways := []bool{s.isSearch(), s.List != nil, s.Act != "", s.All}
	ways = slices.DeleteFunc(ways, func(is bool) bool { return !is })
	if len(ways) != 1 || s.Articles != "" && s.Act == "" {
		return ErrSelection
	}
	return nil
}

func (s Selection) query(most int) index.Query {
	return index.Query{Text: s.Query, Filters: s.Filters, Limit: cmp.Or(most, math.MaxInt32), NoFacets: true}
}

func (r Request) completed() Request {
	r.Profile = cmp.Or(r.Profile, DefaultProfile)
	r.Title = cmp.Or(r.Title, r.description())
	return r
}

func (s Selection) description() string {
	switch {
	case s.List != nil:
		return s.List.Name
	case s.All:
		return "Catalogo"
	case s.Act != "":
		id, _ := statute.Resolve(s.Act) // if it fails, no index is made
		return joined(", ", id.Label(), strings.ReplaceAll(s.Articles, "..", "–"))
	}
	parts := []string{strings.TrimSpace(s.Query), joined(", ", s.Filters[index.FacetJournal]...)}
	for _, facet := range slices.Sorted(maps.Keys(s.Filters)) {
		if facet != index.FacetJournal {
			parts = append(parts, s.Filters[facet]...)
		}
	}
	return joined(", ", parts...)
}

func joined(separator string, parts ...string) string {
	parts = slices.DeleteFunc(slices.Clone(parts), func(s string) bool { return s == "" })
	return strings.Join(parts, separator)
}
