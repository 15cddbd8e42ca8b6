package admin

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

func (a *admin) matchFields(matches ...curate.Match) []web.Field {
	return []web.Field{
		{
			Name: "match", Kind: "select", Required: true, Value: "exact",
			Choices: web.Choices(a.Text, "match", matches...),
		},
		{
			Name: "copy", Kind: "boxes", Values: []string{"classifications"},
			Choices: web.Choices(a.Text, "carried", "classifications", "names", "branch"),
		},
	}
}

// noMatch is the answer that withdraws a match.
const noMatch = "none"

func mappingOf(form web.Form, pairs ...curate.Pair) curate.Mapping {
	copies := form.Field("copy").Has
	m := curate.Mapping{
		Pairs: pairs, Match: curate.Match(form.Get("match")),
		Classifications: copies("classifications"), Names: copies("names"), Branch: copies("branch"),
	}
	if m.Match == noMatch {
		m.Match, m.Remove = "exact", true
	}
	return m
}

func (a *admin) mapConcept(w http.ResponseWriter, r *http.Request, at thesaurusPlace) {
	fields := append([]web.Field{{Name: "onto", Required: true, Autocomplete: "off"}},
		a.matchFields(append(curate.Matches(), noMatch)...)...)
	v := conceptView{Lead: "map_form.lead", Form: a.Text.NewForm("map_form", fields...)}
	v.Title = a.Text.Say("map_form.title", a.conceptLink(at.concept).Text)
	a.offerOperation(w, r, at, v, func(form web.Form) curate.Operation {
		return mappingOf(form, curate.Pair{From: at.concept.Name(), To: form.Get("onto")})
	})
}

type mappingView struct {
	refusedView
	// Choice picks the two thesauri. Asked says that it has.
	Choice, Form web.Form
	Asked        bool
	Candidates   []candidateRow
	Pager        pager
}

type candidateRow struct {
	curate.Candidate
	Value  string
	Picked bool
}

func (a *admin) thesaurusChoice(set *thesaurus.Set, from, to string) web.Form {
	var names []web.Choice
	for _, t := range set.Thesauri {
		names = append(names, web.Choice{Value: t.Name, Text: t.Name})
	}
	return a.Text.NewForm("map_form",
		web.Field{Name: "from", Kind: "select", Choices: names, Value: cmp.Or(from, names[len(names)-1].Value)},
		web.Field{Name: "to", Kind: "select", Choices: names, Value: to})
}

// mapThesauri suggests matches between two thesauri, and takes several at once.
func (a *admin) mapThesauri(w http.ResponseWriter, r *http.Request) {
	const size = 50
	set, err := a.Thesauri.Current(r.Context())
	if err != nil {
		a.Fail(w, r, err)
		return
	}
	from, to := web.Parameters(r).Get("from"), web.Parameters(r).Get("to")
	v := mappingView{
		Choice: a.thesaurusChoice(set, from, to),
		Form:   a.Text.NewForm("map_form", a.matchFields(curate.Matches()...)...),
	}
	var candidates []curate.Candidate
	if from+to != "" {
		if candidates, err = curate.Candidates(set, from, to); err != nil {
			v.Fault, _ = a.wordRefusal(w, r, err) // it only refuses
		}
		v.Asked = err == nil
	}
	v.Pager = newPager(r, len(candidates), size, url.Values{"from": {from}, "to": {to}})
	if r.Method == http.MethodPost {
		v.Form = a.Read(r, v.Form)
	}
	if pairs := pickedPairs(r); isProposal(r) && pairs == nil {
		v.Fault = a.Text.Say("map_form.none_picked")
	} else if isProposal(r) && !v.Form.Faulty() {
		if v.Fault = a.propose(w, r, mappingOf(v.Form, pairs...), v.Pager.Here); v.Fault == "" {
			return
		}
	}
	for _, c := range pageOf(candidates, v.Pager, size) {
		value := c.From.Name() + " " + c.To.Name()
		v.Candidates = append(v.Candidates, candidateRow{c, value, slices.Contains(r.PostForm["pair"], value)})
	}
	v.refusedView = a.refusedView(r, "thesaurus-mapping", a.Text.Say("map_form.thesauri"), v.Fault, v.Form)
	a.Render(w, r, v)
}

func pickedPairs(r *http.Request) (pairs []curate.Pair) {
	for _, value := range r.PostForm["pair"] {
		from, to, _ := strings.Cut(value, " ")
		pairs = append(pairs, curate.Pair{From: from, To: to})
	}
	return pairs
}
