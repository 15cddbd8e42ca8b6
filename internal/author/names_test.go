package author

import (
	"slices"
	"strings"
	"testing"
)

func TestWhichHeadingsAreOneAuthor(t *testing.T) {
	for _, c := range []struct{ headings, want string }{
		{"Rossi, Anna|Anna Rossi|ROSSI, Anna|ROSSI Anna|Anna ROSSI|Rossi, Anna <1950- >", "Rossi, Anna"},
		{"D'ANGELO, ANNA|Anna D’Angelo", "D'Angelo, Anna"},
		{"Cantu', Cesare|Cantù, Cesare, 1804-1895", "Cantù, Cesare"},
		{"Neri, Ugo (1950-)|Neri, Ugo <1950-2020>", "Neri, Ugo"},
		{"Neri, Ugo (1950-)|NERI, Ugo <1950- >|Neri, Ugo (1921-)", "Neri, Ugo (1921-)|Neri, Ugo (1950-)"},
		{"Neri, Ugo (notaio)|Neri, Ugo (1921-)|Ugo Neri", "Neri, Ugo (1921-)|Neri, Ugo (notaio)|Ugo Neri"},
		{"Neri, U.|Neri, Ugo|Neri, Ugo Maria", "Neri, U.|Neri, Ugo|Neri, Ugo Maria"},
		{"Bruno, Martino|Martino, Bruno", "Bruno, Martino|Martino, Bruno"},
		{"Italia. Senato|ITALIA : Senato", "Italia. Senato"},
		{
			"Museo civico (Pisa)|Museo civico (Bari)|Museo civico",
			"Museo civico|Museo civico (Bari)|Museo civico (Pisa)",
		},
		{
			"Convegno su pena, carcere (1990)|CGIL, Lombardia|?|!",
			"!|?|CGIL, Lombardia|Convegno su pena, carcere (1990)",
		},
	} {
		byKey := map[string][]Heading{}
		for text := range strings.SplitSeq(c.headings, "|") {
			h := Read(text)
			byKey[h.Key] = append(byKey[h.Key], h)
		}
		var names []string
		for key, namesakes := range byKey {
			for _, name := range Names(namesakes) {
				if names = append(names, name); Read(name).Key != key {
					t.Errorf("%s would not find its own headings", name)
				}
			}
		}
		slices.Sort(names)
		if got := strings.Join(slices.Compact(names), "|"); got != c.want {
			t.Errorf("%s: got %s, want %s", c.headings, got, c.want)
		}
	}
}
