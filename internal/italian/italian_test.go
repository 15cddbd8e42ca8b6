package italian

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "",
		" — ":                            "",
		"L'art. 3 della l. 241/1990":     "(L) art 3 della l 241 1990",
		"quest’anno dellʼUnione all`IVA": "(quest) anno (dell) Unione (all) IVA",
		"la citta' di O'Brien":           "la citta di O Brien",
		"citta\u0300 e re\u00adato":      "citta\u0300 e re\u00adato",
		"a\xffb δίκαιο":                  "a b δίκαιο",
	} {
		var got []string
		for w := range Words(text) {
			if text[w.Start:w.End] != w.Text {
				t.Errorf("%q: wrong offsets in %+v", text, w)
			}
			if w.Elided {
				w.Text = "(" + w.Text + ")"
			}
			got = append(got, w.Text)
		}
		if !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("Words(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestFold(t *testing.T) {
	for text, want := range map[string]string{
		"CITTÀ": "citta", "Perché": "perche", "Straße": "strasse", "Œuvre": "oeuvre",
		"ﬁsco": "fisco", "re\u00adato": "reato", "dell’Ente": "dell'ente", "Νόμος": "νομοσ",
	} {
		for _, form := range []string{text, norm.NFD.String(text)} {
			if got := Fold(form); got != want {
				t.Errorf("Fold(%q) = %q, want %q", form, got, want)
			}
		}
	}
}

func TestUnifyApostrophes(t *testing.T) {
	if got := UnifyApostrophes("L’età d´oro"); got != "L'età d'oro" {
		t.Errorf("got %q", got)
	}
}

func TestStemJoinsTheFormsOfAWordAndNoOthers(t *testing.T) {
	seen := map[string]string{}
	for _, forms := range []string{
		"legge leggi", "reato reati", "area aree", "città citta", "atto atti", "ente enti", "uso usi",
		"via vie", "potere poteri", "italiano italiana italiani italiane", "banca banche",
		"giuridico giuridica giuridici giuridiche", "obbligo obblighi", "giudizio giudizi",
		"provincia province provincie", "notaio notai", "europeo europea europei europee",
		"uomo uomini", "marchio marchi", "licenziamento licenziamenti licenziato", "stato stati",
		"statuto statuti", "vizio vizi", "acqua acque", "socio soci", "società", "iva", "usa", "241",
	} {
		words := strings.Fields(Fold(forms))
		stem := Stem(words[0])
		for _, word := range words {
			if got := Stem(word); got != stem {
				t.Errorf("Stem(%q) = %q, but Stem(%q) = %q", word, got, words[0], stem)
			}
		}
		if other, ok := seen[stem]; ok {
			t.Errorf("%q and %q share the stem %q", forms, other, stem)
		}
		seen[stem] = forms
	}
}

func TestStopWords(t *testing.T) {
	for word, want := range map[string]bool{
		"della": true, "dell": true, "perche": true, "non": false, "contro": false, "stato": false,
	} {
		if IsStopWord(word) != want {
			t.Errorf("IsStopWord(%q) = %v", word, !want)
		}
	}
}

func TestUninflectedKeepsDerivedWordsApart(t *testing.T) {
	for word, want := range map[string]string{
		"ordinamento": "ordinamenti", "ordine": "ordini", "giuridiche": "giuridici",
		"giuridico": "giuridici", "costo": "costi", "cost": "cost", "vie": "via", "241": "241",
	} {
		if got := Uninflected(word); got != want {
			t.Errorf("Uninflected(%q) = %q, want %q", word, got, want)
		}
	}
}
