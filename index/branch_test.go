package index

import "testing"

func TestABranchIsFoundWhateverTheScheme(t *testing.T) {
	x := indexOf(t,
		book("dogi", "Il licenziamento", "subject@DoGi=S0900", "Branch=labour", "date=2001"),
		book("dewey", "Lo sciopero", "subject@DDC=344.01", "Branch=labour", "date=2002"),
		book("words", "Manuale di diritto del lavoro", "date=2000"),
		book("other", "Lo sciopero fiscale", "Branch=taxation"),
	)
	for text, want := range map[string]string{
		"Diritto del lavoro":                 "words dewey dogi",
		`"diritto del lavoro"`:               "words",
		"materia:lavoro":                     "dewey dogi",
		`materia:"diritto del lavoro"`:       "dewey dogi",
		"sciopero branch:taxation":           "other",
		"sciopero -materia:lavoro":           "other",
		"materia:(diritto tributario) fisc*": "other",
		"materia:astrologia":                 "",
	} {
		if got := ranked(t, x, Query{Text: text}); got != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
}

func TestAnAreaIsFoundWhateverTheScheme(t *testing.T) {
	x := indexOf(t,
		book("words", "Lezioni di diritto commerciale", "subject@DDC=346.4507", "date=1990"),
		book("dogi", "Il bilancio", "subject@DoGi=S0540 D0100", "date=2004"),
		book("general", "Le fonti", "subject@DoGi=S0511", "date=2003"),
		book("dewey", "Le società", "subject@DDC=346.45066", "date=2002"),
		book("udc", "La cambiale", "subject@UDC=347.746(450)", "date=2001"),
		book("civil", "La vendita", "subject@DoGi=S0400", "date=2000"),
		book("foreign", "Contracts", "subject@DDC=346.7302", "date=1999"),
		book("conflict", "Il rinvio", "subject@DDC=340.9"),
		book("trial", "Le prove", "subject@DDC=345.4506", "Branch=criminal", "date=2001"),
		book("crime", "Il furto", "subject@DDC=345.450262", "Branch=criminal", "date=2000"),
	)
	const commercial = "words dogi general dewey udc"
	for text, want := range map[string]string{
		"Diritto commerciale":               commercial,
		"materia:commerciale":               commercial,
		"materia:diritto commerciale":       commercial,
		"materia:diritto commerciale fonti": "general",
		"classe:(diritto commerciale)":      "dogi general dewey udc words",
		`branch:"commercial law" -società`:  "dogi general udc words",
		"commerciale":                       "words",
		"diritto OR commerciale":            "words",
		"diritto processuale penale":        "trial",
		"materia:(procedura penale)":        "trial",
		"materia:penale":                    "trial crime",
		"materia:privato":                   "dogi general dewey udc civil foreign words",
		`materia:"internazionale privato"`:  "conflict",
		"classe:S0511":                      "general dewey udc words",
		"classe:S0540":                      "dogi",
		"classe:346.4507":                   "words dogi general udc",
		"classe:346.45":                     "dewey words dogi general udc civil",
		"classe:346.45066":                  "dewey",
		"classe:346.73":                     "foreign",
	} {
		if got := ranked(t, x, Query{Text: text}); got != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
}
