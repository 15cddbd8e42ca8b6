package bookindex

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// vocabulary reads "a<b" (broader), "a~b" (related), "a=b" (synonym) and "a>b" (merged). A URI is NAME:LABEL.
func vocabulary(name string, statements ...string) *thesaurus.Thesaurus {
	var triples []rdf.Triple
	concept := func(label string) string {
		uri := name + ":" + label
		triples = append(triples, rdf.About(uri, rdf.RDF+"type", rdf.IRI(rdf.SKOS+"Concept")),
			rdf.About(uri, rdf.SKOS+"prefLabel", rdf.Text(label, "it")),
			rdf.About(uri, rdf.SKOS+"prefLabel", rdf.Text("the "+label, "en")))
		return uri
	}
	for _, s := range statements {
		at := strings.IndexAny(s, "<~=>")
		property := map[byte]string{'<': rdf.SKOS + "broader", '~': rdf.SKOS + "related", '>': thesaurus.ReplacedBy}[s[at]]
		triple := rdf.About(concept(s[:at]), rdf.SKOS+"altLabel", rdf.Text(s[at+1:], "it"))
		if property != "" {
			triple = rdf.About(concept(s[:at]), property, rdf.IRI(concept(s[at+1:])))
		}
		triples = append(triples, triple)
	}
	return thesaurus.Read(name, triples)
}

var law = thesaurus.NewSet(vocabulary("x", "danno<civile", "morale<danno", "casa<civile", "furto<penale", "usura<penale",
	"danno=pregiudizio", "morale=dolore", "usura=strozzinaggio",
	"danno~furto", "danno~usura", "morale~casa", "torto>danno"))

func about(set *thesaurus.Set, uris ...string) (units []Unit) {
	for i, uri := range uris {
		units = append(units, Unit{Locator: strconv.Itoa(i + 1), Concepts: []concept{Profile{}.Concept(set, uri)}})
	}
	return units
}

func brief(entries []Entry) string {
	var all []string
	for _, e := range entries {
		text := strings.TrimSpace(e.Term + " " + strings.Join(e.Locators, ","))
		for _, to := range e.See {
			text += " →" + strings.Join(to, "/")
		}
		for _, to := range e.SeeAlso {
			text += " +" + strings.Join(to, "/")
		}
		if e.Entries != nil {
			text += " (" + brief(e.Entries) + ")"
		}
		all = append(all, text)
	}
	return strings.Join(all, "; ")
}

func want(t *testing.T, entries []Entry, text string) {
	t.Helper()
	if got := brief(entries); got != text {
		t.Errorf("got  %s\nwant %s", got, text)
	}
}

func TestProfilesShapeTheSubjects(t *testing.T) {
	rule := func(op Op, concept, other string) Profile {
		return Profile{Rules: []Rule{{Op: op, Concept: "x:" + concept, Under: "x:" + other, Term: other}}}
	}
	for text, p := range map[string]Profile{
		"civile (casa 4; danno 2 (morale 1)); penale (furto 3)":                     {},
		"civile (casa 4; danno 1,2); penale (furto 3)":                              {Depth: 2},
		"the civile 1,2,4; the penale 3":                                            {Depth: 1, Language: "en"},
		"casa 4; danno 2; furto 3; morale 1":                                        {Flat: true},
		"civile (casa 4; danno 1,2); penale (furto 3); pregiudizio →civile/danno":   {Depth: 2, Synonyms: true},
		"civile (casa 4; danno 1,2 +penale/furto); penale (furto 3 +civile/danno)":  {Depth: 2, SeeAlso: true},
		"civile (abuso 2 (morale 1); casa 4); penale (furto 3)":                     rule(Rename, "danno", "abuso"),
		"civile (casa 4); danno 2 (morale 1); penale (furto 3)":                     rule(Promote, "torto", ""),
		"civile (casa 4); penale (furto 3; usura (danno 2 (morale 1)))":             rule(Move, "danno", "usura"),
		"civile (casa 4; danno 2 (morale 1)); penale (danno 2 (morale 1); furto 3)": rule(Copy, "danno", "penale"),
		"civile 2 (casa 4; morale 1); penale (furto 3)":                             rule(Exclude, "danno", ""),
		"casa 4; danno 2 (morale 1); penale (furto 3)":                              rule(Exclude, "civile", ""),
		"penale (furto 3)": rule(Prune, "civile", ""),
		"":                 {Thesauri: []string{"other"}},
	} {
		want(t, Build("", about(law, "x:morale", "x:danno", "x:furto", "x:casa"), law, p).Subjects, text)
	}
}

func TestRulesThatNoLongerApplyAreReported(t *testing.T) {
	p := Profile{Subterms: true, Rules: []Rule{
		{Op: Move, Concept: "x:civile", Under: "x:morale"}, {Op: Exclude, Concept: "x:mai"},
		{Op: Promote, Concept: "x:danno"}, {Op: Prune, Concept: "x:civile"}, {Op: Copy, Concept: "x:torto", Under: "x:danno"},
	}}
	ix := Build("", about(law, "x:morale", "x:casa"), law, p)
	want(t, ix.Subjects, "danno (morale 1); morale →danno/morale")
	lapsed := []Lapse{{1, p.Rules[0], Cycle}, {2, p.Rules[1], Gone}, {5, p.Rules[4], Cycle}}
	if !slices.Equal(ix.Lapsed, lapsed) || !slices.Equal(ix.Unindexed, []string{"2"}) {
		t.Error(ix.Lapsed, ix.Unindexed)
	}
	if err := p.Add(law, Rule{Op: Move, Concept: "x:danno", Under: "x:morale"}); !errors.Is(err, Cycle) {
		t.Error(err)
	}
}

