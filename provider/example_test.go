package provider_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"time"

	"github.com/dottrina/dottrina/provider"
	"github.com/dottrina/dottrina/record"
)

// A shelf is a repository in memory. Its records are in Sequence order.
type shelf []record.Record

func (s *shelf) Now(context.Context) (time.Time, error) { return time.Now(), nil }

func (s *shelf) Sources(context.Context) (names []string, _ error) {
	for _, r := range *s {
		if !slices.Contains(names, r.Source) {
			names = append(names, r.Source)
		}
	}
	return names, nil
}

func (s *shelf) Record(_ context.Context, id string) (record.Record, error) {
	if i := slices.IndexFunc(*s, func(r record.Record) bool { return r.ID == id }); i >= 0 {
		return (*s)[i], nil
	}
	return record.Record{}, record.ErrNotFound
}

func (s *shelf) Records(_ context.Context, f record.Filter, after int64, limit int) ([]record.Record, error) {
	picked := slices.DeleteFunc(slices.Clone(*s), func(r record.Record) bool {
		return r.Sequence <= after || !f.Match(r)
	})
	return picked[:min(limit, len(picked))], nil
}

func (s *shelf) Count(ctx context.Context, f record.Filter) (int, error) {
	picked, err := s.Records(ctx, f, 0, len(*s))
	return len(picked), err
}

func Example() {
	handler := &provider.Handler{Identifier: "example.org", Repository: &shelf{{
		ID: "oai:example.org:1", Source: "library", Sequence: 1, Datestamp: time.Now(),
		Branches: []record.Branch{record.Labour},
		DC:       record.Description{{Term: record.Title, Text: "Lo sciopero nei servizi essenziali"}},
	}}}

	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequestWithContext(context.Background(), http.MethodGet,
		"/oai?verb=ListRecords&metadataPrefix=oai_dc&set=branch:labour", nil))
	fmt.Println(regexp.MustCompile(`<dc:title>.*</dc:title>`).FindString(response.Body.String()))
	// Output: <dc:title>Lo sciopero nei servizi essenziali</dc:title>
}
