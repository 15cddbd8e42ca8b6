// Package weblink tells where a record's text leads on the web. The portal's links, the exports and
// the index's "online" facet all ask here, so that they agree.
package weblink

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

var doi = regexp.MustCompile(`^(?i:doi:\s*|info:doi/)?(10\.\d{4,}(?:\.\d+)*/\S+)$`)

// DOI returns the bare DOI that text gives, as a name or as an address at doi.org, or else "".
func DOI(text string) string {
	if Address(text) != "" {
		if u, _ := url.Parse(text); strings.HasSuffix("."+strings.ToLower(u.Hostname()), ".doi.org") {
			text = strings.TrimPrefix(u.Path, "/")
		}
	}
	if m := doi.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}

// Resolve returns text if it is an [Address], the address of a [DOI], and otherwise "".
func Resolve(text string) string {
	if address := Address(text); address != "" {
		return address
	}
	if name := DOI(text); name != "" {
		return (&url.URL{Scheme: "https", Host: "doi.org", Path: name}).String()
	}
	return ""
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

// A Place is where a document is online.
type Place struct {
	Address string
	// Host is in lower case, with any port.
	Host string
}

// Online lists the places that a description's identifiers lead to.
func Online(dc record.Description) (places []Place) {
	for v := range dc.Values(record.Identifier) {
		address := Resolve(v.Text)
		if u, err := url.Parse(address); address != "" && err == nil {
			if p := (Place{address, strings.ToLower(u.Host)}); !slices.Contains(places, p) {
				places = append(places, p)
			}
		}
	}
	return places
}
