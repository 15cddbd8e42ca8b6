package inference_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/inferencetest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// patience only ends a test that would hang.
const patience = 5 * time.Minute

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func everything(t *testing.T, b inference.Base) (all []fact.Fact) {
	for facts, err := range b.All(t.Context()) {
		must(t, err)
		all = append(all, facts...)
	}
	return all
}

func parse(tb testing.TB, text string) fact.Query {
	tb.Helper()
	q, err := fact.ParseQuery(text)
	must(tb, err)
	return q
}

func rowsOf(a inference.Answer) (rows []string) {
	for _, row := range a.Rows {
		rows = append(rows, fmt.Sprint(row))
	}
	slices.Sort(rows)
	return rows
}

// want takes queries and their rows in turn.
func want(t *testing.T, b inference.Base, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		a, err := b.Ask(t.Context(), parse(t, pairs[i]), inference.Limits{Time: patience})
		got := strings.ReplaceAll(strings.Join(rowsOf(a), ""), "oai:dottrina.localhost:", "")
		if err != nil || got != pairs[i+1] {
			t.Errorf("%s\n got %s, %v\nwant %s", pairs[i], got, err, pairs[i+1])
		}
	}
}

func TestCase1BlueVase(t *testing.T) {
	const vase = `DescOf(d, tbv); DescCl(d, joconde, tableau); DescPr(d, joconde, Domaine, peinture); ` +
		`DescPr(d, joconde, Titre, "LE VASE BLEU")`
	b := inferencetest.NewBase(t, vase)
	want(t, b, "ClInst(?x, joconde, tableau)", "[tbv]", "PrInst(?x, joconde, Domaine, peinture)", "[tbv]",
		"PrInst(tbv, joconde, ?p, ?v)", `[Domaine peinture][Titre "LE VASE BLEU"]`,
		"ClInst(tbv, joconde, tableau)", "[]", "ClInst(d, joconde, tableau)", "")
	facts, _ := fact.Read(strings.NewReader(strings.ReplaceAll(vase, "; ", "\n")))
	if n := len(slices.Concat(slices.Collect(maps.Values(complete(t, facts)))...)); n != 13 {
		t.Errorf("the completion has %d facts", n)
	}
}

func TestCase2Provenance(t *testing.T) {
	const facts = "DescOf(d1, i); DescPr(d1, s, creator, Matisse); DescOf(d2, d1); DescPr(d2, s, creator, Joe)"
	want(t, inferencetest.NewBase(t, facts), "PrInst(?x, s, creator, ?who)", "[d1 Joe][i Matisse]")
}

func TestCase4QueryForm(t *testing.T) {
	facts := "DescCl(r0004, joconde, tableau)"
	for i, p := range []string{
		"Domaine", "Titre", "Auteur/exécutant", `"Précision auteur/exécutant"`, "Ecole", "<Période création/exécution>",
	} {
		facts += fmt.Sprintf("; DescPr(r0004, joconde, %s, v%d)", p, i)
	}
	want(t, inferencetest.NewBase(t, facts), "DescPr(r0004, ?s, ?p, ?i)", "[joconde <Précision auteur/exécutant> v3]"+
		"[joconde <Période création/exécution> v5][joconde Auteur/exécutant v2][joconde Domaine v0]"+
		"[joconde Ecole v4][joconde Titre v1]")
}

func TestCase5QueryShapes(t *testing.T) {
	want(t, inferencetest.NewBase(t, "DescOf(d1, b1); DescOf(d2, b1); DescOf(d3, b2); DescPr(d1, s, author, Alfred); "+
		"DescPr(d2, s, topic, Algebra); DescPr(d3, s, author, John); DescPr(d3, s, topic, Logic)"),
		"PrInst(?x, s, author, Alfred), PrInst(?x, s, topic, Algebra)", "[b1]",
		`PrInst(?x, s, author, "Alfred") | PrInst(?x, s, author, John)`, "[b1][b2]",
		"exists ?x: PrInst(?x, s, author, ?a), PrInst(?x, s, topic, ?t)", "[Alfred Algebra][John Logic]",
		"∃?y DescOf(?y, ?x)", "[b1][b2]")
}

func TestCase6Parts(t *testing.T) {
	want(t, inferencetest.NewBase(t, "PartOf(c1, book); PartOf(c2, book); DescOf(d1, c1); DescOf(d2, c2); "+
		"DescPr(d1, s, author, Joe); DescPr(d2, s, author, Tom); DescCl(d1, zoo, dog); DescCl(d2, zoo, whale); "+
		"PartOf(rectangle, house); PartOf(triangle, house); PartOf(rectangle, envelope); PartOf(triangle, envelope); "+
		"DescOf(r, rectangle); DescCl(r, s, Rectangle); DescOf(t, triangle); DescCl(t, s, Triangle)"),
		"PrInst(book, s, author, ?a)", "[Joe][Tom]",
		"ClInst(c1, zoo, ?c), ClInst(c2, zoo, ?c)", "[mammal]",
		"ClInst(?x, s, Rectangle), ClInst(?x, s, Triangle)", "[envelope][house]")
}

func TestCase11RangeGap(t *testing.T) {
	want(t, inferencetest.NewBase(t, "Ran(s, author, Person); IsaCl(s, Person, Agent); DescPr(d, s, author, Joe)"),
		"ClInst(Joe, s, ?c)", "[Agent][Person]")
}

