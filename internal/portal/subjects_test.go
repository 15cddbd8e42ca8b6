package portal

import (
	"slices"
	"testing"

	"github.com/dottrina/dottrina/internal/dictionary"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/web"
)

func TestNamesakesAreToldApartByWhatTheyComeUnder(t *testing.T) {
	own := &thesaurus.Thesaurus{Name: "casa"}
	entry := func(name, broader string) dictionary.Entry {
		above := &thesaurus.Concept{Thesaurus: own, Preferred: thesaurus.Texts{{Value: broader, Lang: "it"}}}
		c := &thesaurus.Concept{Thesaurus: own, Broader: []*thesaurus.Concept{above}}
		return dictionary.Entry{Text: thesaurus.Text{Value: name}, Concept: c}
	}
	p := portal{Pages: &web.Pages{Text: serve(t, web.Options{}, Options{}).Phrasebooks()[0]}}
	var notes []string
	for _, term := range p.listedTerms([]dictionary.Entry{
		entry("Appello", "Processo civile"), entry("APPELLO", "Processo penale"), entry("Arbitrato", "Processo civile"),
	}, true) {
		notes = append(notes, term.Note)
	}
	want := []string{"casa, sotto Processo civile", "casa, sotto Processo penale", "casa"}
	if !slices.Equal(notes, want) {
		t.Errorf("the notes are %q, want %q", notes, want)
	}
}
