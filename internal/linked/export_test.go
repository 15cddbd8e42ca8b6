package linked

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/dottrina/dottrina/internal/inferencetest"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/record"
)

// A heapGauge discards what is written, and notes the live heap after each megabyte.
type heapGauge struct {
	written int
	peak    uint64
}

func (g *heapGauge) Write(p []byte) (int, error) {
	if g.written += len(p); g.written >= 1<<20 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		g.written, g.peak = 0, max(g.peak, stats.HeapAlloc)
	}
	return len(p), nil
}

// BenchmarkExport reports how many times as much memory an export holds for 20,000 records as for 2,000.
func BenchmarkExport(b *testing.B) {
	var catalogues []Catalogue
	for _, size := range []int{2000, 20_000} {
		var records []*record.Record
		for i := range size {
			records = append(records, inferencetest.Described(fmt.Sprint(i), record.TypeArticle,
				fmt.Sprint("title=Titolo ", i), fmt.Sprint("creator=Autore ", i), "subject=Cani", "date=2002",
				"references=urn:nir:stato:codice.civile:1942-03-16;262~art2043",
				fmt.Sprint("bibliographicCitation=journalTitle=Foro; journalIssueNumber=", i/20)))
		}
		base := inferencetest.NewBase(b, "")
		inferencetest.Publish(b, base, records...)
		must(b, base.Update(b.Context()))
		catalogues = append(catalogues, catalogueOf(base, onSite))
	}
	var gauges [2]heapGauge
	for b.Loop() {
		for i, c := range catalogues {
			must(b, c.Export(b.Context(), &gauges[i], rdf.Turtle))
		}
	}
	b.ReportMetric(float64(gauges[1].peak)/float64(gauges[0].peak), "x-heap-of-2,000")
}
