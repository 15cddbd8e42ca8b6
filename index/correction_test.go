package index

import (
	"strings"
	"testing"
)

func TestCorrection(t *testing.T) {
	x := indexOf(t,
		book("a", "La responsabilità del medico", "creator=Nicolò, Anna", "issued=2001"),
		book("b", "Il contratto di locazione", "creator=Bianchi, Mario", "issued=1990"),
		book("c", "Il contratto dell'agente", "references=urn:nir:stato:legge:1990-08-07;241"),
		book("g", "Римское право"),
		book("d", "La carta dei diritti"), book("e", "La carta sociale"), book("f", "La casta dei notai"),
	)
	for typed, want := range map[string]string{
		"contrato":                           "contratto",
		"kontratto":                          "contratto",
		"ontratto":                           "contratto",
		"xcontratto":                         "contratto",
		"Vianchi":                            "Bianchi",
		"esponsabilta":                       "responsabilità",
		"правл":                              "право",
		"ocntratto":                          "contratto",
		"responsabilta medcio":               "responsabilità medico",
		"resposabilta":                       "responsabilità",
		"Contratti dell’agnete":              "Contratti dell’agente",
		`"contratto di locazoine"`:           `"contratto di locazione"`,
		"autore:Nicolp anno:2001":            "autore:Nicolò anno:2001",
		"(locazine OR xyzxyz) AND -medco":    "(locazione OR xyzxyz) AND -medco",
		"contratto agemte legge n. 241/1990": "contratto agente legge n. 241/1990",
		"cazta":                              "carta", // the commonest
		"cazta notai":                        "casta notai",
		"contratto":                          "", // it has results
		"contratto medico":                   "", // both are words of the index
		"locazine medico":                    "",
		"mwdicp":                             "", // two slips in a short word
		strings.Repeat("ωж漢qé", 190):         "",
		strings.Repeat("ωж漢qé", 10):          "",
		"contrato*":                          "",
		"fonte:contrato":                     "",
		"autore:contrato":                    "",
	} {
		if got := mustSearch(t, x, Query{Text: typed}).Correction; got != want {
			t.Errorf("%s is corrected to %q, want %q", typed, got, want)
		}
	}
	for year, want := range map[string]string{"1990": "locazione", "2001": ""} {
		q := Query{Text: "locazine", Filters: map[Facet][]string{FacetYear: {year}}}
		if got := mustSearch(t, x, q).Correction; got != want {
			t.Errorf("in %s the correction is %q, want %q", year, got, want)
		}
	}
}
