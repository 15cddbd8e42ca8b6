package store

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"

	"github.com/dottrina/dottrina/internal/oaipmh"
)

// Domain is the repository's name in its OAI identifiers, which read oai:DOMAIN:SOURCE:LOCAL.
func (s *Store) Domain() string { return s.domain }

// Instance is a random word that tells this store from every other.
func (s *Store) Instance() string { return s.instance }

// Identity changes whenever what was derived from the store, such as an index, no longer applies.
func (s *Store) Identity() string { return s.instance + " " + s.domain }

// RecordID returns the OAI identifier that a source's record gets under a domain.
func RecordID(domain, source, identifier string) string {
	return idPrefix(domain) + recordName(source, identifier)
}

func idPrefix(domain string) string { return "oai:" + domain + ":" }

// cutPrefix returns the name in an OAI identifier, or "" and false if it has another domain.
func cutPrefix(id, domain string) (string, bool) {
	if name, ours := strings.CutPrefix(id, idPrefix(domain)); ours {
		return name, true
	}
	return "", false
}

// recordName makes a record's name from its source's name and identifier. An address, or any
// long identifier, is replaced by its digest, because the name also goes into our own addresses.
func recordName(source, identifier string) string {
	if len(identifier) > 200 || strings.Contains(identifier, "//") {
		sum := sha256.Sum256([]byte(identifier))
		return source + ":" + hex.EncodeToString(sum[:10])
	}
	return source + ":" + oaipmh.Escape(identifier, "-_.:/")
}

// sourceOf returns the source's part of a record's name.
func sourceOf(name string) string {
	source, _, _ := strings.Cut(name, ":")
	return source
}
