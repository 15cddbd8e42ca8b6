package thesaurus

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/testenv"
)

func parsed(t *testing.T, files ...string) *Imported {
	t.Helper()
	var readers []io.Reader
	for _, file := range files {
		readers = append(readers, strings.NewReader(file))
	}
	th, err := Parse("x", readers...)
	if err != nil {
		t.Fatal(err)
	}
	return th
}

// outline lists each concept as "English or Italian label<broader<broader".
func outline(th *Imported) string {
	var all []string
	for _, c := range th.Concepts {
		line := c.Label("en")
		for _, above := range c.Broader {
			line += "<" + above.Label("en")
		}
		all = append(all, line)
	}
	slices.Sort(all)
	return strings.Join(all, ", ")
}

const termsSheet = `Soggetti della biblioteca
Termine;Termine (en);Sinonimi;Sigla;Termine generale;Vedi anche;Notazione;CDD;Definizione;NA;Classifica;Scaffale
Locazione;lease;"affitto; nolo";loc.;Contratti | B;Proprietà;A.1;346,0434;Uso per un canone.;Non agraria.;sì;4
Contratti;;;;;;A;;;;no
Proprietà;;;;B
Beni;;;;;;B
`

func TestASheetWithAColumnForEachField(t *testing.T) {
	th := parsed(t, termsSheet)
	c := th.Concept("urn:dottrina:vocabulary:x/locazione")
	got := fmt.Sprint(outline(th), c.Synonyms, c.Abbreviations, c.Notations, c.Definitions, c.ScopeNotes,
		c.Related[0].Label("it"), c.Classifies, th.Concept("contratti").Classifies)
	const want = "Beni, Contratti, Proprietà<Beni, lease<Beni<Contratti[{affitto it} {nolo it}] [{loc. it}] " +
		"[{346.0434 DDC} {A.1 }] [{Uso per un canone. it}] [{Non agraria. it}]Proprietàtrue false"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if len(th.Notes) != 1 || !strings.Contains(th.Notes[0], "Scaffale") {
		t.Errorf("the notes are %q", th.Notes)
	}

	rows := strings.SplitAfter(termsSheet, "\n")
	slices.Reverse(rows[2:])
	windows, _ := charmap.Windows1252.NewEncoder().String(strings.ReplaceAll(termsSheet, "\n", "\r\n"))
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(termsSheet)
	for _, same := range []string{strings.Join(rows, ""), windows, wide} {
		if !slices.Equal(parsed(t, same).Triples, th.Triples) {
			t.Errorf("%.40q gives other triples", same)
		}
	}
}

