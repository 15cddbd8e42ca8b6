// Package oaipmh holds what both sides of OAI-PMH 2.0 share: its names, its dates, and the
// reading of its responses.
package oaipmh

import (
	"fmt"
	"time"
)

// Namespaces of the protocol and of the formats that are defined with it or by this project.
const (
	Namespace           = "http://www.openarchives.org/OAI/2.0/"
	ProvenanceNamespace = "http://www.openarchives.org/OAI/2.0/provenance"
	OAIDCNamespace      = "http://www.openarchives.org/OAI/2.0/oai_dc/"
	DCNamespace         = "http://purl.org/dc/elements/1.1/"
	DCTermsNamespace    = "http://purl.org/dc/terms/"
	XSINamespace        = "http://www.w3.org/2001/XMLSchema-instance"
	QDCNamespace        = "urn:dottrina:qdc:1"
	DoGiNamespace       = "urn:dottrina:dogi:1"
)

// The two granularities of a datestamp, as time layouts for UTC.
const (
	Days    = "2006-01-02"
	Seconds = "2006-01-02T15:04:05Z"
)

// SecondsGranularity is how Identify announces datestamps with seconds.
const SecondsGranularity = "YYYY-MM-DDThh:mm:ssZ"

// ParseTime reads a date as servers really write it: with fractions, an offset, or no zone.
func ParseTime(s string) (time.Time, bool) {
	for _, layout := range []string{
		time.RFC3339, Days, "2006-01-02T15:04:05", "2006-01-02T15:04:05Z0700", time.DateTime,
	} {
		if t, err := time.Parse(layout, s); err == nil {
			return t.UTC(), true
		}
	}
	return time.Time{}, false
}

// A Code is one of the protocol's eight error conditions.
type Code string

// The error conditions.
const (
	BadArgument             Code = "badArgument"
	BadResumptionToken      Code = "badResumptionToken"
	BadVerb                 Code = "badVerb"
	CannotDisseminateFormat Code = "cannotDisseminateFormat"
	IDDoesNotExist          Code = "idDoesNotExist"
	NoMetadataFormats       Code = "noMetadataFormats"
	NoRecordsMatch          Code = "noRecordsMatch"
	NoSetHierarchy          Code = "noSetHierarchy"
)

// An Error is a repository's refusal of a request.
type Error struct {
	Code    Code
	Message string
}

func (e *Error) Error() string {
	if e.Message == "" {
		return fmt.Sprintf("the repository answered %s", e.Code)
	}
	return fmt.Sprintf("the repository answered %s (%.200s)", e.Code, e.Message)
}
