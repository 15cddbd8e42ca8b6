package desk

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const pageSize = 50

func (d *desk) listRoutes(routes *web.Router) {
	const one = listsPath + byNumber
	routes.Post(listsPath, d.addList)
	routes.Get(one, own(d, d.Store.List, func(w http.ResponseWriter, r *http.Request, l store.List) {
		d.showList(w, r, l, d.listForm(l.Name))
	}))
	routes.Post(one, own(d, d.Store.List, d.renameList))
	routes.Get(one+"/export", own(d, d.Store.List, d.exportList))
	routes.Get(one+"/index", own(d, d.Store.List, d.indexList))
	routes.Post(one+"/remove", own(d, d.Store.List, d.removeList))
}

func (d *desk) listForm(name string) web.Form {
	return d.Text.NewForm("list", web.Field{Name: "name", Required: true, Limit: longestName, Value: name})
}

func (d *desk) addList(w http.ResponseWriter, r *http.Request) {
	form := d.Read(r, d.listForm(""))
	if form.Faulty() {
		d.showOverview(w, r, form)
		return
	}
	l, err := d.Store.NamedList(r.Context(), web.Visitor(r), form.Get("name"))
	switch {
	case d.blame(form.Field("name"), err):
		d.showOverview(w, r, form)
	case err != nil:
		d.fail(w, r, err)
	default:
		d.Redirect(w, r, numbered(listsPath, l.ID))
	}
}

type listView struct {
	web.Frame
	store.List
	Entries        []listEntry
	Previous, Next string
	Downloads      []web.Link
	Indexes        []web.Link
	// Form renames the list.
	Form web.Form
}

type listEntry struct {
	store.SavedRecord
	// Summary is blank if the record is withdrawn.
	Summary portal.Summary
}

func (d *desk) showList(w http.ResponseWriter, r *http.Request, l store.List, form web.Form) {
	saved, err := d.Store.SavedRecords(r.Context(), l)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	address := numbered(listsPath, l.ID)
	v := listView{
		Frame: d.frame(r, deskPath, "desk-list", l.Name), List: l, Form: form,
		Downloads: portal.DownloadLinks(address+"/export", url.Values{}),
		Indexes:   portal.IndexLinks(address+"/index", url.Values{}),
	}
	v.Status = form.Status()
	page, _ := strconv.Atoi(web.Parameters(r).Get("page")) // anything else means the first
	last := max(1, (len(saved)+pageSize-1)/pageSize)
	if page = min(max(page, 1), last); page > 1 {
		v.Previous = address + "?page=" + strconv.Itoa(page-1)
	}
	if page < last {
		v.Next = address + "?page=" + strconv.Itoa(page+1)
	}
	for _, s := range saved[(page-1)*pageSize : min(page*pageSize, len(saved))] {
		entry, err := d.listEntry(r, s)
		if err != nil {
			d.fail(w, r, err)
			return
		}
		v.Entries = append(v.Entries, entry)
	}
	d.Render(w, r, v)
}

func (d *desk) listEntry(r *http.Request, s store.SavedRecord) (listEntry, error) {
	found, err := d.liveRecord(r, s.RecordID)
	if s.Withdrawn = errors.Is(err, record.ErrNotFound); s.Withdrawn {
		return listEntry{SavedRecord: s}, nil
	}
	summary := []portal.Summary{portal.Summarise(d.Text, index.Query{}, found)}
	portal.MarkLost(r.Context(), d.Store, summary)
	return listEntry{s, summary[0]}, err
}

// liveRecord finds no tombstone.
func (d *desk) liveRecord(r *http.Request, id string) (record.Record, error) {
	found, err := d.Store.Record(r.Context(), id)
	if err == nil && found.Deleted {
		err = record.ErrNotFound
	}
	return found, err
}

func (d *desk) renameList(w http.ResponseWriter, r *http.Request, l store.List) {
	var err error
	form := d.Read(r, d.listForm(l.Name))
	if !form.Faulty() {
		err = d.Store.RenameList(r.Context(), l, form.Get("name"))
	}
	if form.Faulty() || d.blame(form.Field("name"), err) {
		d.showList(w, r, l, form)
		return
	}
	d.finish(w, r, err, numbered(listsPath, l.ID), "renamed")
}

func (d *desk) exportList(w http.ResponseWriter, r *http.Request, l store.List) {
	portal.Download(d.Pages, w, r, l.Name, func() ([]record.Record, error) {
		return d.Store.ListRecords(r.Context(), l)
	})
}

func (d *desk) indexList(w http.ResponseWriter, r *http.Request, l store.List) {
	asked := indexing.Request{Selection: indexing.Selection{List: &l}}
	portal.SendIndex(d.Pages, w, r, func() (*bookindex.Index, error) {
		return d.Indexer.Make(r.Context(), asked, portal.MostIndexed)
	})
}

func (d *desk) removeList(w http.ResponseWriter, r *http.Request, l store.List) {
	if l.Size > 0 && r.PostForm.Get("sure") == "" {
		d.Refuse(w, r, web.BadForm)
		return
	}
	d.finish(w, r, d.Store.RemoveList(r.Context(), l), deskPath, "list_removed")
}
