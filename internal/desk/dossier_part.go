package desk

import (
	"cmp"
	"errors"
	"net/http"
	"slices"

	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

// mostSubjects bounds those that an owner gives a node, and mostSuggested those offered from its cover.
const mostSubjects, mostSuggested = 30, 40

// ownFields are what an owner may write in a node.
func ownFields(n *dossier.Node) []web.Field {
	title := web.Field{Name: "title", Required: true, Limit: longestTitle, Value: n.Title}
	text := web.Field{Name: "text", Kind: "textarea", Limit: longestText, Value: n.Text}
	comment := text
	comment.Name = "comment"
	switch {
	case n.ID == 0:
		return []web.Field{title, {Name: "byline", Limit: longestTitle, Value: n.Byline}, text}
	case n.Kind == dossier.Heading, n.Kind == dossier.Note:
		return []web.Field{title, text}
	case n.Kind == dossier.Web:
		address := web.Field{Name: "address", Kind: "url", Required: true, Limit: longestNote, Value: n.Ref}
		return []web.Field{address, title, comment}
	case n.Kind == dossier.Article:
		return []web.Field{{Name: "at", Kind: "date", Value: string(n.At)}, comment}
	}
	return []web.Field{comment}
}

func (d *desk) editPart(w http.ResponseWriter, r *http.Request, s store.Dossier) {
	doc, err := d.dossiers().Materialise(r.Context(), s, s.Draft)
	if err != nil {
		d.fail(w, r, err)
		return
	}
	p := doc.Root.OwnPart(int(web.Number(r, "part")))
	if p == nil {
		d.NotFound(w, r)
		return
	}
	form := d.Text.NewForm("part", append(ownFields(p.Node), d.subjectFields(p)...)...)
	if d.submit(w, r, &form, func() (string, error) {
		revised, err := d.revise(r, p, doc.Thesauri, form)
		if err == nil && !form.Faulty() {
			err = d.dossiers().Edit(r.Context(), s.ID, func(root *dossier.Node) error {
				return root.Revise(revised)
			})
		}
		return rowAddress(s, p.ID, "part_saved"), err
	}) {
		return
	}
	v := d.dossierFormView(r, p.Unit.Title, "part.save", form)
	v.Back, v.Lead = backTo(s), p.Unit.Detail
	d.Render(w, r, v)
}

// subjectFields offer what the part has, what is implied, and what any of its own parts treats.
func (d *desk) subjectFields(p *dossier.Part) []web.Field {
	boxes := web.Field{Name: "subjects", Kind: "boxes"}
	offer := func(concepts []*thesaurus.Concept, why string) {
		for _, c := range concepts {
			if !slices.ContainsFunc(boxes.Choices, func(o web.Choice) bool { return o.Value == c.Name() }) {
				text := d.Text.Say("suggested."+why, c.Label(d.Text.Tag.String()))
				boxes.Choices = append(boxes.Choices, web.Choice{Value: c.Name(), Text: text})
			}
		}
	}
	if len(p.Parts) > 0 {
		offer(p.Implied, "shared")
	}
	offer(p.Implied, "own")
	offer(p.Kept, "chosen")
	offer(p.Cover[:min(len(p.Cover), mostSuggested)], "covered")
	for _, c := range p.Kept {
		boxes.Values = append(boxes.Values, c.Name())
	}
	another := web.Field{Name: "subject", Limit: longestTitle}
	if boxes.Choices == nil {
		return []web.Field{another}
	}
	return []web.Field{boxes, another}
}

// revise returns a part's node as a form would have it.
func (d *desk) revise(
	r *http.Request, p *dossier.Part, set *thesaurus.Set, form web.Form,
) (dossier.Node, error) {
	n := *p.Node
	n.Title, n.Byline = cmp.Or(form.Get("title"), n.Title), form.Get("byline")
	n.Text = form.Get("text") + form.Get("comment")
	n.Choose(d.readSubjects(set, form), p.Implied)
	if n.Kind == dossier.Web {
		page, err := dossier.WebPart(form.Get("address"), n.Title)
		if err != nil {
			return n, err
		}
		n.Ref = page.Ref
	}
	if day := d.readDay(form.Field("at")); day != n.At {
		n.At = day
		_, err := d.dossiers().ArticlePart(r.Context(), n.Ref, n.Article, day)
		return n, err
	}
	return n, nil
}

func (d *desk) readSubjects(set *thesaurus.Set, form web.Form) (wanted []*thesaurus.Concept) {
	for _, name := range form.Field("subjects").Values {
		if c, err := set.Find(name); err == nil { // it is among the choices
			wanted = append(wanted, c)
		}
	}
	typed := form.Field("subject")
	if typed.Value == "" {
		return wanted
	}
	c, err := set.Find(typed.Value)
	switch several, ambiguous := errors.AsType[thesaurus.AmbiguousError](err); {
	case ambiguous:
		typed.Fault = d.Text.Say("part.ambiguous", several[0].Name(), several[1].Name())
	case err != nil:
		typed.Fault = d.Text.Say("part.no_subject")
	case len(wanted) >= mostSubjects:
		typed.Fault = d.Text.Say("part.many_subjects", d.Text.Number(mostSubjects))
	default:
		wanted = append(wanted, c.Current())
	}
	return wanted
}

// askBeforeRemoving answers, and reports true, if a part has text of the owner's that would be lost.
func (d *desk) askBeforeRemoving(w http.ResponseWriter, r *http.Request, s store.Dossier, id int) bool {
	root, err := dossier.Tree(s.Draft)
	if err != nil || root.Find(id) == nil || root.Find(id).Text == "" {
		return false
	}
	v := d.dossierFormView(r, root.Find(id).Title, "part_move.remove", web.Form{
		{Name: "move", Kind: "hidden", Value: string(dossier.Remove)}, {Name: "sure", Kind: "hidden"},
	})
	v.Back, v.Lead = backTo(s), d.Text.Say("part.sure")
	d.Render(w, r, v)
	return true
}
