package store

import (
	"context"
	"database/sql"
	"fmt"
)

// Acts is the source that the records of imported acts belong to. No catalogue has its mapping.
func Acts() Source {
	return Source{Name: "acts", Kind: Import, Options: SourceOptions{Mapping: "acts"}}
}

// HoldsActs reports whether a source is [Acts], and not an operator's of the same name.
func (src Source) HoldsActs() bool {
	return src.Name == Acts().Name && src.Options.Mapping == Acts().Options.Mapping
}

// An Act is saved whole or not at all. Its JSON belongs to package statute.
type Act struct {
	ID   string
	Card []byte
	// Drop lists the keys of the files to forget, before Add is added.
	Drop []string
	Add  []ActFile
	// Citations and Changes take the place of those that were detected before.
	Citations []ActCitation
	Changes   []ActChange
	Record    *Change
}

// An ActFile is one of the files that an act was read from.
type ActFile struct {
	Key                string
	Head, Tree, Source []byte
}

// SaveAct stores an act with its links and its record, and tells what became of the record.
func (s *Store) SaveAct(ctx context.Context, src Source, a Act) (outcome Outcome, err error) {
	err = s.edit(ctx, src, func(e *editor) (err error) {
		e.exec(`INSERT OR REPLACE INTO acts VALUES (?, ?)`, a.ID, string(a.Card))
		for _, key := range a.Drop {
			e.exec(`DELETE FROM act_files WHERE act = ? AND key = ?`, a.ID, key)
		}
		for _, f := range a.Add {
			e.exec(`INSERT OR REPLACE INTO act_files VALUES (?, ?, ?, ?, ?)`,
				a.ID, f.Key, string(f.Head), compress(f.Tree), compress(f.Source))
		}
		e.exec(`DELETE FROM act_citations WHERE act = ?`, a.ID)
		for i, c := range a.Citations {
			e.exec(`INSERT INTO act_citations VALUES (?, ?, ?, ?, ?)`, a.ID, i, c.Clause, c.Words, c.Target)
		}
		e.exec(`DELETE FROM act_changes WHERE act = ? AND by_hand = 0`, a.ID)
		for _, c := range a.Changes {
			e.exec(`INSERT INTO act_changes VALUES (NULL, ?, ?, ?, 0, ?)`,
				a.ID, c.Clause, c.Target, string(c.Change))
		}
		outcome, err = e.apply(a.Record)
		return err
	})
	if err != nil {
		return outcome, fmt.Errorf("storing %s: %w", a.ID, err)
	}
	return outcome, nil
}

// actTables gives the column of each table that names the act.
var actTables = map[string]string{
	"acts": "id", "act_files": "act", "act_citations": "act", "act_changes": "act",
}

// RemoveAct forgets an act and the links that start in it, and leaves a tombstone for its record.
func (s *Store) RemoveAct(ctx context.Context, src Source, id string) error {
	return s.edit(ctx, src, func(e *editor) error {
		for table, column := range actTables {
			e.exec(`DELETE FROM `+table+` WHERE `+column+` = ?`, id)
		}
		_, err := e.apply(src.Delete(id))
		return err
	})
}

func (e *editor) forgetActs() {
	for table := range actTables {
		e.exec(`DELETE FROM ` + table)
	}
}

// ActCards returns the card of every act, in order of identifier.
func (s *Store) ActCards(ctx context.Context) ([]string, error) {
	return collect(ctx, s.reader, scanString, `SELECT card FROM acts ORDER BY id`)
}

// ActCard returns the card of an act, or "" if there is no such act.
func (s *Store) ActCard(ctx context.Context, id string) (string, error) {
	cards, err := collect(ctx, s.reader, scanString, `SELECT card FROM acts WHERE id = ?`, id)
	return append(cards, "")[0], err
}

// ActHeads returns the heads of an act's files.
func (s *Store) ActHeads(ctx context.Context, id string) ([]string, error) {
	return collect(ctx, s.reader, scanString, `SELECT head FROM act_files WHERE act = ? ORDER BY key`, id)
}

// ActTree returns the tree that was read from a file.
func (s *Store) ActTree(ctx context.Context, id, key string) ([]byte, error) {
	const query = `SELECT tree FROM act_files WHERE act = ? AND key = ?`
	return unpack(s.reader.QueryRowContext(ctx, query, id, key))
}

// ActSource returns the bytes of a file.
func (s *Store) ActSource(ctx context.Context, id, key string) ([]byte, error) {
	const query = `SELECT source FROM act_files WHERE act = ? AND key = ?`
	return unpack(s.reader.QueryRowContext(ctx, query, id, key))
}

func unpack(row *sql.Row) (data []byte, err error) {
	if err := row.Scan(&data); err != nil {
		return nil, fmt.Errorf("reading the text of an act: %w", err)
	}
	return decompress(data)
}
