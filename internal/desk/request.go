package desk

import (
	"cmp"
	"math"
	"net/http"
	"strconv"

	"github.com/dottrina/dottrina/internal/contribution"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func (d *desk) requestRoutes(routes *web.Router) {
	const one = requestsPath + byNumber
	routes.Get(requestsPath, d.showRequests)
	routes.Get(one, own(d, d.Store.RequestOf, func(w http.ResponseWriter, r *http.Request, q store.Request) {
		d.showRequest(w, r, q, d.followUpForm())
	}))
	routes.Post(one, own(d, d.Store.RequestOf, d.followUp))
	routes.Post(one+"/visit", own(d, d.Store.RequestOf, d.visitRequest))
	routes.Post(one+"/remove", own(d, d.Store.RequestOf, d.removeRequest))
}

type requestsView struct {
	web.Frame
	Requests []store.Request
}

func (d *desk) showRequests(w http.ResponseWriter, r *http.Request) {
	requests, err := d.Store.RequestsOf(r.Context(), web.Visitor(r))
	if err != nil {
		d.fail(w, r, err)
		return
	}
	f := d.frame(r, requestsPath, "desk-requests", d.Text.Say("requests.title"))
	d.Render(w, r, requestsView{f, requests})
}

func (d *desk) followUpForm() web.Form {
	return d.Text.NewForm("requests",
		web.Field{Name: "message", Kind: "textarea", Required: true, Limit: longestMessage})
}

type requestView struct {
	web.Frame
	Request store.Request
	// Record is the address of the request's record, if that can be read.
	Record string
	// Offered is a contribution as it stands.
	Offered  web.Form
	Messages []store.Message
	// Since is the last message that is not marked as new.
	Since int64
	Form  web.Form
}

func (d *desk) showRequest(w http.ResponseWriter, r *http.Request, q store.Request, form web.Form) {
	messages, err := d.Store.Messages(r.Context(), q)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	v := requestView{
		Frame: d.frame(r, requestsPath, "desk-request", q.Subject), Request: q,
		Messages: messages, Since: since(r, q.Seen), Form: form,
	}
	if v.Status = form.Status(); q.Kind == store.CopyRequest || q.Decision == store.Published {
		v.Record = portal.RecordAddress(q.RecordID)
	}
	if q.Kind == store.ContributionRequest {
		v.Offered = contribution.Form(d.Text, q.Contribution)
	}
	d.Render(w, r, v)
}

// visitRequest notes that the replies have been seen, and shows them still marked as new.
func (d *desk) visitRequest(w http.ResponseWriter, r *http.Request, q store.Request) {
	if err := d.Store.SeeMessages(r.Context(), q, math.MaxInt64); err != nil {
		d.fail(w, r, err)
		return
	}
	d.Redirect(w, r, sinceAddress(numbered(requestsPath, q.ID), q.Seen))
}

func (d *desk) followUp(w http.ResponseWriter, r *http.Request, q store.Request) {
	var err error
	form := d.Read(r, d.followUpForm())
	if !form.Faulty() {
		// Whoever answers has read what was on the page, but not a reply that came as they typed.
		shown, _ := strconv.ParseInt(r.PostForm.Get("shown"), 10, 64)
		err = cmp.Or(
			d.Store.SeeMessages(r.Context(), q, shown),
			d.Store.FollowUp(r.Context(), web.Visitor(r), q, form.Get("message")),
		)
	}
	if form.Faulty() || d.blame(form.Field("message"), err) {
		d.showRequest(w, r, q, form)
		return
	}
	d.finish(w, r, err, numbered(requestsPath, q.ID), "message_sent")
}

func (d *desk) removeRequest(w http.ResponseWriter, r *http.Request, q store.Request) {
	if !q.Removable() {
		d.Refuse(w, r, web.BadForm)
		return
	}
	d.finish(w, r, d.Store.RemoveRequest(r.Context(), q), requestsPath, "request_removed")
}
