package portal

import (
	"bytes"
	"errors"
	"net/http"
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const exportPath = "/export"

// An exportFormat is one that readers can download.
type exportFormat struct{ name, label string }

var exportFormats = []exportFormat{{"ris", "RIS"}, {"bibtex", "BibTeX"}, {"csl", "CSL-JSON"}, {"csv", "CSV"}}

// exportLinks leads to the records that some parameters pick, in each format.
func exportLinks(values url.Values) []link {
	var links []link
	for _, f := range exportFormats {
		values.Set("format", f.name)
		links = append(links, link{Text: f.label, Address: exportPath + "?" + values.Encode()})
	}
	return links
}

// download sends one record, or the first results of a search, as a file.
func (p *portal) download(w http.ResponseWriter, r *http.Request) {
	format := web.Parameters(r).Get("format")
	if !slices.ContainsFunc(exportFormats, func(f exportFormat) bool { return f.name == format }) {
		p.Refuse(w, r, web.Problem{Status: http.StatusBadRequest, Name: "bad_format"})
		return
	}
	records, err := p.picked(r)
	var file []byte
	if err == nil {
		file, err = encode(records, format)
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	mediaType, extension := export.MediaType(format)
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Disposition", `attachment; filename="dottrina`+extension+`"`)
	_, _ = w.Write(file) // the reader has left
}

func (p *portal) picked(r *http.Request) ([]record.Record, error) {
	values := web.Parameters(r)
	if values.Has("id") {
		found, err := p.Catalogue.Record(r.Context(), values.Get("id"))
		if err == nil && found.Deleted {
			err = record.ErrNotFound
		}
		return []record.Record{found}, err
	}
	q := readQuery(values)
	q.Limit = maxAPILimit
	return p.records(r, q)
}

// records returns one page of a query's results.
func (p *portal) records(r *http.Request, q index.Query) ([]record.Record, error) {
	q.NoFacets = true
	results, err := p.Catalogue.Search(r.Context(), q)
	records := make([]record.Record, len(results.Hits))
	for i, hit := range results.Hits {
		records[i] = hit.Record
	}
	return records, err
}

func encode(records []record.Record, format string) ([]byte, error) {
	var file bytes.Buffer
	list, err := export.NewWriter(&file, format)
	if err != nil {
		return nil, err
	}
	for i := range records {
		err = errors.Join(err, list.Write(&records[i]))
	}
	err = errors.Join(err, list.Close())
	return file.Bytes(), err
}
