package web

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// unescaped matches a percent-encoded byte, or else a sign that should have been one.
var unescaped = regexp.MustCompile(`%[[:xdigit:]]{2}|[%;]`)

// Parameters reads a query string as people write it. The standard reader drops a parameter with
// a bare ";" or "%", which would turn such a search into a search for everything.
func Parameters(r *http.Request) url.Values {
	values, _ := url.ParseQuery(unescaped.ReplaceAllStringFunc(r.URL.RawQuery, func(found string) string {
		if len(found) > 1 {
			return found
		}
		return url.QueryEscape(found)
	}))
	for _, list := range values {
		for i, value := range list {
			if !utf8.ValidString(value) {
				// Search boxes on old library pages send Windows-1252, in which any byte is valid.
				value, _ = charmap.Windows1252.NewDecoder().String(value)
			}
			list[i] = strings.TrimSpace(value)
		}
	}
	return values
}

// WithQuery adds parameters to an address that may already have some.
func WithQuery(address, query string) string {
	if strings.Contains(address, "?") {
		return strings.TrimSuffix(address, "&") + "&" + query
	}
	return address + "?" + query
}

// Local returns an address if it is one within the site, and otherwise the fallback. It is for
// an address that came from a visitor.
func Local(address, fallback string) string {
	u, err := url.Parse(address)
	// Browsers read "/\host" as "//host", and a redirect's path is cleaned of "/./" and "/../".
	if err != nil || !strings.HasPrefix(address, "/") || strings.HasPrefix(address, "//") ||
		strings.Contains(address, `\`) || strings.Contains(u.EscapedPath(), "/.") {
		return fallback
	}
	return address
}

// Here is the address of a request, to come back to. It leaves out what the last form has done.
func Here(r *http.Request) string {
	values := Parameters(r)
	values.Del(doneKey)
	return strings.TrimSuffix(r.URL.EscapedPath()+"?"+values.Encode(), "?")
}
