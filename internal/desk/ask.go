package desk

import (
	"net/http"
	"net/url"
	"time"

	"github.com/dottrina/dottrina/internal/contribution"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// A draft is a request that is yet to be sent.
type draft struct {
	web.Frame
	Request store.Request
	// Action is the address of its form; Record, that of the document to copy.
	Action, Record string
	Form           web.Form
}

func (d *desk) askRoutes(routes *web.Router) {
	for _, kind := range store.RequestKinds() {
		path := requestsPath + "/" + string(kind)
		routes.Get(path, d.withDraft(kind, d.showDraft))
		routes.Post(path, d.withDraft(kind, d.send))
	}
}

func (d *desk) withDraft(kind store.RequestKind, next handler[draft]) http.HandlerFunc {
	section := "ask_" + string(kind)
	return func(w http.ResponseWriter, r *http.Request) {
		v := draft{Request: store.Request{Kind: kind}, Action: r.URL.Path}
		message := web.Field{Name: "message", Kind: "textarea", Required: true, Limit: longestMessage}
		switch kind {
		case store.CopyRequest:
			found, err := d.liveRecord(r, web.Parameters(r).Get("id"))
			if err != nil {
				d.fail(w, r, err)
				return
			}
			v.Request.RecordID, v.Request.Subject = found.ID, portal.RecordTitle(d.Text, found)
			v.Action += "?" + url.Values{"id": {found.ID}}.Encode()
			v.Record, message.Required = portal.RecordAddress(found.ID), false
			v.Form = d.Text.NewForm(section, message)
		case store.QuestionRequest:
			subject := web.Field{Name: "subject", Required: true, Limit: longestName}
			v.Form = d.Text.NewForm(section, subject, message)
		case store.ContributionRequest:
			message.Required = false
			v.Form = append(contribution.Form(d.Text, store.Contribution{}), d.Text.NewForm(section,
				message, web.Field{Name: "consent", Kind: "checkbox", Required: true})...)
		}
		next(w, r, v)
	}
}

func (d *desk) showDraft(w http.ResponseWriter, r *http.Request, v draft) {
	v.Frame = d.frame(r, requestsPath, "desk-ask", d.Text.Say("ask_"+string(v.Request.Kind)+".title"))
	v.Status = v.Form.Status()
	d.Render(w, r, v)
}

func (d *desk) send(w http.ResponseWriter, r *http.Request, v draft) {
	v.Form = d.Read(r, v.Form)
	q := v.Request
	switch q.Kind {
	case store.CopyRequest: // its subject is the record's title
	case store.QuestionRequest:
		q.Subject = v.Form.Get("subject")
	case store.ContributionRequest:
		q.Contribution = contribution.Read(d.Text, v.Form)
		q.Subject, q.Contribution.Consent = q.Contribution.Title, time.Now().UTC().Truncate(time.Second)
		if consent := v.Form.Field("consent"); consent.Value != "yes" {
			consent.Fault = d.Text.Say("ask_contribution.no_consent")
		}
	}
	var err error
	if !v.Form.Faulty() {
		q.ID, err = d.Store.AddRequest(r.Context(), web.Visitor(r), q, v.Form.Get("message"))
	}
	if v.Form.Faulty() || d.blame(v.Form.Field("message"), err) {
		d.showDraft(w, r, v)
		return
	}
	d.finish(w, r, err, numbered(requestsPath, q.ID), "request_sent")
}
