package mappings

import (
	"slices"
	"strings"
	"testing"
)

func marcXML(id, inside string) string {
	return `<record><leader>00000nam0 2200000   450 </leader><controlfield tag="001">` + id + `</controlfield>` +
		`<datafield tag="200"><subfield code="a">T</subfield></datafield>` + inside + `</record>`
}

func TestARecordPastALimitIsRejectedAlone(t *testing.T) {
	m := &Mapper{MaxRecordSize: 1000, MaxDepth: 5}
	big, deep := strings.Repeat("x", 2000), strings.Repeat("<x>", 5)+strings.Repeat("</x>", 5)
	inDC := func(id, inside string) string {
		return dc("<identifier>" + id + "</identifier><title>T</title>" + inside)
	}
	for name, file := range map[string]string{
		"ISO 2709":     iso("nam", "001a", "2001 $a"+big) + iso("nam", "001b", "2001 $aT"),
		"big MARCXML":  "<c>" + marcXML("a", big) + marcXML("b", "") + "</c>",
		"deep MARCXML": "<c>" + marcXML("a", deep) + marcXML("b", "") + "</c>",
		"deep DC":      "<c>" + inDC("a", deep) + inDC("b", "") + "</c>",
		"CSV":          "id,title\na," + big + "\nb,T\n",
	} {
		if got := readAll(m, file); len(got) != 2 || !strings.HasSuffix(got[0], " rejected") || got[1] != "b T" {
			t.Errorf("%s: got %q", name, got)
		}
		if got := readAll(new(Mapper), file); strings.HasSuffix(got[0], " rejected") {
			t.Errorf("%s is rejected under the default limits", name)
		}
	}
}

func TestLimitsSayWhichWasPassed(t *testing.T) {
	for data, want := range map[string]string{
		marcXML("a", strings.Repeat("<x>", 200)):       "deeper than the limit of 100",
		marcXML("a", strings.Repeat("<x/>", maxMarks)): "tags or subfields",
		marcXML("a", strings.Repeat("x", 2<<20)):       "larger than the limit of 2097152",
	} {
		got, err := (&Mapper{MaxRecordSize: 2 << 20}).Map([]byte(data))
		if err == nil || !strings.Contains(err.Error(), want) || got.Identifier != "a" {
			t.Errorf("got %q, %v; want %q", got.Identifier, err, want)
		}
	}
}

func TestAGzipBombIsNotHeldInMemory(t *testing.T) {
	bomb := strings.Repeat(gzipped(strings.Repeat("x", 1<<20)), 20)
	m := &Mapper{MaxRecordSize: 1000}
	record := iso("nam", "001a", "2001 $aT")
	got := readAll(m, gzipped(record[:len(record)-1])+bomb+gzipped("\x1D"+iso("nam", "001b", "2001 $aT")))
	if !slices.Equal(got, []string{"a rejected", "b T"}) {
		t.Errorf("ISO 2709: got %q", got)
	}
	got = readAll(m, gzipped("<c>"+marcXML("a", "")+"<record>")+bomb+bomb)
	if len(got) != 2 || !strings.Contains(got[1], "larger than the limit") {
		t.Errorf("XML: got %q", got)
	}
}