func TestOddHierarchiesLoseNothing(t *testing.T) {
	ring := thesaurus.NewSet(vocabulary("x", "a<b", "b<c", "c<a", "d<d"))
	want(t, Build("", about(ring, "x:a", "x:b", "x:c", "x:d"), ring, Profile{}).Subjects, "c 3 (b 2 (a 1)); d 4")

	twins := thesaurus.NewSet(vocabulary("x", "danno<civile"), vocabulary("y", "casa<Civile", "Danno<Civile"))
	want(t, Build("", about(twins, "x:danno", "y:casa", "y:Danno"), twins, Profile{}).Subjects, "civile (casa 2; danno 1,3)")

	var rungs []string // 2⁶⁰ ways lead to the bottom
	for i := range 60 {
		for _, sides := range []string{"aa", "ab", "ba", "bb"} {
			rungs = append(rungs, fmt.Sprintf("%c%d<%c%d", sides[0], i, sides[1], i+1))
		}
	}
	ladder := thesaurus.NewSet(vocabulary("x", rungs...))
	if got := brief(Build("", about(ladder, "x:a0"), ladder, Profile{}).Subjects); !strings.Contains(got, "(a0 1)") {
		t.Error(got)
	}
}

func TestItalianOrder(t *testing.T) {
	sorted := []string{
		"art. 9", "art. 10", "«Bene»", "diritto penale", "dirittofobia", "Élite", "eredità", "pero", "però", "Zona",
	}
	order, got := NewCollation(), slices.Clone(sorted)
	slices.Reverse(got)
	slices.SortFunc(got, func(a, b string) int { return strings.Compare(order.Key(a), order.Key(b)) })
	if !slices.Equal(got, sorted) {
		t.Error(got)
	}
}

func TestTablesOfAuthorsAndLaw(t *testing.T) {
	unit := func(locator, text string, authors ...string) Unit {
		u := Unit{Locator: locator, Authors: authors}
		for _, ref := range cite.Find(text, "") {
			u.Cites = append(u.Cites, ref.ID)
		}
		return u
	}
	ix := Build("", []Unit{
		unit("1.2", "Cass. n. 500/1999; art. 21-octies l. 241/1990; art. 575 c.p.; art. 10, comma 2, l. 241/1990; l. 40/2004",
			"ROSSI, UGO", "Rossi Doria, Anna"),
		unit("1.1", "art. 21-nonies l. 241/1990; art. 21-bis l. 241/1990; art. 2043 c.c.; art. 3 Cost.; art. 10 l. 241/1990; "+
			"l. 7/1990; Corte cost. n. 1/2014; art. 5 disp. att. c.c.", "Ugo Rossi", "Rossi, Ugo", "Àlbero, Ida"),
	}, nil, Profile{Authors: true, Law: true})
	want(t, ix.Authors, "Àlbero, Ida 1.1; Rossi, Ugo 1.2,1.1; Rossi Doria, Anna 1.2")
	want(t, ix.Law, "Costituzione e leggi costituzionali (Cost. (art. 3 1.1)); Codici (c.c. (art. 2043 1.1); "+
		"r.d. 318/1942 (disp. att. c.c.) (art. 5 1.1); c.p. (art. 575 1.2)); Leggi e decreti (l. 7/1990 1.1; l. 241/1990 "+
		"(art. 10 1.2,1.1; art. 21-bis 1.1; art. 21-octies 1.2; art. 21-novies 1.1); l. 40/2004 1.2); "+
		"Giurisprudenza (Corte cost. n. 1/2014 1.1; Cass. n. 500/1999 1.2)")
}

func TestTextStaysText(t *testing.T) {
	const odd = "1. <b>*a*</b> & [b](c)\n# \x00\xff\uffff"
	units := about(law, "x:danno", "x:danno", "x:danno", "x:furto", "x:danno")
	units[0].Title, units[0].Authors, units[0].Address = odd, []string{odd}, "javascript:void(0)"
	units[1].Title, units[1].Address = "Due", "due.xhtml"
	ix := Build(odd, units, law, Profile{Authors: true, Synonyms: true, SeeAlso: true})
	ix.Runs = true
	var page, text, fragment strings.Builder
	err := errors.Join(Write(&page, ix, HTML), Write(&text, ix, Markdown), Fragment(&fragment, ix, Subjects, Authors))
	if err != nil {
		t.Fatal(err)
	}
	for decoder := xml.NewDecoder(strings.NewReader(fragment.String())); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
	for written, parts := range map[*strings.Builder][]string{
		&page: {"<title>1. &lt;b&gt;", `<li id="term-1"><span>furto`, `<a href="#term-1">penale › furto`, `id="unit-5"`},
		&text: {
			`- 1\. \<b\>\*a\*\</b\> \& \[b\](c) \#`, "  - danno: 1–3, 5; *vedi anche* penale › furto", "[Due](<due.xhtml>)",
		},
		&fragment: {"danno</span>: 1–3, 5"},
	} {
		for _, part := range parts {
			if got := written.String(); !strings.Contains(got, part) || strings.Contains(got, "javascript") {
				t.Errorf("want %q in\n%s", part, got)
			}
		}
	}
}
