package mappings

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

// mapFirst returns the first record of a file, as read and as mapped.
func mapFirst(t *testing.T, mapping, file string) (string, Result) {
	t.Helper()
	m := mustMapper(t, mapping)
	for o, err := range m.Read(strings.NewReader(file)) {
		if err != nil {
			t.Fatal(err)
		}
		result, err := m.Map(o.Data)
		if err != nil {
			t.Fatal(err)
		}
		return string(o.Data), result
	}
	t.Fatal("no record")
	return "", Result{}
}

func mustMapper(t *testing.T, mapping string) *Mapper {
	t.Helper()
	if mapping == "" {
		return new(Mapper)
	}
	m, err := mapperFrom(t, mapping)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestCSVWithUsualHeadingsNeedsNoMapping(t *testing.T) {
	const file = "Titolo;Sottotitolo;Autore 1;Autore 2;Casa editrice;" +
		"Anno di pubblicazione;ISBN-13;CDD;dc:language;Pagine\n" +
		"Città;usi & costumi;\"Esempi, Ada; Prova, Lia\";Campioni, Ugo;Prova;2020;978-88-14-00001-0;346.45;ITA;120\n"
	data, got := mapFirst(t, "", file)
	want := []string{
		"custom book [civil]", "title Città : usi & costumi", "creator Esempi, Ada", "creator Prova, Lia",
		"creator Campioni, Ugo", "publisher Prova", "issued[W3CDTF] 2020", "subject[DDC] 346.45",
		"identifier[ISBN] 9788814000010", "language[RFC1766] it", "extent 120",
	}
	if diff := cmp.Diff(want, lines(got.Record)); diff != "" || got.Identifier != "9788814000010" {
		t.Error(got.Identifier, diff)
	}
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, bom := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			saved, _ := unicode.UTF16(order, bom).NewEncoder().String("Listino\r\n" + file)
			if again, _ := mapFirst(t, "", gzipped(saved)); again != data {
				t.Errorf("kept %q, not %q", again, data)
			}
		}
	}
}

func TestSpreadsheetDamageIsMendedOrWarnedOf(t *testing.T) {
	for _, c := range []struct{ head, column, cell, want, warning string }{
		{"", "n", "9.78881E+12", "", "rounded"},
		{"", "n", "9,78881E+12", "", "rounded"},
		{"", "n", "9788810000000", "", "rounded"},
		{"", "n", "9.788814000010E+12", "9788814000010", ""},
		{"", "n", "9788814000010,00", "9788814000010", ""},
		{"", "n", "9.788.814.000.010", "9788814000010", ""},
		{"", "n", "'9788814000010", "9788814000010", ""},
		{"", "n", `="9788814000010"`, "9788814000010", ""},
		{"", "n", "306406152", "0306406152", ""},
		{"", "d", "31/12/2020", "2020-12-31", ""},
		{"", "d", "31/12/2020 00:00", "2020-12-31", ""},
		{"", "d", "44196", "2020-12-31", ""},
		{"", "d", "2.020", "2020", ""},
		{"", "d", "01/02/2020", "2020", "not clear"},
		{"", "d", "31/12/20", "31/12/20", "four digits"},
		{"dates = 'day-first'", "d", "1/2/2020", "2020-02-01", ""},
		{"dates = 'month-first'", "d", "1/2/2020", "2020-01-02", ""},
	} {
		mapping := c.head + "\noptional = ['n', 'd']\nidentifier = 'n'\n" +
			"[terms]\ntitle = 't'\nissued = 'd'\nidentifier = { from = 'n', scheme = 'ISBN' }"
		_, got := mapFirst(t, mapping, "t;"+c.column+"\nTitolo;"+c.cell)
		warnings := strings.Join(got.Warnings, "")
		if text := got.Record.DC.First("issued", "identifier"); text != c.want ||
			!strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %q, warnings %q", c.cell, text, warnings)
		}
		if c.warning == "rounded" && got.Identifier != digest(got.Record.DC) {
			t.Errorf("%s names the record", c.cell)
		}
	}
}

