package byline

import (
	"strings"
	"testing"
)

func TestParseDate(t *testing.T) {
	for text, want := range map[string]string{
		"2021-03-04T23:30:00+01:00": "2021-03-04", "2021/3/4": "2021-03-04", "20210304": "2021-03-04",
		"04/03/2021 10:15": "2021-03-04", "4 Maggio 2021, ore 9:30": "2021-05-04",
		"1° giugno 2021":                "2021-06-01",
		"Thu, 04 Mar 2021 10:00:00 GMT": "2021-03-04", "March 4, 2021": "2021-03-04",
		"2021-03": "2021-03", "dicembre 2021": "2021-12", "2021": "2021",
		"2021-02-30": "", "0001-01-01": "", "1970-01-01T00:00:00Z": "", "ieri": "", "": "",
	} {
		if got := ParseDate(text); got != want {
			t.Errorf("ParseDate(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestDateIn(t *testing.T) {
	for _, tc := range []struct {
		line, date string
		role       Role
	}{
		{"Pubblicato il 07/04/2025", "2025-04-07", Published},
		{"Posted on March 4, 2021 by Anna Neri", "2021-03-04", Published},
		{"Ultimo aggiornamento: 3.2.2020", "2020-02-03", Updated},
		{"1° dic. 2020", "2020-12-01", Bare},
		{"di Mario Rossi - 12 marzo 2019", "2019-03-12", Bare},
		{"Sentenze | 12 Marzo 2019 | 3 commenti", "2019-03-12", Bare},
		{"Pavia, lì 12 marzo 2019", "2019-03-12", Signed},
		{"Legge 7 agosto 1990", "", None},
		{"7 agosto 1990, n. 241", "", None},
		{"D.Lgs. 14 marzo 2013", "", None},
		{"Pubblicato in Gazzetta Ufficiale il 5 aprile 2013", "", None},
		{"Oggi è il 4 marzo 2025", "", None},
		{"31 aprile 2019", "", None},
	} {
		if date, role := DateIn(tc.line); date != tc.date || role != tc.role {
			t.Errorf("%s: got %q in role %d, want %q in role %d", tc.line, date, role, tc.date, tc.role)
		}
	}
}

func TestDateInPath(t *testing.T) {
	for path, want := range map[string]string{
		"/2019/03/12/pegno/": "2019-03-12", "/note/2019/03/pegno.html": "2019-03",
		"/20190312-pegno": "2019-03-12", "/legge-2019-03-12": "", "/sentenze/2019/45/": "", "/n/20191345": "",
	} {
		if got := DateInPath(path); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	for line, want := range map[string]string{
		"di Mario Rossi":                           "Mario Rossi",
		"Avv. Anna De Santis":                      "Anna De Santis",
		"A cura dell'avv. Ugo Dell'Orto":           "Ugo Dell'Orto",
		"Scritto da Prof.ssa Anna Neri e Ugo Bo":   "Anna Neri; Ugo Bo",
		"12 marzo 2019 di Mario Rossi, magistrato": "Mario Rossi",
		"Pubblicato il 07/04/2025 da Anna Neri":    "Anna Neri",
		"Autore: Anna Neri | Diritto civile":       "Anna Neri",
		"Avv. Anna Neri del Foro di Pavia":         "Anna Neri",
		"Mario Rossi":                              "",
		"Corte di Cassazione Civile":               "",
		"di Diritto Civile":                        "",
		"Da Mario Rossi arriva una proposta":       "",
		"Scritto da Super User":                    "",
	} {
		if got := strings.Join(Names(line), "; "); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestPeople(t *testing.T) {
	for field, want := range map[string]string{
		"Mario Rossi": "Mario Rossi", "Rossi, Mario": "Rossi, Mario",
		"Mario Rossi, Anna Neri": "Mario Rossi; Anna Neri",
		"admin":                  "", "Studio Legale Neri": "", "Ugo Bo - http://temi.example": "", "": "",
	} {
		if got := strings.Join(People(field), "; "); got != want {
			t.Errorf("%s: got %q, want %q", field, got, want)
		}
	}
}
