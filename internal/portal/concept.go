package portal

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

const literatureShown = 10

type conceptView struct {
	web.Frame
	Lang      string
	Thesaurus link
	Trail     []term
	// Notice says that the concept is no longer used, or only groups others.
	Notice                  string
	Definitions, ScopeNotes []entry
	Details                 []row
	Neighbours              []neighbours
	Tree, Edit              string
	ModelWritten            bool
	Dossier                 dossierOffer
	Data                    []dataLink

	Provisions folded[link]
	Laws       []link
	Total      int
	Hits       []summary
	// All is the search for the concept, and Words that for its name.
	All, Words string
	Takeaway   takeaway
}

type neighbours struct {
	Title string
	folded[term]
}

func (p *portal) concept(
	w http.ResponseWriter, r *http.Request, d *dictionary.Dictionary, t *thesaurus.Thesaurus,
) {
	form, isData := p.negotiate(w, r)
	c := t.Concept(mux.Vars(r)["id"])
	if c == nil {
		p.Refuse(w, r, noConcept)
		return
	}
	if isData {
		p.sendData(w, r, form, p.Linked.Names.With(d.Set).Concept(c, ConceptAddress(c)), nil)
		return
	}
	// Not for good, as a merge may be undone; and not at all round a cycle of merges.
	if heir := c.Current(); heir != c && heir.ReplacedBy == nil {
		p.Redirect(w, r, ConceptAddress(heir))
		return
	}
	v := p.conceptView(d, c)
	q := index.Query{Text: p.Text.Say("field.concept") + ":" + quoted(c.Name()), Limit: literatureShown}
	results, err := p.Catalogue.Survey(r.Context(), q)
	if err == nil {
		v.Provisions, err = p.provisionsAbout(r.Context(), d.URIs(c))
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v.Total, v.All, v.Takeaway = results.Total, searchAddress(q), takeawayOf(q, results.Total)
	v.Hits = p.listed(r, summarise(p.Text, index.Query{}, results.Hits))
	v.Laws = mostCited(p.Text, results.Facets[index.FacetCites])
	if v.Total > 0 {
		v.Dossier = p.offerToStart(r, "dossier.from_subject", url.Values{"subject": {c.Name()}})
	}
	if web.Visitor(r).Role.AtLeast(store.Editor) {
		v.Edit = "/admin/thesauri/" + url.PathEscape(t.Name) + "/" + url.PathEscape(c.ID)
	}
	p.Render(w, r, v)
}

func (p *portal) conceptView(d *dictionary.Dictionary, c *thesaurus.Concept) conceptView {
	label := dictionary.Label(c, p.lang())
	v := conceptView{
		Frame: web.NewFrame("concept", label.Value), Lang: languageTag(label.Lang),
		Thesaurus:   link{Text: p.thesaurusTitle(c.Thesaurus), Address: thesaurusAddress(c.Thesaurus)},
		Trail:       p.conceptTerms(dictionary.Trail(c)),
		Definitions: bestTexts(c.Definitions, p.lang()), ScopeNotes: bestTexts(c.ScopeNotes, p.lang()),
		Details: p.conceptDetails(c, label), Neighbours: p.neighboursOf(d, c),
		Words:        searchAddress(index.Query{Text: syntax.Replace(label.Value)}),
		Data:         p.dataLinks(ConceptAddress(c)),
		ModelWritten: isModelWritten(c.Thesaurus),
	}
	if c.Narrower != nil {
		v.Tree = branchAddress(c)
	}
	if c.Deprecated {
		v.Notice = p.Text.Say("concept.deprecated")
	} else if !c.Classifies {
		v.Notice = p.Text.Say("concept.groups")
	}
	return v
}

func textEntry(t thesaurus.Text) entry { return newEntry(record.Value{Text: t.Value, Lang: t.Lang}) }

func languageTag(lang string) string { return textEntry(thesaurus.Text{Lang: lang}).Lang }

// bestTexts returns all the texts in the language that suits a reader best.
func bestTexts(texts thesaurus.Texts, lang string) (entries []entry) {
	best := texts.Best(lang)
	for _, t := range texts {
		if t.Lang == best.Lang {
			entries = append(entries, textEntry(t))
		}
	}
	return entries
}

func (p *portal) conceptDetails(c *thesaurus.Concept, label thesaurus.Text) (rows []row) {
	add := func(name string, entries []entry) {
		if len(entries) > 0 {
			rows = append(rows, row{p.Text.Say("concept." + name), fold(entries, entriesShown)})
		}
	}
	var translations, codes []entry
	own := func(names thesaurus.Texts) (entries []entry) {
		for _, name := range names {
			switch e := textEntry(name); {
			case name == label:
			case name.Lang == label.Lang || name.Lang == "":
				entries = append(entries, e)
			default:
				translations = addTranslation(translations, p.Text.Language(name.Lang), e)
			}
		}
		return entries
	}
	add("synonyms", own(slices.Concat(c.Preferred, c.Synonyms)))
	add("abbreviations", own(c.Abbreviations))
	slices.SortFunc(translations, func(a, b entry) int { return cmp.Compare(a.Kind, b.Kind) })
	add("translations", translations)
	for _, n := range c.Notations {
		e := entry{Kind: p.Text.Label("scheme", string(n.Scheme)), Text: n.Code}
		if n.Scheme != "" {
			e.Address = fieldAddress(p.Text.Say("field.class"), n.Code)
		}
		if n.Scheme != thesaurus.BranchScheme {
			codes = append(codes, e)
		}
	}
	add("codes", codes)
	add("uri", []entry{{Text: c.URI, Address: weblink.Address(c.URI)}})
	return rows
}

// addTranslation keeps the names of one language on one line.
func addTranslation(lines []entry, language string, e entry) []entry {
	if i := slices.IndexFunc(lines, func(line entry) bool { return line.Kind == language }); i >= 0 {
		lines[i].Text += "; " + e.Text
		return lines
	}
	e.Kind = language
	return append(lines, e)
}

func (p *portal) neighboursOf(d *dictionary.Dictionary, c *thesaurus.Concept) (groups []neighbours) {
	add := func(name string, terms []term) {
		if len(terms) > 0 {
			groups = append(groups, neighbours{p.Text.Say("concept." + name), fold(terms, entriesShown)})
		}
	}
	sorted := func(concepts []*thesaurus.Concept) (terms []term) {
		for _, e := range dictionary.Sorted(concepts, p.lang()) {
			terms = append(terms, p.term(e))
		}
		return terms
	}
	add("broader", sorted(c.Broader))
	add("narrower", sorted(c.Narrower))
	add("related", sorted(c.Related))
	var matches []term
	for _, m := range d.Matches(c) {
		t := term{Text: m.URI, Address: weblink.Address(m.URI), Note: p.Text.Label("concept_match", m.Kind)}
		if note := t.Note; m.Concept != nil {
			t = p.conceptTerm(m.Concept)
			t.Note = m.Concept.Thesaurus.Name + ", " + note
		}
		matches = append(matches, t)
	}
	add("matches", matches)
	return groups
}
