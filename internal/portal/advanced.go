package portal

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/cite"
)

type advancedView struct {
	frame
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
	values := parameters(r)
	v := advancedView{frame: p.frame("advanced", p.text.say("advanced.title"))}
	var clauses []string
	sound := true
	for _, key := range searchKeys {
		b := box{
			Name: key.name, Value: values.Get(key.name),
			Label: p.text.say("advanced." + key.name), Hint: p.text.say("advanced." + key.name + "_hint"),
		}
		if b.Value != "" {
			clause, fault := p.clause(key.field, b.Value)
			clauses, b.Fault, sound = append(clauses, clause), fault, sound && fault == ""
		}
		v.Boxes = append(v.Boxes, b)
	}
	if len(clauses) == 0 || !sound {
		p.render(w, r, v)
		return
	}
	text := joinPresent(append(clauses, p.period(values)), " ")
	http.Redirect(w, r, searchAddress(index.Query{Text: text}), http.StatusSeeOther)
}

// clause writes what a box holds in the query language, or says what is wrong with it.
func (p *portal) clause(field, value string) (clause, fault string) {
	switch field {
	case "":
		return closed(value), ""
	case "year":
		if !fourDigits.MatchString(value) {
			return "", p.text.say("advanced.bad_year")
		}
		return "", "" // the two years make one clause
	case "cites":
		if len(cite.Find(value, "")) == 0 {
			return "", p.text.say("advanced.bad_citation")
		}
		return p.text.say("field.cites") + ":" + quoted(value), ""
	}
	words := strings.Fields(operators.ReplaceAllString(value, " "))
	switch len(words) {
	case 0:
		return "", ""
	case 1:
		return p.text.say("field."+field) + ":" + words[0], ""
	}
	return p.text.say("field."+field) + ":(" + strings.Join(words, " ") + ")", ""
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
	return p.text.say("field.year") + ":" + from + "-" + to
}
