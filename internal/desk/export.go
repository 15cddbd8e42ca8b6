package desk

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/dottrina/dottrina/internal/dossier"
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
	Dossiers []wholeDossier      `json:"dossiers"`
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
	dossiers, dossiersErr := d.gatherDossiers(ctx, u)
	errs := []error{listsErr, searchesErr, requestsErr, dossiersErr}
	data := personalData{u, []wholeList{}, orEmpty(searches), []wholeRequest{}, dossiers}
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

// A wholeDossier is one in a user's data, with the tree of each copy that it has.
type wholeDossier struct {
	store.Dossier
	Trees map[string]*dossier.Node `json:"trees"`
}

func (d *desk) gatherDossiers(ctx context.Context, u store.User) ([]wholeDossier, error) {
	heads, err := d.Store.DossiersOf(ctx, u)
	all, errs := []wholeDossier{}, []error{err}
	for _, head := range heads {
		s, err := d.Store.DossierOf(ctx, u, head.ID)
		whole := wholeDossier{s, map[string]*dossier.Node{}}
		all, errs = append(all, whole), append(errs, err)
		copies := map[string]store.DossierCopy{"draft": s.Draft, "proposal": s.Proposal, "edition": s.Edition}
		for name, c := range copies {
			if c.Exists() {
				whole.Trees[name], err = dossier.Tree(c)
				errs = append(errs, err)
			}
		}
	}
	return all, errors.Join(errs...)
}
