package inference

import "github.com/dottrina/dottrina/internal/fact"

// An Answer is a set of rows, in order. A query with no variables has one empty row for yes, and none
// for no.
type Answer struct {
	Variables []fact.Term
	Rows      [][]fact.Term
	// Truncated says that there are more rows than the limit.
	Truncated bool
	// Unknown helps to explain an empty answer: the schemas, classes and properties that do not exist.
	Unknown []fact.Term
}

// A Report is an answer as JSON.
type Report struct {
	Rows      []map[string]string `json:"rows"`
	Truncated bool                `json:"truncated,omitempty"`
	// Answer is only for a query with no variables.
	Answer *bool `json:"answer,omitempty"`
}

// Table returns the names of the variables and then the rows, as plain text.
func (a Answer) Table() [][]string {
	table := make([][]string, 1+len(a.Rows))
	for column, v := range a.Variables {
		table[0] = append(table[0], v.Plain())
		for i, row := range a.Rows {
			table[1+i] = append(table[1+i], row[column].Plain())
		}
	}
	return table
}

// Report returns the same as [Answer.Table], with each row under the names of its variables.
func (a Answer) Report() Report {
	report, table := Report{Rows: []map[string]string{}, Truncated: a.Truncated}, a.Table()
	for _, row := range table[1:] {
		named := map[string]string{}
		for column, name := range table[0] {
			named[name] = row[column]
		}
		report.Rows = append(report.Rows, named)
	}
	if len(a.Variables) == 0 {
		report.Answer = new(len(a.Rows) > 0)
	}
	return report
}
