package desk

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// personalData is all that the store has of a user, but for the secrets that open their account
// and their feeds.
type personalData struct {
	Account  store.User          `json:"account"`
	Lists    []wholeList         `json:"lists"`
	Searches []store.SavedSearch `json:"searches"`
	Requests []wholeRequest      `json:"requests"`
}

type wholeList struct {
	store.List
	Records []store.SavedRecord `json:"records"`
}

type wholeRequest struct {
	store.Request
	Messages []store.Message `json:"messages"`
}

func (d *desk) exportData(w http.ResponseWriter, r *http.Request) {
	data, err := d.gather(r.Context(), web.Visitor(r))
	if err != nil {
		d.fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Disposition", `attachment; filename="dottrina-account.json"`)
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(data) // it always encodes, so the reader has left
}

func (d *desk) gather(ctx context.Context, u store.User) (personalData, error) {
	lists, listsErr := d.Store.Lists(ctx, u)
	searches, searchesErr := d.Store.SavedSearches(ctx, u)
	requests, requestsErr := d.Store.RequestsOf(ctx, u)
	errs := []error{listsErr, searchesErr, requestsErr}
	data := personalData{u, []wholeList{}, orEmpty(searches), []wholeRequest{}}
	for _, l := range lists {
		records, err := d.Store.SavedRecords(ctx, l)
		data.Lists, errs = append(data.Lists, wholeList{l, orEmpty(records)}), append(errs, err)
	}
	for _, q := range requests {
		messages, err := d.Store.Messages(ctx, q)
		data.Requests, errs = append(data.Requests, wholeRequest{q, messages}), append(errs, err)
	}
	return data, errors.Join(errs...)
}

// orEmpty has JSON say [] where it would say null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }
