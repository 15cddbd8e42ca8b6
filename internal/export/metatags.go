package export

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A Meta is an HTML meta element. Its content is plain text, still to be escaped.
type Meta struct{ Name, Content string }

// MetaTags describes r in the Highwire Press tags that Zotero and Google Scholar read.
func MetaTags(r record.Record) []Meta {
	ref := newReference(&r)
	first, last := ref.pageRange()
	publisher := cmp.Or(ref.only(thesis, "citation_dissertation_institution"), "citation_publisher")
	fields := slices.Concat(
		[]field{{"citation_title", ref.title}},
		nameFields("citation_author", ref.authors), nameFields("citation_editor", ref.editors),
		[]field{
			{"citation_publication_date", strings.Join(ref.date, "/")},
			{"citation_journal_title", ref.only(article, ref.host)},
			{"citation_inbook_title", ref.only(chapter, ref.host)},
			{"citation_series_title", ref.series},
			{"citation_volume", ref.volume}, {"citation_issue", ref.issue},
			{"citation_firstpage", first}, {"citation_lastpage", last}, {publisher, ref.publisher},
			{"citation_isbn", ref.isbn}, {"citation_issn", ref.issn}, {"citation_doi", ref.doi},
			{"citation_public_url", ref.url}, {"citation_language", ref.language},
			{"citation_keywords", strings.Join(ref.keywords, "; ")}, {"citation_abstract", ref.abstract},
			// Highwire tells a type only by the host or the university, which these may lack.
			{"DC.type", cmp.Or(ref.only(book, "book"), ref.only(thesis, "thesis"), ref.only(webPage, "webpage"))},
		})
	var tags []Meta
	for _, f := range present(fields) {
		tags = append(tags, Meta{f.label, f.value})
	}
	return tags
}
