package admin

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/web"
)

type actLinkView struct {
	web.Frame
	Act  web.Link
	Form web.Form
	// Wording is what the clause says, where that is known.
	Wording        string
	Action, Remove string
	Effect         *effectView
}

type effectView struct {
	Link      amendmentRow
	Displaced []amendmentRow
	*edition.Comparison
}

func (a *admin) actLinkForm(d statute.Draft) web.Form {
	const line, page = 1000, 200_000
	return a.Text.NewForm("act_link",
		web.Field{Name: "clause", Required: true, Limit: line, Value: d.Clause},
		web.Field{
			Name: "op", Kind: "select", Required: true,
			Choices: web.Choices(a.Text, "act_op", statute.Ops()...), Value: string(d.Op),
		},
		web.Field{Name: "target", Limit: line, Value: d.Target},
		web.Field{Name: "words", Limit: page, Value: d.Words},
		web.Field{Name: "every", Kind: "checkbox", Value: map[bool]string{true: "yes"}[d.Every]},
		web.Field{Name: "text", Kind: "textarea", Limit: page, Value: d.Text},
		web.Field{Name: "from", Limit: line, Value: d.From},
		web.Field{Name: "date", Kind: "date", Value: d.Date},
	)
}

// linkFields gives the field that each kind of refusal is about.
var linkFields = map[string]string{
	"clause": "clause", "op": "op", "words": "words", "from": "from", "date": "date",
	"text": "text", "needless_text": "text",
	"name": "target", "self": "target", "backward": "target", "not_rule": "target", "cycle": "target",
}

// chosenLink returns the amendment that an address names: an editor's link by its "id", or one that
// was detected by its place, "from". If it names neither, that is blank.
func (a *admin) chosenLink(r *http.Request, card statute.Card) (statute.Amendment, error) {
	q := web.Parameters(r)
	if !q.Has("id") && !q.Has("from") {
		return statute.Amendment{}, nil
	}
	all, err := a.library().AmendmentsBy(r.Context(), card.ID)
	for i, c := range all {
		if c.ByHand && q.Get("id") == strconv.FormatInt(c.ID, 10) || q.Get("from") == strconv.Itoa(i) {
			return c, nil
		}
	}
	if err == nil {
		err = web.NoPage
	}
	return statute.Amendment{}, err
}

func (a *admin) actLinkView(r *http.Request, card statute.Card, link statute.Amendment) actLinkView {
	v := actLinkView{
		Frame: a.frame(r, actsTab, "act-link", a.Text.Say("acts.add_link")), Wording: link.Wording,
		Act:  web.Link{Text: card.Caption(), Address: ofAct(actPath, card.ID)},
		Form: a.actLinkForm(statute.DraftOf(link)), Action: ofAct(actLinkPath, card.ID),
	}
	if link.Act != "" {
		v.Title = a.Text.Say("acts.correct_link")
	}
	if id := "&id=" + strconv.FormatInt(link.ID, 10); link.ByHand {
		v.Action, v.Remove = v.Action+id, ofAct(actLinkPath+"/remove", card.ID)+id
	}
	return v
}

func (a *admin) openActLink(w http.ResponseWriter, r *http.Request, card statute.Card) {
	link, err := a.chosenLink(r, card)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	a.Render(w, r, a.actLinkView(r, card, link))
}

// sendActLink saves a link if that button was pressed, and else previews it.
func (a *admin) sendActLink(w http.ResponseWriter, r *http.Request, card statute.Card) {
	link, err := a.chosenLink(r, card)
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	v := a.actLinkView(r, card, link)
	v.Form = a.Read(r, v.Form)
	get := v.Form.Get
	d := statute.Draft{
		ID: link.ID, Act: card.ID, Clause: get("clause"), Op: amend.Op(get("op")), Target: get("target"),
		Words: get("words"), Every: get("every") != "", Text: get("text"), From: get("from"), Date: get("date"),
	}
	switch {
	case v.Form.Faulty():
	case r.PostForm.Get("do") == "save":
		if _, err = a.library().SaveLink(r.Context(), d); err == nil {
			a.log(r, "link saved", string(card.ID)+" "+d.Clause)
			a.Done(w, r, v.Act.Address, "act_link_saved")
			return
		}
	default:
		var effect *statute.Effect
		if effect, err = a.library().Preview(r.Context(), d); err == nil {
			v.Effect, v.Wording = a.viewEffect(effect), effect.Change.Wording
		}
	}
	if err != nil && !a.blameAct(v.Form, err, linkFields) {
		a.Fail(w, r, err)
		return
	}
	v.Status = v.Form.Status()
	a.Render(w, r, v)
}

func (a *admin) viewEffect(e *statute.Effect) *effectView {
	v := &effectView{Link: a.amendmentRow(e.Change), Comparison: e.Comparison}
	v.Link.Wording = ""
	for _, p := range e.Problems {
		v.Link.Why = append(v.Link.Why, a.explainProblem(p))
	}
	for _, c := range e.Displaced {
		c.Wording = ""
		v.Displaced = append(v.Displaced, a.amendmentRow(c))
	}
	return v
}

func (a *admin) removeActLink(w http.ResponseWriter, r *http.Request, card statute.Card) {
	link, err := a.chosenLink(r, card)
	if err == nil {
		err = a.library().RemoveLink(r.Context(), link.ID)
	}
	if _, refused := errors.AsType[*statute.Refusal](err); refused {
		err = web.NoPage
	}
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	a.log(r, "link removed", string(link.Clause.In(card.ID)))
	a.Done(w, r, ofAct(actPath, card.ID), "act_link_removed")
}
