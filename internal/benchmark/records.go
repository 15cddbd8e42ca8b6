// Package benchmark holds the benchmarks of the whole program, and the source that they harvest.
// docs/performance.md says how to run them.
package benchmark

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Model-written vocabularies. Everything made from them is invented.
var (
	topics = strings.Fields(`contratto responsabilità proprietà processo licenziamento imposta reato
		successione appalto concorrenza fallimento cittadinanza ambiente prova sentenza società garanzia
		locazione pena espropriazione trattato famiglia danno ricorso sciopero tributo obbligazione`)
	qualifiers = strings.Fields(`civile penale europea amministrativa costituzionale comparata
		internazionale tributaria processuale pubblica privata regionale cautelare contrattuale`)
	links     = []string{"e", "tra", "nella", "senza", "dopo la", "contro la", "nell'età della"}
	syllables = strings.Fields(`ba be bo ca ci co da de do fa fi ga gi la le li ma mo na ni pa pe ra
		ri ro sa ta ti va vi`)
	cities  = strings.Fields("Milano Torino Napoli Padova Bologna Roma Bari Firenze")
	classes = strings.Fields("346.4502 345.45 342.4506 344.4501 343.4504 341.2422 347.45 342.45 344.45046")
)

// A writer makes UNIMARC records with the fields, and the oddities, of an SBN export.
type writer struct {
	*rand.Rand
	strings.Builder
}

func (w *writer) pick(words []string) string { return words[w.IntN(len(words))] }

func (w *writer) name() string {
	s := w.pick(syllables) + w.pick(syllables) + w.pick(syllables) + w.pick(syllables)
	return strings.ToUpper(s[:1]) + s[1:]
}

func (w *writer) phrase(clauses int) string {
	words := []string{w.pick(topics), w.pick(qualifiers)}
	for range clauses - 1 {
		words = append(words, w.pick(links), w.pick(topics), w.pick(qualifiers))
	}
	return strings.Join(words, " ")
}

// field takes subfields with their code as the first letter.
func (w *writer) field(tag, indicators string, subfields ...string) {
	fmt.Fprintf(w, `<datafield tag="%s" ind1="%c" ind2="%c">`, tag, indicators[0], indicators[1])
	for _, s := range subfields {
		fmt.Fprintf(w, `<subfield code="%c">%s</subfield>`, s[0], s[1:])
	}
	w.WriteString("</datafield>")
}

// record writes about 2 KB of marcxchange. One record in three has no class, for the classifier.
func (w *writer) record(id string) {
	year, surname, forename := fmt.Sprint(1970+w.IntN(55)), w.name(), w.name()
	w.WriteString(`<record xmlns="info:lc/xmlns/marcxchange-v2"><leader>00000nam0 2200000   450 </leader>` +
		`<controlfield tag="001">` + id + `</controlfield>` +
		`<controlfield tag="005">20240301120000.0</controlfield>`)
	w.field("010", "  ", fmt.Sprintf("a97888%08d", w.IntN(1e8)))
	w.field("100", "  ", "a20240301d"+year+"    ||||0itac50      ba")
	w.field("101", "0 ", "aita")
	w.field("102", "  ", "aIT")
	w.field("200", "1 ", "a\u0098La \u009c"+w.phrase(1+w.IntN(2)), "e"+w.phrase(1), "f"+forename+" "+surname)
	w.field("210", "  ", "a"+w.pick(cities), "c"+w.name(), "d"+year)
	w.field("215", "  ", fmt.Sprintf("a%d p.", 80+w.IntN(900)), "d24 cm")
	w.field("300", "  ", "aIn appendice: "+w.phrase(1))
	if w.IntN(2) == 0 {
		w.field("330", "  ", "aUno studio su "+w.phrase(3+w.IntN(6))+".")
	}
	w.field("410", " 0", fmt.Sprintf("1001CFI%07d", w.IntN(5000)), "12001 ", "aQuaderni di "+w.phrase(1))
	w.field("606", "  ", "a"+w.phrase(1), "xLegislazione")
	if w.IntN(3) > 0 {
		w.field("676", "  ", "a"+w.pick(classes), "v23")
	}
	w.field("700", " 1", "a"+surname, "b, "+forename, fmt.Sprintf("3CFIV%06d", w.IntN(1e6)), "4070")
	w.field("801", " 3", "aIT", "bICCU")
	w.WriteString("</record>")
}
