package marc

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

// iso writes a record from fields such as "2001 $aTitle".
func iso(fields ...string) string {
	var directory, body string
	for _, f := range fields {
		content := strings.ReplaceAll(f[3:], "$", "\x1F") + "\x1E"
		directory += fmt.Sprintf("%s%04d%05d", f[:3], len(content)%10000, len(body)%100000)
		body += content
	}
	base := leaderLen + len(directory) + 1
	return fmt.Sprintf("%05dnam  22%05d   450 %s\x1E%s\x1D", (base+len(body)+1)%100000, base, directory, body)
}

func parse(t *testing.T, data string) *Record {
	t.Helper()
	r := new(Record)
	if err := r.Parse([]byte(data)); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestSplit(t *testing.T) {
	a, b := iso("001a", "2001 $aPrimo"), iso("001b", "2001 $aSecondo")
	open := a[:len(a)-1]
	for name, c := range map[string]struct {
		file string
		want []string
		err  string
	}{
		"padding":            {file: "\uFEFF" + a + "\r\n  " + b + "\n\x00\x1A", want: []string{a, b}},
		"wrong length":       {file: "00010" + a[5:] + b, want: []string{"00010" + a[5:], b}},
		"blank length":       {file: a + "     " + b[5:], want: []string{a, "     " + b[5:]}},
		"lost terminators":   {file: open + open + b, want: []string{open, open, b}},
		"no last terminator": {file: b + open, want: []string{b, open}},
		"record cut short":   {file: a[:40] + b, want: []string{a[:40], b}},
		"rubbish between":    {file: a + "errore" + b + "fine", want: []string{a, "errore", b, "fine"}},
		"file cut off":       {file: a + b[:55], want: []string{a}, err: "record 2: the file is cut off"},
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			message := ""
			for data, err := range Split(iotest.OneByteReader(strings.NewReader(c.file)), 1<<20) {
				if err != nil {
					message = err.Error()
					break
				}
				got = append(got, string(data))
			}
			if !slices.Equal(got, c.want) || !strings.HasPrefix(message, c.err) || c.err == "" && message != "" {
				t.Errorf("got %q, %q; want %q, %q", got, message, c.want, c.err)
			}
		})
	}
}

func TestWrongStructureIsMended(t *testing.T) {
	sound := iso("001a", "2001 $aCitta", "700 1$aRossi")
	for name, data := range map[string]string{
		"record length":     "99999" + sound[5:],
		"short leader":      sound[:22] + sound[24:],
		"text grew":         strings.Replace(sound, "Citta", "Città", 1),
		"letters in entry":  sound[:27] + "xxxx" + sound[31:],
		"over 99,999 bytes": iso("001a", "330  $a"+strings.Repeat("x", 120_000), "2001 $aCitta", "700 1$aRossi"),
	} {
		t.Run(name, func(t *testing.T) {
			r := parse(t, data)
			if !r.Repaired || r.Field("700").Sub('a') != "Rossi" || r.Leader[5:8] != "nam" {
				t.Errorf("got repaired %v, leader %q, 700 %v", r.Repaired, r.Leader, r.Field("700"))
			}
		})
	}
	if parse(t, sound).Repaired {
		t.Error("a sound record counts as repaired")
	}
}

func TestLostFieldsAreAnErrorThatKeepsTheIdentifier(t *testing.T) {
	data := iso("001a", "2001 $aTitolo", "700 1$aRossi")
	var r Record
	err := r.Parse([]byte(data[:len(data)-14]))
	if err == nil || !strings.Contains(err.Error(), "lists 3 fields") || r.ControlNumber() != "a" {
		t.Errorf("got %v, identifier %q", err, r.ControlNumber())
	}
}

