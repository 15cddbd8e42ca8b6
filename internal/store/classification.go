package store

import (
	"bytes"
	"context"
	"database/sql"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A Classification is an editor's word that something is about a concept or, if Denied, is not.
type Classification struct {
	// Target is a record's [Store.RecordKey], or an act with a path: "urn:nir:…~art3..5".
	Target string `json:"target"`
	// Concept is a URI, and Label the name under which it is published.
	Concept string `json:"concept"`
	Label   string `json:"label"`
	Denied  bool   `json:"denied,omitempty"`
}

// A Reclassing takes some classifications away, and then adds or replaces others.
type Reclassing struct {
	Removed []Classification `json:"removed,omitempty"`
	Added   []Classification `json:"added,omitempty"`
}

const selectClassifications = `SELECT target, concept, label, denied FROM classifications `

func scanClassification(rows *sql.Rows) (c Classification, err error) {
	err = rows.Scan(&c.Target, &c.Concept, &c.Label, &c.Denied)
	return c, err
}

// ClassificationsUnder returns those of the targets that start so: of one act, say, or with "" of all.
func (s *Store) ClassificationsUnder(ctx context.Context, prefix string) ([]Classification, error) {
	return collect(ctx, s.reader, scanClassification,
		selectClassifications+`WHERE target >= ?1 AND target < ?1 || char(127) ORDER BY target, concept`, prefix)
}

// ClassificationsWith returns those that have a concept.
func (s *Store) ClassificationsWith(ctx context.Context, concept string) ([]Classification, error) {
	return collect(ctx, s.reader, scanClassification,
		selectClassifications+`WHERE concept = ? ORDER BY target`, concept)
}

// LawClassifiedWith returns the first of them that are not of records, nor denials.
func (s *Store) LawClassifiedWith(ctx context.Context, concept string, limit int) ([]Classification, error) {
	// Two ranges, so that the records between them are never read.
	const some = selectClassifications + `WHERE concept = ?1 AND NOT denied AND `
	return collect(ctx, s.reader, scanClassification,
		some+`target < 'record:' UNION ALL `+some+`target >= 'record;' LIMIT ?2`, concept, limit)
}

func (e *editor) reclassify(r Reclassing) {
	var targets []string
	for _, c := range r.Removed {
		e.exec(`DELETE FROM classifications WHERE target = ? AND concept = ?`, c.Target, c.Concept)
		targets = append(targets, c.Target)
	}
	for _, c := range r.Added {
		e.exec(`INSERT INTO classifications VALUES (?, ?, ?, ?)
			ON CONFLICT (target, concept) DO UPDATE SET label = excluded.label, denied = excluded.denied`,
			c.Target, c.Concept, c.Label, c.Denied)
		targets = append(targets, c.Target)
	}
	slices.Sort(targets)
	for _, target := range slices.Compact(targets) {
		if name, isRecord := strings.CutPrefix(target, "record:"); isRecord {
			e.publishClassified(name)
		}
	}
}

// publishClassified writes a record's column "classified", {concept label denied} in the encoding of
// encoding.go, and gives the record a new datestamp if that changes it. No harvest touches the column.
func (e *editor) publishClassified(name string) {
	var encoded []byte
	own := query(e, scanClassification,
		selectClassifications+`WHERE target = ? ORDER BY concept`, "record:"+name)
	for _, c := range own {
		encoded = appendFlag(appendStrings(encoded, c.Concept, c.Label), c.Denied)
	}
	old := query(e, scanString, `SELECT coalesce(classified, '') FROM records WHERE name = ?`, name)
	if len(old) == 1 && !bytes.Equal([]byte(old[0]), encoded) {
		e.sequence++
		e.exec(`UPDATE records SET sequence = ?, datestamp = ?, classified = ? WHERE name = ?`,
			e.sequence, e.datestamp, encoded, name)
	}
}

func decodeClassified(data []byte, r *record.Record) error {
	d := decoder{rest: string(data)}
	for d.rest != "" {
		if concept, label, denied := d.string(), d.string(), d.flag(); denied {
			r.NotAbout = append(r.NotAbout, concept)
		} else {
			r.DC.Add(record.Value{Term: record.Subject, Text: label, Scheme: record.SKOS})
			r.DC.Add(record.Value{Term: record.Subject, Text: concept, Scheme: record.URI})
		}
	}
	return d.err
}
