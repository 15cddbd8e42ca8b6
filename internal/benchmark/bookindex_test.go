package benchmark

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func medianCost(all []cost) (c cost) {
	slices.SortFunc(all, func(a, b cost) int { return cmp.Compare(a.wall, b.wall) })
	c.wall = all[len(all)/2].wall
	slices.SortFunc(all, func(a, b cost) int { return cmp.Compare(a.cpu, b.cpu) })
	c.cpu = all[len(all)/2].cpu
	return c
}

// withEuroVoc returns a new data folder that has the thesaurus and no records.
func (p program) withEuroVoc() string {
	data := p.b.TempDir()
	p.timed(data, "thesaurus", "import", testenv.Corpus(p.b, "skos/eurovoc-all.nt.gz"), "--name", "eurovoc")
	return data
}

func (p program) euroVocLabels() (labels []string) {
	st, err := store.Open(p.b.Context(), p.withEuroVoc(), store.Options{})
	if err != nil {
		p.b.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	set, err := thesaurus.NewLibrary(st).Current(p.b.Context())
	if err != nil {
		p.b.Fatal(err)
	}
	for _, c := range set.Thesaurus("eurovoc").Concepts {
		labels = append(labels, c.Label("it"))
	}
	return labels
}

// articlesOn writes a file of articles. Each has three subjects, drawn evenly, an author and a citation.
func articlesOn(b *testing.B, labels []string, n int) string {
	random := rand.New(rand.NewPCG(1, 2))
	rows := [][]string{{"id", "type", "title", "creator", "date", "isPartOf", "subject", "subject", "subject", "abstract"}}
	for i := range n {
		pick := func() string { return labels[random.IntN(len(labels))] }
		x, y, z := pick(), pick(), pick()
		rows = append(rows, []string{
			strconv.Itoa(i), "article", "Note su " + x + " e " + y, fmt.Sprintf("Autore%d, Anna", random.IntN(n/3)),
			strconv.Itoa(1990 + i%30), fmt.Sprintf("Rivista %d", i%50), x, y, z,
			fmt.Sprintf("Il saggio esamina %s alla luce dell'art. %d c.c.", z, 1+random.IntN(2969)),
		})
	}
	var file bytes.Buffer
	path := filepath.Join(b.TempDir(), "articles.csv")
	if err := cmp.Or(csv.NewWriter(&file).WriteAll(rows), os.WriteFile(path, file.Bytes(), 0o600)); err != nil {
		b.Fatal(err)
	}
	return path
}

// BenchmarkBookIndex fails unless the index of 10,000 records over all of EuroVoc takes less processor
// time than their import, and that of ten times as many at most twelve times as long.
func BenchmarkBookIndex(b *testing.B) {
	const records = 10_000
	p, out := build(b), filepath.Join(b.TempDir(), "index")
	labels := p.euroVocLabels()
	few, large := articlesOn(b, labels, records), p.withEuroVoc()
	p.timed(large, "import", articlesOn(b, labels, 10*records), "--no-index")
	var small string
	var imports, bareImports, indexes, tenfolds []cost
	for b.Loop() {
		bareImports = append(bareImports, p.timed(p.withEuroVoc(), "import", few, "--no-index"))
		small = p.withEuroVoc()
		imports = append(imports, p.timed(small, "import", few))
		indexes = append(indexes, p.timed(small, "thesaurus", "index", "--all", "--out", out))
		tenfolds = append(tenfolds, p.timed(large, "thesaurus", "index", "--all", "--out", out))
	}
	p.timed(small, "thesaurus", "index", "--all", "--json", "--out", out)
	var ix bookindex.Index
	data, err := os.ReadFile(out)
	if err = cmp.Or(err, json.Unmarshal(data, &ix)); err != nil || len(ix.Units) != records || ix.Unindexed != nil {
		b.Fatalf("%d units, %d under no subject: %v", len(ix.Units), len(ix.Unindexed), err)
	}
	imported, index, tenfold := medianCost(imports), medianCost(indexes), medianCost(tenfolds)
	for name, c := range map[string]cost{
		"import": imported, "import-no-index": medianCost(bareImports), "index": index, "tenfold": tenfold,
	} {
		b.ReportMetric(c.cpu.Seconds(), name+"-cpu-s")
		b.ReportMetric(c.wall.Seconds(), name+"-wall-s")
	}
	b.ReportMetric(index.cpu.Seconds()/imported.cpu.Seconds(), "index/import")
	b.ReportMetric(tenfold.cpu.Seconds()/index.cpu.Seconds(), "tenfold/index")
	if index.cpu >= imported.cpu || tenfold.cpu > 12*index.cpu {
		b.Errorf("the import took %v, the index %v, and that of ten times the records %v", imported, index, tenfold)
	}
}
