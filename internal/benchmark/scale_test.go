package benchmark

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"
)

// A scale is a catalogue at two sizes, of which the second is ten times the first.
type scale struct {
	b     *testing.B
	sizes [2]*installation
}

// The targets.
var (
	linear   = atMost(12)
	constant = atMost(1.5) // "the same", on a machine whose speed wavers
)

// BenchmarkScale measures the whole program at a million records and at a tenth of that, and prints a
// table as it goes. DOTTRINA_SCALE gives another size, a multiple of 100,000. It fails on an error or a
// lost record; a missed target is marked in the table.
func BenchmarkScale(b *testing.B) {
	size, err := strconv.Atoi(cmp.Or(os.Getenv("DOTTRINA_SCALE"), "1000000"))
	if err != nil || size <= 0 || size%100_000 != 0 {
		b.Fatal("DOTTRINA_SCALE must be a multiple of 100000")
	}
	p := build(b)
	s := scale{b, [2]*installation{newInstallation(p, size/10), newInstallation(p, size)}}
	for b.Loop() {
		printRow("records", strconv.Itoa(size/10), strconv.Itoa(size), "growth", "target")
		s.harvest()
		s.index()
		s.start()
		s.results()
		s.pages()
		s.export()
		s.keep()
		s.crowd()
		s.show("most private memory of any process, MB", each(s, func(in *installation) float64 {
			in.stop()
			return in.private
		}), ofEach(atMost(2000)))
		printRow("  held by", s.sizes[0].hungriest, s.sizes[1].hungriest, "", "")
	}
}

// each measures something at both sizes.
func each[T any](s scale, measure func(*installation) T) [2]T {
	return [2]T{measure(s.sizes[0]), measure(s.sizes[1])}
}

// seconds is for work that can be repeated. At the small size it is short enough to be upset by a
// moment's noise, so there it is the median of a run before the large one and two after.
func (s scale) seconds(work func(*installation) time.Duration) pair {
	before, large := work(s.sizes[0]), work(s.sizes[1])
	return pair{median([]float64{before.Seconds(), work(s.sizes[0]).Seconds(), work(s.sizes[0]).Seconds()}), large.Seconds()}
}

func (s scale) harvest() {
	books := map[*installation][]float64{}
	s.show("harvest, map and store, s", s.seconds(func(in *installation) time.Duration {
		in.empty()
		ofBooks, all := in.harvestAll()
		books[in] = append(books[in], ofBooks.Seconds())
		return all
	}), ofGrowth(linear))
	s.show("  the books, against encoding/xml", each(s, func(in *installation) float64 {
		return median(books[in]) / unmarshalAll(s.b, in.books).Seconds()
	}), ofEach(atMost(0.6)))
}

func (s scale) index() {
	s.show("first links and index, s", each(s, func(in *installation) float64 {
		return in.run("reindex").Seconds()
	}), ofGrowth(linear))
	ours := s.seconds(func(in *installation) time.Duration { return in.run("reindex") })
	s.show("reindex, s", ours, ofGrowth(linear))
	theirs := each(s, func(in *installation) float64 {
		swish := in.newSwish()
		took := swish.build()
		// Both must have done the work.
		const phrase = "diritto civile"
		if want, got := swish.titlesWith(phrase), in.count(`title:"`+phrase+`" -source:copies`); want == 0 || got == 0 ||
			got+in.count(`title:"`+phrase+`" source:copies`) != want {
			s.b.Errorf("swish-e finds %q in %d titles, and we in %d and their copies", phrase, want, got)
		}
		check(s.b, os.RemoveAll(filepath.Dir(swish.index)))
		return took.Seconds()
	})
	s.show("  swish-e, s", theirs, nil)
	s.show("  times as fast as swish-e", pair(theirs).over(ours), ofEach(atLeast(1.2)))
}

func (in *installation) count(query string) int {
	_, out := measure(in.b, in.command(in.b.Context(), in.data, "search", query, "--limit", "1", "--json"))
	var found struct{ Total int }
	check(in.b, json.Unmarshal(out, &found))
	return found.Total
}

func (s scale) start() {
	s.show("start-up to the first search, s", s.seconds(func(in *installation) time.Duration {
		if in.server.stop != nil {
			in.stop()
		}
		return in.start()
	}), ofGrowth(linear))
}

func (s scale) export() {
	var last pair
	s.show("full OAI-PMH harvest as oai_dc, s", s.seconds(func(in *installation) time.Duration {
		var list partner
		check(s.b, list.harvest(s.b.Context(), in.server, ""))
		if list.received != in.size+1 { // and the act
			s.b.Errorf("the partner received %d records of %d", list.received, in.size+1)
		}
		if len(list.pages) >= 40 {
			last[s.place(in)] = list.lastAgainstFirst()
		}
		return list.elapsed
	}), ofGrowth(linear))
	s.show("  its last pages against its first, per byte", last, ofEach(constant))
}

func (s scale) place(in *installation) int {
	if in == s.sizes[0] {
		return 0
	}
	return 1
}

// keep measures what is on disk, and its backup while the server runs.
func (s scale) keep() {
	archive := func(in *installation) string { return in.data + ".tar.gz" }
	s.show("first structured question, s", each(s, func(in *installation) float64 {
		return in.run("facts", "query", `PrInst(?x, dc, creator, "`+heading(5000)+`")`).Seconds()
	}), ofGrowth(linear))
	s.show("backup, s", s.seconds(func(in *installation) time.Duration {
		check(s.b, os.RemoveAll(archive(in)))
		return in.run("backup", archive(in))
	}), ofGrowth(linear))
	s.show("backup, MB", each(s, func(in *installation) float64 { return in.megabytes(archive(in)) }), nil)
	for _, name := range []string{"store.db", "index"} {
		s.show(name+", MB", each(s, func(in *installation) float64 {
			return in.megabytes(filepath.Join(in.data, name))
		}), nil)
	}
}

func heading(rank int) string {
	surname, forename := person(rank)
	return surname + ", " + forename
}
