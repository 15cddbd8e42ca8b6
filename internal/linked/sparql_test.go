package linked

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/inferencetest"
	"github.com/dottrina/dottrina/internal/oxigraph"
	"github.com/dottrina/dottrina/internal/rdf"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

var onSite = config.Settings{Site: config.Site{BaseURL: "https://example.org/diritto/"}, Codecs: museums}

func catalogueOf(b inference.Base, settings config.Settings) Catalogue {
	return Catalogue{b, NewNames(&settings, b.Store.Domain())}
}

func exported(t *testing.T, c Catalogue, syntax rdf.Syntax) string {
	t.Helper()
	var out strings.Builder
	must(t, c.Export(t.Context(), &out, syntax))
	return out.String()
}

// agree holds Oxigraph's answers to ours, and returns the queries that have none.
func agree(t *testing.T, c Catalogue, syntax rdf.Syntax, texts ...string) (empty []string) {
	t.Helper()
	thesauri, err := c.Thesauri.Current(t.Context())
	must(t, err)
	names := c.Names.With(thesauri)
	var queries []fact.Query
	var translations []string
	var wanted [][]string
	for _, text := range texts {
		q, err := fact.ParseQuery(text)
		must(t, err)
		ours, err := c.Ask(t.Context(), q, inference.Limits{Time: 5 * time.Minute})
		must(t, err)
		if len(ours.Rows) == 0 || ours.Truncated {
			empty = append(empty, text)
		}
		if !ours.Truncated {
			var rows []string
			for _, row := range ours.Rows {
				rows = append(rows, fmt.Sprint(names.Row(q, row)))
			}
			slices.Sort(rows)
			queries, translations, wanted = append(queries, q), append(translations, names.SPARQL(q)), append(wanted, rows)
		}
	}
	for i, solutions := range oxigraph.Query(t, exported(t, c, syntax), syntax.MediaType(), translations...) {
		var got []string
		for _, solution := range solutions {
			var row []rdf.Term
			for _, v := range queries[i].Variables {
				row = append(row, solution[v.Plain()])
			}
			got = append(got, fmt.Sprint(row))
		}
		if slices.Sort(got); !slices.Equal(got, wanted[i]) {
			t.Errorf("%v\n%s got %.900s\nwant %.900s", queries[i].Branches, translations[i], fmt.Sprint(got),
				fmt.Sprint(wanted[i]))
		}
	}
	return empty
}

// agreeOn is like agree, given which queries must have an answer and which must not.
func agreeOn(t *testing.T, c Catalogue, syntax rdf.Syntax, some, none string) {
	t.Helper()
	empty := agree(t, c, syntax, strings.Split(some+"\n"+none, "\n")...)
	if got := strings.Join(empty, "\n"); got != none {
		t.Errorf("these have no answer:\n%s", got)
	}
}

func TestSPARQLOnTheExamplesOfTheThesis(t *testing.T) {
	b := inferencetest.NewBase(t, `DescOf(d, tbv); DescCl(d, joconde, tableau); DescPr(d, joconde, Domaine, peinture)
		DescPr(d, joconde, Titre, "LE VASE BLEU"); DescPr(d, joconde, <Période création/exécution>, "1890")
		DescOf(d1, <Inv. 7738>); DescPr(d1, s, creator, Matisse); DescOf(d2, d1); DescPr(d2, s, creator, Joe)
		DescOf(d3, b1); DescOf(d4, b1); DescOf(d5, b2); DescPr(d3, s, author, Alfred); DescPr(d4, s, topic, Algebra)
		DescPr(d5, s, author, John); PartOf(b1, set); PartOf(b2, set); PartOf(set, shelf)
		Ran(s, author, Person); IsaCl(s, Person, Agent); Dom(s, author, Work); IsaPr(s, author, creator)
		DescCl(d3, <http://example.org/art#>, tableau)`)
	agreeOn(t, catalogueOf(b, onSite), rdf.Turtle, `ClInst(?x, joconde, tableau)
		PrInst(?x, joconde, Domaine, peinture)
		ClInst(tbv, joconde, tableau)
		PrInst(?x, s, creator, ?who)
		DescPr(d, ?s, ?p, ?i)
		DescPr(d, _, ?p, _)
		PrInst(?x, s, author, Alfred), PrInst(?x, s, topic, Algebra)
		PrInst(?x, s, author, "Alfred") | PrInst(?x, s, author, John)
		exists ?x: PrInst(?x, s, author, ?a), PrInst(?x, s, topic, ?t)
		∃?y DescOf(?y, ?x)
		ClInst(John, s, ?c)
		ClInst(?x, ?s, ?c)
		SchCl(?s, ?c)
		SchPr(?s, ?p)
		SchCl(?s, tableau), DescCl(?d, ?s, tableau)
		SchCl(joconde, ?c), DescCl(d3, ?s, ?c)
		PrInst(shelf, s, ?_p, ?città), PrInst(?_proxy, s, ?_p, ?città), PartOf(?_nº, shelf)`,
		`ClInst(d, joconde, tableau)
		PrInst(<Inv. 7738>, s, creator, Joe)
		IsaCl(s, unknown, unknown)
		IsaCl(s, unknown, ?c)
		PartOf(b1, shelf)`)
}

