package index

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

// italianCatalogues maps the corpus's large Italian files, each as a source. A record's identifier
// is its short SBN number, a space, and its source.
func italianCatalogues(t *testing.T) []record.Record {
	t.Helper()
	var records []record.Record
	shorten := strings.NewReplacer(`IT\ICCU\`, "", `\`, "")
	for _, name := range []string{
		"it-bncf-sbnweb.mrc.gz", "it-polo-lombardo.mrc.gz", "it-iccu-2006-odd.xml.gz",
	} {
		var m mappings.Mapper
		for o, err := range m.Read(bytes.NewReader(testenv.ReadCorpus(t, "unimarc/"+name))) {
			if err != nil {
				t.Fatal(err)
			}
			if o.Deleted {
				continue
			}
			mapped, err := m.Map(o.Data)
			if err != nil {
				t.Fatal(err)
			}
			r := mapped.Record
			r.ID, r.Source = shorten.Replace(mapped.Identifier)+" "+name, name
			records = append(records, r)
		}
	}
	return records
}

// KnownItems indexes the catalogues, and returns what measures the mean reciprocal rank of some kind
// of query. A record that is not on the first page counts for nothing, and another edition does not
// stand for it.
func KnownItems(t *testing.T) func(query func(text string) Query) float64 {
	t.Helper()
	records := italianCatalogues(t)
	x := indexOf(t, records...)
	return func(query func(string) Query) float64 { return meanReciprocalRank(t, x, records, query) }
}

func meanReciprocalRank(t *testing.T, x *Index, records []record.Record, query func(string) Query) float64 {
	t.Helper()
	table, err := os.ReadFile("testdata/known-items.tsv")
	if err != nil {
		t.Fatal(err)
	}
	var queries, sum float64
	for line := range strings.Lines(string(table)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		number, text, _ := strings.Cut(line, "\t")
		wanted := func(id string) bool { return strings.HasPrefix(id, number+" ") }
		if !slices.ContainsFunc(records, func(r record.Record) bool { return wanted(r.ID) }) {
			t.Fatalf("the corpus has no record %s", number)
		}
		result := mustSearch(t, x, query(text))
		rank := 1 + slices.IndexFunc(result.IDs, func(id string) bool {
			return wanted(id) || slices.ContainsFunc(result.Copies[id], func(c Copy) bool { return wanted(c.ID) })
		})
		if queries++; rank > 0 {
			sum += 1 / float64(rank)
		}
		if rank != 1 {
			t.Logf("%s: rank %d of %d, correction %q", text, rank, result.Total, result.Correction)
		}
	}
	t.Logf("MRR %.3f for %.0f queries on %d records", sum/queries, queries, len(records))
	if queries < 60 || sum/queries < 0.9 {
		t.Error("want an MRR of 0.9 or more, for 60 queries or more")
	}
	return sum / queries
}
