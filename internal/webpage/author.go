package webpage

import (
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/byline"
)

// authors takes bibliographic tags at their word. The plain "author" tag comes after the byline,
// and must look like a person's name: it as often names the site or its webmaster.
func authors(meta metaTags, shown credits, site siteNames) []string {
	if own := meta["own:creator"]; own != nil {
		return own
	}
	isNobody := func(name string) bool {
		return site.has(name) || byline.Anonymous(name) || len(name) > byline.MaxLine ||
			strings.Contains(name, "://") || strings.Contains(name, "@")
	}
	var plain []string
	for _, tag := range []string{"author", "article:author", "og:author"} {
		if plain == nil {
			plain = people(meta[tag], false)
		}
	}
	for _, names := range [][]string{
		meta["citation_author"], strings.Split(meta.first("citation_authors"), ";"),
		meta.all("dc.creator", "dc.creator.personalname"),
		people(meta["ld:author"], true), shown.authors, plain,
	} {
		var kept []string
		for _, name := range names {
			// A lawyer's own site may bear the lawyer's name, so a byline is believed even then.
			if name = strings.TrimSpace(name); !slices.Contains(kept, name) &&
				(!isNobody(name) || slices.Contains(shown.authors, name)) {
				kept = append(kept, name)
			}
		}
		if kept != nil {
			return kept
		}
	}
	return nil
}

// people splits fields into names. With orBodies, a field that names no person is kept whole.
func people(fields []string, orBodies bool) []string {
	var names []string
	for _, field := range fields {
		found := byline.People(field)
		if found == nil && orBodies && strings.Contains(field, " ") {
			found = []string{field}
		}
		names = append(names, found...)
	}
	return names
}
