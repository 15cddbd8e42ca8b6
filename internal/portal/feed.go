package portal

import (
	"encoding/xml"
	"net/http"
	"time"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const (
	feedPath   = "/feed"
	feedLength = 50
)

type atomFeed struct {
	XMLName xml.Name    `xml:"http://www.w3.org/2005/Atom feed"`
	ID      string      `xml:"id"`
	Title   string      `xml:"title"`
	Updated time.Time   `xml:"updated"`
	Author  atomPerson  `xml:"author"`
	Links   []atomLink  `xml:"link"`
	Entries []atomEntry `xml:"entry"`
}

type atomEntry struct {
	ID      string       `xml:"id"`
	Title   string       `xml:"title"`
	Updated time.Time    `xml:"updated"`
	Authors []atomPerson `xml:"author"`
	Link    atomLink     `xml:"link"`
	Summary string       `xml:"summary,omitempty"`
}

type atomPerson struct {
	Name string `xml:"name"`
}

type atomLink struct {
	Rel  string `xml:"rel,attr"`
	Href string `xml:"href,attr"`
}

func feedAddress(q index.Query) string {
	q.Sort = ""
	return feedPath + "?" + queryValues(q).Encode()
}

// feed lists the latest arrivals that a search finds, in Atom.
func (p *portal) feed(w http.ResponseWriter, r *http.Request) {
	q := readQuery(web.Parameters(r))
	feed := Feed{Query: q, Title: QueryTitle(p.Text, q), ID: feedAddress(q), Address: feedAddress(q)}
	feed.Serve(p.Pages, p.Catalogue, w, r)
}

// A Feed is the latest arrivals that a query finds.
type Feed struct {
	Query index.Query
	Title string
	// ID and Address are within the site. The first names the feed for good; the second may change.
	ID, Address string
}

// Serve answers with the feed, in Atom.
func (f Feed) Serve(pages *web.Pages, c Catalogue, w http.ResponseWriter, r *http.Request) {
	p, q := &portal{Pages: pages, Options: Options{Catalogue: c}}, f.Query
	q.Sort, q.Limit = index.ByAdded, feedLength
	records, err := p.records(r, q)
	if err != nil {
		p.fail(w, r, err)
		return
	}
	base := p.Base(r)
	feed := atomFeed{
		ID:      base + f.ID,
		Title:   f.Title + " – " + p.Name,
		Updated: time.Unix(0, 0).UTC(),
		Author:  atomPerson{p.Name},
		Links:   []atomLink{{"self", base + f.Address}, {"alternate", base + searchAddress(q)}},
	}
	for _, found := range records {
		entry := atomEntry{
			ID: found.ID, Title: titleOf(p.Text, found), Updated: found.Datestamp.UTC(),
			Link:    atomLink{"alternate", base + RecordAddress(found.ID)},
			Summary: joinPresent([]string{imprintOf(found), found.DC.First(record.Abstract)}, ". "),
		}
		for _, name := range found.DC.Texts(record.Creator) {
			entry.Authors = append(entry.Authors, atomPerson{name})
		}
		if entry.Updated.After(feed.Updated) {
			feed.Updated = entry.Updated
		}
		feed.Entries = append(feed.Entries, entry)
	}
	writeXML(w, "application/atom+xml", feed)
}

type xmlDocument interface {
	atomFeed | openSearch | sitemapIndex | sitemap
}

func writeXML[T xmlDocument](w http.ResponseWriter, mediaType string, body T) {
	w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
	_, _ = w.Write([]byte(xml.Header))
	_ = xml.NewEncoder(w).Encode(body) // these types always encode, so the client has left
}
