package italian

import (
	"strings"

	"github.com/blevesearch/snowballstem"
	snowball "github.com/blevesearch/snowballstem/italian"
)

// Stem returns the stem of a folded word. Singular and plural, masculine and feminine share one.
//
// Snowball alone parts them in short words (atto, atti) and wherever one form looks like a verb
// (potere, poteri; italiano, italiani). So every form is first given the same ending, -i, and
// Snowball strips the suffixes from that.
func Stem(word string) string {
	if len(word) < 3 || !strings.ContainsAny(word[len(word)-1:], "aeio") || !isPlain(word) {
		return word
	}
	if word == "uomini" {
		word = "uomo"
	}
	root, ending := word[:len(word)-1], word[len(word)-1]
	if len(root) == 2 {
		// Two letters would collide with acronyms, so these keep a vowel: uso, usi; via, vie.
		if ending == 'o' || ending == 'i' {
			return root + "i"
		}
		return root + "a"
	}
	if len(root) > 3 {
		root = strings.TrimSuffix(root, "i") // giudizio, giudizi; provincia, province
	}
	if len(root) > 3 && (strings.HasSuffix(root, "ch") || strings.HasSuffix(root, "gh")) {
		root = root[:len(root)-1] // banca, banche; obbligo, obblighi
	}
	env := snowballstem.NewEnv(root + "i")
	snowball.Stem(env)
	// Shorter stems join unrelated words: statuto and stato, mandato and mandare.
	if stem := env.Current(); len(stem) >= 5 && len(stem) < len(root) {
		return stem
	}
	return root
}

func isPlain(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' })
}
