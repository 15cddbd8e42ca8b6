package web

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gorilla/mux"
)

// A Form is the fields that the template "fields" lays out. A faulty one is shown again with what
// was typed, so that nothing is lost.
type Form []Field

// A Field is one question of a form.
type Field struct {
	Name, Label, Hint string
	// Kind is the type of an input, or else "textarea", "select", "radios" or "boxes". The default
	// is "text". The last three have Choices.
	Kind    string
	Choices []Choice
	// Value is the answer. "boxes" has Values; a "checkbox" has "yes" or nothing.
	Value  string
	Values []string
	// Autocomplete tells browsers and password managers what the field is for.
	Autocomplete string
	Required     bool
	// Limit is the most characters that the answer may have, unless it is 0.
	Limit int
	// Fault says what is wrong with the answer.
	Fault string
}

// A Choice is one answer that a field offers.
type Choice struct{ Value, Text string }

// Has reports whether a value is among the field's answers.
func (f Field) Has(value string) bool { return f.Value == value || slices.Contains(f.Values, value) }

// NewForm labels each field with the sentence "SECTION.NAME", and "SECTION.NAME_hint" if there is one.
func (b *Phrasebook) NewForm(section string, fields ...Field) Form {
	for i := range fields {
		f := &fields[i]
		f.Label = b.Say(section + "." + f.Name)
		f.Hint, _ = b.Find(section, f.Name+"_hint")
	}
	return fields
}

// Choices offers codes under their names in a section of the phrasebook.
func Choices[T ~string](b *Phrasebook, section string, codes ...T) []Choice {
	choices := make([]Choice, len(codes))
	for i, code := range codes {
		choices[i] = Choice{string(code), b.Label(section, string(code))}
	}
	return choices
}

// Read takes the answers from a posted form. It finds fault with one that is missing, or is not among
// those offered.
func (p *Pages) Read(r *http.Request, form Form) Form {
	form = slices.Clone(form)
	for i := range form {
		f := &form[i]
		answers := slices.Clone(r.PostForm[f.Name])
		for j, answer := range answers {
			if answers[j] = strings.ToValidUTF8(answer, "\ufffd"); f.Kind != "password" {
				answers[j] = strings.TrimSpace(strings.ReplaceAll(answers[j], "\r\n", "\n"))
			}
		}
		answers = slices.DeleteFunc(answers, func(answer string) bool { return answer == "" })
		if f.Value, f.Values = "", nil; f.Kind == "boxes" {
			f.Values = answers
		} else if len(answers) > 0 {
			f.Value = answers[0]
		}
		switch {
		case f.Required && len(answers) == 0:
			f.Fault = p.Text.Say("form.required")
		case f.Limit > 0 && utf8.RuneCountInString(f.Value) > f.Limit:
			f.Fault = p.Text.Say("form.too_long", p.Text.Number(f.Limit))
		case f.Choices != nil && slices.ContainsFunc(answers, f.isNotOffered):
			f.Fault = p.Text.Say("form.not_offered")
		}
	}
	return form
}

func (f Field) isNotOffered(answer string) bool {
	return !slices.ContainsFunc(f.Choices, func(c Choice) bool { return c.Value == answer })
}

// Field returns the field of that name, to read or to change. One that the form lacks is blank.
func (form Form) Field(name string) *Field {
	if i := slices.IndexFunc(form, func(f Field) bool { return f.Name == name }); i >= 0 {
		return &form[i]
	}
	return new(Field)
}

// Get returns the answer to a field.
func (form Form) Get(name string) string { return form.Field(name).Value }

// Faulty reports whether any answer has a fault.
func (form Form) Faulty() bool {
	return slices.ContainsFunc(form, func(f Field) bool { return f.Fault != "" })
}

// Status is that of the page that shows the form.
func (form Form) Status() int {
	if form.Faulty() {
		return http.StatusUnprocessableEntity
	}
	return http.StatusOK
}

// Number returns a variable of the route's path as a number, or 0.
func Number(r *http.Request, variable string) int64 {
	n, _ := strconv.ParseInt(mux.Vars(r)[variable], 10, 64) // nothing has the number 0
	return n
}
