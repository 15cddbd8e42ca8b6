package dcxml

import (
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// typeOf returns the xsi:type and the xml:lang of a value. A value that breaks the syntax of its
// scheme goes without it: one such value would make a partner's validator refuse a whole page.
func typeOf(v record.Value) (xsiType, lang string) {
	valid := true
	switch v.Scheme {
	case "":
		if v.Automatic {
			return "dottrina:Automatic", v.Lang
		}
		return "", v.Lang
	case record.DoGi, record.DoGi7099, record.MARCGenre, record.DCMICite,
		record.ISBN, record.ISSN, record.DOI, record.SBN:
		return "dottrina:" + string(v.Scheme), v.Lang
	case record.OpenURL:
		return "dottrina:OpenURL", v.Lang
	case record.DDC, record.UDC, record.LCC, record.LCSH, record.IMT:
	case record.W3CDTF:
		valid = isDate(v.Text)
	case record.RFC1766:
		valid = isLanguage(v.Text)
	case record.DCMIType:
		valid = slices.Contains(dcmiTypes, v.Text)
	case record.URI:
		if oaipmh.AsURI(v.Text) != v.Text {
			return "dottrina:URI", v.Lang
		}
	default:
		valid = false
	}
	if !valid {
		return "", v.Lang
	}
	return "dcterms:" + string(v.Scheme), "" // DCMI's schemes forbid xml:lang
}

var dcmiTypes = []string{
	"Collection", "Dataset", "Event", "Image", "InteractiveResource", "MovingImage",
	"PhysicalObject", "Service", "Software", "Sound", "StillImage", "Text",
}

func isDate(s string) bool {
	layout := time.RFC3339
	if len(s) == len("2006") || len(s) == len("2006-01") || len(s) == len(time.DateOnly) {
		layout = time.DateOnly[:len(s)]
	}
	t, err := time.Parse(layout, s)
	return err == nil && t.Year() > 0
}
