package benchmark

import (
	"bytes"
	"encoding/xml"
	"math"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/mappings"
)

const records = 100_000

// A page is what a harvester built on encoding/xml would unmarshal.
type page struct {
	Records []struct {
		Identifier string `xml:"header>identifier"`
		Datestamp  string `xml:"header>datestamp"`
		Leader     string `xml:"metadata>record>leader"`
		Control    []struct {
			Tag   string `xml:"tag,attr"`
			Value string `xml:",chardata"`
		} `xml:"metadata>record>controlfield"`
		Data []struct {
			Tag       string `xml:"tag,attr"`
			Ind1      string `xml:"ind1,attr"`
			Ind2      string `xml:"ind2,attr"`
			Subfields []struct {
				Code  string `xml:"code,attr"`
				Value string `xml:",chardata"`
			} `xml:"subfield"`
		} `xml:"metadata>record>datafield"`
	} `xml:"ListRecords>record"`
	Token string `xml:"ListRecords>resumptionToken"`
}

func unmarshalAll(b *testing.B, s *source) (elapsed time.Duration) {
	// This process's heap is so small that it would otherwise be collected after almost every page.
	defer debug.SetGCPercent(debug.SetGCPercent(2000))
	for number := range s.pages() {
		data, err := s.page(number)
		check(b, err)
		var p page
		started := time.Now()
		if err := xml.Unmarshal(data, &p); err != nil || len(p.Records) != pageSize {
			b.Fatalf("page %d: %d records, %v", number, len(p.Records), err)
		}
		elapsed += time.Since(started)
	}
	return elapsed
}

func newSource(b *testing.B, format oaitest.Format, records int, record func(int) (id, xml string)) *source {
	s, err := writeSource(filepath.Join(b.TempDir(), "pages"), format, records, record)
	check(b, err)
	return s
}

func books(b *testing.B, records int) *source { return newSource(b, oaitest.UNIMARC, records, book) }

// BenchmarkHarvest compares harvest + map + store with merely unmarshalling the same pages.
func BenchmarkHarvest(b *testing.B) {
	p, s, f := build(b), books(b, records), figures{}
	for b.Loop() {
		unmarshal, h := unmarshalAll(b, s), p.harvest(b.TempDir(), "books", s)
		f.add("unmarshal-s", unmarshal.Seconds())
		f.add("harvest-s", h.wall.Seconds())
		f.add("harvest-cpu-s", h.cpu.Seconds())
		f.add("harvest/unmarshal", h.wall.Seconds()/unmarshal.Seconds())
	}
	f.report(b)
}

// BenchmarkCatmandu compares the same with Catmandu, which parses the records and writes them as JSON.
func BenchmarkCatmandu(b *testing.B) {
	catmandu := testenv.Program(b, "catmandu", "libcatmandu-oai-perl")
	p, s, f := build(b), books(b, records), figures{}
	for b.Loop() {
		theirs, out := measure(b, exec.CommandContext(b.Context(), catmandu, "convert", "OAI", "--url", listen(b, s),
			"--metadataPrefix", "unimarc", "--handler", "marcxml", "to", "JSON", "--line_delimited", "1"))
		if n := bytes.Count(out, []byte(`"ICCU"`)); n != records {
			b.Fatalf("Catmandu gave %d records", n)
		}
		ours := p.harvest(b.TempDir(), "books", s)
		f.add("catmandu-s", theirs.wall.Seconds())
		f.add("harvest-s", ours.wall.Seconds())
		f.add("catmandu/harvest", theirs.wall.Seconds()/ours.wall.Seconds())
	}
	f.report(b)
}

// BenchmarkMemory compares the peak memory of a harvest with that of one ten times as long.
func BenchmarkMemory(b *testing.B) {
	p, few, many, f := build(b), books(b, records), books(b, 10*records), figures{}
	for b.Loop() {
		small, large := p.harvest(b.TempDir(), "books", few), p.harvest(b.TempDir(), "books", many)
		f.add("peak-MB", small.resident)
		f.add("tenfold-peak-MB", large.resident)
		f.add("tenfold/peak", large.resident/small.resident)
		f.add("tenfold/time", large.wall.Seconds()/small.wall.Seconds())
	}
	f.report(b)
}

// BenchmarkServe compares serving every record as oai_dc with harvesting them, and the last pages
// of that list with the first.
func BenchmarkServe(b *testing.B) {
	p, data, f := build(b), b.TempDir(), figures{}
	h := p.harvest(data, "books", books(b, records))
	p.timed(data, "reindex")
	s := p.serve(data)
	s.awaitSearch(b)
	for b.Loop() {
		var list partner
		check(b, list.harvest(b.Context(), s, ""))
		if list.received != records {
			b.Fatalf("received %d records", list.received)
		}
		f.add("serve-s", list.elapsed.Seconds())
		f.add("serve/harvest", list.elapsed.Seconds()/h.wall.Seconds())
		f.add("last/first", list.lastAgainstFirst())
	}
	f.report(b)
}

func TestBooksAreAboutTwoKilobytesAndAllRecordsMapCleanly(t *testing.T) {
	const n = 200
	size := 0
	for i := range n {
		_, unimarc := book(i)
		_, dogi := article(i)
		size += len(unimarc)
		for _, data := range []string{unimarc, dogi} {
			result, err := new(mappings.Mapper).Map([]byte(data))
			if err != nil || result.Warnings != nil || len(result.Record.DC) < 10 {
				t.Fatalf("got %+v, %v", result, err)
			}
		}
	}
	if size/n < 1800 || size/n > 2200 {
		t.Errorf("a book has %d bytes on average", size/n)
	}
}

func TestEveryCitationIsUnderstood(t *testing.T) {
	w := newWriter(0)
	for range 2000 {
		if text := w.citation(); len(cite.Find(text, "")) != 1 {
			t.Fatalf("%q: got %v", text, cite.Find(text, ""))
		}
	}
}

func TestDrawsFollowTheirDistribution(t *testing.T) {
	const draws = 100_000
	w, below := newWriter(0), make([]float64, len(wordUse))
	for range draws {
		rank := wordUse.draw(w.Rand)
		for i, point := range wordUse {
			if float64(rank) < point.rank {
				below[i] += 1.0 / draws
			}
		}
	}
	for i, point := range wordUse {
		if math.Abs(below[i]-point.share) > 0.005 {
			t.Errorf("the first %v words have %.3f of the uses, want %v", point.rank, below[i], point.share)
		}
	}
}
