// Package codec converts between an institution's short identifiers and its URIs, by a pair of patterns.
package codec

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
)

// A Codec is safe for concurrent use.
type Codec struct {
	short, uri pattern
	// lowered holds the parts that are in capitals in an identifier, and in small letters in a URI.
	lowered map[string]bool
}

// New reads two patterns with the same parts, such as "{series}; {number}" and
// "http://example.org/{series:lower}/{number}".
func New(short, uri string) (Codec, error) {
	c := Codec{short: newPattern(short, `(.+?)`), uri: newPattern(uri, `([^/?#]+?)`)}
	c.lowered = map[string]bool{}
	for _, m := range part.FindAllStringSubmatch(uri, -1) {
		c.lowered[m[1]] = m[2] != ""
	}
	parts := slices.Sorted(slices.Values(c.short.parts))
	switch {
	case strings.ContainsAny(part.ReplaceAllString(short+uri, ""), "{}"), strings.Contains(short, ":lower}"):
		return c, errors.New("write each part as {name}; in uri it may also be {name:lower}")
	case len(parts) == 0, len(parts) != len(c.lowered),
		!slices.Equal(parts, slices.Sorted(slices.Values(c.uri.parts))):
		return c, errors.New("short and uri must have the same parts, such as {number}, once each")
	case !rdf.IsURI(part.ReplaceAllString(uri, "1")):
		return c, fmt.Errorf(`%q is not like "https://example.org/{number}"`, uri)
	}
	return c, nil
}

// Encode returns the URI of an identifier, if it has one that leads back to it.
func (c Codec) Encode(short string) (uri string, ok bool) {
	uri = c.encode(short)
	return uri, rdf.IsURI(uri) && c.decode(uri) == short
}

// Decode is the inverse of [Codec.Encode].
func (c Codec) Decode(uri string) (short string, ok bool) {
	short = c.decode(uri)
	return short, short != "" && c.encode(short) == uri
}

func (c Codec) encode(short string) string {
	return c.short.convert(short, c.uri, func(name, value string) string {
		if c.lowered[name] {
			value = strings.ToLower(value)
		}
		return url.PathEscape(value)
	})
}

func (c Codec) decode(uri string) string {
	return c.uri.convert(uri, c.short, func(name, value string) string {
		value, _ = url.PathUnescape(value) // what is lost here fails the way back
		if c.lowered[name] {
			return strings.ToUpper(value)
		}
		return value
	})
}

var part = regexp.MustCompile(`\{(\w+)(:lower)?\}`)

type pattern struct {
	text    string
	parts   []string
	matcher *regexp.Regexp
}

func newPattern(text, wildcard string) pattern {
	p, between := pattern{text: text}, part.Split(text, -1)
	for _, m := range part.FindAllStringSubmatch(text, -1) {
		p.parts = append(p.parts, m[1])
	}
	for i := range between {
		between[i] = regexp.QuoteMeta(strings.ToValidUTF8(between[i], ""))
	}
	p.matcher = regexp.MustCompile("^" + strings.Join(between, wildcard) + "$")
	return p
}

// convert moves the parts of a text into another pattern. It returns "" if the text does not fit.
func (p pattern) convert(text string, to pattern, change func(name, value string) string) string {
	values := p.matcher.FindStringSubmatch(text)
	if values == nil {
		return ""
	}
	return part.ReplaceAllStringFunc(to.text, func(found string) string {
		name := part.FindStringSubmatch(found)[1]
		return change(name, values[1+slices.Index(p.parts, name)])
	})
}