func TestSPARQLOnTheCatalogue(t *testing.T) {
	b := inferencetest.NewCatalogue(t)
	for syntax, settings := range map[rdf.Syntax]config.Settings{rdf.Turtle: onSite, rdf.NTriples: {}} {
		agreeOn(t, catalogueOf(b, settings), syntax, `ClInst(?issue, dc, issue), PartOf(?_a, ?issue), `+
			`ClInst(?_a, zoo, "mammìfero"), PrInst(?_a, dc, references, "art. 2052 c.c.")
			PrInst(?x, dc, creator, Joe)
			PrInst(?x, dc, relation, ?law)
			ClInst(?x, zoo, urn:zoo:whale)
			ClInst(oai:dottrina.localhost:s:1, ?s, ?c)
			IsaCl(zoo, ?narrower, ?broader)
			PrInst(?x, ?s, ?p, ?v)`, `ClInst(?x, zoo, dog), ClInst(?x, zoo, whale)`)
	}
}

func TestSPARQLOnAwkwardNames(t *testing.T) {
	b := inferencetest.NewBase(t, "")
	var facts []fact.Fact
	queries := []string{"PrInst(?x, ?s, ?p, ?v)", "DescOf(?d, ?x)"}
	for i, name := range awkward {
		d := fact.Term(fmt.Sprint("d", i))
		facts = append(facts, fact.DescOf.Of(d, name), fact.DescPr.Of(d, "s", "p"+name, fact.Text(string(name))))
		queries = append(queries, fact.PrInst.Of(name, "s", "p"+name, fact.Text(string(name))).String())
	}
	_, _, err := b.Assert(t.Context(), nil, facts)
	must(t, err)
	for _, settings := range []config.Settings{onSite, {}} {
		if empty := agree(t, catalogueOf(b, settings), rdf.Turtle, queries...); empty != nil {
			t.Errorf("these have no answer: %q", empty)
		}
	}
}

// A thesaurus may hold any triples, and may share its concepts with another.
func TestSPARQLIsNotMisledByAThesaurus(t *testing.T) {
	b := inferencetest.NewCatalogue(t)
	blank, label := rdf.Term{Kind: rdf.BlankKind, Value: "b"}, rdf.SKOS+"prefLabel"
	must(t, b.Store.SaveThesaurus(t.Context(), "zz", []rdf.Triple{
		rdf.About("urn:zoo:dog", label, rdf.Text("cane", "it")),
		rdf.About("urn:zoo:dog", rdf.SKOS+"broader", rdf.IRI("urn:zoo:a pet")),
		rdf.About("urn:zoo:a pet", label, rdf.Text("animale domestico", "it-x")),
		rdf.About("urn:zoo:dog", rdf.RDFS+"subClassOf", rdf.IRI("urn:zoo:whale")),
		rdf.About(rdf.DCT+"creator", rdf.RDFS+"range", rdf.IRI("urn:zoo:whale")),
		rdf.About("urn:zoo:dog", isPartOf, blank),
		rdf.About("urn:zoo:dog", rdf.SKOS+"note", blank),
	}))
	c := catalogueOf(b, config.Settings{})
	agreeOn(t, c, rdf.NTriples, "ClInst(?x, ?s, ?c)\nIsaCl(?s, dog, ?c)\nPartOf(?a, ?b)", "Ran(?s, ?p, ?c)")
	if out := exported(t, c, rdf.NTriples); strings.Contains(out, "_:") || !strings.Contains(out, "animale domestico") {
		t.Error("the export has a blank node, or lacks a label")
	}
}

func TestSPARQLOnRandomFacts(t *testing.T) {
	b, answered := inferencetest.NewCatalogue(t), 0
	var asserted []fact.Fact
	for seed, d := range inferencetest.Seeds() {
		old := asserted
		asserted = d.Facts()
		_, _, err := b.Assert(t.Context(), old, asserted)
		must(t, err)
		var queries []string
		for len(queries) < 40 {
			text := d.Query()
			if _, err := fact.ParseQuery(text); err == nil {
				queries = append(queries, text)
			}
		}
		c := catalogueOf(b, []config.Settings{onSite, {}}[seed%2])
		if answered += len(queries) - len(agree(t, c, rdf.Turtle, queries...)); t.Failed() {
			t.Fatalf("seed %d: %v", seed, asserted)
		}
	}
	if t.Logf("%d queries had an answer", answered); answered < 30 {
		t.Error("that is too few")
	}
}

func TestCase3SharedProxy(t *testing.T) {
	class, value := fact.DescCl.Of("d", "s", "c"), fact.DescPr.Of("d", "s", "p", "i")
	c := catalogueOf(inferencetest.NewBase(t, ""), config.Settings{})
	for _, step := range []struct {
		retract, add []fact.Fact
		triples      int
	}{
		{nil, []fact.Fact{class, value}, 3},
		{[]fact.Fact{class}, nil, 2},
		{[]fact.Fact{value}, []fact.Fact{class}, 2},
		{[]fact.Fact{class}, nil, 0},
	} {
		_, _, err := c.Assert(t.Context(), step.retract, step.add)
		must(t, err)
		triples := map[string]bool{}
		for line := range strings.Lines(exported(t, c, rdf.NTriples)) {
			if strings.HasPrefix(line, "<urn:dottrina:id:d> ") || strings.HasPrefix(line, "<urn:dottrina:proxy:d> ") {
				triples[line] = true
			}
		}
		if len(triples) != step.triples {
			t.Errorf("after %v: %v", step, triples)
		}
	}
}
