package portal

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

// This file leads from records and laws to their concepts, and back.

// conceptsOf links to what a record is about.
func (p *portal) conceptsOf(d *dictionary.Dictionary, r record.Record) (entries []entry) {
	if d == nil {
		return nil
	}
	for _, c := range inUse(d.About(&r)) {
		label := dictionary.Label(c, p.lang())
		e := entry{Text: label.Value, Lang: languageTag(label.Lang), Address: ConceptAddress(c)}
		if c.Thesaurus.Name != thesaurus.BuiltinName {
			e.Kind = c.Thesaurus.Name
		}
		e.Automatic = r.BranchAutomatic && slices.ContainsFunc(r.Branches, func(b record.Branch) bool {
			return slices.Contains(c.Notations, thesaurus.Notation{Code: string(b), Scheme: thesaurus.BranchScheme})
		})
		entries = append(entries, e)
	}
	return entries
}

// inUse follows merges, and returns each concept once.
func inUse(concepts []*thesaurus.Concept) (current []*thesaurus.Concept) {
	for _, c := range concepts {
		if c != nil && !slices.Contains(current, c.Current()) {
			current = append(current, c.Current())
		}
	}
	return current
}

// withoutConcepts drops the subjects that [portal.conceptsOf] shows. Of an editor's classification
// whose thesaurus has gone, it leaves the label.
func withoutConcepts(d *dictionary.Dictionary, description record.Description) (rest record.Description) {
	known := func(v record.Value) bool { return d != nil && d.ByURI(v.Text) != nil }
	isPair := func(i int) bool {
		return i >= 0 && i+1 < len(description) &&
			description[i].Scheme == record.SKOS && description[i+1].Scheme == record.URI
	}
	for i, v := range description {
		isConcept := known(v) || isPair(i-1) || isPair(i) && known(description[i+1])
		if v.Term != record.Subject || !isConcept {
			rest = append(rest, v)
		}
	}
	return rest
}

// A provision is an act, a part of one or a range of parts, as an editor classifies it.
type provision struct {
	work cite.ID
	path act.Path
}

func provisionOf(target string) provision {
	work, _, _ := strings.Cut(target, "~")
	return provision{cite.ID(work), act.PathOf(cite.ID(target))}
}

// ends returns the citations of the first and the last part of a range, which may be the same.
func (v provision) ends() (first, last cite.ID) {
	path := slices.Clone(v.path)
	if through := path.Last().Through; through != "" {
		path[len(path)-1].Number = through
	}
	return v.path.In(v.work), path.In(v.work)
}

func (v provision) link(text *web.Phrasebook) link {
	first, last := v.ends()
	l := lawLink(text, first, 0)
	switch {
	case len(v.path) > 0 && (first == v.work || v.path[0].Kind == act.Annex):
		// No citation names a division or an annex.
		var steps []string
		path := slices.Clone(v.path)
		for i, s := range path {
			number := joinPresent([]string{s.Number, s.Through}, "-")
			steps, path[i].Through = append(steps, joinPresent([]string{string(s.Kind), number}, " ")), ""
		}
		l.Text = strings.Join(append(steps, lawName(text, v.work)), ", ")
		l.Address = datedAddress(v.work, "", url.Values{"part": {path.String()}})
	case first != last:
		l.Text = text.Say("concept.range", labelWithin(v.work, first), last.Label())
	}
	return l
}

// provisionsAbout links to the law that editors have classified under any of some URIs.
func (p *portal) provisionsAbout(ctx context.Context, uris []string) (folded[link], error) {
	const limit = 500
	var all []provision
	for i := 0; i < len(uris) && p.Classifications != nil; i++ {
		list, err := p.Classifications.LawClassifiedWith(ctx, uris[i], limit)
		if err != nil {
			return folded[link]{}, err
		}
		for _, c := range list {
			all = append(all, provisionOf(c.Target))
		}
	}
	slices.SortFunc(all, func(a, b provision) int {
		return cmp.Or(naturalOrder(a.path.In(a.work), b.path.In(b.work)),
			cmp.Compare(a.path.String(), b.path.String()))
	})
	var links []link
	for _, v := range all {
		links = append(links, v.link(p.Text))
	}
	return fold(slices.Compact(links), entriesShown), nil
}

// conceptsOfLaw links to the concepts of a law's page. g is nil unless the act's text is here.
func (p *portal) conceptsOfLaw(ctx context.Context, id cite.ID, g *reading) ([]term, error) {
	if p.Classifications == nil {
		return nil, nil
	}
	list, err := p.Classifications.ClassificationsUnder(ctx, string(id.Work()))
	if err != nil || len(list) == 0 {
		return nil, err
	}
	d, err := p.Subjects.Dictionary(ctx)
	if err != nil {
		return nil, err
	}
	var concepts, denied []*thesaurus.Concept
	for _, c := range list {
		switch v := provisionOf(c.Target); {
		case v.work != id.Work() || !v.bearsOn(id, g):
		case c.Denied:
			denied = append(denied, d.ByURI(c.Concept))
		default:
			concepts = append(concepts, d.ByURI(c.Concept))
		}
	}
	isDenied := func(c *thesaurus.Concept) bool { return slices.Contains(denied, c) }
	return p.conceptTerms(inUse(slices.DeleteFunc(concepts, isDenied))), nil
}

// bearsOn reports whether the provision is what a page shows, or holds it, or is in its article.
// The concepts of a whole act are for the act's page alone.
func (v provision) bearsOn(id cite.ID, g *reading) bool {
	if whole := id == v.work && (g == nil || len(g.part) == 0); whole || len(v.path) == 0 {
		return whole && len(v.path) == 0
	}
	if g != nil && g.node != nil {
		shown, shownErr := g.Trails(g.part, nil)
		if trails, err := g.Trails(v.path, nil); err == nil && shownErr == nil {
			return slices.ContainsFunc(trails, func(t act.Trail) bool {
				return slices.Contains(shown[0], t.Node()) || g.node.Kind == act.Article && slices.Contains(t, g.node)
			})
		}
	}
	first, last := v.ends()
	return id != v.work && first != v.work &&
		naturalOrder(first.Article(), id.Article()) <= 0 && naturalOrder(id.Article(), last.Article()) <= 0
}
