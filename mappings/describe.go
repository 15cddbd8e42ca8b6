package mappings

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// put adds a value as it is, unless it is empty or has been said.
func (c *crosswalk) put(v record.Value) {
	// Looking back only so far keeps a record with thousands of authors quick.
	const horizon = 200
	if v.Text != "" && !slices.Contains(c.dc[max(0, len(c.dc)-horizon):], v) {
		c.dc = append(c.dc, v)
	}
}

// add adds free text.
func (c *crosswalk) add(term record.Term, text string) {
	c.put(record.Value{Term: term, Text: squeeze(text)})
}

// addCoded adds a value that claims to follow a scheme.
func (c *crosswalk) addCoded(term record.Term, scheme record.Scheme, text string) {
	c.put(normalise(record.Value{Term: term, Scheme: scheme, Text: squeeze(text)}))
}

// addISSNOfHost names the journal that an article is part of.
func (c *crosswalk) addISSNOfHost(text string) {
	if number := issn(text); number != "" {
		c.put(record.Value{Term: record.IsPartOf, Scheme: record.URI, Text: "urn:ISSN:" + number})
	}
}

func (c *crosswalk) has(term record.Term) bool {
	return slices.ContainsFunc(c.dc, func(v record.Value) bool { return v.Term == term })
}

// finish completes what every format has in common.
func (c *crosswalk) finish() {
	c.Record.DC = slices.Clone(c.dc)
	if c.Record.Type == "" {
		c.Record.Type = record.TypeOther
	}
	if c.Record.Branches == nil && c.Namespace != oaipmh.QDCNamespace {
		c.Record.Branches = classmark.Branches(c.dc)
	}
	if c.Identifier == "" {
		c.Identifier = digest(c.dc)
	}
	if !c.has(record.Title) {
		c.Warnings = append(c.Warnings, "the record has no title")
	}
}

// digest names a record by what tells one publication from another, so that the name survives
// a new subject or note.
func digest(dc record.Description) string {
	h := sha256.New()
	for v := range dc.Values(record.Title, record.Creator, record.Publisher, record.Date, record.Issued,
		record.Identifier, record.BibliographicCitation) {
		if v.Scheme != record.DCMICite && v.Scheme != record.OpenURL {
			h.Write([]byte(string(v.Term) + "\x00" + v.Text + "\x00"))
		}
	}
	return hex.EncodeToString(h.Sum(nil)[:10])
}

// squeeze trims s, makes each run of white space one space, and drops invisible characters.
func squeeze(s string) string {
	s = strings.TrimSpace(s)
	for i := range len(s) {
		// 0xC2, 0xE2 and 0xEF start the characters beyond ASCII that need attention.
		if c := s[i]; c < ' ' || c == ' ' && s[i+1] == ' ' || c == 0xC2 || c == 0xE2 || c == 0xEF {
			return strings.Join(strings.Fields(strings.Map(visible, s)), " ")
		}
	}
	return s
}

func visible(r rune) rune {
	switch r {
	case '\u0088', '\u0089', '\u0098', '\u009C', '\u00AD', '\u200B', '\u200E', '\u200F', '\uFEFF':
		return -1
	}
	return r
}

// join puts a separator between two parts, if both are there. A separator's punctuation is left
// out where the cataloguer has typed it already, or has begun the second part with a comma or stop.
func join(a, separator, b string) string {
	switch mark := strings.TrimSpace(separator); {
	case a == "" || b == "":
		return a + b
	case mark == "":
	case strings.HasPrefix(b, ", "), strings.HasPrefix(b, ". ") && !strings.HasSuffix(a, "."):
		a, separator = strings.TrimRight(a, " ,:;"), ""
	case strings.HasSuffix(a, mark):
		separator = " "
	case strings.HasPrefix(b, mark+" "):
		b = b[len(mark)+1:]
	}
	return a + separator + b
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// digitsAt counts the digits that start s.
func digitsAt(s string) int {
	n := 0
	for n < len(s) && isDigit(s[n]) {
		n++
	}
	return n
}

// cutPrefixFold is strings.CutPrefix for the first of several prefixes, in any case.
func cutPrefixFold(s string, prefixes ...string) (string, bool) {
	for _, p := range prefixes {
		if len(s) >= len(p) && strings.EqualFold(s[:len(p)], p) {
			return strings.TrimSpace(s[len(p):]), true
		}
	}
	return s, false
}
