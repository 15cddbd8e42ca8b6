package index

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

var lease = Concept{
	Names:  []record.Value{{Text: "affitto"}, {Text: "rate", Lang: "en"}},
	Keys:   []string{string(subject.OfLabel("conduzione", "it"))},
	Parts:  []Concept{{Keys: []string{"uri:urn:x:sfratto"}}},
	Unless: []string{"not:urn:x:locazione"},
}

func leases(t *testing.T) *Index {
	t.Helper()
	denied := book("denied", "Affitto", "subject=Conduzione")
	denied.NotAbout = []string{"urn:x:locazione"}
	return indexOf(t, denied,
		book("word", "Appunti", "Text="+strings.Repeat("altro ", 900)+"locazione urbana"),
		book("synonym", "Gli affitti", "date=2001", "abstract=Crisi urbana"),
		book("heading", "Manuale", "subject=Conduzioni - Italia"),
		book("narrower", "Casi", "subject@URI=urn:x:sfratto"),
		book("english", "On the rate of a long tenancy", "language=eng", "date=1990"),
		book("italian", "Le rate", "language=ita"),
		book("author", "Poesie", "creator=Affitto, Anna"))
}

func TestConceptField(t *testing.T) {
	x := leases(t)
	q := Query{Concept: func(name string) (Concept, error) {
		if name != "x/1" {
			return Concept{}, ErrConcept
		}
		return Concept{Keys: lease.Keys, Parts: lease.Parts, Unless: lease.Unless}, nil
	}}
	for text, want := range map[string]string{
		"concetto:x/1": "heading narrower", `concept:"x/1" casi`: "narrower", "concetto: x/1": "heading narrower",
		"manuale -concetto:x/1": "", "concetto: ignoto": "",
	} {
		if q.Text = text; ranked(t, x, q) != want {
			t.Errorf("%s finds %q, want %q", text, ranked(t, x, q), want)
		}
	}
	for _, q := range []Query{{Text: "concetto:ignoto", Concept: q.Concept}, {Text: "concetto:x/1"}} {
		if _, err := x.Search(t.Context(), q); !errors.Is(err, ErrConcept) {
			t.Errorf("%s: %v", q.Text, err)
		}
	}
}

func TestExpansionComesAfterTheWords(t *testing.T) {
	x := leases(t)
	q := Query{Expand: func(words string) (Concept, bool) { return lease, words == "locazione" }}
	for text, want := range map[string]string{
		"locazione":                 "word english synonym heading narrower",
		"locazione urbana":          "word synonym",
		"locazione -crisi -manuale": "word english narrower",
	} {
		q.Text = text
		got := mustSearch(t, x, q)
		if ids := strings.Join(got.IDs, " "); ids != want || got.Added != got.Total-1 {
			t.Errorf("%s finds %q, %d of them added; want %q", text, ids, got.Added, want)
		}
	}
	if q.Text, q.Literal = "locazione", true; ranked(t, x, q) != "word" {
		t.Errorf("a literal query finds %q", ranked(t, x, q))
	}
}

func TestWhichWordsAreExpanded(t *testing.T) {
	for text, want := range map[string]string{
		"il danno alla salute di Rossi":              "[danno alla salute]",
		"danno ambientale, salute":                   "[danno salute]",
		"danno alla salute OR vita":                  "[danno salute]",
		`"danno" titolo:(danno salute) -danno dann*`: "[]",
		"NOT (danno OR salute) di art. 2043 c.c.":    "[]",
		strings.Repeat("danno ", 9):                  "[danno danno danno danno]",
	} {
		var expanded []string
		_, err := Query{Text: text, Expand: func(words string) (Concept, bool) {
			known := slices.Contains([]string{"danno", "danno alla salute", "salute", "di", "art.", "dann*"}, words)
			if known {
				expanded = append(expanded, words)
			}
			return Concept{}, known
		}}.tree()
		if got := fmt.Sprint(expanded); got != want || err != nil {
			t.Errorf("%s: expanded %s, want %s: %v", text, got, want, err)
		}
	}
}
