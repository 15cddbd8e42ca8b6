package edition

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/structure"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/version"
)

// An invented act, model-written.
const sample = `LEGGE 3 marzo 2001, n. 9001
Norme sugli orti.
Capo I
Principi
Art. 1.
(Orti)
1. Il comune assegna gli orti entro trenta giorni:
a) ai residenti <maggiorenni> & attivi;
b) alle scuole.
2. La facoltà è gratuita.
Art. 2.
(Modifiche)
1. Dopo il comma 1 dell'articolo 4 della legge 5 maggio 1999, n. 900, è inserito il seguente:
«1-bis. L'acqua è a carico del comune.».
`

func read(t testing.TB, text string) *version.Version {
	t.Helper()
	a, err := structure.Read([]byte(text), structure.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return &version.Version{Act: a, At: "2010-01-02"}
}

func written(t testing.TB, f Format, v *version.Version, article string) string {
	t.Helper()
	only, err := ParseArticle(article)
	var b strings.Builder
	if err := errors.Join(err, Write(&b, f, v, only)); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestOneArticleAsTextIsOnlyItsWording(t *testing.T) {
	v := read(t, sample)
	for n := range v.Body.All() {
		n.Notes, n.Changes = []string{"nota"}, []act.Mark{{Act: v.ID}}
	}
	want := "Art. 2.\nModifiche\n1. Dopo il comma 1 dell'articolo 4 della legge 5 maggio 1999, n. 900, " +
		"è inserito il seguente:\n«1-bis. L'acqua è a carico del comune.».\n"
	if diff := cmp.Diff(want, written(t, Text, v, "art. 2")); diff != "" {
		t.Error(diff)
	}
	if err := Write(nil, Text, v, act.Path{{Kind: act.Article, Number: "9"}}); !errors.Is(err, act.ErrMissing) {
		t.Errorf("a missing article gave %v", err)
	}
}

func TestParseArticle(t *testing.T) {
	for text, want := range map[string]string{
		"3": "art3", "3-bis": "art3bis", "Art. 3 bis.": "art3bis", "art3ter": "art3ter", "XII": "art12",
		"all1-art2": "all1-art2", "tre": "", "3; 4": "",
	} {
		if got, _ := ParseArticle(text); got.String() != want {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
}

var sameTree = cmpopts.IgnoreFields(act.Node{}, "Notes", "Marked")

func TestFormatsReadBack(t *testing.T) {
	v := read(t, sample)
	for _, f := range []Format{Text, AkomaNtoso} {
		back := read(t, written(t, f, v, ""))
		if diff := cmp.Diff(v.Body, back.Body, sameTree); diff != "" || back.ID != v.ID || back.AsOf != v.At {
			t.Errorf("%s gave %s as of %s: %s", f, back.ID, back.AsOf, diff)
		}
	}
	var back version.Version
	if err := json.Unmarshal([]byte(written(t, JSON, v, "")), &back); err != nil || !cmp.Equal(v.Act, back.Act) {
		t.Errorf("JSON gave another act: %v", err)
	}
}

func TestAnExportEditedByHandLosesNoWord(t *testing.T) {
	edited := strings.Replace(written(t, AkomaNtoso, read(t, sample), ""), "gratuita.", "<b>del tutto</b> gratuita.", 1)
	if got := read(t, edited).Body.Wording(); !strings.Contains(got, "La facoltà è del tutto gratuita.") {
		t.Error(got)
	}
}

func TestRealActsReadBackFromAkomaNtoso(t *testing.T) {
	for _, name := range []string{
		"akn/costituzione_2023-10-22.xml.gz", "akn/dl-2012-207_20160806.xml", "akn/l-2024-66.xml",
		"nir/l-2007-165.xml", "html/dlgs-2025-209.html.md.gz",
	} {
		v := read(t, string(testenv.ReadCorpus(t, "acts/"+name)))
		if diff := cmp.Diff(v.Body, read(t, written(t, AkomaNtoso, v, "")).Body, sameTree); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestHTMLKeepsTextAsText(t *testing.T) {
	v := read(t, sample)
	page := written(t, HTML, v, "")
	for _, want := range []string{`id="art1-com1-leta"`, "&lt;maggiorenni&gt; &amp;", "non ufficiale", `<a href="https:`} {
		if !strings.Contains(page, want) {
			t.Errorf("no %s in %s", want, page)
		}
	}
	fragment := (&Typesetter{Act: v.Act}).Fragment(v.Body, nil)
	if err := xml.Unmarshal([]byte("<div>"+fragment+"</div>"), new(struct{})); err != nil {
		t.Error(err)
	}
}

func TestAnAmendmentGivesTwoLinks(t *testing.T) {
	v := read(t, sample)
	var b strings.Builder
	type end struct {
		Href string `xml:"http://www.w3.org/1999/xlink href,attr"`
		Role string `xml:"http://www.w3.org/1999/xlink role,attr"`
	}
	type link struct{ ORIGEN, DESTINO end }
	var got struct{ ENLACE []link }
	err := WriteLinks(&b, Amendments(amend.Detect(v.Act)), v.Act)
	if err := errors.Join(err, xml.Unmarshal([]byte(b.String()), &got)); err != nil {
		t.Fatal(err)
	}
	clause, target := "urn:nir:stato:legge:2001;9001~art2-com1", end{"urn:nir:stato:legge:1999;900~art4-com1", "target"}
	want := []link{{end{clause, "citation"}, target}, {end{clause + "-vir", "insert"}, target}}
	if diff := cmp.Diff(want, got.ENLACE); diff != "" {
		t.Error(diff)
	}
}

func TestCompare(t *testing.T) {
	for _, c := range []struct{ old, current, want string }{
		{"La facoltà è gratuita.", "La facolta'  e' gratuita .", ""},
		{"trenta", "sessanta", "Art. 1. (changed)\n1. Il comune assegna gli orti entro [-trenta-] {+sessanta+} giorni:\n"},
		{"2. La", "1-bis. È così.\n2. La", "Art. 1. (changed)\n{+1-bis. È così.+}\n"},
		{"Art. 2.", "Art. 1-bis.\n1. Nuovo.\nArt. 2.", "Art. 1-bis. (added)\n{+Art. 1-bis.+}\n{+1. Nuovo.+}\n"},
		{"Principi", "Regole", "Capo I (changed)\nCapo I [-Principi-] {+Regole+}\n"},
	} {
		found, err := Compare(read(t, sample), read(t, strings.Replace(sample, c.old, c.current, 1)), nil)
		var text, page strings.Builder
		if err := errors.Join(err, found.Write(&text, Text), found.Write(&page, HTML)); err != nil {
			t.Fatal(err)
		}
		if text.String() != c.want || strings.Contains(page.String(), "<ins>") != (c.want != "") {
			t.Errorf("%q gave %q, want %q", c.current, &text, c.want)
		}
	}
}

func TestEachProvisionOfAListIsLinked(t *testing.T) {
	a := read(t, "Art. 1.\n1. Valgono gli articoli 9, 41-bis e 118, commi 1 e 4, della Costituzione.")
	setter := Typesetter{Act: a.Act, Link: func(id cite.ID) string { return act.PathOf(id).String() }}
	var got strings.Builder
	setter.writeLinked(&got, Line{Text: a.Body.Children[0].Children[0].Text})
	const want = `Valgono gli <a href="art9">articoli 9</a>, <a href="art41bis">41-bis</a> e ` +
		`<a href="art118-com1">118, commi 1</a> e <a href="art118-com4">4, della Costituzione</a>.`
	if got.String() != want {
		t.Errorf("got %s", &got)
	}
}

func TestHTMLWordsEachProblemInItalian(t *testing.T) {
	v, reasons := read(t, sample), map[string]bool{}
	c := amend.Change{Act: v.ID, Paths: []act.Path{nil}, AppliesFrom: "2030-01-01"}
	for _, kind := range version.Kinds() {
		v.Problems = []version.Problem{{Kind: kind, Change: c, Other: &c}}
		var b strings.Builder
		if err := Write(&b, HTML, v, nil); err != nil {
			t.Fatal(err)
		}
		_, reason, _ := strings.Cut(b.String(), "Modifiche da verificare")
		if strings.Contains(reason, "compresa") != (kind == version.NotUnderstood) {
			t.Errorf("%s is worded as %s", kind, reason)
		}
		reasons[reason] = true
	}
	if len(reasons) < len(version.Kinds())-1 { // the two ambiguities read alike
		t.Errorf("only %d wordings", len(reasons))
	}
}
