package portal

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// maxAPILimit bounds one answer. Whoever wants everything pages, or harvests /oai.
const maxAPILimit = 1000

//go:embed static/openapi.json
var openAPI []byte

type apiError struct {
	Message string `json:"error"`
}

func (p *portal) apiSearch(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	limit, badLimit := wholeNumber(values, "limit", pageSize)
	offset, badOffset := wholeNumber(values, "offset", 0)
	after, badAfter := wholeNumber(values, "after", 0)
	if err := errors.Join(badLimit, badOffset, badAfter); err != nil {
		writeJSON(w, http.StatusBadRequest, apiError{err.Error()})
		return
	}
	q := readQuery(values)
	q.Limit, q.Offset = min(max(limit, 1), maxAPILimit), offset
	q.EveryCopy = values.Get("copies") == "all"
	q.After, q.NoFacets = int64(after), values.Get("facets") == "none"

	results, err := p.Catalogue.Search(r.Context(), q)
	if _, ok := errors.AsType[index.QueryError](err); ok {
		writeJSON(w, http.StatusBadRequest, apiError{err.Error()})
		return
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	if limit == 0 || results.Hits == nil {
		results.Hits = []search.Hit{}
	}
	writeJSON(w, http.StatusOK, results)
}

func (p *portal) apiRecord(w http.ResponseWriter, r *http.Request) {
	switch found, err := p.Catalogue.Record(r.Context(), web.Parameters(r).Get("id")); {
	case err != nil:
		p.fail(w, r, err)
	case found.Deleted:
		p.Refuse(w, r, web.Problem{Status: http.StatusGone, Name: "gone"})
	default:
		writeJSON(w, http.StatusOK, found)
	}
}

func (p *portal) apiDescription(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	// Without a server, clients would look for the paths at the root of the host.
	server, _ := json.Marshal(cmp.Or(p.BaseURL, "/")) // a string always encodes
	fmt.Fprintf(w, "{\n  \"servers\": [{\"url\": %s}],%s", server, bytes.TrimPrefix(openAPI, []byte("{")))
}

func wholeNumber(values url.Values, name string, otherwise int) (int, error) {
	text := values.Get(name)
	if text == "" {
		return otherwise, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		return 0, fmt.Errorf("%s must be a whole number, 0 or more, not %q", name, text)
	}
	return n, nil
}

type answer interface {
	search.Results | record.Record | suggestions | inference.Report | apiError
}

func writeJSON[T answer](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // these types always encode, so the client has left
}
