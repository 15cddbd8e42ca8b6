package desk

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

var addableKinds = []dossier.Kind{
	dossier.Heading, dossier.Record, dossier.Article, dossier.Web, dossier.Note, dossier.Draft,
}

func (d *desk) newPart(w http.ResponseWriter, r *http.Request, s store.Dossier) {
	kind := dossier.Kind(web.Parameters(r).Get("kind"))
	if !slices.Contains(addableKinds, kind) {
		d.NotFound(w, r)
		return
	}
	form, err := d.newPartForm(r, s, kind)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	if d.submit(w, r, &form, func() (string, error) {
		parts, err := d.readParts(r, kind, form)
		if err != nil || form.Faulty() {
			return "", err
		}
		under, _ := strconv.Atoi(form.Get("under")) // it is among the choices
		err = d.dossiers().Edit(r.Context(), s.ID, func(root *dossier.Node) error {
			return root.Add(under, parts...)
		})
		return rowAddress(s, parts[0].ID, "part_added"), err
	}) {
		return
	}
	v := d.dossierFormView(r, d.Text.Say("part_new."+string(kind)), "dossier.add", form)
	v.Back = backTo(s)
	if kind == dossier.Record {
		v.Search, v.Sought = v.Back.Address+"/new", web.Parameters(r).Get("words")
	}
	if first := form[0]; (kind == dossier.Record || kind == dossier.Draft) && len(first.Choices) == 0 {
		v.Form, v.Lead = nil, d.Text.Say("part_new.no_"+string(kind))
		if v.Sought != "" {
			v.Lead = d.Text.Say("part_new.nothing_found")
		}
	}
	d.Render(w, r, v)
}

func (d *desk) newPartForm(r *http.Request, s store.Dossier, kind dossier.Kind) (web.Form, error) {
	root, err := dossier.Tree(s.Draft)
	if err != nil {
		return nil, err
	}
	fields := ownFields(&dossier.Node{Kind: kind, ID: -1})
	switch kind {
	case dossier.Record:
		fields = []web.Field{{Name: "records", Kind: "boxes", Required: true}}
		fields[0].Choices, err = d.recordChoices(r.Context(), web.Parameters(r).Get("words"))
	case dossier.Draft:
		fields = []web.Field{{Name: "dossier", Kind: "select", Required: true}}
		fields[0].Choices, err = d.dossierChoices(r, s)
	case dossier.Article:
		fields = slices.Insert(fields, 0, web.Field{Name: "citation", Required: true, Limit: longestTitle})
	default:
	}
	under := web.Field{Name: "under", Kind: "select", Choices: headings(root, 0)}
	if len(under.Choices) > 1 {
		fields = append(fields, under)
	}
	return d.Text.NewForm("part", fields...), err
}

func headings(n *dossier.Node, depth int) []web.Choice {
	choices := []web.Choice{{Value: strconv.Itoa(n.ID), Text: strings.Repeat("– ", depth) + n.Title}}
	for _, child := range n.Children {
		if child.Kind == dossier.Heading {
			choices = append(choices, headings(child, depth+1)...)
		}
	}
	return choices
}

func (d *desk) recordChoices(ctx context.Context, words string) ([]web.Choice, error) {
	choices := []web.Choice{}
	if strings.TrimSpace(words) == "" {
		return choices, nil
	}
	results, err := d.Catalogue.Search(ctx, index.Query{Text: words, NoFacets: true})
	for _, hit := range results.Hits {
		text := cmp.Or(hit.DC.First(record.Title), hit.ID)
		if author := hit.DC.First(record.Creator); author != "" {
			text += " · " + author
		}
		choices = append(choices, web.Choice{Value: hit.ID, Text: text})
	}
	return choices, err
}

// dossierChoices has the visitor's other dossiers, and then the published ones of other people.
func (d *desk) dossierChoices(r *http.Request, in store.Dossier) ([]web.Choice, error) {
	mine, err := d.Store.DossiersOf(r.Context(), web.Visitor(r))
	published, publishedErr := d.Store.PublishedDossiers(r.Context())
	choices := []web.Choice{}
	for _, s := range mine {
		if s.ID != in.ID {
			choices = append(choices, dossierChoice(s, s.Draft.Title))
		}
	}
	for _, s := range published {
		if s.OwnerID != in.OwnerID {
			choices = append(choices, dossierChoice(s, d.Text.Say("part.published", s.Edition.Title)))
		}
	}
	return choices, cmp.Or(err, publishedErr)
}

func dossierChoice(s store.Dossier, text string) web.Choice {
	return web.Choice{Value: strconv.FormatInt(s.ID, 10), Text: text}
}

// readParts returns at least one part, unless it fails or finds fault with the form.
func (d *desk) readParts(
	r *http.Request, kind dossier.Kind, form web.Form,
) (parts []*dossier.Node, err error) {
	n := &dossier.Node{Kind: kind, Title: form.Get("title")}
	switch kind {
	case dossier.Record:
		for _, id := range form.Field("records").Values {
			if n, err = d.dossiers().RecordPart(r.Context(), id); err != nil {
				return nil, err
			}
			parts = append(parts, n)
		}
		return parts, nil
	case dossier.Draft:
		id, _ := strconv.ParseInt(form.Get("dossier"), 10, 64) // it is among the choices
		n, err = d.dossiers().DossierPart(r.Context(), web.Visitor(r), id)
	case dossier.Article:
		n, err = d.dossiers().ArticlePart(r.Context(), form.Get("citation"), "", d.readDay(form.Field("at")))
	case dossier.Web:
		n, err = dossier.WebPart(form.Get("address"), n.Title)
	default:
	}
	if err != nil {
		return nil, err
	}
	n.Text = form.Get("text") + form.Get("comment")
	return []*dossier.Node{n}, nil
}

func (d *desk) readDay(f *web.Field) act.Date {
	day, err := act.ParseDate(f.Value)
	if err != nil && f.Value != "" {
		f.Fault = d.Text.Say("part.bad_day")
	}
	return day
}
