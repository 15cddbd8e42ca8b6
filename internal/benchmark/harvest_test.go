package benchmark

import (
	"bytes"
	"encoding/xml"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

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

func unmarshalAll(b *testing.B) (elapsed time.Duration) {
	for number := range records / pageSize {
		data, started := bytes.Join(catalogue().Page(number, records), nil), time.Now()
		var p page
		if err := xml.Unmarshal(data, &p); err != nil || len(p.Records) != pageSize {
			b.Fatalf("page %d: %d records, %v", number, len(p.Records), err)
		}
		elapsed += time.Since(started)
	}
	return elapsed
}

// BenchmarkHarvest compares harvest + map + store with merely unmarshalling the same pages.
func BenchmarkHarvest(b *testing.B) {
	p, f := build(b), figures{}
	for b.Loop() {
		unmarshal, h := unmarshalAll(b), p.harvest(records)
		stored, err := os.Stat(filepath.Join(h.data, "store.db"))
		if err != nil {
			b.Fatal(err)
		}
		f.add("unmarshal-s", unmarshal.Seconds())
		f.add("harvest-s", h.wall.Seconds())
		f.add("harvest-cpu-s", h.cpu.Seconds())
		f.add("harvest/unmarshal", h.wall.Seconds()/unmarshal.Seconds())
		f.add("store-MB", float64(stored.Size())/1e6)
	}
	f.report(b)
}

// BenchmarkCatmandu compares the same with Catmandu, which parses the records and writes them as JSON.
func BenchmarkCatmandu(b *testing.B) {
	catmandu := testenv.Program(b, "catmandu", "libcatmandu-oai-perl")
	p, f := build(b), figures{}
	for b.Loop() {
		cmd := exec.CommandContext(b.Context(), catmandu, "convert", "OAI", "--url", serveSource(b, records),
			"--metadataPrefix", "unimarc", "--handler", "marcxml", "to", "JSON", "--line_delimited", "1")
		started := time.Now()
		out, err := cmd.Output()
		theirs := time.Since(started)
		if n := bytes.Count(out, []byte("Legislazione")); err != nil || n != records {
			b.Fatalf("Catmandu gave %d records, %v", n, err)
		}
		ours := p.harvest(records).wall
		f.add("catmandu-s", theirs.Seconds())
		f.add("harvest-s", ours.Seconds())
		f.add("catmandu/harvest", theirs.Seconds()/ours.Seconds())
	}
	f.report(b)
}

// BenchmarkMemory compares the peak memory of a harvest with that of one ten times as long.
func BenchmarkMemory(b *testing.B) {
	p, f := build(b), figures{}
	for b.Loop() {
		small, large := p.harvest(records), p.harvest(10*records)
		f.add("peak-MB", small.peakMB)
		f.add("tenfold-peak-MB", large.peakMB)
		f.add("tenfold/peak", large.peakMB/small.peakMB)
		f.add("tenfold/time", large.wall.Seconds()/small.wall.Seconds())
	}
	f.report(b)
}

// BenchmarkServe compares serving every record as oai_dc with harvesting them, and the last pages
// of that list with the first.
func BenchmarkServe(b *testing.B) {
	p, f := build(b), figures{}
	h := p.harvest(records)
	endpoint := p.serve(h.data)
	for b.Loop() {
		started := time.Now()
		pages := download(b, endpoint)
		f.add("serve-s", time.Since(started).Seconds())
		f.add("serve/harvest", time.Since(started).Seconds()/h.wall.Seconds())
		f.add("last/first", median(pages[len(pages)-20:])/median(pages[:20]))
		f.add("first-page-ms", pages[0]*1000)
		f.add("last-page-ms", pages[len(pages)-1]*1000)
	}
	f.report(b)
}

// download takes a whole list, and returns the seconds that each page took.
func download(b *testing.B, endpoint string) (pages []float64) {
	var body bytes.Buffer
	received := 0
	for query := "metadataPrefix=oai_dc"; query != ""; {
		started := time.Now()
		req, _ := http.NewRequestWithContext(b.Context(), http.MethodGet, endpoint+"?verb=ListRecords&"+query, nil)
		resp, err := http.DefaultClient.Do(req)
		if err != nil {
			b.Fatal(err)
		}
		body.Reset()
		_, _ = io.Copy(&body, resp.Body) // a short list is caught below
		_ = resp.Body.Close()
		pages, query = append(pages, time.Since(started).Seconds()), ""
		received += bytes.Count(body.Bytes(), []byte("</oai_dc:dc>"))
		if rest, _, ok := bytes.Cut(body.Bytes()[max(0, body.Len()-300):], []byte("</resumptionToken>")); ok {
			query = "resumptionToken=" + string(rest[bytes.LastIndexByte(rest, '>')+1:])
		}
	}
	if received != records {
		b.Fatalf("received %d records", received)
	}
	return pages
}

func TestRecordsAreAboutTwoKilobytesAndMapCleanly(t *testing.T) {
	w := &writer{Rand: rand.New(rand.NewPCG(1, 1))}
	const n = 200
	size := 0
	for range n {
		w.Reset()
		w.record("CFI0000001")
		size += w.Len()
		result, err := new(mappings.Mapper).Map([]byte(w.String()))
		if err != nil || result.Warnings != nil || len(result.Record.DC) < 10 {
			t.Fatalf("got %+v, %v", result, err)
		}
	}
	if size/n < 2000 || size/n > 2500 {
		t.Errorf("a record has %d bytes on average", size/n)
	}
}
