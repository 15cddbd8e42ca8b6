package oaipmh

import (
	"net/url"
	"strings"
)

const hexDigits = "0123456789ABCDEF"

// Escape percent-encodes every byte of s but letters, digits and the given punctuation.
func Escape(s, keep string) string {
	var out []byte
	for i := range len(s) {
		c := s[i]
		plain := 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || strings.IndexByte(keep, c) >= 0
		switch {
		case !plain && out == nil:
			out = append(make([]byte, 0, len(s)+16), s[:i]...)
			fallthrough
		case !plain:
			out = append(out, '%', hexDigits[c>>4], hexDigits[c&15])
		case out != nil:
			out = append(out, c)
		}
	}
	if out == nil {
		return s
	}
	return string(out)
}

// AsURI returns s in a form that validates as xs:anyURI, which many real identifiers do not.
// A well-formed URI comes back unchanged.
func AsURI(s string) string {
	const unreserved = "-_.~"
	if isPlainURI(s) {
		return s
	}
	uri := Escape(s, unreserved+":/?#@!$&'()*+,;=%")
	if _, err := url.PathUnescape(uri); err == nil && strings.Count(uri, "#") <= 1 {
		if u, err := url.Parse(uri); err == nil && soundAuthority(uri, u) {
			return uri
		}
	}
	return Escape(s, unreserved)
}

// isPlainURI knows the usual kinds of identifier at a glance: a word, or "oai:" or "urn:" and words.
func isPlainURI(s string) bool {
	if scheme, rest, _ := strings.Cut(s, ":"); scheme == "oai" || scheme == "urn" || scheme == "info" {
		return !strings.HasPrefix(rest, "/") && Escape(rest, "-_.~:/") == rest
	}
	return Escape(s, "-_.~") == s
}

// soundAuthority refuses the odd hosts that net/url lets through and RFC 3986 does not.
func soundAuthority(uri string, u *url.URL) bool {
	return u.Host == "" || !strings.Contains(u.Hostname(), ":") && !strings.HasSuffix(u.Host, ":") &&
		strings.Count(uri, "@") <= 1 && len(u.Port()) <= 5
}
