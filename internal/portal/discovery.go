package portal

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/gorilla/mux"
)

// This file has what browsers and search engines read to find their way.

// robots keeps crawlers out of the endless combinations of filters.
func (p *portal) robots(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	fmt.Fprintln(w, "User-agent: *")
	for _, path := range []string{"/search", "/api/", exportPath, journalIndexPath, questionPath, "/desk"} {
		fmt.Fprintln(w, "Disallow:", p.Path(path))
	}
	fmt.Fprintf(w, "Sitemap: %s/sitemap.xml\n", p.Base(r))
}

type openSearch struct {
	XMLName       xml.Name `xml:"http://a9.com/-/spec/opensearch/1.1/ OpenSearchDescription"`
	ShortName     string
	Description   string
	InputEncoding string
	URLs          []openSearchURL `xml:"Url"`
}

type openSearchURL struct {
	Type     string `xml:"type,attr"`
	Template string `xml:"template,attr"`
}

func (p *portal) openSearch(w http.ResponseWriter, r *http.Request) {
	const longestName = 16 // characters, by the specification
	name := []rune(p.Name)
	writeXML(w, "application/opensearchdescription+xml", openSearch{
		ShortName:   string(name[:min(len(name), longestName)]),
		Description: p.Name + " – " + p.Text.Say("site.tagline"), InputEncoding: "UTF-8",
		URLs: []openSearchURL{
			{"text/html", p.Base(r) + "/search?q={searchTerms}"},
			{"application/atom+xml", p.Base(r) + feedPath + "?q={searchTerms}"},
		},
	})
}

// sitemapSpan is how many numbers of the change sequence one sitemap covers. Cut so, any sitemap
// costs the same, and only the last gains records.
const sitemapSpan = 10_000

type sitemapIndex struct {
	XMLName  xml.Name   `xml:"http://www.sitemaps.org/schemas/sitemap/0.9 sitemapindex"`
	Sitemaps []location `xml:"sitemap"`
}

type sitemap struct {
	XMLName xml.Name   `xml:"http://www.sitemaps.org/schemas/sitemap/0.9 urlset"`
	Pages   []location `xml:"url"`
}

type location struct {
	Address string `xml:"loc"`
	Changed string `xml:"lastmod,omitempty"`
}

func (p *portal) sitemapIndex(w http.ResponseWriter, r *http.Request) {
	var all sitemapIndex
	for n := int64(0); ; n++ {
		next, err := p.Catalogue.Changes(r.Context(), n*sitemapSpan, 1)
		if err != nil {
			p.fail(w, r, err)
			return
		}
		if len(next) == 0 {
			break
		}
		n = (next[0].Sequence - 1) / sitemapSpan // passes over spans whose records have all changed since
		all.Sitemaps = append(all.Sitemaps, location{Address: fmt.Sprintf("%s/sitemap-%d.xml", p.Base(r), n)})
	}
	writeXML(w, "application/xml", all)
}

func (p *portal) sitemap(w http.ResponseWriter, r *http.Request) {
	const batch = 500
	n, _ := strconv.ParseInt(mux.Vars(r)["n"], 10, 64) // the route admits nothing else
	var all sitemap
	for after, end := n*sitemapSpan, (n+1)*sitemapSpan; after < end; {
		records, err := p.Catalogue.Changes(r.Context(), after, batch)
		if err != nil {
			p.fail(w, r, err)
			return
		}
		if len(records) == 0 {
			break
		}
		for _, found := range records {
			if after = found.Sequence; after <= end && !found.Deleted {
				all.Pages = append(all.Pages, location{
					p.Base(r) + RecordAddress(found.ID), found.Datestamp.UTC().Format(time.DateOnly),
				})
			}
		}
	}
	writeXML(w, "application/xml", all)
}