func TestCharacterSets(t *testing.T) {
	for name, c := range map[string]struct{ tag, raw, want string }{
		"UTF-8 decomposed":       {"200", "Libe\u0301rte\u0301", "Libérté"},
		"UTF-8 twice":            {"200", "CittÃ\u00A0 e libertÃ\u00A0", "Città e libertà"},
		"UTF-8 and a stray byte": {"200", "Perché è pi\xF9", "Perché è più"},
		"ISO 5426":               {"200", "Libert\xC1a, fa\xD0con, \xFAuvre", "Libertà, façon, œuvre"},
		"ISO 5426 letter alone":  {"200", "S\xF9ren", "Søren"},
		"ISO 5426 non-sort":      {"200", "\x88La \x89legge", "\u0098La \u009Clegge"},
		"Latin-1":                {"200", "Perch\xE9 Niccol\xF2", "Perché Niccolò"},
		"Latin-1 final letter":   {"200", "Mai pi\xF9", "Mai più"},
		"Latin-1 capitals":       {"200", "\xC8 LA CITT\xC0", "È LA CITTÀ"},
		"Latin-1 German":         {"200", "Stra\xDFe", "Straße"},
		"Windows quotes":         {"200", "\x93L\x92atto\x94", "“L’atto”"},
		"Latin-1 through DOS":    {"200", "Constitui\xFE\xD2o", "Constituição"},
		"SBN escapes":            {"200", "Societ\x1BW1A0a, Mart\x1BW1B1un", "Società, Martín"},
		"SBN shifts":             {"200", "Facolt\x0EA\x0Fa \x0E-\x0F2004", "Facoltà ©2004"},
		"SBN non-sort":           {"200", "\x1BHIl \x1BIreato", "\u0098Il \u009Creato"},
		"MARC-8":                 {"245", "Libert\xE1a, M\xE8uller, \xA1\xE2od\xE2z", "Libertà, Müller, Łódź"},
		"Latin-1 in MARC 21":     {"245", "Libert\xE0 e societ\xE0", "Libertà e società"},
	} {
		t.Run(name, func(t *testing.T) {
			r := parse(t, iso(c.tag+"1 $a"+c.raw))
			if got := r.Field(c.tag).Sub('a'); got != c.want || r.Warnings != nil {
				t.Errorf("got %q %v, want %q", got, r.Warnings, c.want)
			}
		})
	}
}

func TestLostTextGetsAWarning(t *testing.T) {
	for _, raw := range []string{"Citt\uFFFD", "Pravo \x1B(NPRAWO\x1B(B"} {
		if w := parse(t, iso("2451 $a"+raw)).Warnings; len(w) != 1 || !strings.Contains(w[0], "245") {
			t.Errorf("%q: warnings %q", raw, w)
		}
	}
}

func TestNonSortMarkers(t *testing.T) {
	for raw, want := range map[string][2]string{
		"\u0098Il \u009Creato":      {"Il reato", "Il "},
		"<<Il >>reato":              {"Il reato", "Il "},
		"<<Il>> reato":              {"Il reato", "Il"},
		"<Os >contratos":            {"Os contratos", "Os "},
		"<15=  15> casos":           {"15 casos", ""},
		"HIl Ireato":                {"Il reato", "Il "},
		"HL' Iatto":                 {"L'atto", "L'"},
		"HI Icontratti":             {"I contratti", "I "},
		"H2: Il Iprocesso":          {"2: Il processo", "2: Il "},
		"H3: II contratti":          {"3: I contratti", "3: "},
		"HIulii Clari IOpera":       {"Iulii Clari Opera", "Iulii Clari "},
		"La *prova":                 {"La prova", "La "},
		"CittW1A0a":                 {"Città", ""},
		"Sul <<giusto processo>>":   {"Sul «giusto processo»", ""},
		"Verri, Pietro <1728-1797>": {"Verri, Pietro <1728-1797>", ""},
	} {
		if got := [2]string{Display(raw), Skipped(raw)}; got != want {
			t.Errorf("%q: got %q, want %q", raw, got, want)
		}
	}
	for _, text := range []string{
		"HIV Infection", "Hotel Italia", "H2O In Italia", "H. Ibsen", "HTML e IPv6", "H5N1: Influenza", "2 * 3",
	} {
		if got := Display(text); got != text {
			t.Errorf("%q became %q", text, got)
		}
	}
}

