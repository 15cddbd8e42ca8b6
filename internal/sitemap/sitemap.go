// Package sitemap reads the files in which a site lists its pages: sitemaps, indexes of sitemaps,
// and RSS and Atom feeds.
package sitemap

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/mail"
	"slices"
	"strings"
	"time"
)

// The sitemap protocol sets these limits.
const (
	MaxSize  = 50 << 20
	maxItems = 50_000
)

// An Item is one address in a list.
type Item struct {
	URL string // as written
	// Title and Summary come from feeds. The summary may hold mark-up.
	Title, Summary string
	// Modified is the latest moment that the list's date can mean, or zero.
	Modified time.Time
	// Nested says that the address is that of another sitemap.
	Nested bool
}

func newDecoder(data []byte) *xml.Decoder {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return d
}

// Is reports whether data begins as a sitemap or a feed in XML does.
func Is(data []byte) bool {
	// Only the root's name matters. Without its zero bytes, that reads the same in UTF-16.
	head := bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil)
	for d := newDecoder(bytes.ToValidUTF8(head, nil)); ; {
		token, err := d.RawToken()
		if err != nil {
			return false
		}
		if root, ok := token.(xml.StartElement); ok {
			return slices.Contains([]string{"urlset", "sitemapindex", "rss", "RDF", "feed"}, root.Name.Local)
		}
	}
}

// Parse reads a list in UTF-8, whatever it declares: XML, or else an address on each line. With an
// error come the items that stood before the fault.
func Parse(data []byte) ([]Item, error) {
	if !Is(data) {
		return parseLines(string(data))
	}
	// One stray control character in a title must not cost the rest of a feed.
	d := newDecoder(bytes.Map(func(r rune) rune { return max(r, ' ') }, data))
	var items []Item
	for len(items) < maxItems {
		token, err := d.Token()
		start, ok := token.(xml.StartElement)
		if ok && slices.Contains([]string{"url", "sitemap", "item", "entry"}, start.Name.Local) {
			var e element
			if err = d.DecodeElement(&e, &start); err == nil && e.address() != "" {
				items = append(items, Item{
					URL: e.address(), Title: strings.TrimSpace(e.Title), Summary: cmp.Or(e.Summary, e.Description),
					Modified: parseDate(cmp.Or(e.Lastmod, e.Updated, e.PubDate, e.Date)),
					Nested:   start.Name.Local == "sitemap",
				})
			}
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return items, fmt.Errorf("the list breaks off after %d addresses: %w", len(items), err)
		}
	}
	return items, nil
}

func parseLines(text string) ([]Item, error) {
	var items []Item
	for line := range strings.FieldsSeq(strings.TrimPrefix(text, "\ufeff")) {
		if !strings.HasPrefix(line, "http://") && !strings.HasPrefix(line, "https://") {
			return items, errors.New("not a sitemap or a feed")
		}
		if len(items) < maxItems {
			items = append(items, Item{URL: line})
		}
	}
	return items, nil
}

// An element is an item in any of the formats. A sitemap's "loc" of an image lies a level deeper.
type element struct {
	Loc   string `xml:"loc"`
	Links []struct {
		Href string `xml:"href,attr"`
		Rel  string `xml:"rel,attr"`
		Text string `xml:",chardata"`
	} `xml:"link"`
	GUID        string `xml:"guid"`
	Title       string `xml:"title"`
	Summary     string `xml:"summary"`
	Description string `xml:"description"`
	Lastmod     string `xml:"lastmod"`
	Updated     string `xml:"updated"`
	PubDate     string `xml:"pubDate"`
	Date        string `xml:"date"`
}

func (e element) address() string {
	address := strings.TrimSpace(e.Loc)
	for _, l := range e.Links {
		if l.Rel == "" || l.Rel == "alternate" {
			address = cmp.Or(address, strings.TrimSpace(l.Text), l.Href)
		}
	}
	if guid := strings.TrimSpace(e.GUID); address == "" && strings.HasPrefix(guid, "http") {
		return guid
	}
	return address
}

func parseDate(s string) time.Time {
	s = strings.TrimSpace(s)
	if day, err := time.Parse(time.DateOnly, s); err == nil {
		return day.AddDate(0, 0, 1)
	}
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04Z07:00", "2006-01-02T15:04:05"} {
		if t, err := time.Parse(layout, s); err == nil {
			return t
		}
	}
	t, _ := mail.ParseDate(s)
	return t
}
