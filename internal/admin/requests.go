package admin

import (
	"cmp"
	"errors"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) requestRoutes(routes *web.Router) {
	one := requestsTab.path + "/{n:[0-9]+}"
	routes.Get(requestsTab.path, a.showInbox)
	routes.Get(one, a.withRequest(func(w http.ResponseWriter, r *http.Request, q store.Request) {
		a.showRequest(w, r, q, a.answerForm(q))
	}))
	routes.Post(one, a.withRequest(a.answerRequest))
}

func (a *admin) withRequest(next func(http.ResponseWriter, *http.Request, store.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		q, err := a.Store.Request(r.Context(), web.Number(r, "n"))
		if err != nil {
			a.failRequest(w, r, err)
			return
		}
		next(w, r, q)
	}
}

func (a *admin) failRequest(w http.ResponseWriter, r *http.Request, err error) {
	if errors.Is(err, store.ErrNotOnDesk) {
		err = web.NoPage
	}
	a.Fail(w, r, err)
}

// openRequests is the number on the inbox's tab. A page is of use without it.
func (a *admin) openRequests(r *http.Request) int {
	n, err := a.Store.OpenRequests(r.Context())
	if err != nil && r.Context().Err() == nil {
		a.Logger.Error("counting open requests", "error", err)
	}
	return n
}

type inboxView struct {
	web.Frame
	Requests       []store.Request
	Closed         bool
	States, Kinds  []web.Link
	Previous, Next string
}

const inboxPageSize = 50

func (a *admin) showInbox(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	shown := store.InboxPage{Closed: values.Get("state") == "closed", Limit: inboxPageSize + 1}
	if kind := store.RequestKind(values.Get("kind")); slices.Contains(store.RequestKinds(), kind) {
		shown.Kind = kind
	}
	page, _ := strconv.Atoi(values.Get("page")) // anything else means the first
	page = min(max(page, 1), math.MaxInt32/inboxPageSize)
	shown.Offset = (page - 1) * inboxPageSize
	requests, err := a.Store.Inbox(r.Context(), shown)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := inboxView{
		Frame:    a.frame(r, requestsTab, "inbox", a.Text.Say("tab.requests")),
		Requests: requests[:min(len(requests), inboxPageSize)], Closed: shown.Closed,
		States: []web.Link{
			{Text: a.Text.Say("inbox.open"), Address: inboxAddress(false, shown.Kind, 1), Current: !shown.Closed},
			{Text: a.Text.Say("inbox.closed"), Address: inboxAddress(true, shown.Kind, 1), Current: shown.Closed},
		},
	}
	for _, kind := range append([]store.RequestKind{""}, store.RequestKinds()...) {
		v.Kinds = append(v.Kinds, web.Link{
			Text:    a.Text.Say("inbox.kind_" + cmp.Or(string(kind), "any")),
			Address: inboxAddress(shown.Closed, kind, 1), Current: kind == shown.Kind,
		})
	}
	if page > 1 {
		v.Previous = inboxAddress(shown.Closed, shown.Kind, page-1)
	}
	if len(requests) > inboxPageSize {
		v.Next = inboxAddress(shown.Closed, shown.Kind, page+1)
	}
	a.Render(w, r, v)
}

func inboxAddress(closed bool, kind store.RequestKind, page int) string {
	values := url.Values{"state": {"open"}}
	if closed {
		values.Set("state", "closed")
	}
	if kind != "" {
		values.Set("kind", string(kind))
	}
	if page > 1 {
		values.Set("page", strconv.Itoa(page))
	}
	return requestsTab.path + "?" + values.Encode()
}
