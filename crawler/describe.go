package crawler

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/robots"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

const (
	minText        = 80  // bytes of main text below which a page says nothing worth a record
	maxTitle       = 400 // characters
	maxDescription = 1000
	excerptLength  = 300
	incipitLength  = 80 // of the opening words that stand in for a missing title
)

var errNotHTML = errors.New("not an HTML page, and only those can be described")

// Describe generates the metadata of one page, with no use of the network. The original's Data is
// HTML in any character set; its Identifier (the address) and Datestamp (Last-Modified, in
// RFC 3339) may be empty. The result has a Record even where a crawl would have skipped the page.
func (c Crawler) Describe(original record.Original) (Page, error) {
	c, err := c.prepared()
	if err != nil {
		return Page{}, err
	}
	var u *url.URL
	if original.Identifier != "" {
		if u, err = parseAddress(original.Identifier); err != nil {
			return Page{}, err
		}
	}
	var modified time.Time
	if original.Datestamp != "" {
		if modified, err = time.Parse(time.RFC3339, original.Datestamp); err != nil {
			return Page{}, fmt.Errorf("reading the page's datestamp: %w", err)
		}
	}
	r, err := c.read(u, modified, webpage.Decode(original.Data, ""), nil)
	return r.Page, err
}

// A reading is a described page, with what a crawl needs to go on from it.
type reading struct {
	Page
	relevance float64
	base      string
	links     []webpage.Link
}

// read is the metadata generator. The body is in UTF-8; u and header may be nil.
func (c Crawler) read(u *url.URL, modified time.Time, body []byte, header http.Header) (reading, error) {
	if !looksLikeMarkup(body) {
		return reading{}, errNotHTML
	}
	host := ""
	if u != nil {
		host = u.Hostname()
	}
	doc, err := webpage.Parse(body, host)
	if err != nil {
		return reading{}, err
	}
	r := reading{base: doc.Base, links: doc.Links}
	r.Original.Data = body
	if !modified.IsZero() {
		r.Original.Datestamp = modified.UTC().Format(time.RFC3339)
	}
	if u != nil {
		r.URL = u.String()
	}
	if u = preferredAddress(u, doc.Canonical); u != nil {
		r.Original.Identifier = u.String()
	}
	prediction := c.Classifier.Predict(doc.Title + "\n" + doc.Text)
	r.relevance = c.relevance(prediction)
	r.Record = newRecord(doc, u, modified, prediction.Label)

	token := robots.Token(c.UserAgent)
	wishes := robots.ParseDirectives(token, append(doc.Directives(token), header.Values("X-Robots-Tag")...))
	if wishes.NoFollow {
		r.links = nil
	}
	switch {
	case wishes.NoIndex:
		r.Skipped = NoIndex
	case doc.Listing || u != nil && isHome(u):
		r.Skipped = Navigation
	case len(doc.Text) < minText:
		r.Skipped = NoText
	case !c.wants(prediction.Label):
		r.Skipped = OffTopic
	}
	return r, nil
}

func looksLikeMarkup(body []byte) bool {
	kind := http.DetectContentType(body)
	// One stray control character is enough for the sniffer to give up on a text.
	known := strings.HasPrefix(kind, "text/") ||
		kind == "application/octet-stream" && bytes.HasPrefix(bytes.TrimSpace(body), []byte("<"))
	return known && bytes.IndexByte(body, '<') >= 0
}

func newRecord(doc *webpage.Page, u *url.URL, modified time.Time, label string) record.Record {
	r := record.Record{Type: record.TypeWeb, Format: record.FormatWeb, Text: doc.Text}
	firstLine, _, _ := strings.Cut(doc.Text, "\n")
	r.DC.Add(record.Value{
		Term:      record.Title,
		Text:      cmp.Or(webpage.Excerpt(doc.Title, maxTitle), webpage.Excerpt(firstLine, incipitLength)),
		Automatic: doc.Title == "",
	})
	for _, name := range doc.Authors {
		r.DC.Add(record.Value{Term: record.Creator, Text: name})
	}
	date := doc.Date
	if date == "" && !modified.IsZero() {
		date = modified.UTC().Format(time.DateOnly)
	}
	r.DC.Add(record.Value{Term: record.Date, Text: date, Scheme: record.W3CDTF})

	if branch := record.Branch(label); branch.Valid() {
		r.Branches, r.BranchAutomatic = []record.Branch{branch}, true
		r.DC.Add(record.Value{Term: record.Subject, Text: branch.Name(), Lang: "it", Automatic: true})
	} else if label != classify.NonLegal {
		r.DC.Add(record.Value{Term: record.Subject, Text: label, Automatic: true})
	}
	r.DC.Add(record.Value{Term: record.Note, Text: cmp.Or(
		webpage.Excerpt(doc.Description, maxDescription), webpage.Excerpt(doc.Text, excerptLength))})
	r.DC.Add(record.Value{Term: record.Genre, Text: "Web document"})
	r.DC.Add(record.Value{Term: record.Form, Text: "text/html", Scheme: record.IMT})
	r.DC.Add(record.Value{Term: record.Language, Text: doc.Language, Scheme: record.RFC1766})
	if u != nil {
		r.DC.Add(record.Value{Term: record.Identifier, Text: u.String(), Scheme: record.URI})
		r.DC.Add(record.Value{Term: record.Publisher, Text: u.Hostname()})
	}
	return r
}
