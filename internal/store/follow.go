package store

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"maps"
	"slices"

	"github.com/dottrina/dottrina/record"
)

// ties are the keys of a record and the links that its source gave it, in order. A tombstone has none.
type ties struct {
	keys  []string
	links []Link
}

func (t ties) equal(other ties) bool {
	return slices.Equal(t.keys, other.keys) && slices.Equal(t.links, other.links)
}

// followChanges takes in one batch of changes, and reports whether more may be waiting.
func (s *Store) followChanges(ctx context.Context, rules LinkRules) (bool, error) {
	from, err := linked(ctx, s.reader)
	if err != nil {
		return false, err
	}
	byRecord := map[int64]ties{}
	to, err := s.readBatch(ctx, asSent, from, func(r *record.Record) {
		byRecord[r.Arrival] = s.tiesOf(r, rules)
	})
	if err != nil || to == from {
		return false, err
	}
	return true, s.link(ctx, rules, func(l *linker) {
		if l.linked == from { // or else another process has done this batch meanwhile
			l.follow(byRecord)
			l.setLinked(to)
		}
	})
}

func (s *Store) tiesOf(r *record.Record, rules LinkRules) ties {
	if r.Deleted {
		return ties{}
	}
	keys, links := rules.Extract(r)
	keys = append(keys, s.RecordKey(r.ID))
	slices.Sort(keys)
	slices.SortFunc(links, compareLinks)
	return ties{slices.Compact(keys), slices.Compact(links)}
}

// An owned value is a key or a link, with its record.
type owned[T any] struct {
	id    int64
	value T
}

// follow replaces the ties of the records in which they have changed.
func (l *linker) follow(byRecord map[int64]ties) {
	ids := slices.Sorted(maps.Keys(byRecord))
	old := l.storedTies(ids)
	ids = slices.DeleteFunc(ids, func(id int64) bool { return byRecord[id].equal(old[id]) })
	var replaced []int64
	var keys []owned[string]
	var links []owned[Link]
	for _, id := range ids {
		if _, had := old[id]; had {
			replaced = append(replaced, id)
		}
		for _, key := range byRecord[id].keys {
			keys = append(keys, owned[string]{id, key})
		}
		for _, link := range byRecord[id].links {
			links = append(links, owned[Link]{id, link})
		}
	}
	l.touch(replaced...)
	l.exec(`DELETE FROM keys WHERE record_id `+inList, jsonList(replaced))
	l.exec(`DELETE FROM links WHERE by_hand = 0 AND record_id `+inList, jsonList(replaced))

	// In the order of the indexes, so that each of their pages is fetched once.
	slices.SortFunc(keys, func(a, b owned[string]) int { return cmp.Compare(a.value, b.value) })
	slices.SortStableFunc(links, func(a, b owned[Link]) int {
		return cmp.Compare(a.value.Target, b.value.Target)
	})
	for _, key := range keys {
		l.exec(`INSERT INTO keys VALUES (?, ?)`, key.id, key.value)
	}
	for _, link := range links {
		l.exec(`INSERT INTO links VALUES (?, ?, ?, 0)`, link.id, link.value.Type, link.value.Target)
	}
	l.touch(ids...)
}

const inList = `IN (SELECT value FROM json_each(?))`

func jsonList(ids []int64) string {
	list, _ := json.Marshal(append([]int64{}, ids...)) // numbers
	return string(list)
}

func (l *linker) storedTies(ids []int64) map[int64]ties {
	scanKey := func(rows *sql.Rows) (k owned[string], err error) {
		err = rows.Scan(&k.id, &k.value)
		return k, err
	}
	scanLink := func(rows *sql.Rows) (l owned[Link], err error) {
		err = rows.Scan(&l.id, &l.value.Type, &l.value.Target)
		return l, err
	}
	stored, list := map[int64]ties{}, jsonList(ids)
	for _, key := range query(l.editor, scanKey,
		`SELECT record_id, key FROM keys WHERE record_id `+inList+` ORDER BY record_id, key`, list) {
		stored[key.id] = ties{keys: append(stored[key.id].keys, key.value)}
	}
	for _, link := range query(l.editor, scanLink, `SELECT record_id, type, target FROM links
		WHERE by_hand = 0 AND record_id `+inList+` ORDER BY record_id, type, target`, list) {
		stored[link.id] = ties{stored[link.id].keys, append(stored[link.id].links, link.value)}
	}
	return stored
}
