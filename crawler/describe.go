package crawler

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/pdf"
	"github.com/dottrina/dottrina/internal/robots"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

const minText = 80 // bytes of main text below which a page says nothing worth a record

var errNotHTML = errors.New("not an HTML page or a PDF, and only those can be described")

// Describe generates the metadata of one page, with no use of the network. The original's Data is
// a PDF, or HTML in any character set; its Identifier (the address) and Datestamp (Last-Modified,
// in RFC 3339) may be empty. The result has a Record even where a crawl would have skipped the
// page. A PDF that is scanned, encrypted or broken is an error that says so.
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

// read is the metadata generator. The body is a PDF, or HTML in UTF-8; u and header may be nil.
func (c Crawler) read(u *url.URL, modified time.Time, body []byte, header http.Header) (reading, error) {
	doc, err := readDocument(body, u)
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
	} else if doc.Address != "" {
		u = resolve(nil, doc.Address)
	}
	if u = preferredAddress(u, doc.Canonical); u != nil {
		r.Original.Identifier = u.String()
	}
	prediction := c.Classifier.Predict(doc.Title + "\n" + doc.Text)
	label := prediction.Likeliest()
	r.relevance, r.Confidence = c.relevance(prediction), prediction.Scores[label]
	r.Record = newRecord(doc, u, modified, label)

	token := robots.Token(c.UserAgent)
	wishes := robots.ParseDirectives(token, append(doc.Directives(token), header.Values("X-Robots-Tag")...))
	if wishes.NoFollow {
		r.links = nil
	}
	switch {
	case wishes.NoIndex:
		r.Skipped = NoIndex
	case doc.isNavigation(u):
		r.Skipped = Navigation
	case len(doc.Text) < minText:
		r.Skipped = NoText
	case !c.wants(label):
		r.Skipped = OffTopic
	}
	return r, nil
}

// A document is a page or a PDF, as far as it can be described from its bytes.
type document struct {
	webpage.Page
	mediaType    string
	titleGuessed bool
	// opening is the end of Text from which an excerpt is cut.
	opening string
}

const (
	mediaHTML = "text/html"
	mediaPDF  = "application/pdf"
)

func readDocument(body []byte, u *url.URL) (document, error) {
	if webpage.IsPDF(body) {
		// The reader has a time limit of its own.
		d, err := pdf.Read(context.Background(), body)
		if err != nil {
			return document{}, err
		}
		page := webpage.Page{Title: d.Title, Authors: d.Authors, Date: d.Date, Text: d.Text}
		return document{Page: page, mediaType: mediaPDF, titleGuessed: d.TitleGuessed, opening: d.Body}, nil
	}
	if !looksLikeMarkup(body) {
		return document{}, errNotHTML
	}
	host := ""
	if u != nil {
		host = u.Hostname()
	}
	page, err := webpage.Parse(body, host)
	if err != nil {
		return document{}, err
	}
	return document{Page: *page, mediaType: mediaHTML, opening: page.Text}, nil
}

// isNavigation spares a journal article, whose page may be mostly a list of linked references.
func (d document) isNavigation(u *url.URL) bool {
	return d.mediaType == mediaHTML && (d.Listing && !d.Article.Declared || u != nil && isHome(u))
}

func looksLikeMarkup(body []byte) bool {
	kind := http.DetectContentType(body)
	// One stray control character is enough for the sniffer to give up on a text.
	known := strings.HasPrefix(kind, "text/") ||
		kind == "application/octet-stream" && bytes.HasPrefix(bytes.TrimSpace(body), []byte("<"))
	return known && bytes.IndexByte(body, '<') >= 0
}
