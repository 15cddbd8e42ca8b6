// Package work says when two records describe the same work, and by which keys others can point to
// a record. It goes by identifiers, and never guesses from titles and authors.
package work

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/record"
)

// Keys returns what shows that two records are of one work, if they share any: the SBN identifier,
// the DOI together with the type, or the ISBN together with the title.
//
// An ISBN alone is not enough: the volumes of a set and the chapters of a book share one, and
// publishers reuse them. Chapters may carry the DOI of their book too.
func Keys(r *record.Record) []string {
	var keys []string
	for v := range r.DC.Values(record.Identifier) {
		key := Key(v)
		if !wellFormed.MatchString(key) {
			continue
		}
		switch scheme, _, _ := strings.Cut(key, ":"); scheme {
		case "sbn":
			keys = append(keys, key)
		case "doi":
			keys = append(keys, key+" "+string(r.Type))
		case "isbn":
			if title := titleKey(r.DC.First(record.Title)); title != "" {
				keys = append(keys, key+" "+title)
			}
		}
	}
	return keys
}

// wellFormed leaves out what cataloguers write when there is no identifier, such as "n/a".
var wellFormed = regexp.MustCompile(`^(sbn:[A-Z0-9]{3}\w*\d{4}|doi:10\.\d+\S*/\S+|isbn:\d{13})$`)

// Doubt is less for the keys that more surely tell one publication from another: 0 for the SBN
// identifier, 1 for the DOI, and 2 for the ISBN, which a reprint keeps.
func Doubt(key string) int {
	scheme, _, _ := strings.Cut(key, ":")
	return slices.Index([]string{"sbn", "doi", "isbn"}, scheme)
}

// titleKey is the title proper, without case, accents and punctuation. Catalogues differ on the
// subtitle, so only its numbers count: they tell volumes apart.
func titleKey(title string) string {
	proper, _, _ := strings.Cut(title, ":")
	var key []byte
	for w := range italian.Words(title) {
		if w.Start < len(proper) || '0' <= title[w.Start] && title[w.Start] <= '9' {
			key = italian.AppendFold(key, title[w.Start:w.End])
		}
	}
	return string(key)
}

// Key returns one spelling for an identifier that may be written in several, such as
// "sbn:MIL0066910" or "isbn:9788814000010". It is "" for a value that is no identifier.
func Key(v record.Value) string {
	text := strings.TrimSpace(v.Text)
	for prefix, scheme := range uriPrefixes {
		if len(text) > len(prefix) && strings.EqualFold(text[:len(prefix)], prefix) {
			text, v.Scheme = text[len(prefix):], scheme
		}
	}
	switch v.Scheme {
	case record.SBN:
		return "sbn:" + strings.ReplaceAll(strings.TrimPrefix(strings.ToUpper(text), `IT\ICCU`), `\`, "")
	case record.ISBN:
		return "isbn:" + isbn13(compact(text))
	case record.ISSN:
		return "issn:" + compact(text)
	case record.DOI:
		return "doi:" + strings.ToLower(text)
	}
	if scheme, _, _ := strings.Cut(text, ":"); v.Scheme == record.URI || scheme == "oai" {
		return text
	}
	return ""
}

var uriPrefixes = map[string]record.Scheme{
	"urn:issn:": record.ISSN, "urn:isbn:": record.ISBN, "doi:": record.DOI, "info:doi/": record.DOI,
	"https://doi.org/": record.DOI, "http://dx.doi.org/": record.DOI,
	"http://doi.org/": record.DOI, "https://dx.doi.org/": record.DOI,
	"issn:": record.ISSN, "isbn:": record.ISBN, "sbn:": record.SBN,
}

func compact(number string) string {
	return strings.ToUpper(strings.ReplaceAll(strings.ReplaceAll(number, "-", ""), " ", ""))
}

func isbn13(isbn string) string {
	if len(isbn) != 10 {
		return isbn
	}
	isbn = "978" + isbn[:9]
	sum := 0
	for i, c := range isbn {
		sum += int(c-'0') * (1 + i%2*2)
	}
	return isbn + string(rune('0'+(10-sum%10)%10))
}