func TestXMLVocabulariesAgree(t *testing.T) {
	want := parse(t, iso("001a", "461 1$1001b$12001 $aOpere")).Fields
	for name, doc := range map[string]string{
		"MARCXML in a collection": `<m:collection xmlns:m="` + SlimNamespace + `"><m:record>
			<m:controlfield tag="001">a</m:controlfield><m:datafield tag="461" ind2="1">
			<m:subfield code="1">001b</m:subfield><m:subfield code="1">2001 </m:subfield>
			<m:subfield code="a">Opere</m:subfield></m:datafield></m:record></m:collection>`,
		"marcxchange 2": `<record xmlns="` + MarcXchangeNamespace + `"><controlfield tag="001">a</controlfield>
			<datafield tag="461" ind2="1"><embeddeddata><controlfield tag="001">b</controlfield>
			<datafield tag="200" ind1="1"><subfield code="a">Opere</subfield></datafield>
			</embeddeddata></datafield></record>`,
		"UNIMARCXML": `<rec><cf t="001">a</cf><df t="461" i1=" " i2="1"><s1><cf t="001">b</cf></s1>
			<s1><df t="200" i1="1" i2=" "><sf c="a">Opere</sf></df></s1></df></rec>`,
	} {
		if diff := cmp.Diff(want, parse(t, doc).Fields); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestTwoRecordsAreNotTakenForOne(t *testing.T) {
	one := `<record><datafield tag="200"><subfield code="a">Titolo</subfield></datafield></record>`
	if err := new(Record).ParseXML("<collection>" + one + one + "</collection>"); err == nil {
		t.Error("the second record was dropped in silence")
	}
}

func FuzzISO2709(f *testing.F) {
	f.Add([]byte(iso("001a", "2001 $a\x1BHIl \x1BIcitt\x0EA\x0Fa", "461 1$1001b$12001 $a<<L'>>\xC1a") + "\n"))
	f.Add([]byte(iso("008x", "24510$aHLa I*M\xE8uller\x1BW1A0a") + iso("001b")))
	f.Fuzz(func(t *testing.T, file []byte) {
		if startsRecord(file) && !IsISO2709(file) {
			t.Error("a record was not recognised")
		}
		for data, err := range Split(bytes.NewReader(file), 1<<20) {
			if err == nil {
				checkRewritten(t, data)
			}
		}
	})
}

func FuzzXML(f *testing.F) {
	f.Add([]byte(`<record><leader>nam</leader><datafield tag="200" ind1="è"><subfield code="a">&#27;HIl` +
		`</subfield><s1><cf t="001">b</cf></s1></datafield><controlfield tag="001">a</controlfield></record>`))
	f.Fuzz(checkRewritten)
}

// checkRewritten checks that whatever can be read is written as XML that needs no repair.
func checkRewritten(t *testing.T, data []byte) {
	out, err := AppendXML(nil, data)
	if err != nil {
		return
	}
	if err := wellFormed(out); err != nil {
		t.Fatalf("%v in %q", err, out)
	}
	var r Record
	_ = r.Parse(data) // AppendXML has just parsed it
	if id := LiveControlNumber(data); id != "" && (id != r.ControlNumber() || r.Deleted()) {
		t.Errorf("a glance gives %q, a parse %q, deleted %v", id, r.ControlNumber(), r.Deleted())
	}
	for _, f := range r.Fields {
		f.Embedded()
		for _, s := range f.Subfields {
			if strings.ContainsRune(Display(s.Value)+Skipped(s.Value), nonSortEnd) {
				t.Errorf("a marker is left in %q", s.Value)
			}
		}
	}
}
