package rdf

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// The grammar of RFC 3987, without IPv6 hosts and the rarest planes of Unicode.
const (
	iriLetter = `[\w.~!$&'()*+,;=\x{A0}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFEF}\x{10000}-\x{1FFFD}-]|` +
		`%[[:xdigit:]]{2}`
	iriAuthority = `//(?:(?:` + iriLetter + `|:)*@)?(?:` + iriLetter + `)*(?::\d*)?`
	iriRest      = `(?:` + iriLetter + `|[:@/?])*`
)

var (
	absoluteIRI = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:(?:` + iriAuthority + `(?:[/?]` + iriRest +
		`)?|/?(?:` + iriLetter + `|[:@?])` + iriRest + `)(?:#` + iriRest + `)?$`)
	usualScheme = regexp.MustCompile(`^(?i:urn|oai|info|mailto|tag|doi|ark):.|^[^:]+://.`)
)

// IsIRI reports whether a strict reader takes s for an absolute IRI.
func IsIRI(s string) bool {
	return strings.Contains(s, ":") && utf8.ValidString(s) && absoluteIRI.MatchString(s)
}

// IsURI is like [IsIRI], but wants a scheme in common use: "nota:1" is only a name with a colon.
func IsURI(s string) bool { return hasScheme(s) && usualScheme.MatchString(s) && IsIRI(s) }

// Repair returns an IRI that any reader takes, by escaping what may not be in one. It is false if that
// is not enough.
func Repair(s string) (iri string, ok bool) {
	if IsIRI(s) {
		return s, true
	}
	const hexadecimal = "0123456789ABCDEF"
	var out []byte
	for i, b := range []byte(s) {
		switch {
		case b == '%' && IsIRI("x:"+s[i:min(i+3, len(s))]), b == '#' && strings.IndexByte(s, '#') == i,
			isLetter(b), isDigit(b), strings.IndexByte("-._~!$&'()*+,;=:@/?", b) >= 0:
			out = append(out, b)
		default:
			out = append(out, '%', hexadecimal[b>>4], hexadecimal[b&15])
		}
	}
	return string(out), IsIRI(string(out))
}
