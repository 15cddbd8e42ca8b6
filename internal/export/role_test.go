package export

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func rolesOf(r record.Record) string {
	ref := newReference(&r)
	return fmt.Sprint(ref.editors, ref.translators, ref.contributors)
}

func TestRolesInAStatement(t *testing.T) {
	// Editors, translators and other contributors.
	for statement, want := range map[string]string{
		"":                                    "[Neri, Ugo De Lucà, Eva] [] []",
		"a cura di Ugo Neri ed Eva De Lucà":   "[Neri, Ugo De Lucà, Eva] [] []",
		"tradotto da Ugo Neri ed Eva De Luca": "[] [Neri, Ugo De Lucà, Eva] []",
		"a cura di Ugo Neri ; traduzione di Eva De Lucà":  "[Neri, Ugo] [De Lucà, Eva] []",
		"a cura di U. Neri, con prefazione di E. De Lucà": "[Neri, Ugo] [] [De Lucà, Eva]",
		"[cura, traduzione e prefazione di Ugo Neri]":     "[Neri, Ugo] [] [De Lucà, Eva]",
		"traduzione ed introduzione di Ugo Neri":          "[] [Neri, Ugo] [De Lucà, Eva]",
		"ed. and transl. by Ugo Neri ; Eva De Lucà, ill.": "[Neri, Ugo] [] [De Lucà, Eva]",
		"übersetzt von Ugo Neri ; hrsg. von Eva De Lucà":  "[De Lucà, Eva] [Neri, Ugo] []",
		"Traduzione dal tedesco":                          "[Neri, Ugo De Lucà, Eva] [] []",
	} {
		r := invented(record.TypeBook, "contributor", "Neri, Ugo (1950- )", "contributor", "De Lucà, Eva",
			string(record.Note), statement)
		if got := rolesOf(r); got != want {
			t.Errorf("%q: got %s, want %s", statement, got, want)
		}
	}
}

func TestRolesInAHeading(t *testing.T) {
	for heading, want := range map[string]string{
		"Neri, Ugo (traduttore)":  "[] [Neri, Ugo] []",
		"Neri, Ugo, 1950-, trad.": "[] [Neri, Ugo] []",
		"Neri, Ugo [illustrator]": "[] [] [Neri, Ugo]",
		"Neri, Ugo (a cura di)":   "[Neri, Ugo] [] []",
		"Neri, Ed":                "[Neri, Ed] [] []",
	} {
		if got := rolesOf(invented(record.TypeBook, "contributor", heading)); got != want {
			t.Errorf("%q: got %s, want %s", heading, got, want)
		}
	}
}

func TestTranslatorInEveryFormat(t *testing.T) {
	got := everyForm(t, invented(record.TypeBook, "contributor", "Neri, Ugo (trad.)"))
	for _, want := range []string{"A4  - Neri, Ugo", "translator = {Neri, Ugo}", `"translator":[{"family":"Neri"`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	if strings.Contains(got, "editor") {
		t.Errorf("a translator became an editor:\n%s", got)
	}
}
