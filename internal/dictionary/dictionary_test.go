package dictionary

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func dictionaryOf(t *testing.T, turtle string) *Dictionary {
	t.Helper()
	triples, err := rdf.Parse([]byte("@prefix s: <"+rdf.SKOS+"> . @prefix : <urn:x:> .\n"+turtle), "")
	if err != nil {
		t.Fatal(err)
	}
	return New(thesaurus.NewSet(thesaurus.Read("x", triples)))
}

const sample = `
:v a s:Concept; s:prefLabel "vendita"@it, "sale"@en, "Verkauf"@de; s:altLabel "compravendita"@it, "sale of goods"@en;
	s:hiddenLabel "venditta"@it .
:d a s:Concept; s:prefLabel "divorzio"@it, "divorce"@en .
:a a s:Concept; s:prefLabel "Àncora"@it; s:broader :b .
:b a s:Concept; s:prefLabel "anni"@it; s:broader :c .
:c a s:Concept; s:prefLabel "«di» fatto"@it; s:broader :b, :c .`

func TestForeignWordsThatMayBeItalian(t *testing.T) {
	d := dictionaryOf(t, sample)
	for query, want := range map[[2]string]bool{
		{"Vendite", "vendite estere"}: true, {"sale of goods", "sale of goods act"}: true,
		{"divorce", "divorce"}: true, {"Verkauf", "Verkauf"}: true,
		{"sale", "sale"}: false, {"divorce", "divorce Rossi"}: false,
	} {
		if _, _, got := d.Expand(query[0], query[1]); got != want {
			t.Errorf("%q in %q is expanded: %v", query[0], query[1], got)
		}
	}
	c, _, _ := d.Expand("vendita", "vendita")
	var sought []string
	for _, name := range c.Names {
		sought = append(sought, name.Text+"@"+name.Lang)
	}
	if got := strings.Join(sought, " "); got != "compravendita@ sale@en sale of goods@ Verkauf@" {
		t.Errorf("sought %s", got)
	}
}

func TestExpansionIsBoundedAndTheFieldIsNot(t *testing.T) {
	var turtle strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&turtle, ":c%d s:prefLabel \"voce %[1]d\"@it; s:broader :c%d .\n", i, i/10)
	}
	d := dictionaryOf(t, turtle.String())
	c, e, _ := d.Expand("voce 0", "voce 0")
	if len(e.Narrower) != maxTerms || e.Narrower[0] != "voce 1" || len(c.Parts) > maxFamily {
		t.Errorf("%d parts, and the terms %q", len(c.Parts), e.Narrower)
	}
	if all, err := d.Records("x/c0"); len(all.Parts) != 1999 {
		t.Errorf("the field has %d parts: %v", len(all.Parts), err)
	}
}

func TestAlphabet(t *testing.T) {
	d := dictionaryOf(t, sample)
	all := d.Alphabet(d.Thesauri[0], "it")
	var names []string
	for _, e := range all {
		if names = append(names, e.Value); e.See {
			names = append(names, "→ "+e.Concept.ID)
		}
	}
	got := fmt.Sprint(names, all.Letters(), all.From("D"))
	if want := "[Àncora anni compravendita → v «di» fatto divorzio vendita] [A C D V] 3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if found := d.LookUp("venditt", "it"); len(found) != 1 || found[0].Value != "vendita" {
		t.Errorf("a hidden name leads to %v", found)
	}
}

func TestTreeEndsAtACycle(t *testing.T) {
	var outline func([]*Branch) string
	outline = func(branches []*Branch) (text string) {
		for _, b := range branches {
			text += b.Concept.ID + "(" + outline(b.Below) + ")"
		}
		return text
	}
	roots := Sorted(Roots(dictionaryOf(t, sample).Thesauri[0]), "it")
	for limit, want := range map[int]string{100: "c(b(a()c())c())d()v()", 5: "c(b()c())d()v()"} {
		if got := outline(Grow(roots, "it", limit)); got != want {
			t.Errorf("up to %d: %s, want %s", limit, got, want)
		}
	}
}
