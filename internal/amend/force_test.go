package amend

import (
	"testing"

	"github.com/dottrina/dottrina/internal/act"
)

func TestTheConstitutionHasItsKnownDay(t *testing.T) {
	a := &act.Act{ID: "urn:nir:stato:costituzione:1947-12-27", Enacted: "1947-12-27", Body: new(act.Node)}
	if day, certain := EntryIntoForce(a); day != "1948-01-01" || !certain {
		t.Errorf("got %s, %v", day, certain)
	}
}

func TestEntryIntoForce(t *testing.T) {
	for text, want := range map[string]act.Date{
		"Nulla.": "2020-01-25",
		"Il presente decreto entra in vigore il giorno successivo a quello della sua pubblicazione.":    "2020-01-11",
		"Il presente decreto-legge entra in vigore il giorno stesso della sua pubblicazione.":           "2020-01-10",
		"La presente legge, salvo quanto previsto, entra in vigore il 1° luglio 2020.":                  "2020-07-01",
		"Le disposizioni del presente codice entrano in vigore a decorrere dal primo gennaio 2021.":     "2021-01-01",
		"La presente legge entra in vigore il centottantesimo giorno successivo alla pubblicazione.":    "2020-07-08",
		"La presente legge entrerà in vigore trenta giorni dopo la pubblicazione.":                      "2020-02-09",
		"Il presente decreto entra in vigore decorsi sei mesi dalla pubblicazione.":                     "2020-07-10",
		"La presente legge sarà pubblicata. Essa entra in vigore il giorno dopo.":                       "2020-01-11",
		"Le disposizioni di cui al presente comma entrano in vigore il giorno stesso.":                  "2020-01-25",
		"Il regolamento di cui al comma 1 entra in vigore il giorno successivo alla sua pubblicazione.": "2020-01-25",
	} {
		a := &act.Act{Published: "2020-01-10", Body: &act.Node{Children: []*act.Node{{Text: text}}}}
		if got, certain := EntryIntoForce(a); got != want || !certain {
			t.Errorf("%s: %s (certain: %t), want %s", text, got, certain, want)
		}
	}
	if got, certain := EntryIntoForce(&act.Act{Enacted: "2020-01-01", Body: new(act.Node)}); got != "2020-01-16" || certain {
		t.Errorf("with no day of publication: %s (certain: %t)", got, certain)
	}
}
