package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"

	"github.com/dottrina/dottrina/internal/fact"
)

// A KindError says that a fact would give an identifier a second kind.
type KindError struct {
	Fact       fact.Fact
	Identifier fact.Term
	Has, Wants fact.Kind
	// Because is a fact that gives it the kind that it has. It is blank if the catalogue does.
	Because fact.Fact
}

func (e *KindError) Error() string {
	where := "the catalogue"
	if e.Because.Predicate != "" {
		where = e.Because.String()
	}
	return fmt.Sprintf("%s makes %s a %s, but it is a %s in %s", e.Fact, e.Identifier, e.Wants, e.Has, where)
}

const insertAssertion = `INSERT INTO assertions VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING`

const assertionIs = ` WHERE predicate = ? AND a = ? AND b = ? AND c = ? AND d = ?`

func assertionRow(f fact.Fact) []any {
	return []any{f.Predicate, f.Args[0], f.Args[1], f.Args[2], f.Args[3]}
}

func scanAssertion(rows *sql.Rows) (f fact.Fact, err error) {
	err = rows.Scan(&f.Predicate, &f.Args[0], &f.Args[1], &f.Args[2], &f.Args[3])
	return f, err
}

// Assert retracts some facts and adds others, all or none, and counts those that made a difference.
// Its error may be a [*KindError].
func (s *Store) Assert(ctx context.Context, retract, add []fact.Fact) (retracted, added int, err error) {
	err = s.edit(ctx, Source{}, func(e *editor) error {
		for _, f := range retract {
			if e.exec(`DELETE FROM assertions`+assertionIs, assertionRow(f)...) > 0 {
				retracted++
				e.releaseKinds(f)
			}
		}
		for _, f := range add {
			if e.exec(insertAssertion, assertionRow(f)...) > 0 {
				added++
				if err := e.claimKinds(f); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err != nil {
		return 0, 0, err
	}
	return retracted, added, nil
}

func (e *editor) releaseKinds(f fact.Fact) {
	for i, kind := range f.Predicate.Places() {
		if kind.IsOwn() {
			e.exec(`UPDATE identifiers SET uses = uses - 1 WHERE name = ?`, string(f.Args[i]))
			e.exec(`DELETE FROM identifiers WHERE name = ? AND uses = 0`, string(f.Args[i]))
		}
	}
}

func (e *editor) claimKinds(f fact.Fact) error {
	for i, kind := range f.Predicate.Places() {
		name := string(f.Args[i])
		if !kind.IsOwn() || e.exec(`INSERT INTO identifiers VALUES (?, ?, 1)
			ON CONFLICT (name) DO UPDATE SET uses = uses + 1 WHERE kind = excluded.kind`, name, string(kind)) > 0 {
			continue
		}
		has := query(e, scanString, `SELECT kind FROM identifiers WHERE name = ?`, name)
		if e.err != nil {
			return e.err
		}
		clash := &KindError{Fact: f, Identifier: f.Args[i], Has: fact.Kind(has[0]), Wants: kind}
		for _, other := range query(e, scanAssertion, `SELECT * FROM assertions WHERE ? IN (a, b, c)`, name) {
			for j, kind := range other.Predicate.Places() {
				if kind == clash.Has && other.Args[j] == clash.Identifier {
					clash.Because = other
				}
			}
		}
		return clash
	}
	return nil
}

// Assertions returns, in order, those of a predicate that have the arguments that are not empty.
func (s *Store) Assertions(ctx context.Context, like fact.Fact) ([]fact.Fact, error) {
	where, args := `predicate = ?`, []any{string(like.Predicate)}
	for i, arg := range like.Args {
		if arg != "" {
			where, args = where+` AND `+"abcd"[i:i+1]+` = ?`, append(args, string(arg))
		}
	}
	// Asked for an order, SQLite would sooner read them all than use another index.
	all, err := collect(ctx, s.reader, scanAssertion, `SELECT * FROM assertions WHERE `+where, args...)
	slices.SortFunc(all, func(a, b fact.Fact) int { return slices.Compare(a.Args[:], b.Args[:]) })
	return all, err
}

// SchemaAssertions returns all that is asserted about schemas. The classes and properties that
// descriptions use come as declarations.
func (s *Store) SchemaAssertions(ctx context.Context) ([]fact.Fact, error) {
	return collect(ctx, s.reader, scanAssertion, `
		SELECT * FROM assertions WHERE predicate IN ('SchCl', 'SchPr', 'Dom', 'Ran', 'IsaCl', 'IsaPr')
		UNION ALL SELECT DISTINCT 'SchCl', b, c, '', '' FROM assertions WHERE predicate = 'DescCl'
		UNION ALL SELECT DISTINCT 'SchPr', b, c, '', '' FROM assertions WHERE predicate = 'DescPr'`)
}

// CountAssertions counts those of a predicate, up to a limit.
func (s *Store) CountAssertions(ctx context.Context, p fact.Predicate, limit int) (n int, err error) {
	const query = `SELECT count(*) FROM (SELECT 1 FROM assertions WHERE predicate = ? LIMIT ?)`
	err = s.reader.QueryRowContext(ctx, query, string(p), limit).Scan(&n)
	return n, err
}

// FindAssertions returns a page of the facts that have some text in an argument, and counts them all.
// An empty predicate stands for any. Facts about one thing come together.
func (s *Store) FindAssertions(
	ctx context.Context, p fact.Predicate, text string, offset, limit int,
) (page []fact.Fact, total int, err error) {
	const from = ` FROM assertions WHERE ?1 IN ('', predicate)
		AND instr(lower(concat_ws(char(10), a, b, c, d)), lower(?2))`
	if err := s.reader.QueryRowContext(ctx, `SELECT count(*)`+from, string(p), text).Scan(&total); err != nil {
		return nil, 0, err
	}
	page, err = collect(ctx, s.reader, scanAssertion,
		`SELECT *`+from+` ORDER BY a, predicate, b, c, d LIMIT ?3 OFFSET ?4`, string(p), text, limit, offset)
	return page, total, err
}