func TestBadRowsAreRejectedAlone(t *testing.T) {
	got := readAll(new(Mapper), "id,titolo,anno\n1,Uno\n2,Usi, costumi,2020\n3,,2020\n4,\"Quattro,2020\n5,Cinque,\n1,Sei\n")
	want := []string{"1 Uno", " rejected", "3 rejected", " rejected", "5 Cinque", "1~2 Sei"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

const onix = `<ONIXMessage xmlns="urn:onix"><Product datestamp="20200131"><RecordReference>p1</RecordReference>
<ProductIdentifier><ProductIDType>01</ProductIDType><IDValue>interno</IDValue></ProductIdentifier>
<ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>9788814000010</IDValue></ProductIdentifier>
<Collection><Title>Quaderni</Title></Collection><Title xml:lang="it">Usi</Title><Title xml:lang="en">Customs</Title>
<Contributor role="A01"><KeyNames>Esempi</KeyNames><NamesBeforeKey>Ada</NamesBeforeKey></Contributor>
<Contributor role="B01"><KeyNames>Prova</KeyNames></Contributor><Subject code="346.45"/><Keys>a, b</Keys>
</Product></ONIXMessage>`

func TestXMLMappingReadsAttributesAndConditions(t *testing.T) {
	_, got := mapFirst(t, `record = "Product"
identifier = "RecordReference"
[terms]
title = "/Title[@xml:lang='it']"
isPartOf = "Collection/Title"
creator = { from = "Contributor[@role=A01]", parts = ["KeyNames", "NamesBeforeKey"] }
identifier = "ProductIdentifier[ProductIDType=15]/IDValue"
subject = [{ from = "Subject/@code", scheme = "ddc" }, { from = "onix:Keys", split = "," }]
modified = "@datestamp"`, onix)
	want := []string{
		"custom other [civil]", "title Usi", "isPartOf Quaderni", "creator Esempi, Ada",
		"identifier[ISBN] 9788814000010", "subject[DDC] 346.45", "subject a", "subject b",
		"modified[W3CDTF] 2020-01-31",
	}
	if diff := cmp.Diff(want, lines(got.Record)); diff != "" || got.Identifier != "p1" {
		t.Error(got.Identifier, diff)
	}
}

func TestNamesThatTheDataLacksAreReportedWithThoseFound(t *testing.T) {
	for _, c := range []struct {
		mapping, file string
		want          []string
	}{
		{"", "Listino\nOpera;Chi\nUsi;Ada", []string{`"Opera", "Chi"`, "dottrina mapping csv"}},
		{"", onix, []string{`"Product"`, "dottrina mapping xml"}},
		{"[terms]\ntitle='Opera'\ncreator='Ki'", "Opera;Chi\nUsi;Ada", []string{`"Ki" (line 3`, `"Opera", "Chi"`}},
		{"[terms]\ntitle='Title'", onix, []string{"record = ", `"Product"`}},
		{"record='Libro'\n[terms]\ntitle='Title'", onix, []string{"no <Libro>", `"Product"`}},
		{"record='Product'\n[terms]\ntitle='Title'\ncreator='Ki'", onix, []string{`"Ki" (line 4`, `"Subject/@code"`}},
	} {
		got := readAll(mustMapper(t, c.mapping), c.file)
		for _, want := range c.want {
			if last := got[len(got)-1]; !strings.Contains(last, want) {
				t.Errorf("%q: got %q, want %q", c.mapping, last, want)
			}
		}
	}
}

func FuzzCSVMapping(f *testing.F) {
	starter, _ := Builtin("csv")
	f.Add(starter, "Codice;Titolo;Autore;Editore;Anno;ISBN\n1;\"Citt\xE0\";A|B;E;44196;9,78881E+12\n")
	f.Add([]byte{}, "id,title,date,rivista,issn,branch\n1,Usi,01/02/2020,R,1234-5679,civil\n")
	f.Fuzz(func(t *testing.T, mapping []byte, file string) {
		var m Mapper
		if table, err := parseTable(mapping); err == nil {
			m.format, m.table = table.Format, table
		}
		for o, err := range m.Read(strings.NewReader(file)) {
			if err != nil {
				return
			}
			result, err := m.Map(o.Data)
			if err == nil && result.Identifier == "" {
				t.Error("no identifier")
			}
			for _, v := range result.Record.DC {
				if v.Text == "" || !v.Term.Valid() || !utf8.ValidString(v.Text) {
					t.Errorf("bad value %#v", v)
				}
			}
		}
	})
}
