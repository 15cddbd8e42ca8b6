package portal

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/web"
)

type advancedView struct {
	web.Frame
	Boxes []box
}

// A box is one input of the advanced form.
type box struct {
	Name, Label, Hint string
	Value, Fault      string
}

// searchKeys are the form's boxes, in order, each with the field that it searches.
var searchKeys = []struct{ name, field string }{
	{"words", ""}, {"author", "author"}, {"heading", "title"}, {"subject", "subject"},
	{"class", "class"}, {"journal", "journal"}, {"publisher", "publisher"},
	{"legislation", "cites"}, {"caselaw", "cites"}, {"from", "year"}, {"to", "year"},
}

var (
	fourDigits = regexp.MustCompile(`^\d{4}$`)
	// operators would end a field's group of words, or change its meaning.
	operators = regexp.MustCompile(`["“”„«»():|]|(^|\s)-|\b(OR|NOT|AND)\b`)
)

// advanced shows the form, or sends a sound one on to the results as an ordinary query. The reader
// then sees the query language, and can go on in it.
func (p *portal) advanced(w http.ResponseWriter, r *http.Request) {
	values := web.Parameters(r)
	v := advancedView{Frame: web.NewFrame("advanced", p.Text.Say("advanced.title"))}
	var clauses []string
	sound := true
	for _, key := range searchKeys {
		b := box{
			Name: key.name, Value: values.Get(key.name),
			Label: p.Text.Say("advanced." + key.name), Hint: p.Text.Say("advanced." + key.name + "_hint"),
		}
		if b.Value != "" {
			clause, fault := p.clause(key.field, b.Value)
			clauses, b.Fault, sound = append(clauses, clause), fault, sound && fault == ""
		}
		v.Boxes = append(v.Boxes, b)
	}
	if len(clauses) == 0 || !sound {
		p.Render(w, r, v)
		return
	}
	text := joinPresent(append(clauses, p.period(values)), " ")
	p.Redirect(w, r, searchAddress(index.Query{Text: text}))
}

// clause writes what a box holds in the query language, or says what is wrong with it.
func (p *portal) clause(field, value string) (clause, fault string) {
	switch field {
	case "":
		return closed(value), ""
	case "year":
		if !fourDigits.MatchString(value) {
			return "", p.Text.Say("advanced.bad_year")
		}
		return "", "" // the two years make one clause
	case "cites":
		if len(citationsIn(value)) == 0 {
			return "", p.Text.Say("advanced.bad_citation")
		}
		return p.Text.Say("field.cites") + ":" + quoted(value), ""
	}
	words := strings.Fields(operators.ReplaceAllString(value, " "))
	switch len(words) {
	case 0:
		return "", ""
	case 1:
		return p.Text.Say("field."+field) + ":" + words[0], ""
	}
	return p.Text.Say("field."+field) + ":(" + strings.Join(words, " ") + ")", ""
}

// closed ends a phrase that was left open, which would otherwise swallow the other boxes.
func closed(query string) string {
	if strings.Count(query, `"`)%2 == 1 {
		return query + `"`
	}
	return query
}

func (p *portal) period(values url.Values) string {
	from, to := values.Get("from"), values.Get("to")
	if from == "" && to == "" {
		return ""
	}
	if from > to && to != "" {
		from, to = to, from
	}
	return p.Text.Say("field.year") + ":" + from + "-" + to
}