func TestOtherShapesOfSheet(t *testing.T) {
	for sheet, want := range map[string]string{
		"Livello 1,Livello 2,Livello 3\nA\n,Prove\n,,Testi\nB,Prove":           "A, B, Prove<A, Prove<B, Testi<Prove",
		"Level 1,Level 1 (en),Term\nReati,Crimes,Furto\n,,Truffa":              "Crimes, Furto<Crimes, Truffa<Crimes",
		"id,term,language,broader\n1,Pena,it\n1,Penalty,inglese\n2,Multa,it,1": "Multa<Penalty, Penalty",
		"term,NT\nC,\"C++, C#\"\nC++\nC#":                                      "C, C#<C, C++<C",
		"Italiano,English\nDolo,Intent\n,Trust":                                "Intent, Trust",
		"termine\nUsi civici":                                                  "Usi civici",
	} {
		if got := outline(parsed(t, sheet)); got != want {
			t.Errorf("%q: got %s, want %s", sheet, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for file, want := range map[string]string{
		"term,broader\nA\n\nB,Z":                 `line 4: the broader term "Z" has no row`,
		"term,synonyms\nA\n,b":                   "line 3: the row has no term",
		"term,Dewey\nA,diritto":                  `line 2: "diritto" is not a Dewey class`,
		"term,classifying\nA,forse":              `line 2: "forse" is neither`,
		"term,code\nA,1\nA,2":                    `line 3: the notation is "2", but line 2`,
		"id,term,related\n1,A\n2,A\n3,B,A":       `line 4: the related term "A" fits several`,
		"term,synonyms\nA,b,c":                   "line 2: the row has 3 cells",
		"level 1,level 2,level 3\nA,,C":          `line 2: "C" has nothing in the level above`,
		"ns,nd,label\nS0001,NULL,A\nx,NULL,B":    "line 3: ",
		"{\n\"children\": [}":                    "line 2: ",
		"term\nA\n---":                           `line 3: "---" is not a term`,
		"prefx a: <a>\n@prefix b: <b> .":         "line 1: expected a subject",
		"title,author\nA,B":                      "no thesaurus found: no column",
		"term,broader\n":                         "no thesaurus found: there is no row",
		`<urn:x:a> <urn:x:title> "A book" .`:     "no thesaurus found: no triple",
		`{"@context": {}}`:                       "no thesaurus found: this JSON",
		"PK\x03\x04":                             "no thesaurus found: this is a workbook",
		" \n":                                    "no thesaurus found: the file is empty",
		"<!DOCTYPE html><html><p>404</p></html>": "this XML is not RDF",
	} {
		if _, err := Parse("x", strings.NewReader(file)); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
	if _, err := Parse("a/b", strings.NewReader(termsSheet)); !errors.Is(err, ErrBadName) {
		t.Errorf("a name with a slash: %v", err)
	}
}

func TestDoGiRecordsAttachByCode(t *testing.T) {
	tree := string(testenv.ReadCorpus(t, "dogi/classification-tree.json"))
	labels := string(testenv.ReadCorpus(t, "dogi/classification-labels.csv.gz"))
	for _, c := range []struct {
		files    []string
		concepts int
		want     string
	}{
		{[]string{tree}, 24 + 1545, "S0635"},
		{[]string{labels, tree}, 24 + 7577, "S0635-D3922"},
		{[]string{labels}, 24 + 7577, "S0635-D3922"},
	} {
		th := parsed(t, c.files...)
		got := classedAs(NewSet(th.Thesaurus), "DoGi:S0635 D3922")
		if got != c.want || len(th.Concepts) != c.concepts || len(th.Tops()) != 24 {
			t.Errorf("%d concepts under %d; a record is about %q, want %q", len(th.Concepts), len(th.Tops()), got, c.want)
		}
	}
}

func TestCheckFindsEachKindOfProblem(t *testing.T) {
	th := parsed(t, `@prefix : <`+rdf.SKOS+`> .
		<a> :prefLabel "A" ; :broader <b> . <b> :prefLabel "B" ; :broader <c> . <c> :prefLabel "C" ; :broader <a> .
		<d> :prefLabel "D" ; :broader <d>, <a>, <gone>, <`+builtinBase+`civil> .
		<e> :prefLabel "E"@it, "E2"@it, "A"@en ; :altLabel "E"@it, "b" ; :broader <a>, <d> .
		<f> a :Concept ; :related <e> .
		<g> a :Concept ; :prefLabel "G" .
		<h> a :Concept ; :prefLabel "H" ; :topConceptOf <scheme> .
		<i> a :Concept ; :prefLabel "A" ; <`+ReplacedBy+`> <a> .`)
	var got []string
	for _, p := range NewSet(Read(BuiltinName, builtin()), th.Thesaurus).Check(th.Thesaurus) {
		line := string(p.Kind)
		for _, c := range p.Concepts {
			line += " " + c.ID
		}
		got = append(got, line)
	}
	want := []string{
		"cycle a b c", "cycle d", "dangling d", "clash b e", "preferred-and-alternative e", "several-preferred e",
		"unnamed f", "orphan g",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		termsSheet, "level 1,level 2,level 2 en,id\nA,B,b,1\n,C", "ns,nd,label\nS0001,D0001,A: b",
		`{"children": [{"name": "A", "children": [{"url": "S0001", "name": "A.01.", "desc": "B [= A.1.]"}]}]}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		th, err := Parse("x", bytes.NewReader(file))
		if err != nil {
			return
		}
		NewSet(th.Thesaurus).Check(th.Thesaurus)
		var out strings.Builder
		if err := th.Export(&out, rdf.Turtle); err != nil {
			t.Fatal(err)
		}
		if again := parsed(t, out.String()); len(again.Concepts) != len(th.Concepts) {
			t.Errorf("%d concepts came back as %d", len(th.Concepts), len(again.Concepts))
		}
	})
}
