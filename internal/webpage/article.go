package webpage

import "strings"

// An Article is what a journal or repository declares of a paper, as it was written.
type Article struct {
	// Declared says that the page is the record of one paper.
	Declared               bool
	Journal, Volume, Issue string
	FirstPage, LastPage    string
	ISSN, DOI, Publisher   string
	Keywords               []string
}

// article reads the tags of Google Scholar, PRISM and OJS. Other pages' keywords are written for
// search engines, and are left alone.
func article(meta metaTags) Article {
	a := Article{
		Declared:  meta.first("citation_title") != "",
		Journal:   meta.first("citation_journal_title", "prism.publicationname"),
		Volume:    meta.first("citation_volume", "prism.volume", "dc.source.volume"),
		Issue:     meta.first("citation_issue", "prism.number", "dc.source.issue"),
		FirstPage: meta.first("citation_firstpage", "prism.startingpage"),
		LastPage:  meta.first("citation_lastpage", "prism.endingpage"),
		ISSN:      meta.first("citation_issn", "prism.issn", "dc.source.issn", "citation_eissn"),
		DOI:       meta.first("citation_doi", "prism.doi", "dc.identifier.doi"),
		Publisher: meta.first("citation_publisher"),
	}
	for _, list := range meta.all("citation_keywords", "citation_keyword") {
		for keyword := range strings.SplitSeq(list, ";") {
			a.Keywords = append(a.Keywords, strings.TrimSpace(keyword))
		}
	}
	const most = 30
	a.Keywords = a.Keywords[:min(len(a.Keywords), most)]
	return a
}
