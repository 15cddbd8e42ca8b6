package export

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// COinS describes r as an OpenURL 1.0 ContextObject in key/encoded-value form. It serves as the
// title of a span of class Z3988, and as the query of an OpenURL resolver.
func COinS(r record.Record) string {
	ref := newReference(&r)
	fields := []field{
		{"url_ver", "Z39.88-2004"}, {"ctx_ver", "Z39.88-2004"}, {"ctx_enc", "info:ofi/enc:UTF-8"},
		{"rft_val_fmt", "info:ofi/fmt:kev:mtx:" + ref.kind.kevFormat},
		{"rft.genre", ref.kind.kevGenre}, {"rft.date", strings.Join(ref.date, "-")},
	}
	if ref.doi != "" {
		fields = append(fields, field{"rft_id", "info:doi/" + ref.doi})
	}
	fields = append(fields, field{"rft_id", ref.url})
	fields = append(fields, kevDocument(ref)...)
	var pairs []string
	for _, f := range present(append(fields, kevAuthors(ref)...)) {
		pairs = append(pairs, f.label+"="+url.QueryEscape(f.value))
	}
	return strings.Join(pairs, "&")
}

func kevDocument(ref *reference) []field {
	first, last := ref.pageRange()
	switch ref.kind {
	case webPage:
		return []field{
			{"rft.type", "webpage"}, {"rft.title", ref.title}, {"rft.source", ref.host},
			{"rft.publisher", ref.publisher}, {"rft.identifier", ref.url}, {"rft.language", ref.language},
		}
	case thesis:
		return []field{{"rft.title", ref.title}, {"rft.inst", ref.publisher}, {"rft.isbn", ref.isbn}}
	case journal:
		return []field{{"rft.jtitle", ref.title}, {"rft.issn", ref.issn}}
	case article:
		return []field{
			{"rft.atitle", ref.title}, {"rft.jtitle", ref.host}, {"rft.issn", ref.issn},
			{"rft.volume", ref.volume}, {"rft.issue", ref.issue},
			{"rft.spage", first}, {"rft.epage", last}, {"rft.pages", ref.pages},
		}
	}
	titles := []field{{"rft.btitle", ref.title}}
	if ref.kind == chapter {
		titles = []field{{"rft.atitle", ref.title}, {"rft.btitle", ref.host}}
	}
	return append(titles, []field{
		{"rft.place", ref.place}, {"rft.pub", ref.publisher}, {"rft.series", ref.series},
		{"rft.isbn", ref.isbn}, {"rft.spage", first}, {"rft.epage", last}, {"rft.pages", ref.pages},
	}...)
}

func kevAuthors(ref *reference) []field {
	if ref.kind == webPage {
		return nameFields("rft.creator", ref.authors)
	}
	var fields []field
	for i, n := range ref.authors {
		if n.given == "" { // the format for dissertations has no corporate author
			fields = append(fields, field{cmp.Or(ref.only(thesis, "rft.au"), "rft.aucorp"), n.family})
			continue
		}
		if i == 0 { // resolvers search by these
			fields = append(fields, field{"rft.aulast", n.family}, field{"rft.aufirst", n.given})
		}
		fields = append(fields, field{"rft.au", n.String()})
	}
	return fields
}
