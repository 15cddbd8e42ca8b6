package webpage

import (
	"strings"

	"github.com/dottrina/dottrina/internal/byline"
)

var (
	publicationTags = []string{
		"citation_publication_date", "citation_date", "dc.issued", "dc.date.issued",
		"article:published_time", "og:article:published_time", "ld:date", "dc.date", "dc.created",
		"dc.date.created", "citation_online_date", "prism.publicationdate", "datepublished",
		"pubdate", "publishdate", "publish-date", "publish_date", "citation_year",
	}
	changeTags = []string{
		"article:modified_time", "og:updated_time", "dc.modified", "dc.date.modified", "datemodified",
		"last-modified",
	}
)

// dates returns the date of publication and that of the last change, each from its best source.
func dates(meta metaTags, shown credits) (publication, change string) {
	if own := byline.ParseDate(meta.first("own:date")); own != "" {
		return own, ""
	}
	// Some templates fill the plain "date" with the moment of the request, so it comes last.
	publication = firstDate(append(meta.all(publicationTags...), shown.dates[byline.Published],
		shown.dates[byline.Bare], shown.dates[byline.Signed], meta.first("date")))
	return publication, firstDate(append(meta.all(changeTags...), shown.dates[byline.Updated]))
}

// firstDate returns the first readable date. A later one may only make it more precise.
func firstDate(fields []string) string {
	best := ""
	for _, field := range fields {
		if len(best) == len("2006-01-02") {
			break
		}
		if d := byline.ParseDate(field); strings.HasPrefix(d, best) {
			best = d
		}
	}
	return best
}
