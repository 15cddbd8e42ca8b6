package admin

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

type sourceFormView struct {
	web.Frame
	Form         web.Form
	Kind         store.Kind
	IsNew        bool
	Action, Back string
	Sample       *sampleView
}

func (a *admin) addSource(kind store.Kind) http.HandlerFunc {
	e := schedule.Entry{Source: store.Source{Kind: kind}, Timetable: config.Weekly}
	if kind == store.Harvest {
		e.Timetable = config.Daily
	}
	return func(w http.ResponseWriter, r *http.Request) { a.editSource(w, r, e) }
}

// editSource shows the form, previews what it says, or saves that. An entry with no name is new.
func (a *admin) editSource(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	if e.Declared {
		a.failSource(w, r, schedule.ErrDeclared)
		return
	}
	v := sourceFormView{Form: a.sourceForm(e), Kind: e.Source.Kind, IsNew: e.Name == "", Back: entryAddress(e)}
	title := a.Text.Say("sources.edit_title", e.Name)
	if v.Action = v.Back + "/edit"; v.IsNew {
		v.Action, v.Back = sourcesPath+"/add/"+string(v.Kind), adminPath
		title = a.Text.Say("sources.add_" + string(v.Kind))
	}
	if r.Method == http.MethodPost {
		v.Form = a.Read(r, v.Form)
		a.applySourceForm(v.Form, &e)
		_, err := a.Scheduler.Source(r.Context(), e.Source.Name)
		if v.IsNew && !errors.Is(err, store.ErrNoSource) {
			v.Form.Field("name").Fault = a.Text.Say("source_fault.taken")
		}
		switch {
		case v.Form.Faulty():
		case r.PostForm.Get("do") == "preview" && v.Kind != store.Import:
			v.Sample = a.sampleSource(r.Context(), e.Source)
		default:
			a.saveSource(w, r, e)
			return
		}
	}
	v.Frame = a.frame(r, sourcesTab, "source-form", title)
	v.Status = v.Form.Status()
	a.Render(w, r, v)
}

func (a *admin) saveSource(w http.ResponseWriter, r *http.Request, e schedule.Entry) {
	save := func(ctx context.Context, e schedule.Entry) error {
		return a.Scheduler.Save(ctx, e.Source, e.Timetable, e.Zone)
	}
	done := "source_saved"
	if e.Name == "" {
		e.Name, done = e.Source.Name, "source_added_"+string(e.Source.Kind)
	}
	a.changeSource(done, save)(w, r, e)
}

type sampleView struct {
	jobs.Sample
	Error string
	// Kept counts the records of the sample that would be published.
	Kept  int
	Shown []sampledRow
}

type sampledRow struct {
	jobs.Sampled
	Title  string
	Fields []sampledField
}

type sampledField struct {
	Term   string
	Values []string
}

func (a *admin) sampleSource(ctx context.Context, src store.Source) *sampleView {
	const shownKept, shownLeft, shownSets = 5, 3, 200
	v := new(sampleView)
	planner, err := a.Scheduler.Planner()
	if err == nil {
		v.Sample, err = planner.Sample(ctx, src)
	}
	if err != nil {
		v.Error = err.Error()
	}
	var kept, left []sampledRow
	for _, s := range v.Records {
		if s.Rejected == nil && s.Skipped == "" {
			kept = append(kept, describeSampled(s))
		} else {
			left = append(left, describeSampled(s))
		}
	}
	v.Kept, v.Sets = len(kept), v.Sets[:min(len(v.Sets), shownSets)]
	v.Shown = slices.Concat(kept[:min(len(kept), shownKept)], left[:min(len(left), shownLeft)])
	return v
}

func describeSampled(s jobs.Sampled) sampledRow {
	row := sampledRow{Sampled: s, Title: s.Identifier}
	if s.Record == nil {
		return row
	}
	row.Title = cmp.Or(s.Record.DC.First(record.Title), row.Title)
	if s.Rejected != nil || s.Skipped != "" {
		return row
	}
	for _, value := range s.Record.DC {
		term := string(value.Term)
		i := slices.IndexFunc(row.Fields, func(f sampledField) bool { return f.Term == term })
		if i < 0 {
			i, row.Fields = len(row.Fields), append(row.Fields, sampledField{Term: term})
		}
		const longest = 240
		text := []rune(value.Text)
		if len(text) > longest {
			text = append(text[:longest], '…')
		}
		row.Fields[i].Values = append(row.Fields[i].Values, string(text))
	}
	return row
}
