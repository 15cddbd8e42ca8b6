package structure_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/structure"
)

// The numbered cases are those drawn from Martínez González (2001).

const referendum = `<html><body><p>Ley 1.</p><h4><a name="c1">CAPÍTULO I.</a> DEL REFERENDUM.</h4>
<p><a>Artículo Primero.</a></p><p>Texto del artículo primero.</p><p><a>Artículo Segundo.</a></p>`

func TestCase1Extraction(t *testing.T) {
	a := read(t, referendum+`<p>Texto del artículo segundo.</p><p><b>Artículo Tercero.</b></p><p>Texto final.</p>`)
	check(t, a.Body.Children, `
p Ley 1.
capitulo 1 {DEL REFERENDUM}
  articulo 1
    p Texto del artículo primero.
  articulo 2
    p Texto del artículo segundo.
  articulo 3
    p Texto final.
`)
	if label := a.Body.Children[1].Label; label != "CAPÍTULO I." || a.Class.Name != "norma" {
		t.Errorf("got %q in class %s", label, a.Class.Name)
	}
}

func TestCase2Disposition(t *testing.T) {
	a := read(t, referendum+`<p>Texto que acaba en disposición</p><p><b>Disposición final.</b></p><p>Texto final.</p>`)
	check(t, a.Body.Children, `
p Ley 1.
capitulo 1 {DEL REFERENDUM}
  articulo 1
    p Texto del artículo primero.
  articulo 2
    p Texto que acaba en disposición
disposicion
  p Texto final.
`)
}

const ley13 = "Ley 13/1986\nDe los huertos.\nArtículo 13.\nTexto propio.\nDisposición adicional primera.\n" +
	"Artículo 1.\nTexto nuevo.\nArtículo 4.\nOtro texto.\n"

func cited(a *act.Act, text string) (ids []cite.ID) {
	for _, ref := range structure.Citations(a, text) {
		ids = append(ids, ref.ID)
	}
	return ids
}

func TestCase9Citations(t *testing.T) {
	for _, text := range []string{"artículo 1 de la ley 11/1998", "ley 11/1998, artículo 1",
		"ley 11/1998, artículo primero"} {
		if got := cited(read(t, ley13), text); !slices.Equal(got, []cite.ID{"urn:nir:es:ley:1998;11~art1"}) {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestCase10DeepCitation(t *testing.T) {
	got := cited(read(t, ley13), "Según la letra b) del apartado uno del artículo 4 de la Ley 11/1977, y el "+
		"artículo 13 de la presente Ley.")
	if want := []cite.ID{"urn:nir:es:ley:1977;11~art4-com1-letb", "urn:nir:es:ley:1986;13~art13"}; !slices.Equal(got,
		want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCase11Locator(t *testing.T) {
	p, err := act.ParsePath("descendant::disposicion[1]/articulo[1]")
	if err != nil {
		t.Fatal(err)
	}
	if n, err := read(t, ley13).Find(p); err != nil || n.Wording() != "Artículo 1. Texto nuevo." {
		t.Errorf("got %+v, %v", n, err)
	}
}

func TestAJudgmentIsNoRule(t *testing.T) {
	a := read(t, "SENTENZA N. 999\nANNO 2021\nLA CORTE COSTITUZIONALE\nRitenuto in fatto\n1.- Il giudice dubita.\n"+
		"Considerato in diritto\nArt. 3\nIl dubbio non regge.\nper questi motivi\ndichiara non fondata la questione.")
	if a.Class != (act.Class{Name: "sentenza"}) || a.ID != "ECLI:IT:COST:2021:999" {
		t.Errorf("got %+v, %s", a.Class, a.ID)
	}
	check(t, a.Body.Children[3:], `
fatto
  p 1.- Il giudice dubita.
diritto
  p Art. 3
  p Il dubbio non regge.
dispositivo
  p dichiara non fondata la questione.
`)
}

func TestAnOperatorsClass(t *testing.T) {
	const vocabulary = "name = 'canone'\nunit = 'canone'\n[vocabulary]\n" +
		"canone.numbered = ['can.']\npars.numbered = ['pars']\n"
	text := []byte("PARS I\nDe hortis\nCan. 1\nHortus liber est.\n")
	a, err := structure.Read(text, structure.Options{ClassFile: []byte("hierarchy = [['pars'], ['canone']]\n" +
		vocabulary)})
	if err != nil {
		t.Fatal(err)
	}
	check(t, a.Body.Children, "pars 1 {De hortis}\n  canone 1\n    p Hortus liber est.\n")

	for want, o := range map[string]structure.Options{
		`"pars" is in the vocabulary but not in the hierarchy`: {ClassFile: []byte("hierarchy = [['canone']]\n" +
			vocabulary)},
		"line 1":                             {ClassFile: []byte("name = ")},
		"choose among atto, sentenza, norma": {Class: "bolla"},
	} {
		if _, err := structure.Read(text, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
