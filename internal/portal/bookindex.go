package portal

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

const journalIndexPath = "/journal-index"

// MostIndexed is the most records of which a reader may ask for an index.
const MostIndexed = 2000

// IndexLinks leads, for each format, to a path that answers with [SendIndex].
func IndexLinks(path string, values url.Values) (links []web.Link) {
	for _, f := range []exportFormat{{"html", "HTML"}, {"md", "Markdown"}, {"json", "JSON"}} {
		values.Set("format", f.name)
		links = append(links, link{Text: f.label, Address: path + "?" + values.Encode()})
	}
	return links
}

func (p *portal) journalIndex(w http.ResponseWriter, r *http.Request) {
	var asked indexing.Request
	asked.Filter(index.FacetJournal, web.Parameters(r).Get("journal"))
	if asked.Filters[index.FacetJournal] == nil || p.Indexer == nil {
		p.NotFound(w, r)
		return
	}
	asked.Filter(index.FacetYear, web.Parameters(r).Get("year"))
	SendIndex(p.Pages, w, r, func() (*bookindex.Index, error) {
		return p.Indexer.Make(r.Context(), asked, MostIndexed)
	})
}

// SendIndex sends a back-of-book index in the format that the request asks for: as a page to print,
// or else as a file.
func SendIndex(p *web.Pages, w http.ResponseWriter, r *http.Request, get func() (*bookindex.Index, error)) {
	format, err := bookindex.ParseFormat(cmp.Or(web.Parameters(r).Get("format"), string(bookindex.HTML)))
	var ix *bookindex.Index
	if err == nil {
		ix, err = get()
	}
	if err != nil {
		p.Fail(w, r, DiagnoseIndex(err))
		return
	}
	announceDocument(w, ix.Title, format, bookindex.ContentSecurityPolicy())
	_ = bookindex.Write(w, indexing.Locate(ix, p.Base(r)), format) // the reader has left
}

// DiagnoseIndex is [Diagnose] for the making of a back-of-book index.
func DiagnoseIndex(err error) error {
	switch {
	case errors.Is(err, bookindex.ErrFormat):
		return web.Problem{Status: http.StatusBadRequest, Name: "index_format"}
	case errors.Is(err, indexing.ErrNothing):
		return web.Problem{Status: http.StatusNotFound, Name: "index_empty"}
	case errors.Is(err, indexing.ErrTooMany):
		return web.Problem{Status: http.StatusUnprocessableEntity, Name: "index_large"}
	case errors.Is(err, bookindex.ErrThesaurus):
		return web.Problem{Status: http.StatusConflict, Name: "index_thesaurus"}
	case errors.Is(err, store.ErrNoEdition), errors.Is(err, indexing.ErrNoProfile):
		return web.NoPage
	}
	return Diagnose(err)
}
