// Package weblink tells where a record's text leads on the web. The portal's links and the index's
// "online" facet both ask here, so that they agree.
package weblink

import (
	"net/url"
	"regexp"
	"strings"
)

var doi = regexp.MustCompile(`^(?i:doi:\s*|info:doi/)?(10\.\d{4,}/\S+)$`)

// Resolve returns the address of a DOI, or else what [Address] does.
func Resolve(text string) string {
	if m := doi.FindStringSubmatch(text); m != nil {
		return (&url.URL{Scheme: "https", Host: "doi.org", Path: m[1]}).String()
	}
	return Address(text)
}

// Address returns text if it is an http or https address, and otherwise "".
func Address(text string) string {
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Hostname() == "" ||
		strings.Contains(text, " ") {
		return ""
	}
	return text
}
