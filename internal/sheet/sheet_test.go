package sheet

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

func isKnown(key string) bool { return key == "titolo" || key == "citta" }

func read(r io.Reader, limit int) []string {
	s, err := Open(bufio.NewReader(r), limit, isKnown)
	if err != nil {
		return []string{err.Error()}
	}
	var rows []string
	for row, err := range s.Rows() {
		switch {
		case err != nil:
			rows = append(rows, err.Error())
		case row.Fault != "":
			rows = append(rows, row.Fault)
		default:
			rows = append(rows, fmt.Sprint(row.Cells))
		}
	}
	return rows
}

func TestRowsAreTheSameHoweverSaved(t *testing.T) {
	want := []string{"[{citta Forlì} {titolo Libertà, usi; \"x\"\nè}]", "[{titolo Due}]"}
	const title = "\"Libertà, usi; \"\"x\"\"\nè\""
	clean := "titolo,città\n" + title + ",Forlì\nDue,\n"
	legacy := func(a, i, e string) string { return strings.NewReplacer("à", a, "ì", i, "è", e).Replace(clean) }
	for name, file := range map[string]string{
		"clean":           clean,
		"semicolon":       "titolo;città\n" + title + ";Forlì\nDue;",
		"tab":             "titolo\tcittà\n" + title + "\tForlì\nDue\t\n",
		"bar":             "titolo|città\n" + title + "|Forlì\nDue\n",
		"sep line":        "\uFEFFsep=~\r\ntitolo~città\n" + title + "~Forlì\nDue\n",
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n") + "\x1A",
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"Windows-1252":    legacy("\xE0", "\xEC", "\xE8"),
		"stray byte":      legacy("\xE0", "ì", "è"),
		"MS-DOS":          legacy("\x85", "\x8D", "\x8A"),
		"Macintosh":       legacy("\x88", "\x93", "\x8F"),
		"decomposed":      legacy("a\u0300", "i\u0300", "e\u0300"),
		"titles":          "Catalogo, autunno, 2020\nCittà,Roma\n,\n\n" + clean,
		"headings":        " TITOLO ,\"Citta'\",\n" + title + " , Forlì ,\n,,\n\nDue,,,,\n",
		"other order":     "città,titolo\nForlì," + title + "\n,Due\n",
		"header repeated": clean + "TITOLO,città\n",
		"formulas":        "titolo,città\n" + title + ",=\"Forlì\"\n\"=\"\"Due\"\"\"\n",
	} {
		if got := read(iotest.OneByteReader(strings.NewReader(file)), 1000); !slices.Equal(got, want) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestABadRowLeavesTheOthers(t *testing.T) {
	for row, want := range map[string]string{
		`"Aperto;Roma`:               "line 2 has a quote that is never closed",
		`Uno;due;Roma`:               "line 2 has 3 cells for 2 columns",
		strings.Repeat("x", 300_000): "line 2 is larger than the limit",
		strings.Repeat(";", 20_000):  "line 2 has more than 16384 cells",
		`"Mani pulite" e dopo;Roma`:  `[{citta Roma} {titolo "Mani pulite" e dopo}]`,
		`"Il "caso" Rossi";Roma`:     `[{citta Roma} {titolo Il "caso" Rossi}]`,
		`'Ndrangheta;'0012`:          `[{citta 0012} {titolo 'Ndrangheta}]`,
	} {
		for _, last := range []string{"Fine", `"Fine"`} {
			got := read(strings.NewReader("titolo;città\r\n"+row+"\r\n"+last+"\r\n"), 100_000)
			if len(got) != 2 || !strings.HasPrefix(got[0], want) || got[1] != "[{titolo Fine}]" {
				t.Errorf("%.40q: got %.100q", row, got)
			}
		}
	}
}

// The buffer's end may fall anywhere in a row.
func TestLongFilesKeepRowsAndLines(t *testing.T) {
	const rows = 20_000
	got := read(strings.NewReader("titolo,città\r\n"+strings.Repeat("\"a\"\"\r\nb\",cd\r\n", rows)+"a,b,c"), 1000)
	if len(got) != rows+1 || len(slices.Compact(got[:rows:rows])) != 1 || !strings.HasPrefix(got[rows], "line 40002 ") {
		t.Errorf("%d rows, the last %q", len(got), got[len(got)-1])
	}
}

func FuzzRows(f *testing.F) {
	f.Add("sep=;\nElenco\ntitolo;citt\xE0\r\"a\"\"\nb\";=\"1\"\n\"c;d;e\n'1")
	f.Fuzz(func(t *testing.T, file string) {
		for _, row := range read(strings.NewReader(file), 50) {
			if !utf8.ValidString(row) {
				t.Errorf("%q is not UTF-8", row)
			}
		}
	})
}
