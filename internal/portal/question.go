package portal

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/web"
)

const questionPath = "/facts"

// QuestionAddress is that of the answer to a structured query.
func QuestionAddress(query string) string { return questionPath + "?q=" + url.QueryEscape(query) }

type questionView struct {
	web.Frame
	Text       string
	Draft      []atomView
	Predicates []web.Choice
	// Full says that no atom can be added.
	Full       bool
	Vocabulary map[fact.Kind][]fact.Term
	Examples   []link

	// At most one of these is set. Again leads to the same query, if the Obstacle may pass.
	Answer          *answerView
	Fault           *SyntaxFault
	Obstacle, Again string
}

// question shows the forms, and the answer to a query that is given as text.
func (p *portal) question(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	v, d := p.newQuestionView(values.Get("q")), firstDraft()
	if v.Text != "" {
		q, err := fact.ParseQuery(v.Text)
		if err == nil {
			d = draftOf(q)
			v.Answer, err = p.answer(r.Context(), q, v.Text, values.Get("names") == "uri")
		}
		if err != nil && !p.explain(&v, err) {
			p.fail(w, r, err)
			return
		}
	}
	p.showQuestion(w, r, v, d)
}

// buildQuestion does what a button of the form asks. A query that is whole goes on to its own address.
func (p *portal) buildQuestion(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	d, changed := readDraft(values).edited(values)
	v := p.newQuestionView(d.String())
	if !changed {
		_, err := fact.ParseQuery(v.Text)
		if v.Text == "" || !p.explain(&v, err) {
			p.Redirect(w, r, QuestionAddress(v.Text)+"#answer")
			return
		}
	}
	p.showQuestion(w, r, v, d)
}

func (p *portal) newQuestionView(text string) questionView {
	v := questionView{
		Frame: web.NewFrame("question", p.Text.Say("question.title")),
		Text:  text, Predicates: PredicateChoices(p.Text, offeredPredicates),
	}
	for _, e := range questionExamples {
		v.Examples = append(v.Examples,
			link{Text: p.Text.Say("question_example." + e.name), Address: QuestionAddress(e.query) + "#answer"})
	}
	return v
}

func (p *portal) showQuestion(w http.ResponseWriter, r *http.Request, v questionView, d draft) {
	const mostOffered = 300
	var err error
	if v.Vocabulary, err = p.Facts.Vocabulary(r.Context()); err != nil {
		p.fail(w, r, err)
		return
	}
	for kind, names := range v.Vocabulary {
		v.Vocabulary[kind] = names[:min(len(names), mostOffered)]
	}
	v.Draft, v.Full = d.views(p.Text), len(d) >= fact.MaxAtoms
	advise(w, v.Status)
	p.Render(w, r, v)
}

// explain tells the visitor of an error, if it is one that a query may meet.
func (p *portal) explain(v *questionView, err error) bool {
	left, preparing := errors.AsType[inference.PreparingError](err)
	switch v.Fault = NewSyntaxFault(p.Text, err); {
	case preparing:
		v.Obstacle, v.Again = p.Text.Say("question.preparing", p.Text.Number(int(left))), QuestionAddress(v.Text)
	case errors.Is(err, inference.ErrBusy):
		v.Obstacle, v.Again = p.Text.Say("question.busy"), QuestionAddress(v.Text)
	case errors.Is(err, inference.ErrTime):
		v.Obstacle = p.Text.Say("question.slow")
	case errors.Is(err, inference.ErrComplex):
		v.Obstacle = p.Text.Say("question.complex")
	}
	v.Status = questionStatus(err)
	return v.Status != 0
}

// questionStatus is 0 for an error that has nothing to do with the query.
func questionStatus(err error) int {
	_, faulty := errors.AsType[*fact.SyntaxError](err)
	_, preparing := errors.AsType[inference.PreparingError](err)
	switch {
	case faulty:
		return http.StatusBadRequest
	case preparing, errors.Is(err, inference.ErrBusy):
		return http.StatusServiceUnavailable
	case errors.Is(err, inference.ErrTime), errors.Is(err, inference.ErrComplex):
		return http.StatusUnprocessableEntity
	}
	return 0
}

// advise tells a client when to come back, if that will help.
func advise(w http.ResponseWriter, status int) {
	const seconds = 10
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("Retry-After", strconv.Itoa(seconds))
	}
}

// offeredPredicates starts with those that most questions need.
var offeredPredicates = []fact.Predicate{
	fact.PrInst, fact.ClInst, fact.PartOf, fact.DescOf, fact.DescPr, fact.DescCl,
	fact.IsaCl, fact.IsaPr, fact.SchCl, fact.SchPr, fact.Dom, fact.Ran,
}

var questionExamples = []struct{ name, query string }{
	{"issues", lines(`ClInst(?fascicolo, dc, issue),`, `PartOf(?articolo, ?fascicolo),`,
		`ClInst(?articolo, diritto, "diritto civile"),`, `PrInst(?articolo, dc, references, "art. 2043 c.c.")`)},
	{"authors", lines(`DescPr(?_scheda, dc, references, "art. 2043 c.c."),`,
		`DescPr(?_scheda, dc, creator, ?autore)`)},
	{"together", lines(`DescPr(?_scheda, dc, references, "art. 2059 c.c."),`,
		`DescPr(?_scheda, dc, references, ?norma)`)},
	{"either", lines(`ClInst(?libro, dc, book), ClInst(?libro, diritto, "diritto penale")`,
		`| ClInst(?libro, dc, book), ClInst(?libro, diritto, "diritto del lavoro")`)},
	{"narrower", `IsaCl(diritto, ?voce, "diritto privato")`},
	{"whether", lines(`ClInst(?_libro, dc, book),`, `ClInst(?_libro, diritto, "diritto civile")`)},
}

func lines(all ...string) string { return strings.Join(all, "\n") }
