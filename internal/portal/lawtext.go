package portal

import (
	"bytes"
	"cmp"
	"context"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/web"
)

// A textView is what the page of a law gains when its text has been imported.
type textView struct {
	Name, Subject string
	// Within are the divisions round the part that is shown.
	Within []link
	// Work and Here are where the forms go; Part is the parameter that they must keep.
	Work, Here, Part string
	At, From         act.Date
	Dated            bool
	// InForce says which text this is, and Notices why it may not be the one expected.
	InForce string
	Notices []string
	// Today and Since lead to today's text and to what has changed, from the text of another day.
	Today, Since string
	Missing      bool

	wording
	Comparison     *comparisonView
	Previous, Next link
	history
	Downloads []link
}

func (p *portal) lawWithText(w http.ResponseWriter, r *http.Request, id cite.ID, g *reading) {
	q := web.Parameters(r)
	if q.Has("to") {
		g.download(w, r, q.Get("to"))
		return
	}
	// An article has one address, where its literature is too.
	if article := g.part.In(g.ID); q.Has("part") && len(g.part) == 1 && article != g.ID {
		if parsed, _ := cite.ParseID(string(article)); parsed == article {
			q.Del("part")
			p.Redirect(w, r, datedAddress(article, "", q))
			return
		}
	}
	v, err := p.lawView(r.Context(), id, g)
	if err == nil {
		v.Text, err = g.view(r.Context(), id, v.cited)
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v.Dossier = g.dossierOffer(r)
	if v.OfDivision = q.Has("part"); v.OfDivision && g.node != nil {
		v.Title = unitLabel(g.node) + ", " + v.Title
	}
	for _, links := range [][]link{v.Wholes, v.Parts, v.CitedWith} {
		for i := 0; i < len(links) && g.asked != ""; i++ {
			links[i].Address = web.WithQuery(links[i].Address, "at="+string(g.asked))
		}
	}
	if len(g.part) > 0 {
		work := link{Text: lawName(p.Text, g.ID), Address: g.dated(g.ID)}
		v.Trail = slices.Concat([]link{work}, v.Text.Within, v.Wholes[min(1, len(v.Wholes)):])
	}
	if web.Visitor(r).Role.AtLeast(store.Editor) {
		v.Classify = classifyAddress(strings.TrimSuffix(string(g.ID)+"~"+g.part.String(), "~"))
	}
	v.Hits = p.listed(r, v.Hits)
	p.Render(w, r, v)
}

func (g *reading) view(ctx context.Context, id cite.ID, cited map[cite.ID]int) (v *textView, err error) {
	v = &textView{
		Name: g.Name, Subject: g.Title, Work: lawAddress(g.ID), Here: lawAddress(id),
		At: g.At, From: g.from, Dated: g.asked != "", Missing: g.node == nil,
		InForce: g.Text.Say("text.in_force", g.day(g.At)),
	}
	if strings.HasPrefix(strings.ToLower(g.Title), strings.ToLower(g.Name)) {
		v.Name = "" // "Costituzione della Repubblica italiana" says it already
	}
	if id == g.ID {
		v.Part = g.part.String()
	}
	if v.history, err = g.history(ctx); err != nil {
		return nil, err
	}
	if g.published && g.asked != "" {
		v.Notices = append(v.Notices, g.Text.Say("text.published", g.day(g.asked)))
	}
	if g.asked != "" && g.asked < g.At {
		v.Notices = append(v.Notices, g.Text.Say("text.too_early", g.day(g.asked), g.day(g.At)))
	}
	if g.At != g.today && g.from == "" {
		v.Today, v.Since = g.here("", nil), g.comparing(g.At, "")
	}
	if g.from != "" {
		return v, g.compare(ctx, v)
	}
	if v.From = v.previous; g.node == nil {
		return v, nil
	}
	v.wording = g.wording(cited)
	v.Within, v.Previous, v.Next = g.surroundings()
	for _, f := range edition.Formats() {
		address := g.here(g.At, url.Values{"to": {string(f)}})
		v.Downloads = append(v.Downloads, link{Text: g.Text.Say("text.as_" + string(f)), Address: address})
	}
	return v, nil
}

// surroundings links to the divisions round the part, and to its neighbours of the same kind.
func (g *reading) surroundings() (within []link, previous, next link) {
	var open []edition.Unit
	var before *edition.Unit
	to := func(u edition.Unit) link { return link{Text: unitLabel(u.Node), Address: g.unitAddress(u)} }
	found := false
	for i, u := range g.units {
		switch {
		case u.Node == g.node:
			found = true
			for _, outer := range open[min(1, u.Depth):u.Depth] {
				within = append(within, to(outer))
			}
			if before != nil {
				previous = to(*before)
			}
		case u.Node.Kind == g.node.Kind && found:
			return within, previous, to(u)
		case u.Node.Kind == g.node.Kind:
			before = &g.units[i]
		}
		open = append(open[:u.Depth], u)
	}
	return within, previous, link{}
}

func unitLabel(n *act.Node) string {
	if n.Label != "" {
		return strings.TrimRight(n.Label, ". -")
	}
	return shorten(cmp.Or(n.Heading, string(n.Kind)), maxTitleLength)
}

func (g *reading) download(w http.ResponseWriter, r *http.Request, name string) {
	format, err := edition.ParseFormat(name)
	var file bytes.Buffer
	if err != nil {
		g.NotFound(w, r)
		return
	}
	if err := edition.Write(&file, format, g.Version, g.part); err != nil {
		g.Refuse(w, r, noPart)
		return
	}
	extension, mediaType := format.File()
	words := strings.FieldsFunc(g.ID.Label()+" "+edition.Anchor(g.part)+" "+string(g.At), func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Disposition",
		mime.FormatMediaType("attachment", map[string]string{"filename": strings.Join(words, "-") + extension}))
	_, _ = file.WriteTo(w) // the visitor may have left
}
