package cite

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
)

var abbreviate = strings.NewReplacer(
	"urn:nir:stato:codice.civile:1942-03-16;262", "cc", "urn:nir:stato:codice.penale:1930-10-19;1398", "cp",
	"urn:nir:stato:codice.procedura.civile:1940-10-28;1443", "cpc", "urn:nir:stato:costituzione:1947-12-27", "cost",
	"urn:nir:stato:", "", "urn:nir:", "",
).Replace

func ids(refs []Ref) string {
	var all []string
	for _, r := range refs {
		all = append(all, abbreviate(string(r.ID))+map[bool]string{true: "?"}[r.Partial])
	}
	return strings.Join(all, " ")
}

func cases(tb testing.TB) (all [][2]string) {
	data, err := os.ReadFile("testdata/citations.txt")
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if text, want, _ := strings.Cut(strings.TrimSpace(line), "\t"); text != "" && text[0] != '#' {
			all = append(all, [2]string{text, want})
		}
	}
	return all
}

func TestCitationsAsAuthorsWriteThem(t *testing.T) {
	for _, c := range cases(t) {
		wrapped := "Come si sa (" + strings.ReplaceAll(c[0], " ", "\u00a0\r\n") + "), non basta."
		for _, text := range []string{c[0], wrapped} {
			if got := ids(Find(text, "")); got != c[1] {
				t.Errorf("%q:\n got %s\nwant %s", text, got, c[1])
			}
		}
	}
}

func TestCitationsAsReadersTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"danno 2043 cc":                "cc~art2043",
		"416 bis c.p.":                 "cp~art416bis",
		"(1337 codice civile)":         "cc~art1337",
		"1988 cc":                      "cc~art1988",
		"2005 codice del consumo":      "decreto.legislativo:2005;206",
		"18 statuto lavoratori":        "legge:1970;300~art18",
		"legge 241 del 90":             "legge:1990;241",
		"art 21 octies legge 241 1990": "legge:1990;241~art21octies",
		"cass ssuu 500/99":             "ECLI:IT:CASS:1999:500?",
		"consulta 242 2019":            "ECLI:IT:COST:2019:242",
		"tar brescia 459/2023":         "ECLI:IT:TARBS:2023:459?",
		"c-311/18":                     "celex:62018CJ0311",
		"242/2019 cost":                "",
		"cassazione 2008":              "",
		"nota su 241/1990":             "",
		"riforma 1990 2005":            "",
	} {
		if got := ids(FindTyped(text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for _, c := range cases(t) {
		if got := ids(FindTyped(c[0])); c[1] != "" && got != c[1] {
			t.Errorf("%q: got %s, and in prose %s", c[0], got, c[1])
		}
	}
}

func TestCourtCitesItselfWithoutItsName(t *testing.T) {
	const text = "(sentenze n. 269 del 2017 e n. 20 del 2019; Cass., sez. III civile, n. 16 del 2000)"
	want := "ECLI:IT:COST:2017:269 ECLI:IT:COST:2019:20 ECLI:IT:CASS:2000:16CIV"
	if got := ids(Find(text, "COST")); got != want {
		t.Errorf("got %s", got)
	}
}

func TestSpansAndDates(t *testing.T) {
	var got []string
	for _, r := range Find("Perché l'art. 2043 c.c. e la legge 7 agosto 1990, n. 241. Poi Cass. 1/2020, 2/2021.", "") {
		got = append(got, r.Text+"|"+r.Date)
	}
	want := []string{"art. 2043 c.c.|", "legge 7 agosto 1990, n. 241|1990-08-07", "Cass. 1/2020|", "2/2021|"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestLabelsAreCitationsOfTheSameThing(t *testing.T) {
	for _, want := range []string{
		"art. 2043 c.c.", "art. 117, comma 2, lett. s), Cost.", "art. 21-octies l. 241/1990", "d.lgs. 267/2000 (TUEL)",
		"l.r. Emilia-Romagna 24/2017", "d.m. 2 aprile 1968", "art. 17, par. 1, reg. UE 2016/679 (GDPR)",
		"dir. 95/46/CE", "reg. CE n. 1907/2006", "causa C-311/18", "art. 8 CEDU", "art. 267 TFUE",
		"Cass. civ. n. 26972/2008", "Corte cost. n. 242/2019", "TAR Brescia n. 459/2023", "Trib. Trieste 23 luglio 1999",
	} {
		refs := Find(want, "")
		if len(refs) == 0 || refs[0].ID.Label() != want {
			t.Errorf("%s: got %s", want, ids(refs))
			continue
		}
		if id, ok := ParseID(string(refs[0].ID)); !ok || id != refs[0].ID {
			t.Errorf("%s parses as %s", refs[0].ID, id)
		}
	}
}

func TestLineageAndOfficialURL(t *testing.T) {
	const act = "urn:nir:stato:legge:1990;241"
	id := ID(act + "~art2-com1")
	if got := id.Lineage(); !slices.Equal(got, []ID{act, act + "~art2", id}) {
		t.Errorf("got %q", got)
	}
	const ruling = "ECLI:IT:CASS:2008:1"
	if got := ID(ruling + "CIV").Lineage(); !slices.Equal(got, []ID{ruling, ruling + "CIV"}) {
		t.Errorf("got %q", got)
	}
	if site, _ := ID("urn:nir:stato:legge:2004;9001~art1").OfficialURL(); site != "" {
		t.Errorf("an invented act is on %s", site)
	}
	if _, address := id.OfficialURL(); address != "https://www.normattiva.it/uri-res/N2Ls?"+act+"~art2" {
		t.Errorf("got %s", address)
	}
}

func TestEveryRoleOfTheVocabularyIsKnown(t *testing.T) {
	for f := range rows("words") {
		if !slices.Contains(roleNames, f[0]) {
			t.Errorf("no such role: %s", f[0])
		}
	}
	if foreignWord != 1<<(len(roleNames)-1) {
		t.Error("roleNames and the constants are out of step")
	}
}

func FuzzFind(f *testing.F) {
	for _, c := range cases(f) {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range append(Find(text, "COST"), FindTyped(text)...) {
			if r.Start >= r.End || text[r.Start:r.End] != r.Text || r.ID.Label() == "" {
				t.Fatalf("bad span or label: %+v", r)
			}
			if id, ok := ParseID(string(r.ID)); !ok || id != r.ID {
				t.Fatalf("%s parses as %s, %v", r.ID, id, ok)
			}
			r.ID.OfficialURL()
		}
	})
}

// BenchmarkFind reads real acts and judgments, and texts made to keep the parser looking ahead.
// The time is linear if the short and the long version of each go at the same speed.
func BenchmarkFind(b *testing.B) {
	run := func(name string, texts ...string) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(strings.Join(texts, ""))))
			for b.Loop() {
				for _, text := range texts {
					Find(text, "")
				}
			}
		})
	}
	for _, name := range []string{"legislation", "caselaw"} {
		var texts []string
		for line := range strings.Lines(string(testenv.ReadCorpus(b, "citations/"+name+"-gold.jsonl.gz"))) {
			var row struct{ Text string }
			if err := json.Unmarshal([]byte(line), &row); err != nil {
				b.Fatal(err)
			}
			texts = append(texts, row.Text)
		}
		run(name, texts...)
	}
	for _, phrase := range []string{"art. 1, ", "Cass. sez. ", "n. 1 e sentenza ", "primo e "} {
		run("short "+phrase, strings.Repeat(phrase, 10_000))
		run("long "+phrase, strings.Repeat(phrase, 100_000))
	}
}
