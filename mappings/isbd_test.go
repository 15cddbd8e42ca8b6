package mappings

import "testing"

func TestPunctuationIsNeverDoubled(t *testing.T) {
	for _, c := range [][3]string{
		{"Le fonti", "un profilo", "Le fonti : un profilo"},
		{"Le fonti :", "un profilo", "Le fonti : un profilo"},
		{"Le fonti", ": un profilo", "Le fonti : un profilo"},
		{"Le fonti", ", 1865-1942", "Le fonti, 1865-1942"},
		{"Le fonti :", ". Un profilo", "Le fonti. Un profilo"},
	} {
		if got := join(c[0], " : ", c[1]); got != c[2] {
			t.Errorf("got %q, want %q", got, c[2])
		}
	}
}
