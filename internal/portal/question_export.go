package portal

import (
	"encoding/csv"
	"io"
	"net/http"
	"strconv"

	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
)

// mostRows bounds an answer that is for a program or a spreadsheet.
const mostRows = 10_000

// ask answers the query of a request, in the names that it wants.
func (p *portal) ask(r *http.Request, rows int) (inference.Answer, error) {
	values := web.Parameters(r)
	q, err := fact.ParseQuery(values.Get("q"))
	if err != nil {
		return inference.Answer{}, err
	}
	if !p.Catalogue.Ready() {
		return inference.Answer{}, search.ErrNotReady
	}
	answer, err := p.Facts.Ask(r.Context(), q, inference.Limits{Rows: rows})
	if err != nil || values.Get("names") != "uri" {
		return answer, err
	}
	thesauri, err := p.Facts.Thesauri.Current(r.Context())
	if err != nil {
		return answer, err
	}
	return p.Linked.Names.With(thesauri).Answer(q, answer), nil
}

func (p *portal) apiFacts(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Access-Control-Allow-Origin", "*") // every fact is public
	limit, err := wholeNumber(web.Parameters(r), "limit", inference.DefaultRows)
	if err != nil {
		writeJSON(w, http.StatusBadRequest, apiError{err.Error()})
		return
	}
	answer, err := p.ask(r, min(max(limit, 1), mostRows))
	switch status := questionStatus(err); {
	case status != 0:
		advise(w, status)
		writeJSON(w, status, apiError{err.Error()})
	case err != nil:
		p.fail(w, r, err)
	default:
		writeJSON(w, http.StatusOK, answer.Report())
	}
}

func (p *portal) questionCSV(w http.ResponseWriter, r *http.Request) {
	answer, err := p.ask(r, mostRows)
	if err != nil {
		if v := p.newQuestionView(web.Parameters(r).Get("q")); p.explain(&v, err) {
			p.showQuestion(w, r, v, firstDraft())
		} else {
			p.fail(w, r, err)
		}
		return
	}
	table, name := answer.Table(), "answer.csv"
	if len(answer.Variables) == 0 {
		table = [][]string{{"answer"}, {strconv.FormatBool(len(answer.Rows) > 0)}}
	}
	if answer.Truncated {
		name = "answer-truncated.csv"
	}
	for _, row := range table {
		for i := range row {
			row[i] = export.Cell(row[i])
		}
	}
	w.Header().Set("Content-Type", "text/csv; charset=utf-8")
	w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
	out := csv.NewWriter(w)
	out.UseCRLF = true
	// Excel misreads accents without a byte-order mark. A failure means that the reader has left.
	_, _ = io.WriteString(w, "\ufeff")
	_ = out.WriteAll(table)
}
