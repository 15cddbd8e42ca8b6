package rdf

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// IsIRI reports whether a strict reader takes s for an absolute IRI, by RFC 3987. It refuses an IPv6 host.
func IsIRI(s string) bool {
	if !hasScheme(s) || escapeIRI(s) != s {
		return false
	}
	_, rest, _ := strings.Cut(s, ":")
	rest, _ = cutBefore(rest, "?#")
	authority, _ := cutAuthority(rest)
	host := authority[strings.IndexByte(authority, '@')+1:]
	_, port, _ := strings.Cut(host, ":")
	return !strings.Contains(host, "@") && strings.Trim(port, "0123456789") == ""
}

var usualSchemes = []string{"urn", "oai", "info", "mailto", "tag", "doi", "ark"}

// IsURI is like [IsIRI], but wants a host or a scheme in common use: "nota:1" is only a name with a colon.
func IsURI(s string) bool {
	scheme, rest, _ := strings.Cut(s, ":")
	return (strings.HasPrefix(rest, "//") || slices.Contains(usualSchemes, strings.ToLower(scheme))) &&
		strings.Trim(rest, "/") != "" && IsIRI(s)
}

// Repair escapes what may not be in an IRI, and reports whether that has made one.
func Repair(s string) (iri string, ok bool) {
	iri = escapeIRI(s)
	return iri, IsIRI(iri)
}

func escapeIRI(s string) string {
	var out []byte
	copied := 0
	for i, r := range s {
		if fitsIRI(s, i, r) {
			continue
		}
		_, size := utf8.DecodeRuneInString(s[i:])
		out, copied = append(out, s[copied:i]...), i+size
		for _, b := range []byte(s[i:copied]) {
			out = fmt.Appendf(out, "%%%02X", b)
		}
	}
	return string(out) + s[copied:]
}

// fitsIRI reports whether an IRI may have the character that s has at some place.
func fitsIRI(s string, at int, r rune) bool {
	switch {
	case r == '%':
		return at+2 < len(s) && strings.Trim(s[at+1:at+3], "0123456789abcdefABCDEF") == ""
	case r == '#':
		return strings.IndexByte(s, '#') == at
	case r < utf8.RuneSelf:
		return isLetter(byte(r)) || isDigit(byte(r)) || strings.ContainsRune("-._~!$&'()*+,;=:@/?", r)
	}
	return 0xA0 <= r && r <= 0xD7FF || 0xF900 <= r && r <= 0xFDCF || 0xFDF0 <= r && r <= 0xFFEF ||
		0x10000 <= r && r < 0xE0000 && r&0xFFFF < 0xFFFE
}

var wellFormedTag = regexp.MustCompile(
	`^(?i)[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8}|-\d[a-z\d]{3})*(-x(-[a-z\d]{1,8})+)?$`)

// Tagged returns a literal in a language, or in none if a strict reader would refuse the tag.
func Tagged(text, lang string) Term {
	if lang = strings.ReplaceAll(lang, "_", "-"); !wellFormedTag.MatchString(lang) || !isLanguageTag(lang) {
		lang = ""
	}
	return Text(text, lang)
}
