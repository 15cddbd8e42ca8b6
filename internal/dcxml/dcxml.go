// Package dcxml writes a record's description as simple or as qualified Dublin Core in XML.
package dcxml

import (
	"regexp"
	"slices"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// SimpleSchema is where the schema of oai_dc is published.
const SimpleSchema = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"

const (
	dcNamespaces = ` xmlns:dc="` + oaipmh.DCNamespace + `" xmlns:xsi="` + oaipmh.XSINamespace + `"`

	simpleStart = `<oai_dc:dc xmlns:oai_dc="` + oaipmh.OAIDCNamespace + `"` + dcNamespaces +
		` xsi:schemaLocation="` + oaipmh.OAIDCNamespace + " " + SimpleSchema + `">`
	qualifiedStart = `<dottrina:qdc xmlns:dottrina="` + oaipmh.QDCNamespace + `"` + dcNamespaces +
		` xmlns:dcterms="` + oaipmh.DCTermsNamespace + `"`
)

// AppendSimple appends r as oai_dc. Each refinement becomes the element that it refines, after
// that element's own values. What means nothing without its scheme is left out.
func AppendSimple(dst []byte, r *record.Record) []byte {
	dst = append(dst, simpleStart...)
	for _, v := range r.DC {
		if v.Term.Element() == v.Term {
			dst = appendSimple(dst, v.Term, v)
		}
	}
	for _, v := range r.DC {
		element := v.Term.Element()
		repeats := func(w record.Value) bool { return w.Term == element && w.Text == v.Text }
		if element != v.Term && element != "" && !slices.ContainsFunc(r.DC, repeats) {
			dst = appendSimple(dst, element, v)
		}
	}
	return append(dst, "</oai_dc:dc>"...)
}

func appendSimple(dst []byte, element record.Term, v record.Value) []byte {
	if v.Scheme == record.DCMICite || v.Scheme == record.OpenURL {
		return dst
	}
	return appendValue(dst, "dc:", element, "", v.Lang, v.Text)
}

// AppendQualified appends r as qdc, from which another instance reads the same record back.
// schemaURL may be empty.
func AppendQualified(dst []byte, r *record.Record, schemaURL string) []byte {
	dst = append(dst, qualifiedStart...)
	if schemaURL != "" {
		dst = xmlscan.AppendAttr(dst, "xsi:schemaLocation", oaipmh.QDCNamespace+" "+schemaURL)
	}
	dst = append(dst, '>')
	for _, v := range r.DC {
		if !v.Term.Valid() {
			continue
		}
		prefix := "dcterms:"
		if v.Term.Element() == v.Term {
			prefix = "dc:"
		}
		xsiType, lang := typeOf(v)
		dst = appendValue(dst, prefix, v.Term, xsiType, lang, v.Text)
	}
	branchType := "dottrina:Branch"
	if r.BranchAutomatic {
		branchType = "dottrina:AutomaticBranch"
	}
	for _, b := range r.Branches {
		dst = appendValue(dst, "dc:", record.Subject, branchType, "", string(b))
	}
	dst = appendValue(dst, "dc:", record.Genre, "dottrina:Type", "", string(r.Type))
	dst = appendValue(dst, "dcterms:", record.Alternative, "dottrina:SortTitle", "", r.SortTitle)
	return append(dst, "</dottrina:qdc>"...)
}

// isLanguage reports whether s has the syntax of xs:language.
func isLanguage(s string) bool { return s == "it" || languageTag.MatchString(s) }

var languageTag = regexp.MustCompile(`^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$`)

func appendValue(dst []byte, prefix string, term record.Term, xsiType, lang, text string) []byte {
	if text == "" {
		return dst
	}
	dst = append(append(append(dst, '<'), prefix...), term...)
	if xsiType != "" {
		dst = xmlscan.AppendAttr(dst, "xsi:type", xsiType)
	}
	if lang != "" && isLanguage(lang) {
		dst = xmlscan.AppendAttr(dst, "xml:lang", lang)
	}
	dst = xmlscan.AppendEscaped(append(dst, '>'), text)
	return append(append(append(append(dst, "</"...), prefix...), term...), '>')
}
