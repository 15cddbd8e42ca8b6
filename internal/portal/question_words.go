package portal

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/web"
)

// PredicateChoices offers predicates, each explained in plain words.
func PredicateChoices(text *web.Phrasebook, predicates []fact.Predicate) (choices []web.Choice) {
	for _, p := range predicates {
		choices = append(choices,
			web.Choice{Value: string(p), Text: fmt.Sprintf("%s (%s)", text.Say("predicate."+string(p)), p)})
	}
	return choices
}

// PlaceLabel names one of a predicate's arguments: after its kind, unless it has a name of its own.
func PlaceLabel(text *web.Phrasebook, p fact.Predicate, place int) string {
	if label, ok := text.Find("fact_place", fmt.Sprintf("%s_%d", p, place+1)); ok {
		return label
	}
	return text.Say("fact_place." + string(p.Places()[place]))
}

// A SyntaxFault is what the template "syntax-fault" shows: a sentence, and the line with the place marked.
type SyntaxFault struct{ Message, Before, At, After string }

// NewSyntaxFault words a [*fact.SyntaxError], and returns nil for any other error.
func NewSyntaxFault(text *web.Phrasebook, err error) *SyntaxFault {
	const around = 80
	e, ok := errors.AsType[*fact.SyntaxError](err)
	if !ok {
		return nil
	}
	detail := e.Detail
	if name, _, _ := strings.Cut(detail, "("); e.Code == "arity" {
		var places []string
		for i := range fact.Predicate(name).Places() {
			places = append(places, strings.ToLower(PlaceLabel(text, fact.Predicate(name), i)))
		}
		detail = name + "(" + strings.Join(places, ", ") + ")"
	}
	// What is missing at the end of a line is marked as a space.
	line, at := []rune(e.Source+" "), e.Column-1
	return &SyntaxFault{
		Message: text.Say("fact_syntax.at", strconv.Itoa(e.Line), strconv.Itoa(e.Column),
			text.Say("fact_syntax."+e.Code, detail)),
		Before: string(line[max(0, at-around):at]), At: string(line[at]),
		After: string(line[at+1 : min(len(line), at+around)]),
	}
}
