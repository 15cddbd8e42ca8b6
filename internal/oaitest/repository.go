// Package oaitest is an OAI-PMH repository for tests and benchmarks, which can be made to
// misbehave. It shares no code with the provider, so that the two cannot agree on a mistake.
package oaitest

import (
	"cmp"
	"fmt"
	"html"
	"maps"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"
)

// A Format is an entry of ListMetadataFormats.
type Format struct{ Prefix, Namespace string }

// Two formats that tests often want.
var (
	SimpleDC = Format{"oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/"}
	UNIMARC  = Format{"unimarc", "info:lc/xmlns/marcxchange-v2"}
)

// A Repository lists its records in order of identifier, not of datestamp, and sends the same
// metadata whatever the format. Its clock moves only when told to. Set its fields before use.
type Repository struct {
	Formats  []Format // by default, SimpleDC
	PageSize int      // by default, 10
	Days     bool     // datestamps have no time of day, and seconds are a badArgument

	mu      sync.Mutex
	elapsed time.Duration
	records map[string]entry
}

type entry struct {
	stamp    time.Time
	metadata string // empty once deleted
}

// Now is the time by the repository's clock.
func (r *Repository) Now() time.Time {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.now()
}

func (r *Repository) now() time.Time {
	return time.Date(2024, 3, 1, 12, 0, 0, 0, time.UTC).Add(r.elapsed)
}

// Advance moves the clock.
func (r *Repository) Advance(d time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.elapsed += d
}

// Put adds or replaces a record. Empty metadata deletes it.
func (r *Repository) Put(identifier, metadata string) { r.PutAt(identifier, metadata, r.Now()) }

// PutAt is like Put, with a datestamp of the caller's choice.
func (r *Repository) PutAt(identifier, metadata string, stamp time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.records == nil {
		r.records = map[string]entry{}
	}
	r.records[identifier] = entry{stamp, metadata}
}

// Drop removes a record and leaves no tombstone.
func (r *Repository) Drop(identifier string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.records, identifier)
}

// Fill adds n Dublin Core records, a day apart, and then lets a week pass.
func (r *Repository) Fill(n int) {
	for i := range n {
		r.Put(ID(i), DC(fmt.Sprintf("Saggio %d sul contratto", i)))
		r.Advance(24 * time.Hour)
	}
	r.Advance(7 * 24 * time.Hour)
}

// ID is the identifier that Fill gives to its record number i, from 0.
func ID(i int) string { return fmt.Sprintf("oai:example.org:%05d", i) }

// Answer returns the correct response to a request.
func (r *Repository) Answer(q url.Values) string {
	r.mu.Lock()
	defer r.mu.Unlock()
	verb := q.Get("verb")
	var body string
	switch verb {
	case "Identify":
		body = r.identify()
	case "ListMetadataFormats":
		body = r.formats()
	case "ListRecords", "ListIdentifiers":
		body = r.list(q)
	case "GetRecord":
		body = errorElement("idDoesNotExist")
		if _, ok := r.records[q.Get("identifier")]; ok {
			body = r.record(q.Get("identifier"))
		}
	case "ListSets":
		body = errorElement("noSetHierarchy")
	default:
		body = errorElement("badVerb")
	}
	if !strings.HasPrefix(body, "<error") {
		body = "<" + verb + ">" + body + "</" + verb + ">"
	}
	return Envelope(r.now(), body)
}

func (r *Repository) layout() string {
	if r.Days {
		return time.DateOnly
	}
	return time.RFC3339
}

func (r *Repository) identify() string {
	granularity := "YYYY-MM-DDThh:mm:ssZ"
	if r.Days {
		granularity = "YYYY-MM-DD"
	}
	return `<repositoryName>Repository di prova</repositoryName><baseURL>http://example.org/oai</baseURL>
<protocolVersion>2.0</protocolVersion><adminEmail>oai@example.org</adminEmail>
<earliestDatestamp>` + time.Unix(0, 0).UTC().Format(r.layout()) + `</earliestDatestamp>
<deletedRecord>persistent</deletedRecord><granularity>` + granularity + `</granularity>`
}

func (r *Repository) formats() string {
	formats := r.Formats
	if formats == nil {
		formats = []Format{SimpleDC}
	}
	var b strings.Builder
	for _, f := range formats {
		fmt.Fprintf(&b, "<metadataFormat><metadataPrefix>%s</metadataPrefix><schema>urn:schema</schema>"+
			"<metadataNamespace>%s</metadataNamespace></metadataFormat>", f.Prefix, f.Namespace)
	}
	return b.String()
}

// tokenMark holds every character that a client might encode wrongly, or twice.
const tokenMark = "a+b c/%41&=è|"

func (r *Repository) list(q url.Values) string {
	from, until, after := q.Get("from"), q.Get("until"), ""
	if q.Has("resumptionToken") {
		rest, ok := strings.CutPrefix(q.Get("resumptionToken"), tokenMark)
		fields := strings.Split(rest, "|")
		if !ok || len(fields) != 3 || len(q) != 2 {
			return errorElement("badResumptionToken")
		}
		from, until, after = fields[0], fields[1], fields[2]
	}
	if r.Days && max(len(from), len(until)) > len(time.DateOnly) {
		return errorElement("badArgument")
	}
	ids := slices.DeleteFunc(slices.Sorted(maps.Keys(r.records)), func(id string) bool {
		stamp := r.records[id].stamp.Format(time.RFC3339)
		return stamp < from || stamp[:len(until)] > until
	})
	size := len(ids)
	if ids = slices.DeleteFunc(ids, func(id string) bool { return id <= after }); len(ids) == 0 {
		return errorElement("noRecordsMatch")
	}
	var b strings.Builder
	page := ids[:min(len(ids), cmp.Or(r.PageSize, 10))]
	for _, id := range page {
		if q.Get("verb") == "ListRecords" {
			b.WriteString(r.record(id))
		} else {
			b.WriteString(r.header(id))
		}
	}
	if len(page) < len(ids) {
		token := tokenMark + from + "|" + until + "|" + page[len(page)-1]
		fmt.Fprintf(&b, `<resumptionToken completeListSize="%d">%s</resumptionToken>`,
			size, html.EscapeString(token))
	}
	return b.String()
}

func (r *Repository) header(id string) string {
	e, status := r.records[id], ""
	if e.metadata == "" {
		status = ` status="deleted"`
	}
	return fmt.Sprintf("<header%s><identifier>%s</identifier><datestamp>%s</datestamp></header>",
		status, html.EscapeString(id), e.stamp.Format(r.layout()))
}

func (r *Repository) record(id string) string {
	if metadata := r.records[id].metadata; metadata != "" {
		return "<record>" + r.header(id) + "<metadata>" + metadata + "</metadata></record>\n"
	}
	return "<record>" + r.header(id) + "</record>\n"
}
