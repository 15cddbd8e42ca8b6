package oaipmh

import (
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// ReadRecord reads the OAI-PMH <record> that s has just entered. Its metadata is cut out, not
// parsed: whether that is sound is for a mapping to find.
func ReadRecord(s *xmlscan.Scanner) record.Original {
	var o record.Original
	for name := range s.Children() {
		switch name.Local {
		case "header":
			readHeader(s, &o)
		case "metadata":
			o.Data = s.CutContent()
		case "about":
			if chain := readProvenance(s.CutContent()); chain != nil {
				o.Provenance = chain
			}
		default:
			passOver(s)
		}
	}
	if o.Deleted {
		o.Data = nil
	}
	return o
}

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
