package admin

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/internal/contribution"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// replied is the event of a message that does nothing else.
const replied store.Event = ""

// movesOn lists what an editor can do to a request as it stands, the usual thing first.
func movesOn(q store.Request) (moves []store.Event) {
	switch {
	case q.Kind != store.ContributionRequest:
	case q.Decision == store.Published:
		moves = []store.Event{store.Amended, store.Withdrawn}
	case q.Decision == "":
		moves = []store.Event{store.Published, store.Amended, store.Declined}
	default:
		moves = []store.Event{store.Published, store.Amended}
	}
	switch {
	case q.Sender == "":
		return moves
	case q.Closed:
		return append(moves, replied, store.Reopened)
	}
	return append(moves, replied, store.Closed)
}

// answerForm has one message for whichever button is pressed, after the fields of a contribution.
func (a *admin) answerForm(q store.Request) (form web.Form) {
	if q.Kind == store.ContributionRequest {
		form = contribution.Form(a.Text, q.Contribution)
	}
	if q.Sender == "" {
		return form
	}
	return append(form, a.Text.NewForm("inbox", web.Field{Name: "message", Kind: "textarea", Limit: 10000})...)
}

type requestView struct {
	web.Frame
	Request store.Request
	// Record is the address of the request's record, if that can be read.
	Record   string
	Messages []store.Message
	Form     web.Form
	Moves    []store.Event
}

func (a *admin) showRequest(w http.ResponseWriter, r *http.Request, q store.Request, form web.Form) {
	messages, err := a.Store.Messages(r.Context(), q)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := requestView{
		Frame: a.frame(r, requestsTab, "inbox-request", q.Subject), Request: q,
		Messages: messages, Form: form, Moves: movesOn(q),
	}
	if v.Status = form.Status(); q.Kind == store.CopyRequest || q.Decision == store.Published {
		v.Record = portal.RecordAddress(q.RecordID)
	}
	a.Render(w, r, v)
}

func (a *admin) answerRequest(w http.ResponseWriter, r *http.Request, q store.Request) {
	form, move := a.Read(r, a.answerForm(q)), store.Event(r.PostForm.Get("move"))
	amended := q
	if q.Kind == store.ContributionRequest {
		amended.Contribution = contribution.Read(a.Text, form)
		amended.Contribution.Consent = q.Contribution.Consent
	}
	switch message := form.Field("message"); {
	case !slices.Contains(movesOn(q), move):
		form[len(form)-1].Fault = a.Text.Say("inbox.overtaken")
	case message.Value == "" && move == replied:
		message.Fault = a.Text.Say("form.required")
	}
	if form.Faulty() {
		a.showRequest(w, r, q, form)
		return
	}
	// An editor who leaves now must not leave a record published and its request open.
	ctx, text := context.WithoutCancel(r.Context()), form.Get("message")
	err := a.applyToContribution(ctx, amended, move)
	if move == store.Amended && q.Decision != store.Published {
		move = replied // a draft is the editors' own business
	}
	if err == nil && (move != replied || text != "") {
		err = a.Store.Reply(ctx, web.Visitor(r), q, move, text)
	}
	switch {
	case errors.Is(err, ingest.ErrSourceTaken):
		form[len(form)-1].Fault = a.Text.Say("inbox.source_taken", contribution.Source)
		a.showRequest(w, r, q, form)
	case errors.Is(err, store.ErrBusy):
		form[len(form)-1].Fault = a.Text.Say("inbox.busy")
		a.showRequest(w, r, q, form)
	case err != nil:
		a.failRequest(w, r, err)
	default:
		number, did := strconv.FormatInt(q.ID, 10), cmp.Or(r.PostForm.Get("move"), "answered")
		a.log(r, "request "+did, number)
		a.Done(w, r, requestsTab.path+"/"+number, "request_"+did)
	}
}

// applyToContribution keeps what an editor has changed in a contribution, whichever button they
// pressed, and brings its record into line.
func (a *admin) applyToContribution(ctx context.Context, q store.Request, move store.Event) error {
	if q.Kind != store.ContributionRequest {
		return nil
	}
	err := a.Store.AmendContribution(ctx, q)
	if err != nil || move != store.Published && q.Decision != store.Published {
		return err
	}
	planner, err := a.Scheduler.Planner()
	if err != nil {
		return err
	}
	if move == store.Withdrawn {
		return contribution.Withdraw(ctx, planner.Ingester, q)
	}
	return contribution.Publish(ctx, planner.Ingester, q)
}
