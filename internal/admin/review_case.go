package admin

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/language"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

// findCase leads from a record in the portal to its page, where the editor stays after deciding.
func (a *admin) findCase(w http.ResponseWriter, r *http.Request) {
	page, err := a.Store.PageOf(r.Context(), web.Parameters(r).Get("record"))
	if err != nil {
		a.failReview(w, r, err)
		return
	}
	here := casesPath + "/" + strconv.FormatInt(page.ID, 10)
	a.Redirect(w, r, web.WithQuery(here, url.Values{"back": {here}}.Encode()))
}

func (a *admin) withCase(next func(http.ResponseWriter, *http.Request, review.Case)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var cases []review.Case
		page, err := a.Store.Page(r.Context(), web.Number(r, "id"))
		if err == nil {
			cases, err = a.reviewer().Cases(r.Context(), page)
		}
		if err != nil || len(cases) == 0 {
			a.failReview(w, r, cmp.Or(err, store.ErrNoPage))
			return
		}
		next(w, r, cases[0])
	}
}

// A correctable is a term that an editor can pin.
type correctable struct {
	term record.Term
	kind string
	// list says that each line is a value.
	list bool
}

var correctables = []correctable{
	{term: record.Title},
	{record.Creator, "textarea", true},
	{term: record.Date},
	{term: record.Note, kind: "textarea"},
	{record.Subject, "textarea", true},
	{record.Publisher, "textarea", true},
	{term: record.Language},
}

// shownPrefix names the hidden copy of a field as it was shown. An answer is compared with that, and not
// with the record, which a crawl may have changed since.
const shownPrefix = "shown_"

// values reads an answer, as pasted from anywhere.
func (c correctable) values(answer string) []string {
	lines := []string{answer}
	if c.list {
		lines = strings.Split(answer, "\n")
	}
	values := []string{}
	for _, line := range lines {
		words := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
		if len(words) > 0 {
			values = append(values, strings.Join(words, " "))
		}
	}
	return values
}

func (a *admin) branchField(c review.Case) web.Field {
	f := web.Field{Name: "branch", Kind: "select", Choices: web.Choices(a.Text, "branch", record.Branches()...)}
	if len(c.Record.Branches) > 0 {
		f.Value = string(c.Record.Branches[0])
	} else { // a model's own label
		f.Choices = slices.Insert(f.Choices, 0, web.Choice{Text: a.Text.Say("review.no_branch")})
	}
	return f
}

func (a *admin) correctionForm(c review.Case) web.Form {
	fields := []web.Field{a.branchField(c)}
	for _, f := range correctables {
		value := strings.Join(store.Stated(c.Record, f.term), "\n")
		fields = append(fields,
			web.Field{Name: string(f.term), Kind: f.kind, Value: value, Required: f.term == record.Title},
			web.Field{Name: shownPrefix + string(f.term), Kind: "hidden", Value: value})
	}
	form := a.Text.NewForm("correction", fields...)
	for term := range c.Correction.Fields {
		f := form.Field(string(term))
		f.Hint = strings.TrimSpace(f.Hint + " " + a.Text.Say("review.pinned"))
	}
	return form
}

type caseView struct {
	reviewFrame
	Case caseRow
	Form web.Form
	// InPortal is the address of the record.
	InPortal string
}

func (a *admin) showCase(w http.ResponseWriter, r *http.Request, c review.Case, form web.Form) {
	v := caseView{Case: a.caseRow(c), Form: form, InPortal: portal.RecordAddress(c.Record.ID)}
	v.reviewFrame = a.reviewFrame(r, "review_case", v.Case.Heading)
	v.Status, v.Case.Back = form.Status(), web.Local(r.FormValue("back"), reviewTab.path)
	v.Case.Excerpt = webpage.Excerpt(c.Record.Text, 1500)
	a.Render(w, r, v)
}

func (a *admin) correct(w http.ResponseWriter, r *http.Request, c review.Case) {
	form := a.Read(r, a.correctionForm(c))
	correction := store.Correction{
		Branch: record.Branch(form.Get("branch")), Fields: map[record.Term][]string{},
	}
	for _, f := range correctables {
		field := form.Field(string(f.term))
		values := f.values(field.Value)
		if slices.Equal(values, f.values(form.Get(shownPrefix+field.Name))) {
			continue
		}
		var fault string
		if correction.Fields[f.term], fault = f.checked(values); fault != "" {
			field.Fault = a.Text.Say(fault)
		}
	}
	if form.Faulty() {
		a.showCase(w, r, c, form)
		return
	}
	a.decideOnPage(w, r, store.Decision{Verdict: store.Corrected, Correction: correction})
}

// checked returns values in the form that records have, or the key of their fault.
func (c correctable) checked(values []string) (_ []string, fault string) {
	const longest = 4000
	switch whole := strings.Join(values, " "); {
	case whole == "" && c.term == record.Title:
		return nil, "form.required"
	case whole == "":
	case utf8.RuneCountInString(whole) > longest:
		return nil, "review.too_long"
	case c.term == record.Date:
		for _, layout := range [][2]string{
			{"2006-1-2", time.DateOnly}, {"2/1/2006", time.DateOnly}, {"2006-1", "2006-01"}, {"2006", "2006"},
		} {
			if date, err := time.Parse(layout[0], whole); err == nil {
				return []string{date.Format(layout[1])}, ""
			}
		}
		return nil, "review.bad_date"
	case c.term == record.Language:
		if code := language.Code(whole); code != "" {
			return []string{code}, ""
		}
		return nil, "review.bad_language"
	}
	return values, ""
}
