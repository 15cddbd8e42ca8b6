package portal

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/record"
)

func TestAuthorsAreFiledByTheirLetters(t *testing.T) {
	var records []record.Record
	for i, name := range []string{"Zeta, Ugo", "Èboli, Ada", "de Prova, Ivo", "Esempi, Anna", "Dado, Eva", "Esempi, Anna"} {
		records = append(records, record.Record{ID: fmt.Sprint(i), DC: described("title=Libro", "creator="+name)})
	}
	site := siteOf(t, records...)
	page := visit(t, site, "/authors", http.StatusOK)
	wantText(t, page, ".letters a", "D|E|Z")
	wantText(t, page, ".counted a", "Dado, Eva 1|de Prova, Ivo 1|Èboli, Ada 1|Esempi, Anna 2|Zeta, Ugo 1")
	page = visit(t, site, "/authors?from=ES", http.StatusOK)
	wantText(t, follow(t, site, page, ".counted a"), ".toolbar h2", "2 documenti")
	wantText(t, visit(t, site, "/authors?from=zz", http.StatusOK), ".counted a, [rel=prev]", "Precedente")
}

func TestRegisterPagesLeaveNoGap(t *testing.T) {
	var records []record.Record
	var want, got []string
	for i := range 2*registerPageSize + 5 { // they all file alike
		want = append(want, fmt.Sprintf("Esempi, Anna <%d>", 1700+i))
		records = append(records, record.Record{ID: fmt.Sprint(i), DC: described("creator=" + want[i])})
	}
	site := siteOf(t, records...)
	for page := visit(t, site, "/authors", http.StatusOK); len(got) <= len(want); {
		got = append(got, strings.Split(textOf(page, ".counted span:first-child"), "|")...)
		if page.Find("[rel=next]").Length() == 0 {
			break
		}
		page = follow(t, site, page, "[rel=next]")
	}
	if !slices.Equal(got, want) {
		t.Errorf("%d headings, want %d", len(got), len(want))
	}
}

func TestJournalLeadsToItsIssuesInOrder(t *testing.T) {
	var records []record.Record
	for i, at := range []string{"2020 10 5-9", "2020 2 100-110", "2020 2 31-40", "2019 1 1"} {
		f := strings.Fields(at)
		records = append(records, record.Record{ID: fmt.Sprint(i), Type: record.TypeArticle, DC: described(
			fmt.Sprint("title=Saggio ", i), "date="+f[0], fmt.Sprintf(
				"bibliographicCitation@DCMICite=journalTitle=Prove / Esempi?; journalIssueNumber=%s; pagination=%s;",
				f[1], f[2]),
		)})
	}
	site := siteOf(t, records...)
	page := follow(t, site, visit(t, site, "/journals", http.StatusOK), ".counted a")
	wantText(t, page, "h1, .issues h2, .issues a",
		"Prove / Esempi?|2020, fasc. 2|Saggio 2|Saggio 1|2020, fasc. 10|Saggio 0")
	page = follow(t, site, visit(t, site, "/record/3", http.StatusOK), `.where a[href^="/journals"]`)
	wantText(t, page, ".issues li, [aria-current]", "Saggio 3 p. 1|2019 1")
	visit(t, site, "/journals/Altra", http.StatusNotFound)
}

func TestBranchNamesItsWebSites(t *testing.T) {
	site := siteOf(t, library()...)
	page := visit(t, site, "/branches/criminal", http.StatusOK)
	wantText(t, page, "h1, .directory h2, .directory a", "Diritto penale|Siti con più pagine|example.org 1")
	wantText(t, follow(t, site, page, ".directory a"), ".summary h3", "Note sul danno")
	wantText(t, visit(t, site, "/branches/labour", http.StatusOK), "main a", "0 documenti")
	visit(t, site, "/branches/astrology", http.StatusNotFound)
}

func TestHistogramJoinsYearsAndKeepsGaps(t *testing.T) {
	h := newHistogram([]index.Count{{Value: "2003", Count: 200}, {Value: "2002", Count: 100}, {Value: "2000", Count: 1}})
	if want := []bar{{97, 3}, {100, 0}, {50, 50}, {0, 100}}; !slices.Equal(h.Bars, want) {
		t.Errorf("got %v", h.Bars)
	}
	h = newHistogram([]index.Count{{Value: "2025", Count: 1}, {Value: "2024", Count: 1}, {Value: "1500", Count: 1}})
	if len(h.Bars) > maxBars || h.Bars[0].Height != 50 || h.Bars[len(h.Bars)-1].Height != 100 {
		t.Errorf("got %v", h.Bars)
	}
}
