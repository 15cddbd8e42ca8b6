package desk

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

func (d *desk) savedRoutes(routes *web.Router) {
	const one = savedPath + byNumber
	routes.Get(portal.SaveRecordPath, d.withUnsaved(d.offerFiling))
	routes.Post(portal.SaveRecordPath, d.withUnsaved(d.file))
	routes.Get(one, own(d, d.Store.SavedRecord, d.offerFiling))
	routes.Post(one, own(d, d.Store.SavedRecord, d.file))
	routes.Post(one+"/remove", own(d, d.Store.SavedRecord, d.unsave))
}

// withUnsaved gives a handler the record that the address names, as one that is in no list yet.
func (d *desk) withUnsaved(next handler[store.SavedRecord]) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		found, err := d.liveRecord(r, web.Parameters(r).Get("id"))
		if err != nil {
			d.fail(w, r, err)
			return
		}
		next(w, r, store.SavedRecord{RecordID: found.ID, Title: portal.RecordTitle(d.Text, found)})
	}
}

// filingForm asks for a list and a note. A reader who has no list is offered a first one.
func (d *desk) filingForm(r *http.Request, s store.SavedRecord, lists []store.List) web.Form {
	back := portal.RecordAddress(s.RecordID)
	if s.ID != 0 {
		back = numbered(listsPath, s.ListID)
	}
	form := d.Text.NewForm("filing",
		web.Field{Name: "list", Kind: "radios"},
		web.Field{Name: "new_list", Limit: longestName},
		web.Field{Name: "note", Kind: "textarea", Limit: longestNote, Value: s.Note},
		web.Field{Name: "next", Kind: "hidden", Value: web.Local(web.Parameters(r).Get("next"), back)},
	)
	if len(lists) == 0 {
		first := form.Field("new_list")
		first.Label, first.Hint, first.Required = d.Text.Say("list.name"), "", true
		first.Value = d.Text.Say("filing.first_list")
		return form[1:]
	}
	choice := form.Field("list")
	choice.Value = strconv.FormatInt(cmp.Or(s.ListID, lists[0].ID), 10)
	for _, l := range lists {
		choice.Choices = append(choice.Choices, web.Choice{Value: strconv.FormatInt(l.ID, 10), Text: l.Name})
	}
	return form
}

type filingView struct {
	web.Frame
	Saved store.SavedRecord
	// Record, Action and Back are the addresses of the record, of the form, and of leaving it.
	Record, Action, Back string
	// Places lead to the record's notes in the other lists that have it.
	Places []web.Link
	Form   web.Form
}

func (d *desk) offerFiling(w http.ResponseWriter, r *http.Request, s store.SavedRecord) {
	lists, err := d.Store.Lists(r.Context(), web.Visitor(r))
	if err != nil {
		d.fail(w, r, err)
		return
	}
	d.showFiling(w, r, s, lists, d.filingForm(r, s, lists))
}

func (d *desk) showFiling(
	w http.ResponseWriter, r *http.Request, s store.SavedRecord, lists []store.List, form web.Form,
) {
	places, err := d.Store.SavedAmong(r.Context(), web.Visitor(r), s.RecordID)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	v := filingView{
		Frame: d.frame(r, deskPath, "desk-filing", d.Text.Say("filing.edit")), Saved: s, Form: form,
		Record: portal.RecordAddress(s.RecordID), Action: numbered(savedPath, s.ID),
		Back: web.Local(form.Get("next"), deskPath),
	}
	if v.Status = form.Status(); s.ID == 0 {
		v.Title = d.Text.Say("offer.record")
		v.Action = portal.SaveRecordPath + "?" + url.Values{"id": {s.RecordID}}.Encode()
	}
	for _, l := range lists {
		for _, place := range places {
			if place.ListID == l.ID && place.ID != s.ID {
				v.Places = append(v.Places, web.Link{Text: l.Name, Address: numbered(savedPath, place.ID)})
			}
		}
	}
	d.Render(w, r, v)
}

// file saves a record, or changes the note and the list of one that is saved.
func (d *desk) file(w http.ResponseWriter, r *http.Request, s store.SavedRecord) {
	lists, err := d.Store.Lists(r.Context(), web.Visitor(r))
	if err != nil {
		d.fail(w, r, err)
		return
	}
	form := d.Read(r, d.filingForm(r, s, lists))
	place := form.Field("new_list")
	if place.Value == "" && len(lists) > 0 {
		if place = form.Field("list"); place.Value == "" {
			place.Fault = d.Text.Say("form.required")
		}
	}
	if !form.Faulty() {
		err = d.put(r, s, lists, form)
	}
	if form.Faulty() || d.blame(place, err) {
		d.showFiling(w, r, s, lists, form)
		return
	}
	d.finish(w, r, err, web.Local(form.Get("next"), deskPath), "record_saved")
}

func (d *desk) put(r *http.Request, s store.SavedRecord, lists []store.List, form web.Form) (err error) {
	var l store.List
	if name := form.Get("new_list"); name == "" {
		// A sound form has one of the lists that it offered.
		l = lists[slices.IndexFunc(form.Field("list").Choices, func(c web.Choice) bool {
			return c.Value == form.Get("list")
		})]
	} else if l, err = d.Store.NamedList(r.Context(), web.Visitor(r), name); err != nil {
		return err
	}
	if s.Note = form.Get("note"); s.ID != 0 {
		return d.Store.RefileRecord(r.Context(), s, l, s.Note)
	}
	if err = d.Store.SaveRecord(r.Context(), l, s); errors.Is(err, store.ErrDuplicate) && s.Note == "" {
		return nil // it is where the reader wants it, and no note is lost
	}
	return err
}

func (d *desk) unsave(w http.ResponseWriter, r *http.Request, s store.SavedRecord) {
	d.finish(w, r, d.Store.RemoveSavedRecord(r.Context(), s), numbered(listsPath, s.ListID), "record_removed")
}
