package contribution

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

var (
	languages = []string{"it", "en", "fr", "de", "es", "pt", "la"}
	types     = []record.Type{
		record.TypeArticle, record.TypeBook, record.TypeThesis, record.TypeWeb, record.TypeOther,
	}
	year = regexp.MustCompile(`^(1[4-9]|20)\d\d$`)
)

// Form asks for a contribution, or offers one for amendment.
func Form(text *web.Phrasebook, c store.Contribution) web.Form {
	var spoken []web.Choice
	for _, code := range languages {
		spoken = append(spoken, web.Choice{Value: code, Text: text.Language(code)})
	}
	branches := web.Choices(text, "branch", record.Branches()...)
	return text.NewForm("contribution",
		web.Field{Name: "title", Required: true, Limit: 500, Value: c.Title},
		web.Field{Name: "authors", Required: true, Limit: 1000, Value: strings.Join(c.Authors, "; ")},
		web.Field{Name: "abstract", Kind: "textarea", Required: true, Limit: 10000, Value: c.Abstract},
		web.Field{Name: "branch", Kind: "radios", Required: true, Choices: branches, Value: string(c.Branch)},
		web.Field{
			Name: "type", Kind: "select", Required: true,
			Choices: web.Choices(text, "type", types...), Value: string(c.Type),
		},
		web.Field{Name: "language", Kind: "select", Required: true, Choices: spoken, Value: c.Language},
		web.Field{Name: "year", Value: c.Year},
		web.Field{Name: "address", Limit: 2000, Value: c.Address},
		web.Field{Name: "citation", Limit: 500, Value: c.Citation},
		web.Field{Name: "subjects", Limit: 1000, Value: strings.Join(c.Subjects, "; ")},
	)
}

// Read returns the contribution in an answered [Form], and notes on the form what is wrong with it.
func Read(text *web.Phrasebook, form web.Form) store.Contribution {
	c := store.Contribution{
		Title: oneLine(form.Get("title")), Abstract: form.Get("abstract"),
		Authors: split(form.Get("authors")), Subjects: split(form.Get("subjects")),
		Address: weblink.Resolve(form.Get("address")), Citation: oneLine(form.Get("citation")),
		Year: form.Get("year"), Language: form.Get("language"),
		Type: record.Type(form.Get("type")), Branch: record.Branch(form.Get("branch")),
	}
	for name, wrong := range map[string]bool{
		"authors": c.Authors == nil,
		"year":    c.Year != "" && !year.MatchString(c.Year),
		"address": c.Address == "" && form.Get("address") != "",
	} {
		if field := form.Field(name); wrong {
			field.Fault = cmp.Or(field.Fault, text.Say("contribution."+name+"_fault"))
		}
	}
	return c
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// split reads a list that is parted by semicolons or lines.
func split(text string) (items []string) {
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if item = oneLine(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
