package export

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// csvColumns follow id, source, kind and branch. Each takes its refinements too.
var csvColumns = []record.Term{
	record.Title, record.Creator, record.Contributor, record.Date, record.Publisher,
	record.BibliographicCitation, record.Subject, record.Note, record.Language, record.Identifier,
	record.Relation,
}

// csvHead starts with a byte-order mark, without which Excel misreads accents.
func csvHead() string {
	names := []string{"id", "source", "type", "branch"}
	for _, term := range csvColumns {
		names = append(names, string(term))
	}
	return "\uFEFF" + strings.Join(names, ",") + "\r\n"
}

func writeCSV(w io.Writer, r *record.Record) error {
	var branches []string
	for _, b := range r.Branches {
		branches = append(branches, string(b))
	}
	cells := map[record.Term][]string{}
	for _, v := range r.DC {
		switch {
		case v.Scheme == record.DCMICite || v.Scheme == record.OpenURL:
		case v.Term == record.BibliographicCitation:
			cells[v.Term] = append(cells[v.Term], v.Text)
		default:
			cells[v.Term.Element()] = append(cells[v.Term.Element()], v.Text)
		}
	}
	row := []string{r.ID, r.Source, string(r.Type), Cell(branches...)}
	for _, term := range csvColumns {
		row = append(row, Cell(cells[term]...))
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	return out.WriteAll([][]string{row})
}

// Cell joins values, and keeps a spreadsheet from running them as a formula.
func Cell(values ...string) string {
	s := strings.Join(values, " | ")
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + s
	}
	return s
}
