package linked

import (
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
)

// Answer returns the answer to a query with URIs in place of its identifiers.
func (n Names) Answer(q fact.Query, a inference.Answer) inference.Answer {
	rows := make([][]fact.Term, len(a.Rows))
	for i, row := range a.Rows {
		for column, named := range n.Row(q, row) {
			t := row[column]
			if !t.IsText() {
				t = fact.Term(named.Value)
			}
			rows[i] = append(rows[i], t)
		}
	}
	a.Rows = rows
	return a
}
