package desk

import (
	"net/http"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/internal/portal"
)

// feed lists what has arrived since a search was saved. Visits do not shorten it, or a feed reader
// would miss whatever came between its last look and a visit.
func (d *desk) feed(w http.ResponseWriter, r *http.Request) {
	s, err := d.Store.SearchOfFeed(r.Context(), mux.Vars(r)["token"])
	if err != nil {
		d.fail(w, r, err)
		return
	}
	w.Header().Set("Cache-Control", "private, no-cache")
	w.Header().Set("X-Robots-Tag", "noindex")
	feed := portal.Feed{
		Query: portal.DecodeQuery(s.Query), Title: s.Name,
		ID: numbered(searchesPath, s.ID), Address: feedsPath + s.Token,
	}
	feed.Query.After = s.Start
	feed.Serve(d.Pages, d.Catalogue, w, r)
}
