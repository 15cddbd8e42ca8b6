package mappings

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/dottrina/dottrina/record"
)

// readAll sums up each record of a file as "identifier title".
func readAll(m *Mapper, file string) []string {
	var got []string
	for o, err := range m.Read(strings.NewReader(file)) {
		if err != nil {
			return append(got, "error: "+err.Error())
		}
		result, err := m.Map(o.Data)
		outcome := result.Record.DC.First(record.Title)
		if o.Deleted {
			outcome = "deleted"
		} else if err != nil {
			outcome = "rejected"
		}
		got = append(got, cmp.Or(o.Identifier, result.Identifier)+" "+outcome)
	}
	return got
}

func gzipped(s string) string {
	var buf bytes.Buffer
	z := gzip.NewWriter(&buf)
	_, _ = z.Write([]byte(s)) // a buffer cannot fail
	_ = z.Close()
	return buf.String()
}

func TestRead(t *testing.T) {
	a, b := iso("nam", "001a", "2001 $aCittà"), iso("nam", "001b", "2001 $aStato")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(a + b)
	header := `<header><identifier>oai:x:1</identifier></header><metadata>` + dc("<title>Uno</title>") +
		`</metadata>`
	for name, c := range map[string]struct {
		file string
		want []string
	}{
		"gzip":          {gzipped(a + b), []string{"a Città", "b Stato"}},
		"UTF-16":        {utf16, []string{"a Città", "b Stato"}},
		"damaged first": {"xx" + a[30:] + b, []string{" rejected", "b Stato"}},
		"shared 001": {
			a + iso("nam", "001a", "2001 $aAltro") + a, []string{"a Città", "a~2 Altro", "a Città"},
		},
		"deleted in the leader": {a + iso("dam", "001a"), []string{"a Città", "a deleted"}},
		"damaged XML record": {
			fixture(t, "damaged-record-between-good.xml"), []string{"a Primo", "b rejected", "c Terzo"},
		},
		"SRU strings": {fixture(t, "sru-string-packing.xml"), []string{"a Usi & costumi"}},
		"static repository": {
			fixture(t, "static-repository-two-formats.xml"),
			[]string{"oai:example.org:1 Ricco", "oai:example.org:2 Unico"},
		},
		"OAI-PMH response": {
			`<OAI-PMH><ListRecords><record>` + header + `</record><record><header status="deleted">` +
				`<identifier>oai:x:2</identifier></header></record></ListRecords></OAI-PMH>`,
			[]string{"oai:x:1 Uno", "oai:x:2 deleted"},
		},
		"OAI-PMH record alone": {"<record>" + header + "</record>", []string{"oai:x:1 Uno"}},
		"DC sharing an identifier": {
			"<x>" + dc("<title>Uno</title><identifier>i</identifier>") +
				dc("<title>Due</title><identifier>i</identifier>") + "</x>",
			[]string{"i Uno", "i~2 Due"},
		},
	} {
		if got := readAll(new(Mapper), c.file); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestUnreadableFilesSayWhatWasFound(t *testing.T) {
	a, collection := iso("nam", "001a", "2001 $aCittà"), fixture(t, "damaged-record-between-good.xml")
	zipped := gzipped(strings.Repeat(a, 50))
	tarHeader := "export.mrc" + strings.Repeat("\x00", 247) + "ustar\x00"
	for file, want := range map[string]string{
		"\n":                            "empty",
		"titolo;autore\n":               "no row",
		"ciao\n":                        `starts with "ciao`,
		"PK\x03\x04":                    "ZIP",
		"PK\x03\x04" + a + a:            "ZIP",
		tarHeader + a + a:               "tar archive",
		"<html><p>403<br></html>":       "HTML page",
		"<catalogo><x/></catalogo>":     "root is <catalogo>",
		a + a[:50]:                      "record 2: the file is cut off",
		zipped[:len(zipped)-6]:          "gzip file is cut off",
		collection[:len(collection)-60]: "after 2 records",
		`<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>`: "noRecordsMatch",
	} {
		got := readAll(new(Mapper), file)
		if last := got[len(got)-1]; !strings.HasPrefix(last, "error: ") || !strings.Contains(last, want) {
			t.Errorf("%.30q: got %q, want %q", file, last, want)
		}
	}
}

func TestReadStopsWhenTold(t *testing.T) {
	for _, file := range []string{
		strings.Repeat(iso("nam", "001a", "2001 $aCittà"), 2) + "000",
		fixture(t, "damaged-record-between-good.xml") + "<", fixture(t, "static-repository-two-formats.xml"),
	} {
		calls := 0
		for _, err := range new(Mapper).Read(strings.NewReader(file)) { // Go panics if Read goes on
			if err == nil {
				calls++
			}
			break
		}
		if calls != 1 {
			t.Errorf("%.30q: %d calls", file, calls)
		}
	}
}

func FuzzReadAndMap(f *testing.F) {
	for _, c := range crosswalkCases {
		f.Add([]byte(c.data))
	}
	for _, name := range []string{
		"dogi-every-row.xml", "sru-string-packing.xml", "static-repository-two-formats.xml",
	} {
		f.Add([]byte(fixture(f, name)))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		var m Mapper
		for o, err := range m.Read(bytes.NewReader(file)) {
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

func FuzzMappingFile(f *testing.F) {
	for _, name := range builtinNames {
		data, _ := Builtin(name)
		f.Add(data)
	}
	sample := []byte(fixture(f, "dogi-every-row.xml"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := parseTable(data)
		if err != nil {
			return
		}
		result, err := (&Mapper{format: table.Format, table: table}).Map(sample)
		if err == nil && len(result.Record.DC) == 0 {
			t.Error("an empty description")
		}
	})
}
