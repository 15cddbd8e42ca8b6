package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"iter"
	"maps"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
)

// A Row has up to four terms.
type Row = [4]fact.Term

// A Table yields its rows that have the terms of a pattern, whose other places are empty.
type Table func(pattern Row) iter.Seq2[Row, error]

// A Goal wants a row of a table. Each place has one variable, or else the terms that it may have.
type Goal struct {
	Table string
	Args  [][]fact.Term
}

// A Check holds if all the goals of any one of its alternatives can be met. It gives no variable a value,
// so it does not multiply the rows by the ways in which it holds.
type Check [][]Goal

// A Branch is a conjunction. Its goals are met in the order given.
type Branch struct {
	Goals  []Goal
	Checks []Check
}

// A Join is a union of branches.
type Join struct {
	Tables    map[string]Table
	Branches  []Branch
	Variables []fact.Term
	Limit     int
}

// Solve has SQLite find the distinct values of a join's variables. With none, it returns one empty
// row if the join holds. After an error, it returns the rows found until then.
func Solve(ctx context.Context, j Join) (found [][]fact.Term, err error) {
	tables, release, err := offer(j.Tables)
	if err != nil {
		return nil, err
	}
	defer release()
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }()
	db.SetMaxOpenConns(1)
	if _, err := db.ExecContext(ctx, tables.declarations()); err != nil {
		return nil, err
	}
	statement, args := j.sql()
	rows, err := db.QueryContext(ctx, statement, args...)
	if err != nil {
		return nil, cmp.Or(tables.err, err)
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		row, into := make([]fact.Term, len(j.Variables)), []any{new(int)}
		for i := range row {
			into = append(into, &row[i])
		}
		if err := rows.Scan(into...); err != nil {
			return found, err
		}
		found = append(found, row)
	}
	return found, cmp.Or(tables.err, rows.Err())
}

// sql uses DISTINCT over UNION ALL, which lets SQLite stop at the limit.
func (j Join) sql() (statement string, args []any) {
	var w joinWriter
	var selects []string
	for _, branch := range j.Branches {
		selects = append(selects, w.selection(branch, j.Variables, map[fact.Term]string{}))
	}
	limit := j.Limit
	if len(j.Variables) == 0 {
		limit = 1
	}
	union := strings.Join(selects, " UNION ALL ")
	return "SELECT DISTINCT * FROM (" + union + ") LIMIT ?", append(w.args, limit)
}

type joinWriter struct {
	args    []any
	aliases int
}

// selection adds to columns the place of each new variable. It uses CROSS JOIN, which SQLite does not
// reorder. It makes a check as soon as the variables that it needs have values.
func (w *joinWriter) selection(b Branch, variables []fact.Term, columns map[fact.Term]string) string {
	var from []string
	where := []string{"1"}
	for _, goal := range b.Goals {
		w.aliases++
		from = append(from, fmt.Sprintf(`"%s" g%d`, goal.Table, w.aliases))
		for i, terms := range goal.Args {
			column := fmt.Sprintf("g%d.%c", w.aliases, 'a'+i)
			switch first, seen := columns[terms[0]]; {
			case seen:
				where = append(where, column+" = "+first)
			case terms[0].IsVariable():
				columns[terms[0]] = column
			default:
				where = append(where, column+" IN (?"+strings.Repeat(", ?", len(terms)-1)+")")
				for _, t := range terms {
					w.args = append(w.args, string(t))
				}
			}
		}
	}
	for _, check := range b.Checks {
		var ways []string
		for _, goals := range check {
			// Not EXISTS, which SQLite may turn into a join and move.
			ways = append(ways, "("+w.selection(Branch{Goals: goals}, nil, maps.Clone(columns))+" LIMIT 1)")
		}
		where = append(where, "("+strings.Join(ways, " OR ")+")")
	}
	shown := []string{"1"}
	for _, v := range variables {
		shown = append(shown, columns[v])
	}
	statement := "SELECT " + strings.Join(shown, ", ")
	if from != nil {
		statement += " FROM " + strings.Join(from, " CROSS JOIN ")
	}
	return statement + " WHERE " + strings.Join(where, " AND ")
}
