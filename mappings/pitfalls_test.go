package mappings

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func TestUNIMARCDeclaredCharacterSetIsNotBelieved(t *testing.T) {
	for _, declared := range []string{"50  ", "0103", "    "} {
		for _, title := range []string{"Città e società", "Citt\xC1a e societ\xC1a", "Citt\xE0 e societ\xE0"} {
			got := mustMap(t, iso("nam", "100  $a20240101d2019    ||||0itac"+declared+"    ba", "2001 $a"+title))
			if text := got.Record.DC.First(record.Title); text != "Città e società" {
				t.Errorf("%q declared %q: got %q", title, declared, text)
			}
		}
	}
}

func TestUNIMARCNonSortMarkersGiveTheSortKey(t *testing.T) {
	for _, title := range []string{
		"\u0098La \u009Cprova", "\u0088La \u0089prova", "\x1BHLa \x1BIprova", "HLa Iprova", "<<La >>prova",
		"<La >prova", "La *prova",
	} {
		got := mustMap(t, iso("nam", "2001 $a"+title)).Record
		if got.DC.First(record.Title) != "La prova" || got.SortTitle != "prova" {
			t.Errorf("%q: got %q", title, lines(got))
		}
	}
}

func TestUNIMARCVolumesAreTitledByTheirEmbeddedSet(t *testing.T) {
	for title, want := range map[string]string{
		"1":                   "[Le obbligazioni] 1",
		"2: L'inadempimento":  "[Le obbligazioni] 2: L'inadempimento",
		"2$eL'inadempimento":  "[Le obbligazioni] 2 : L'inadempimento",
		"Vol. II: Le fonti":   "[Le obbligazioni] Vol. II: Le fonti",
		"[3.1]: Le garanzie":  "[Le obbligazioni] [3.1]: Le garanzie",
		"1942: il codice":     "1942: il codice",
		"Il contratto: fonti": "Il contratto: fonti",
	} {
		got := mustMap(t, iso("nam2", "2001 $a"+title,
			"461 1$1001s$12001 $aLe obbligazioni$1700 1$aEsempi$b, Ada", "700 1$aEsempi$b, Ada")).Record.DC
		if got.First(record.Title) != want || !slices.Equal(got.Texts(record.Creator), []string{"Esempi, Ada"}) {
			t.Errorf("%q: got %v", title, got)
		}
	}
}

func TestUNIMARCWrongStructureNeverStopsAFile(t *testing.T) {
	made := func(id string) string { return iso("nam", "001"+id, "2001 $aT") }
	long := strings.Replace(made("c"), "aT\x1E", "aT\x1Ff"+strings.Repeat("x", 120_000)+"\x1E", 1)
	file := "00010" + made("a")[5:] + strings.Replace(made("b"), "2000006", "2000099", 1) + long +
		made("d")[:20] + made("d")[24:] + "rubbish\x1D" + made("e")
	want := []string{"a T", "b T", "c T", "d T", " rejected", "e T"}
	if got := readAll(new(Mapper), file); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestUNIMARCWithoutDeweyIsLeftToTheClassifier(t *testing.T) {
	judge := func(fields ...string) string {
		r := mustMap(t, iso("nam", append(fields, "2001 $aT")...)).Record
		return fmt.Sprint(Selection{}.Judge(r.DC), r.Branches)
	}
	none, law, other := judge(), judge("676  $a340"), judge("676  $a853")
	if none == law || none == other || !strings.HasSuffix(none, "[]") {
		t.Errorf("no class %s, law %s, other %s", none, law, other)
	}
}

func TestUNIMARCDeweyHasTheJurisdictionInTheMiddle(t *testing.T) {
	for number, want := range map[string]record.Branch{
		"346.4502": record.Civil, "344.4501": record.Labour, "344.45046": record.Environmental,
	} {
		got := mustMap(t, iso("nam", "2001 $aT", "676  $a"+number)).Record.Branches
		if !slices.Equal(got, []record.Branch{want}) {
			t.Errorf("%s: got %v", number, got)
		}
	}
}

func TestUNIMARCNonSortMarkersInLatin1XML(t *testing.T) {
	for title, want := range map[string]string{
		"\x88La \x89prova": "La prova|prova", "\x98La \x9Cprova": "La prova|prova", "La \x89prova": "La prova|prova",
		"Il 5 \x89 dovuto": "Il 5 ‰ dovuto|", "Les \x9Cuvres": "Les œuvres|",
	} {
		got := mustMap(t, `<?xml version="1.0" encoding="ISO-8859-1"?><record><datafield tag="200">`+
			`<subfield code="a">`+title+`</subfield></datafield></record>`).Record
		if text := got.DC.First(record.Title) + "|" + got.SortTitle; text != want {
			t.Errorf("%q: got %q", title, text)
		}
	}
}
