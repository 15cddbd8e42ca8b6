package portal

import (
	"cmp"
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

type answerView struct {
	inference.Answer
	Cells     [][]link
	Spellings []link
	CSV, JSON string
	SPARQL    string
}

func (p *portal) answer(ctx context.Context, q fact.Query, text string, asURIs bool) (*answerView, error) {
	answer, err := p.Facts.Ask(ctx, q, inference.Limits{})
	if err != nil {
		return nil, err
	}
	thesauri, err := p.Facts.Thesauri.Current(ctx)
	if err != nil {
		return nil, err
	}
	names, short, same := p.Linked.Names.With(thesauri), QuestionAddress(text), url.Values{"q": {text}}
	if asURIs {
		same.Set("names", "uri")
	}
	v := &answerView{
		Answer: answer, SPARQL: names.SPARQL(q),
		CSV: questionPath + ".csv?" + same.Encode(), JSON: "/api/facts?" + same.Encode(),
		Spellings: []link{
			{Text: p.Text.Say("question.short"), Address: short + "#answer", Current: !asURIs},
			{Text: p.Text.Say("question.uris"), Address: short + "&names=uri#answer", Current: asURIs},
		},
	}
	for _, row := range answer.Rows {
		cells := make([]link, len(row))
		for i, t := range row {
			if schema, isClass := schemaOfClass(q, row, i); isClass {
				cells[i] = p.classLink(thesauri, schema, t)
			} else if cells[i], err = p.resourceLink(ctx, t); err != nil {
				return nil, err
			}
		}
		if asURIs {
			for i, uri := range names.Row(q, row) {
				cells[i].Text = uri.Value
			}
		}
		v.Cells = append(v.Cells, cells)
	}
	if !asURIs {
		slices.SortStableFunc(v.Cells, func(a, b []link) int { return slices.CompareFunc(a, b, byText) })
	}
	return v, nil
}

func byText(a, b link) int { return strings.Compare(strings.ToLower(a.Text), strings.ToLower(b.Text)) }

// schemaOfClass reports whether a column holds classes, with their schema if the query or the row tells it.
func schemaOfClass(q fact.Query, row []fact.Term, column int) (schema fact.Term, isClass bool) {
	for _, f := range slices.Concat(q.Branches...) {
		places := f.Predicate.Places()
		if i := slices.Index(f.Args[:], q.Variables[column]); i < 0 || places[i] != fact.Class {
			continue
		}
		this := f.Args[slices.Index(places, fact.Schema)]
		if i := slices.Index(q.Variables, this); i >= 0 {
			this = row[i]
		}
		if this.IsVariable() || isClass && this != schema {
			return "", true
		}
		schema, isClass = this, true
	}
	return schema, isClass
}

// classLink leads to a concept, unless the class is none or may be one of several.
func (p *portal) classLink(thesauri *thesaurus.Set, schema, class fact.Term) link {
	var found []*thesaurus.Concept
	for _, t := range thesauri.Thesauri {
		if c := t.Concept(string(class)); c != nil && (schema == "" || schema == fact.Term(t.Name)) {
			found = append(found, c)
		}
	}
	if len(found) != 1 {
		return link{Text: class.Plain()}
	}
	return link{Text: found[0].Label(p.lang()), Address: ConceptAddress(found[0])}
}

// resourceLink gives a record, a law or an issue its name and its page. Anything else stays as it is.
func (p *portal) resourceLink(ctx context.Context, t fact.Term) (link, error) {
	name := t.Plain()
	if t.IsText() {
		return link{Text: name}, nil
	}
	if of, ok := strings.CutPrefix(name, inference.DescriptionPrefix); ok {
		described, err := p.resourceLink(ctx, fact.Term(of))
		if described.Address == "" {
			return link{Text: name}, err
		}
		return link{Text: p.Text.Say("question.description_of", described.Text), Address: described.Address}, nil
	}
	if journal, year := inference.JournalOf(t); journal != "" {
		title := strings.TrimPrefix(name, inference.IssuePrefix)
		return link{Text: title, Address: journalAddress(journal) + "?year=" + year}, nil
	}
	if id, ok := cite.ParseID(name); ok {
		return link{Text: id.Label(), Address: lawAddress(id)}, nil
	}
	if p.Facts.Store.RecordKey(name) == "" {
		return link{Text: name}, nil
	}
	r, err := p.Catalogue.Record(ctx, name)
	if errors.Is(err, record.ErrNotFound) {
		return link{Text: name}, nil
	}
	return link{Text: cmp.Or(r.DC.First(record.Title), name), Address: RecordAddress(name)}, err
}
