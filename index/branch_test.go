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
