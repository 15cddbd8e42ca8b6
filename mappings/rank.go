package mappings

import (
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/oaipmh"
)

// The formats that can be mapped, poorest first.
const (
	rankNone = iota
	rankTable
	rankSimpleDC
	rankQualifiedDC
	rankMARC21
	rankUNIMARC // what an Italian library catalogues in; its MARC 21 is a conversion
	rankDoGi
	rankOwn
)

// Rank says how rich a format offered by ListMetadataFormats is: the higher the better, and 0
// if a [Mapper] cannot detect and map it. Only the order of ranks has a meaning. The namespace
// decides; the prefix and the schema are hints for where it cannot.
func Rank(prefix, namespace, schema string) int {
	namespace = strings.TrimSpace(namespace)
	hints := strings.ToLower(prefix + " " + namespace + " " + schema)
	hinted := func(word string) bool { return strings.Contains(hints, word) }
	switch {
	case namespace == oaipmh.QDCNamespace:
		return rankOwn
	case sameNamespace(namespace, oaipmh.OAIDCNamespace):
		if strings.Contains(strings.ToLower(prefix), "qdc") { // Digital Commons
			return rankQualifiedDC
		}
		return rankSimpleDC
	case isMARCNamespace(namespace):
		if hinted("unimarc") {
			return rankUNIMARC
		}
		return rankMARC21
	case namespace == oaipmh.DoGiNamespace, hinted("dogi"):
		return rankDoGi
	case strings.Contains(strings.ToLower(namespace), "unimarc"):
		return rankUNIMARC
	case sameNamespace(namespace, oaipmh.DCTermsNamespace), hinted("qdc"), hinted("qualifieddc"),
		hinted("dcterms"):
		return rankQualifiedDC
	case sameNamespace(namespace, oaipmh.DCNamespace), prefix == "oai_dc":
		return rankSimpleDC
	}
	tables, _ := builtinTables() // Map reports the error
	for _, t := range tables {
		if sameNamespace(namespace, t.Namespace) {
			return rankTable
		}
	}
	return rankNone
}

func isMARCNamespace(space string) bool {
	return sameNamespace(space, marc.SlimNamespace) || space == marc.UNIMARCXMLNamespace ||
		space == marc.MarcXchangeNamespace || space == marc.MarcXchange1Namespace ||
		strings.Contains(space, "loc.gov/standards/marcxml") // the home page, as Invenio has it
}

// sameNamespace forgives what servers get wrong: https, case, and a final slash.
func sameNamespace(a, b string) bool {
	bare := func(s string) string {
		s, _ = cutPrefixFold(s, "http://", "https://")
		return strings.TrimRight(s, "/#")
	}
	return strings.EqualFold(bare(a), bare(b))
}
