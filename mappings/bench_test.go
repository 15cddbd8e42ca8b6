package mappings

import (
	"encoding/xml"
	"strconv"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/marc"
)

// BenchmarkMap maps one UNIMARC record of about 2 KB as MARCXML. For scale, the same run has
// encoding/xml merely unmarshal it.
func BenchmarkMap(b *testing.B) {
	iso2709 := []byte(iso("nam0", "001ABC0000001", "00520240101120000.0", "010  $a978-88-14-00001-0",
		"100  $a20240101d2019    ||||0itac50      ba", "101  $aita", "102  $aIT",
		"2001 $a\u0098La \u009Cresponsabilità civile$eprofili sostanziali e processuali$fAda Esempi",
		"210  $aMilano$cEdizioni di prova$d2019", "215  $aXII, 412 p.$d24 cm",
		"300  $aIn appendice la giurisprudenza più recente.", "410 0$1001ABC0000002$12001 $aQuaderni$v12",
		"606  $aResponsabilità civile$xGiurisprudenza$2FI", "676  $a346.4503$v23",
		"700 1$aEsempi$b, Ada$3ABCV000001$4070", "702 1$aProva$b, Lia$3ABCV000002",
		"801 3$aIT$bICCU$c20240101"))
	marcXML, err := marc.AppendXML(nil, iso2709)
	if err != nil {
		b.Fatal(err)
	}
	run := func(name string, data []byte, do func([]byte) error) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if err := do(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	mapRecord := func(data []byte) error {
		_, err := new(Mapper).Map(data)
		return err
	}
	run("MARCXML", marcXML, mapRecord)
	run("ISO2709", iso2709, mapRecord)
	run("encoding-xml", marcXML, func(data []byte) error { return xml.Unmarshal(data, new(xmlRecord)) })
}

type xmlRecord struct {
	Leader  string   `xml:"leader"`
	Control []string `xml:"controlfield"`
	Data    []struct {
		Tag       string `xml:"tag,attr"`
		Subfields []struct {
			Code  string `xml:"code,attr"`
			Value string `xml:",chardata"`
		} `xml:"subfield"`
	} `xml:"datafield"`
}

// BenchmarkRead splits a file of a thousand records, and looks at each for a repeated identifier.
func BenchmarkRead(b *testing.B) {
	var iso2709, xmlFile, csv strings.Builder
	csv.WriteString("id;titolo;autore;anno\n")
	for i := range 1000 {
		id := strconv.Itoa(i)
		iso2709.WriteString(iso("nam0", "001"+id, "2001 $aLa responsabilità civile", "700 1$aEsempi$b, Ada"))
		xmlFile.WriteString(marcXML(id, ""))
		csv.WriteString(id + ";La responsabilità civile;Esempi, Ada;2020\n")
	}
	for name, file := range map[string]string{
		"ISO2709": iso2709.String(), "MARCXML": "<c>" + xmlFile.String() + "</c>", "CSV": csv.String(),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for _, err := range new(Mapper).Read(strings.NewReader(file)) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
