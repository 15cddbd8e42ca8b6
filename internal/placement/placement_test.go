package placement

import (
	"testing"

	"github.com/dottrina/dottrina/record"
)

func TestCitationsCompleteEachOther(t *testing.T) {
	got := Of(record.Description{
		{Term: record.BibliographicCitation, Text: "journalVolume=9"},
		{Term: record.BibliographicCitation, Scheme: record.DCMICite, Text: "JournalTitle = Danni\\;\n rimedi; pagination=;"},
		{Term: record.Identifier, Scheme: record.OpenURL, Text: "rft.btitle=Altro&rft.spage=3&rft.epage=8&bad=%"},
	})
	if want := (Placement{Host: "Danni; rimedi", InBook: true, Pages: "3-8"}); got != want {
		t.Errorf("got %+v", got)
	}
}
