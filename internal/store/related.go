package store

import (
	"bytes"
	"context"
	"database/sql"
	"slices"

	"github.com/dottrina/dottrina/record"
)

// A record's column "related" holds {term* name} for each record that it is related to, in either
// direction, in the encoding of encoding.go. They are published as part of its description.

// maxPublished bounds them in each direction: a journal has thousands of articles, and each of
// those names the journal anyway.
const maxPublished = 500

// republishStale republishes one batch of stale records, and reports whether more may be waiting.
func (s *Store) republishStale(ctx context.Context, rules LinkRules) (bool, error) {
	var waiting bool
	if err := s.reader.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM stale)`).Scan(&waiting); !waiting {
		return false, err
	}
	return true, s.link(ctx, rules, func(l *linker) {
		upToDate := l.linked == l.sequence
		for _, id := range query(l.editor, scanID, `SELECT record_id FROM stale LIMIT ?`, minBatch) {
			l.republish(id)
			l.exec(`DELETE FROM stale WHERE record_id = ?`, id)
		}
		if upToDate {
			l.setLinked(l.sequence) // these changes alter no link
		}
	})
}

// A neighbour is a related record. Its Link's target is its name.
type neighbour struct {
	Link
	incoming bool
	// stated says that a partner has put it in the description already, in the way that we would.
	stated bool
}

func scanNeighbour(rows *sql.Rows) (n neighbour, err error) {
	err = rows.Scan(&n.Type, &n.Target, &n.incoming, &n.stated)
	return n, err
}

// republish gives a record a new datestamp if its related records have changed.
func (l *linker) republish(id int64) {
	// The table of keys has the names too, and is much smaller than that of the records.
	const nameOf = `(SELECT substr(key, 8) FROM keys WHERE key > 'record:' AND key < 'record;' AND record_id = `
	var links, stated []Link
	for _, n := range query(l.editor, scanNeighbour, `
		SELECT * FROM (SELECT type, `+nameOf+`to_id), 0, target LIKE 'local:%:oai:%'
			FROM relations WHERE from_id = ?1 LIMIT ?2)
		UNION ALL
		SELECT * FROM (SELECT type, `+nameOf+`from_id), 1, 0 FROM relations WHERE to_id = ?1 LIMIT ?2)`,
		id, maxPublished) {
		if n.incoming {
			n.Type = l.rules.Inverse(n.Type)
		}
		if links = append(links, n.Link); n.stated {
			stated = append(stated, n.Link)
		}
	}
	links = slices.DeleteFunc(links, func(link Link) bool { return slices.Contains(stated, link) })
	var related []byte
	for _, link := range slices.Compact(slices.SortedFunc(slices.Values(links), compareLinks)) {
		related = appendStrings(appendWord(related, string(l.rules.Term(link.Type))), link.Target)
	}
	scan := func(rows *sql.Rows) (old []byte, err error) {
		err = rows.Scan(&old)
		return old, err
	}
	old := query(l.editor, scan, `SELECT related FROM records WHERE id = ? AND deleted = 0`, id)
	if len(old) == 1 && !bytes.Equal(old[0], related) {
		l.sequence++
		l.exec(`UPDATE records SET sequence = ?, datestamp = ?, related = ? WHERE id = ?`,
			l.sequence, l.datestamp, related, id)
	}
}

func decodeRelated(data []byte, idPrefix string, r *record.Record) error {
	d := decoder{rest: string(data)}
	for d.rest != "" {
		term := record.Term(d.word())
		r.DC = append(r.DC, record.Value{Term: term, Text: idPrefix + d.string(), Scheme: record.URI})
	}
	return d.err
}
