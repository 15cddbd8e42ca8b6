package store

import (
	"bytes"
	"database/sql"
	"slices"

	"github.com/dottrina/dottrina/record"
)

// A record's column "related" holds {term* name} for each record that it is related to, in either
// direction, in the encoding of encoding.go. They are published as part of its description.

// maxPublished bounds them in each direction: a journal has thousands of articles, and each of
// those names the journal anyway.
const maxPublished = 500

// republish gives a record a new datestamp if its related records have changed.
func (l *linker) republish(id int64) {
	// Here a Link's target is the other record's name.
	links := query(l.editor, scanLink, `SELECT type, (SELECT name FROM records WHERE id = to_id)
		FROM relations WHERE from_id = ? LIMIT ?`, id, maxPublished)
	for _, in := range query(l.editor, scanLink, `SELECT type, (SELECT name FROM records WHERE id = from_id)
		FROM relations WHERE to_id = ? LIMIT ?`, id, maxPublished) {
		links = append(links, Link{l.rules.Inverse(in.Type), in.Target})
	}
	// What a partner has published in this way is in the description already.
	stated := query(l.editor, scanLink, `SELECT type, (SELECT name FROM records WHERE id = to_id)
		FROM relations WHERE from_id = ? AND target LIKE 'local:%:oai:%'`, id)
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
