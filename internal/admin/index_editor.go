package admin

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

type editionHandler func(http.ResponseWriter, *http.Request, store.IndexEdition)

func (a *admin) withEdition(next editionHandler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if e, err := a.Store.IndexEdition(r.Context(), web.Number(r, "n")); err != nil {
			a.failIndex(w, r, err)
		} else {
			next(w, r, e)
		}
	}
}

type editionView struct {
	web.Frame
	Edition store.IndexEdition
	Address string
	Task    entryView
	Busy    bool
	Rules   indexRules
	// The rest is for an edition that is done.
	Index     *bookindex.Index
	Downloads []web.Link
	Sought    string
	Entries   []editableEntry
	Pager     pager
}

// An editableEntry leads to a correction for each of its concepts.
type editableEntry struct {
	Term         string
	Texts        int
	See, SeeAlso []bookindex.Reference
	Corrections  []web.Link
	Entries      []editableEntry
}

// showEdition is the index editor.
func (a *admin) showEdition(w http.ResponseWriter, r *http.Request, e store.IndexEdition) {
	task, taskErr := a.Scheduler.Task(r.Context(), indexing.TaskName)
	rules, rulesErr := a.indexRules(r, e.Profile)
	v := editionView{
		Frame: a.frame(r, indexesTab, "index-edition", e.Title), Edition: e, Address: editionAddress(e.ID),
		Task: a.viewEntry(task), Busy: isUnfinished(e), Rules: rules, Sought: web.Parameters(r).Get("term"),
	}
	v.Rules.Edition = e.ID
	err := cmp.Or(taskErr, rulesErr)
	if err == nil && e.State == store.EditionDone {
		err = a.fillEditor(r, &v)
	}
	if err != nil {
		a.failIndex(w, r, err)
		return
	}
	a.Render(w, r, v)
}

func (a *admin) fillEditor(r *http.Request, v *editionView) (err error) {
	const listed = 60
	if v.Index, err = a.Indexer.Result(r.Context(), v.Edition.ID); err != nil {
		return err
	}
	found := entriesWith(v.Index.Subjects, italian.Fold(strings.TrimSpace(v.Sought)))
	v.Pager = newPager(r, len(found), listed, url.Values{"term": {v.Sought}})
	v.Entries = editable(found[v.Pager.offset:min(v.Pager.offset+listed, len(found))], v.Address)
	v.Downloads = portal.IndexLinks(v.Address+"/file", url.Values{})
	return nil
}

// entriesWith keeps the entries whose terms hold some folded text, and those that lead to them. The
// "see" entries, which need no correction, are kept only if they are sought.
func entriesWith(entries []bookindex.Entry, text string) (kept []bookindex.Entry) {
	for _, e := range entries {
		if text == "" && e.See != nil {
			continue
		}
		if !strings.Contains(italian.Fold(e.Term), text) {
			if e.Entries = entriesWith(e.Entries, text); e.Entries == nil {
				continue
			}
		}
		kept = append(kept, e)
	}
	return kept
}

func editable(entries []bookindex.Entry, edition string) (all []editableEntry) {
	for _, e := range entries {
		row := editableEntry{
			Term: e.Term, Texts: len(e.Locators), See: e.See, SeeAlso: e.SeeAlso,
			Entries: editable(e.Entries, edition),
		}
		for i, uri := range e.IDs {
			link := web.Link{Address: edition + "/correct?" + url.Values{"concept": {uri}}.Encode()}
			if len(e.IDs) > 1 {
				link.Count = i + 1
			}
			row.Corrections = append(row.Corrections, link)
		}
		all = append(all, row)
	}
	return all
}

func (a *admin) sendEdition(w http.ResponseWriter, r *http.Request, e store.IndexEdition) {
	portal.SendIndex(a.Pages, w, r, func() (*bookindex.Index, error) {
		return a.Indexer.Result(r.Context(), e.ID)
	})
}

func (a *admin) repeatEdition(w http.ResponseWriter, r *http.Request, e store.IndexEdition) {
	asked, err := indexing.RequestOf(e)
	if err == nil {
		err = a.orderIndex(w, r, asked)
	}
	if err == nil {
		return
	}
	if a.blameOrder(nil, err) == nil {
		err = web.Problem{Status: http.StatusConflict, Name: "index_again"}
	}
	a.failIndex(w, r, err)
}

type correctionView struct {
	web.Frame
	Edition store.IndexEdition
	Address string
	Concept string
	Form    web.Form
}

// correctEdition saves the correction of an entry as a rule of the edition's profile.
func (a *admin) correctEdition(w http.ResponseWriter, r *http.Request, e store.IndexEdition) {
	ops := web.Choices(a.Text, "index_op", bookindex.Ops()...)
	form := a.Text.NewForm("index_rule",
		web.Field{Name: "op", Kind: "radios", Required: true, Choices: ops},
		web.Field{Name: "term", Limit: 200}, web.Field{Name: "under"},
	)
	form = append(form, web.Field{Name: "concept", Kind: "hidden", Value: web.Parameters(r).Get("concept")})
	if r.Method == http.MethodPost {
		form = a.Read(r, form)
	}
	p, profileErr := a.Indexer.Profile(r.Context(), e.Profile)
	set, setErr := a.Indexer.Thesauri.Current(r.Context())
	c, err := p.Concept(set, form.Get("concept")), cmp.Or(profileErr, setErr)
	if err == nil && c == nil {
		err = web.Problem{Status: http.StatusNotFound, Name: "index_concept"}
	}
	if err == nil && r.Method == http.MethodPost && !form.Faulty() {
		rule := bookindex.Rule{
			Op: bookindex.Op(form.Get("op")), Concept: c.Name(), Term: form.Get("term"), Under: form.Get("under"),
		}
		if err = a.Indexer.AddRule(r.Context(), e.Profile, rule); err == nil {
			a.log(r, "index rule added", e.Profile+": "+string(rule.Op)+" "+c.Name())
			a.Done(w, r, editionAddress(e.ID), "index_corrected")
			return
		}
		err = a.blameRule(form, err)
	}
	if err != nil {
		a.failIndex(w, r, err)
		return
	}
	title := a.Text.Say("indexes.correct_title", c.Label(p.Language))
	v := correctionView{
		Frame:   a.frame(r, indexesTab, "index-correction", title),
		Edition: e, Address: editionAddress(e.ID), Concept: c.Name(), Form: form,
	}
	v.Status = form.Status()
	a.Render(w, r, v)
}

// blameRule puts an error on the field that is at fault. It returns any other.
func (a *admin) blameRule(form web.Form, err error) error {
	namesakes, ambiguous := errors.AsType[thesaurus.AmbiguousError](err)
	switch under := form.Field("under"); {
	case errors.Is(err, bookindex.Incomplete) && form.Get("op") == string(bookindex.Rename):
		form.Field("term").Fault = a.Text.Say("form.required")
	case errors.Is(err, bookindex.Incomplete):
		under.Fault = a.Text.Say("form.required")
	case errors.Is(err, bookindex.Cycle):
		under.Fault = a.Text.Say("index_fault.cycle")
	case errors.Is(err, thesaurus.ErrNoConcept), errors.Is(err, bookindex.Gone):
		under.Fault = a.Text.Say("index_fault.concept")
	case ambiguous:
		var names []string
		for _, c := range namesakes[:min(len(namesakes), 10)] {
			names = append(names, c.Name())
		}
		under.Fault = a.Text.Say("index_fault.ambiguous", strings.Join(names, ", "))
	default:
		return err
	}
	return nil
}
