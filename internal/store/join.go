package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"iter"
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

// A Join is a union of conjunctions. The goals of each are met in the order given.
type Join struct {
	Tables    map[string]Table
	Branches  [][]Goal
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

// sql uses CROSS JOIN, which SQLite does not reorder, and DISTINCT over UNION ALL, which lets it stop at
// the limit.
func (j Join) sql() (statement string, args []any) {
	var selects []string
	for _, goals := range j.Branches {
		from, where, columns := []string{}, []string{"1"}, map[fact.Term]string{}
		for n, goal := range goals {
			from = append(from, fmt.Sprintf(`"%s" g%d`, goal.Table, n))
			for i, terms := range goal.Args {
				column := fmt.Sprintf("g%d.%c", n, 'a'+i)
				switch first, seen := columns[terms[0]]; {
				case seen:
					where = append(where, column+" = "+first)
				case terms[0].IsVariable():
					columns[terms[0]] = column
				default:
					where = append(where, column+" IN (?"+strings.Repeat(", ?", len(terms)-1)+")")
					for _, t := range terms {
						args = append(args, string(t))
					}
				}
			}
		}
		shown := []string{"1"}
		for _, v := range j.Variables {
			shown = append(shown, columns[v])
		}
		selects = append(selects, "SELECT "+strings.Join(shown, ", ")+" FROM "+strings.Join(from, " CROSS JOIN ")+
			" WHERE "+strings.Join(where, " AND "))
	}
	limit := j.Limit
	if len(j.Variables) == 0 {
		limit = 1
	}
	return "SELECT DISTINCT * FROM (" + strings.Join(selects, " UNION ALL ") + ") LIMIT ?", append(args, limit)
}
