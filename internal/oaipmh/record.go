package oaipmh

import (
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// ReadRecord reads the OAI-PMH <record> that s has just entered. Its metadata is cut out, not
// parsed: whether that is sound is for a mapping to find.
func ReadRecord(s *xmlscan.Scanner) record.Original {
	var o record.Original
	readParts(s, &o)
	if o.Deleted {
		o.Data = nil
	}
	return o
}

// afterRecord matches what can follow a record in a list.
var afterRecord = regexp.MustCompile(
	`<([\w.-]+:)?(record(\s[^>]*)?>\s*<([\w.-]+:)?header|resumptionToken)[\s>/]|` +
		`</([\w.-]+:)?(ListRecords|GetRecord)>`)

// readParts stops where the next record starts, even if this one is not closed.
func readParts(s *xmlscan.Scanner, o *record.Original) {
	for name := range s.Children() {
		switch part := name.Local; {
		case part == "record", isToken(part), part == "header" && o.Identifier != "":
			s.Leave()
			return
		case part == "header":
			readHeader(s, o)
		case part == "metadata" && o.Data == nil, part == "about":
			content, closed := s.CutContentBefore(afterRecord)
			if part == "metadata" {
				o.Data = content
			} else if chain := readProvenance(content); chain != nil {
				o.Provenance = chain
			}
			if !closed {
				s.Unwrap()
				return
			}
		default:
			passOver(s)
		}
	}
}

func isToken(name string) bool { return strings.EqualFold(name, "resumptionToken") }

func readHeader(s *xmlscan.Scanner, o *record.Original) {
	o.Deleted = strings.EqualFold(strings.TrimSpace(s.Attr("status")), "deleted")
	for name := range s.Children() {
		switch name.Local {
		case "identifier":
			o.Identifier = text(s)
		case "datestamp":
			o.Datestamp = text(s)
		case "setSpec":
			s.CutContent()
		default:
			passOver(s)
		}
	}
}

// readProvenance returns the steps of a provenance container, and nil for any other "about".
func readProvenance(about []byte) []record.Origin {
	s := xmlscan.New(string(about))
	if s.Root().Local != "provenance" {
		return nil
	}
	var chain []record.Origin
	for n := range s.Tree().Descendants() {
		if n.Name.Local == "originDescription" {
			chain = append(chain, origin(n))
		}
	}
	return chain
}

func origin(n *xmlscan.Node) record.Origin {
	var o record.Origin
	o.Harvested, _ = ParseTime(n.Attr("harvestDate"))
	o.Altered = n.Attr("altered") == "true" || n.Attr("altered") == "1"
	for _, child := range n.Children {
		switch value := strings.TrimSpace(child.Text); child.Name.Local {
		case "baseURL":
			o.BaseURL = value
		case "identifier":
			o.Identifier = value
		case "datestamp":
			o.Datestamp = value
		case "metadataNamespace":
			o.Namespace = value
		}
	}
	return o
}

// text returns the current element's text, trimmed, and copied so that it does not keep a
// whole response in memory.
func text(s *xmlscan.Scanner) string { return strings.Clone(strings.TrimSpace(s.Text())) }

// passOver deals with an element that the protocol does not have in this place. It may be a
// server's error message in unclosed HTML, with real content after it.
func passOver(s *xmlscan.Scanner) {
	if s.Lenient {
		s.Unwrap()
	}
}