func TestCatalogueIsAView(t *testing.T) {
	b := inferencetest.NewCatalogue(t)
	const issues = `ClInst(?issue, dc, issue), PartOf(?_a, ?issue), ClInst(?_a, zoo, "mammifero"),
		PrInst(?_a, dc, references, "art. 2052 c.c.")`
	want(t, b, issues, "[<issue:Foro, 2002, n. 3>]",
		"PrInst(?x, dc, creator, Joe)", "[<issue:Foro, 2002, n. 3>][s:1][s:c][s:v]",
		"PartOf(?x, oai:dottrina.localhost:s:v)", "[s:c]")
	inferencetest.Publish(t, b, inferencetest.Described("1", record.TypeArticle, "creator=Ann"))
	want(t, b, issues, "", "PrInst(?x, dc, creator, Joe)", "[s:c][s:v]", "PrInst(?x, dc, creator, Ann)", "[s:1]")
}

func TestOneKindForEachIdentifier(t *testing.T) {
	b := inferencetest.NewBase(t, "DescOf(d, x); DescCl(d, s, c)")
	classIsPart := fact.PartOf.Of("c", "x")
	for f, reason := range map[fact.Fact]string{
		classIsPart:                  "c a composable, but it is a class in DescCl(d, s, c)",
		fact.IsaCl.Of("n", "n", "c"): "n a class, but it is a schema",
		fact.SchCl.Of("s", "oai:dottrina.localhost:s:1"): "composable in the catalogue",
		fact.DescCl.Of("d", "dc", "title"):               "property in the catalogue",
		fact.IsaPr.Of("dc", "book", "title"):             "class in the catalogue",
		fact.SchPr.Of("zoo", "dog"):                      "class in the catalogue",
	} {
		_, _, err := b.Assert(t.Context(), nil, []fact.Fact{fact.PartOf.Of("y", "x"), f})
		if _, ok := errors.AsType[*store.KindError](err); !ok || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: %v", f, err)
		}
	}
	want(t, b, "PartOf(?a, ?b)", "")
	_, _, err := b.Assert(t.Context(), []fact.Fact{fact.DescCl.Of("d", "s", "c")}, []fact.Fact{classIsPart})
	must(t, err)
	_, _, err = b.Assert(t.Context(), nil, []fact.Fact{fact.PartOf.Of("title", "book"), fact.SchCl.Of("s", "zoo")})
	must(t, err)
}

func TestLimits(t *testing.T) {
	b, q := inferencetest.NewCatalogue(t), parse(t, "PrInst(?x, ?s, ?p, ?v)")
	if a, err := b.Ask(t.Context(), q, inference.Limits{Rows: 3}); len(a.Rows) != 3 || !a.Truncated {
		t.Errorf("with three rows: %v, %v", a, err)
	}
	if _, err := b.Ask(t.Context(), q, inference.Limits{Time: time.Nanosecond}); !errors.Is(err, inference.ErrTime) {
		t.Errorf("with no time: %v", err)
	}
}

// An issue is an article in as many ways as it has articles. Were those multiplied, this would never end.
func TestCheckedAtomsDoNotMultiply(t *testing.T) {
	b := inferencetest.NewBase(t, "")
	var articles []*record.Record
	for i := range 30 {
		articles = append(articles, inferencetest.Described(strconv.Itoa(i), record.TypeArticle, "date=2002",
			"bibliographicCitation=journalTitle=Foro"))
	}
	inferencetest.Publish(t, b, articles...)
	want(t, b, "ClInst(?x, dc, issue)"+strings.Repeat(", ClInst(?x, dc, article)", 20), "[<issue:Foro, 2002>]")
}

// BenchmarkSelective reports how many times as long a selective query takes on 200,000 records as on
// 20,000. It joins a rare author with a type, a subject and a law that most records have.
func BenchmarkSelective(b *testing.B) {
	q := parse(b, `ClInst(?x, dc, article), PrInst(?x, dc, references, "art. 2043 c.c."), ClInst(?x, zoo, mammal),
		PrInst(?x, dc, creator, "Autore 7"), PartOf(?x, ?issue)`)
	var bases []inference.Base
	for _, size := range []int{20_000, 200_000} {
		base := inferencetest.NewBase(b, "")
		for from := 0; from < size; from += 5000 {
			var records []*record.Record
			for i := from; i < from+5000; i++ {
				records = append(records, inferencetest.Described(fmt.Sprint(i), record.TypeArticle, fmt.Sprint("title=Titolo ", i),
					fmt.Sprint("creator=Autore ", i%(size/10)), "subject=Cani", "date=2002",
					"references=urn:nir:stato:codice.civile:1942-03-16;262~art2043",
					fmt.Sprint("bibliographicCitation=journalTitle=Foro; journalIssueNumber=", i/20)))
			}
			inferencetest.Publish(b, base, records...)
		}
		must(b, base.Update(b.Context()))
		bases = append(bases, base)
	}
	var spent [2]time.Duration
	for b.Loop() {
		for i, base := range bases {
			start := time.Now()
			if a, err := base.Ask(b.Context(), q, inference.Limits{}); len(a.Rows) != 10 {
				b.Fatalf("%d rows: %v", len(a.Rows), err)
			}
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "x-of-20,000")
	b.ReportMetric(spent[1].Seconds()*1000/float64(b.N), "ms/query")
}
