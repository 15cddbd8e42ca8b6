package index

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/blevesearch/bleve/v2/index/scorch"

	"github.com/dottrina/dottrina/internal/benchmark"
	"github.com/dottrina/dottrina/record"
)

// madeUpWord returns the word of a given rank in a language of Italian-looking syllables.
func madeUpWord(rank uint64) string {
	word := "pro"
	for ; rank > 0; rank /= 60 {
		word += string("bcdflmnprstv"[rank%60/5]) + string("aeiou"[rank%5])
	}
	return word + "nte"
}

// synthetic makes records of about 45 words, drawn with Zipf's distribution.
func synthetic(n int) []record.Record {
	random := rand.New(rand.NewPCG(1, 2))
	ranks := rand.NewZipf(random, 1.1, 8, 200_000)
	text := func(length int) string {
		words := make([]string, length)
		for i := range words {
			words[i] = madeUpWord(ranks.Uint64())
		}
		return strings.Join(words, " ")
	}
	branches := record.Branches()
	records := make([]record.Record, n)
	for i := range records {
		records[i] = book("oai:bench:"+strconv.Itoa(i), text(8),
			"creator="+madeUpWord(random.Uint64N(60_000))+", Anna", "subject="+text(3), "publisher="+text(2),
			"abstract="+text(1+random.IntN(50)), "date="+strconv.Itoa(1950+random.IntN(75)), "language=ita",
			fmt.Sprintf("subject@DDC=34%d.45", random.IntN(10)),
			fmt.Sprintf("references@URI=urn:nir:stato:legge:1990;%d~art%d", 1+ranks.Uint64()%500, 1+i%40),
			fmt.Sprintf("references@URI=ECLI:IT:CASS:2008:%dCIV", 1+ranks.Uint64()),
			fmt.Sprintf("identifier@SBN=MIL%07d", i-i%10/9), // one in ten is a second copy
			"Branch="+string(branches[random.IntN(len(branches))]))
		if i%3 == 0 {
			records[i].DC.Add(record.Value{
				Term: record.BibliographicCitation, Scheme: record.DCMICite,
				Text: "journalTitle=" + madeUpWord(uint64(i%1000)),
			})
			records[i].DC.Add(record.Value{Term: record.Identifier, Text: "https://example.org/"})
		}
		records[i].Source = strconv.Itoa(i % 2)
	}
	return records
}

func BenchmarkCatchUp(b *testing.B) {
	records := synthetic(50_000)
	for b.Loop() {
		mustClose(b, indexOf(b, records...))
	}
	b.ReportMetric(float64(b.N*len(records))/b.Elapsed().Seconds(), "records/s")
}

// BenchmarkSearch sets a whole search, with all its facets, against bleve finding the best 20
// records for one common word, in the same fields of the same index, with no facet.
func BenchmarkSearch(b *testing.B) {
	x := indexOf(b, synthetic(200_000)...)
	mustSearch(b, x, Query{}) // loads the table
	common, other := madeUpWord(1), madeUpWord(2)
	for _, c := range []struct{ name, text string }{
		{"word", common},
		{"two words", common + " " + other},
		{"phrase", `"` + common + " " + other + `"`},
		{"citation", "l. 2/1990"},
		{"everything", ""},
		{"misspelt", common + "x"}, // the worst case: the made-up words are all alike
	} {
		b.Run(c.name, func(b *testing.B) {
			var bare time.Duration
			var total int
			for b.Loop() {
				result := mustSearch(b, x, Query{Text: c.text})
				if total = result.Total; total == 0 && result.Correction == "" {
					b.Error("no correction was found in time")
				}
				b.StopTimer()
				start := time.Now()
				x.BareSearch(b, common)
				bare += time.Since(start)
				b.StartTimer()
			}
			b.ReportMetric(float64(total), "hits")
			b.ReportMetric(float64(b.Elapsed())/float64(bare), "×bleve")
		})
	}
}

func (x *Index) BareSearch(b *testing.B, word string) {
	err := x.engine.view(func(snapshot *scorch.IndexSnapshot) error {
		_, err := benchmark.BareSearch(b.Context(), snapshot, word)
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
}
