package mappings

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

func TestOJSCitations(t *testing.T) {
	for source, want := range map[string]string{
		"R; Vol 2, No 1 (2013); 7-19":                         "R, 2013, vol. 2, fasc. 1, pp. 7-19",
		"R; Vol. 2 No. 1 (2013): Usi; costumi; 7-19":          "R, 2013, vol. 2, fasc. 1, pp. 7-19",
		"R; V. 2, N. 1 (2013); 7 - 19":                        "R, 2013, vol. 2, fasc. 1, pp. 7-19",
		"R; V. 2 N. 1-2 (2013): Vol. 9 degli atti":            "R, 2013, vol. 2, fasc. 1-2",
		"R; Vol. 2 Núm. 1 (2013): Enero-Junio; pág. 7-19":     "R, 2013, vol. 2, fasc. 1, pp. 7-19",
		"R; Año 5, Número 9 (2013); i-xii":                    "R, 2013, vol. 5, fasc. 9, pp. i-xii",
		"R; Vol. 2 N.º 1 (2013); e123":                        "R, 2013, vol. 2, fasc. 1, p. e123",
		"R; N° 3 (2015)":                                      "R, 2015, fasc. 3",
		"R; Fascicolo 2/2020":                                 "R, 2020, fasc. 2",
		"R; Anno XII, n. 2 (2019); 5":                         "R, 2019, vol. XII, fasc. 2, p. 5",
		"R; 2019: Numero speciale; 1-10":                      "R, 2019, pp. 1-10",
		"R; Vol 2, No 1; 7-19":                                "R, 2001, vol. 2, fasc. 1, pp. 7-19",
		"Usi; costumi; No 4 (2010); 1-2":                      "Usi; costumi, 2010, fasc. 4, pp. 1-2",
		"R; ##issue.vol## 3 ##issue.no## 2 (2011); 1-2":       "R, 2011, vol. 3, fasc. 2, pp. 1-2",
		"R; In anteprima; 1-9</source><source>1234-5679":      "R, 2001, pp. 1-9",
		"Archivio di Stato; fondo Esempi, acquisito nel 1990": "",
	} {
		got := mustMap(t, dc("<title>T</title><date>2001</date><source>"+source+"</source>"))
		if text := got.Record.DC.First(record.BibliographicCitation); text != want {
			t.Errorf("%q: got %q, want %q", source, text, want)
		}
	}
}

func TestCitationsForProgramsAreRead(t *testing.T) {
	const (
		plain = "Usi; costumi, 2000, vol. 22, fasc. 3, pp. 311-338"
		cite  = `journalTitle=Usi\; costumi; journalVolume=22; journalIssueNumber=3; journalIssueDate=2000; ` +
			`pagination=311-338;`
		kev = "ctx_ver=Z39.88-2004&rft_val_fmt=info%3Aofi%2Ffmt%3Akev%3Amtx%3Ajournal&rft.genre=article" +
			"&rft.atitle=T&rft.jtitle=Usi%3B+costumi&rft.date=2000&rft.volume=22&rft.issue=3&rft.spage=311&rft.epage=338"
	)
	for elements, want := range map[string][]string{
		`<bibliographicCitation scheme="DCMICite">` + cite + `</bibliographicCitation>`: {plain, cite, kev},
		"<identifier>" + cite + " journalAbbreviatedTitle=UC</identifier>": {
			plain, cite + " journalAbbreviatedTitle=UC", kev,
		},
		"<citation>" + cite + "</citation><citation>UC 22(3)</citation>":     {"UC 22(3)", cite, kev},
		"<citation>" + strings.ReplaceAll(kev, "&", "&amp;") + "</citation>": {plain, cite, kev},
	} {
		got := mustMap(t, dc("<title>T</title>"+elements)).Record.DC.Texts(record.BibliographicCitation)
		if !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", elements, got, want)
		}
	}
}

func TestQualifiedDCAsRepositoriesWriteIt(t *testing.T) {
	const ns = ` xmlns:dc="` + oaipmh.DCNamespace + `" xmlns:t="` + oaipmh.DCTermsNamespace + `"`
	qualified := func(element string) string {
		return strings.NewReplacer("<f ", "<"+element+" ", "</f>", "</"+element+">").Replace(
			`<f element="title" qualifier="none">Usi</f><f element="contributor" qualifier="author">Esempi, Ada</f>` +
				`<f element="date" qualifier="issued">2020-05</f><f element="subject" qualifier="ddc">346.45</f>` +
				`<f element="description" qualifier="provenance">Submitted by a@example.org</f>`)
	}
	terms := `<dc:creator` + ns + `>Esempi, Ada</dc:creator><t:issued` + ns + `>2020-05</t:issued>` +
		`<dc:subject` + ns + ` type="dcterms:DDC">346.45</dc:subject>`
	want := []string{
		"dc other [civil]", "title Usi", "creator Esempi, Ada", "issued[W3CDTF] 2020-05", "subject[DDC] 346.45",
	}
	for name, data := range map[string]string{
		"DSpace qdc": `<q:qualifieddc xmlns:q="http://dspace.org/qualifieddc/"` + ns + `><dc:title>Usi</dc:title>` +
			terms + `</q:qualifieddc>`,
		"DSpace 1": `<dc:title` + ns + `>Usi</dc:title>` + terms,
		"dim": `<dim>` + strings.ReplaceAll(qualified("field"), "<field ", `<field mdschema="dc" `) +
			`<field mdschema="local" element="title">x</field></dim>`,
		"dublin_core.xml": `<dublin_core>` + qualified("dcvalue") + `</dublin_core>`,
		"dotted": dc(`<title>Usi</title><contributor.author>Esempi, Ada</contributor.author>` +
			`<date.issued>2020-05</date.issued><subject.ddc>346.45</subject.ddc>`),
	} {
		if diff := cmp.Diff(want, lines(mustMap(t, data).Record)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func FuzzDCSV(f *testing.F) {
	f.Add(`journalTitle=Usi\; costumi \= \\; journalVolume=22; x; =; pagination=1-2\`)
	f.Fuzz(func(t *testing.T, text string) {
		first := readDCMICite(strings.ToValidUTF8(text, ""))
		if first.host == "" {
			return
		}
		first.issn = "" // it is written only in place of a title
		if again := readDCMICite(first.dcsv()); again != first {
			t.Errorf("%q came back as %q", first.dcsv(), again.dcsv())
		}
	})
}
