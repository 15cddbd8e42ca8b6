package portal

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/record"
)

// maxAPILimit bounds one answer. Whoever wants everything pages, or harvests /oai.
const maxAPILimit = 1000

type apiError struct {
	Message string `json:"error"`
}

func (p *portal) apiSearch(w http.ResponseWriter, r *http.Request) {
	values := parameters(r)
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
		p.refuse(w, r, p.diagnose(r, err))
		return
	}
	if limit == 0 || results.Hits == nil {
		results.Hits = []search.Hit{}
	}
	writeJSON(w, http.StatusOK, results)
}

func (p *portal) apiRecord(w http.ResponseWriter, r *http.Request) {
	switch found, err := p.Catalogue.Record(r.Context(), parameters(r).Get("id")); {
	case err != nil:
		p.refuse(w, r, p.diagnose(r, err))
	case found.Deleted:
		p.refuse(w, r, problem{http.StatusGone, "gone"})
	default:
		writeJSON(w, http.StatusOK, found)
	}
}

func (p *portal) apiDescription(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(p.assets["openapi.json"].content) // the client has left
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

func apiMessage(status int) string {
	if status == http.StatusServiceUnavailable {
		return "the index is not ready: try again in a few seconds"
	}
	return strings.ToLower(http.StatusText(status))
}

type answer interface {
	search.Results | record.Record | suggestions | apiError
}

func writeJSON[T answer](w http.ResponseWriter, status int, body T) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // these types always encode, so the client has left
}
