package language

import (
	"strings"
	"testing"
)

func TestOf(t *testing.T) {
	const (
		italian = "Il debitore che non esegue la prestazione è tenuto a risarcire il danno, " +
			"se non prova di essere senza colpa. "
		english = "The debtor who fails to perform is liable for the loss, " +
			"unless it was caused by an event that he could not prevent. "
		german = "Der Schuldner haftet für den Schaden, " +
			"wenn er die Leistung nicht erbringt und sich auch nicht entlasten kann. "
		french = "Le débiteur qui ne remplit pas son obligation " +
			"est tenu de réparer le dommage dans les limites du contrat. "
		spanish = "El deudor que no cumple con su obligación responde por los daños y las pérdidas del acreedor. "
	)
	for _, tc := range []struct{ name, text, declared, want string }{
		{"Italian", italian, "", "it"}, {"English", english, "", "en"}, {"German", german, "", "de"},
		{"French", french, "", "fr"}, {"Spanish", spanish, "", "es"},
		{"template left in English", italian, "en", "it"},
		{"English abstract first", strings.Repeat(english, 10) + strings.Repeat(italian, 90), "en", "it"},
		{"two languages", italian + english, "en", "en"},
		{"too short to tell", "Habeas corpus", "", ""},
		{"a language that has no list", spanish, "gl", "gl"},
	} {
		if got := Of(tc.text, tc.declared); got != tc.want {
			t.Errorf("%s: got %q, want %q", tc.name, got, tc.want)
		}
	}
}

func TestCode(t *testing.T) {
	for tag, want := range map[string]string{
		"it-IT": "it", "it_IT": "it", "ita": "it", "und": "", "": "", "{{lang}}": "",
	} {
		if got := Code(tag); got != want {
			t.Errorf("Code(%q) = %q, want %q", tag, got, want)
		}
	}
}
