package benchmark

import (
	"fmt"
	"strings"
)

var (
	cities  = strings.Fields("Milano Torino Napoli Padova Bologna Roma Bari Firenze")
	classes = strings.Fields(`346.4502 345.45 342.4506 344.4501 343.4504 341.2422 347.45 342.45 344.45046 340.1
		346.4503 346.45066 345.4505 341.48 346.45015 343.450999`)
)

// field takes subfields with their code as the first letter.
func (w *writer) field(tag, indicators string, subfields ...string) {
	fmt.Fprintf(w, `<datafield tag="%s" ind1="%c" ind2="%c">`, tag, indicators[0], indicators[1])
	for _, s := range subfields {
		fmt.Fprintf(w, `<subfield code="%c">%s</subfield>`, s[0], s[1:])
	}
	w.WriteString("</datafield>")
}

// sbnNumber scatters the numbers, since identifiers in no order are the harder case for the store.
func sbnNumber(n int) string { return fmt.Sprintf("CFI%07d", n*7_368_787%10_000_000) }

// seriesEvery is how far apart the records of series are.
const seriesEvery = 100

// book writes the UNIMARC record of a number: about 2 KB of marcxchange, with the fields and the oddities
// of an SBN export. One in three has no class, for the classifier.
func book(n int) (id, xml string) {
	w := newWriter(2 * n)
	id, year, level := sbnNumber(n), fmt.Sprint(1970+w.IntN(yearsOpen)), "m"
	if n%seriesEvery == 0 {
		level = "c"
	}
	author := authorUse.draw(w.Rand)
	surname, forename := person(author)
	w.WriteString(`<record xmlns="info:lc/xmlns/marcxchange-v2"><leader>00000na` + level + `0 2200000   450 </leader>` +
		`<controlfield tag="001">IT\ICCU\` + id[:3] + `\` + id[3:] + `</controlfield>` +
		`<controlfield tag="005">20240301120000.0</controlfield>`)
	w.field("010", "  ", fmt.Sprintf("a97888%08d", w.IntN(1e8)))
	w.field("100", "  ", "a20240301d"+year+"    ||||0itac50      ba")
	w.field("101", "0 ", "aita")
	w.field("102", "  ", "aIT")
	w.field("200", "1 ", "a\u0098La \u009c"+w.prose(2, 8), "e"+w.prose(2, 7), "f"+forename+" "+surname)
	w.field("210", "  ", "a"+w.pick(cities), "c"+capital(madeUp(publisherUse.draw(w.Rand))), "d"+year)
	w.field("215", "  ", fmt.Sprintf("a%d p.", 80+w.IntN(900)), "d24 cm")
	if w.IntN(10) == 0 {
		w.field("300", "  ", "aIn appendice: "+w.citation())
	} else {
		w.field("300", "  ", "a"+w.prose(3, 8))
	}
	if w.IntN(2) == 0 {
		w.field("330", "  ", "a"+w.prose(15, 40)+".")
	}
	if series := seriesUse.draw(w.Rand); level == "m" && w.IntN(2) == 0 {
		host := sbnNumber(series * seriesEvery)
		w.field("410", " 0", `1001IT\ICCU\`+host[:3]+`\`+host[3:], "12001 ", "aQuaderni di "+subjects()[series])
	}
	w.field("606", "  ", "a"+w.subject(), "xLegislazione")
	if w.IntN(3) > 0 {
		w.field("676", "  ", "a"+w.pick(classes), "v23")
	}
	w.field("700", " 1", "a"+surname, "b, "+forename, fmt.Sprintf("3CFIV%06d", author), "4070")
	w.field("801", " 3", "aIT", "bICCU")
	w.WriteString("</record>")
	return id, w.String()
}

func (w *writer) element(name, text string) {
	w.WriteString("<" + name + ">" + text + "</" + name + ">")
}

// article writes the DoGi record of a number, with a summary and up to six citations.
func article(n int) (id, xml string) {
	w := newWriter(2*n + 1)
	year, journal, page := 1970+w.IntN(yearsOpen), journalUse.draw(w.Rand), 1+w.IntN(900)
	w.WriteString(`<RECORD xmlns="urn:dottrina:dogi:1">`)
	w.element("IDDoc_a", fmt.Sprint(year))
	w.element("IDDoc_n", fmt.Sprint(n))
	w.element("Titolo", w.prose(4, 16))
	for range 1 + w.IntN(5)/4 {
		surname, forename := person(authorUse.draw(w.Rand))
		w.element("Responsabilita", surname+", "+forename)
	}
	for range 1 + w.IntN(3) {
		w.element("ClasseC", fmt.Sprintf("S%04d D%04d", 1+w.IntN(1200), 1+subjectUse.draw(w.Rand)))
	}
	w.element("Riassunto", w.prose(15, 75)+".")
	kind := "01"
	if w.IntN(3) == 0 {
		kind = "03"
		w.element("FonteContributo", ruling(rulingUse.draw(w.Rand)))
	}
	for range w.IntN(7) {
		w.element("Fonte", w.citation())
	}
	w.element("TipoDocumento", kind)
	w.element("Editore", capital(madeUp(journal%40)))
	w.element("Lingua", "it")
	w.element("Anno", fmt.Sprint(year))
	w.element("Rivista", "Rivista di "+subjects()[journal])
	w.element("Fascicolo", fmt.Sprint(1+w.IntN(6)))
	w.element("Pagine", fmt.Sprintf("%d-%d", page, page+w.IntN(30)))
	w.WriteString("</RECORD>")
	return fmt.Sprintf("%d-%d", year, n), w.String()
}
