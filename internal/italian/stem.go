package italian

import (
	"strings"

	"github.com/blevesearch/snowballstem"
	snowball "github.com/blevesearch/snowballstem/italian"
)

// Stem returns the stem of a folded word. Singular and plural, masculine and feminine share one,
// and so do many derived words: licenziare, licenziamento.
//
// Snowball alone parts singular from plural in short words (atto, atti) and wherever one of them
// looks like a verb (potere, poteri; italiano, italiani). So it is given the [Uninflected] form.
func Stem(word string) string {
	root, ending := splitEnding(word)
	if ending == "" || len(root) == 2 { // two letters would collide with acronyms
		return root + ending
	}
	env := snowballstem.NewEnv(root + ending)
	snowball.Stem(env)
	// Shorter stems join unrelated words: statuto and stato, mandato and mandare.
	if stem := env.Current(); len(stem) >= 5 && len(stem) < len(root) {
		return stem
	}
	return root
}

// Uninflected returns one spelling for every gender and number of a folded word, most often the
// masculine plural. Unlike [Stem], it keeps ordinamento from ordine, and comodato from comodo.
func Uninflected(word string) string {
	root, ending := splitEnding(word)
	return root + ending
}

// splitEnding returns a word without its ending, and the ending that stands for all of them: ""
// if the word does not inflect.
func splitEnding(word string) (root, ending string) {
	if len(word) < 3 || !strings.ContainsAny(word[len(word)-1:], "aeio") || !isPlain(word) {
		return word, ""
	}
	if word == "uomini" {
		return "uom", "i"
	}
	root, last := word[:len(word)-1], word[len(word)-1]
	if len(root) == 2 && (last == 'a' || last == 'e') {
		return root, "a" // so short a word needs its gender: via and vie, but uso and usi
	}
	if len(root) > 3 {
		root = strings.TrimSuffix(root, "i") // giudizio, giudizi; provincia, province
	}
	if len(root) > 3 && (strings.HasSuffix(root, "ch") || strings.HasSuffix(root, "gh")) {
		root = root[:len(root)-1] // banca, banche; obbligo, obblighi
	}
	return root, "i"
}

func isPlain(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' })
}
