package italian

import (
	"slices"
	"strings"
	"sync"
)

// Cardinal returns the number that a folded word spells, up to 399.
func Cardinal(word string) (n int, ok bool) {
	n, ok = numerals().cardinals[word]
	return n, ok
}

// Ordinal returns the position that a folded word spells, in either gender, up to 399.
func Ordinal(word string) (n int, ok bool) {
	if stem, feminine := strings.CutSuffix(word, "a"); feminine {
		word = stem + "o"
	}
	n, ok = numerals().ordinals[word]
	return n, ok
}

var numerals = sync.OnceValue(func() (all struct{ cardinals, ordinals map[string]int }) {
	all.cardinals = map[string]int{"un": 1, "una": 1}
	all.ordinals = map[string]int{}
	first := strings.Fields("primo secondo terzo quarto quinto sesto settimo ottavo nono decimo")
	for i, word := range first {
		all.ordinals[word] = i + 1
		all.ordinals["decimo"+word], all.ordinals["ventesimo"+word] = i+11, i+21
	}
	for n := 1; n < 400; n++ {
		word := spell(n)
		all.cardinals[word] = n
		if !strings.HasSuffix(word, "tre") && !strings.HasSuffix(word, "sei") {
			word = word[:len(word)-1]
		}
		if n > len(first) {
			all.ordinals[word+"esimo"] = n
		}
	}
	return all
})

func spell(n int) string {
	units := strings.Fields("- uno due tre quattro cinque sei sette otto nove dieci undici dodici tredici " +
		"quattordici quindici sedici diciassette diciotto diciannove")
	tens := strings.Fields("- - venti trenta quaranta cinquanta sessanta settanta ottanta novanta")
	var head, tail string
	switch {
	case n == 0:
		return ""
	case n < len(units):
		return units[n]
	case n < 100:
		head, tail = tens[n/10], spell(n%10)
	default:
		head, tail = strings.TrimPrefix(units[n/100], "uno")+"cento", spell(n%100)
	}
	if strings.HasPrefix(tail, "o") || tail == "uno" && n < 100 {
		head = head[:len(head)-1]
	}
	return head + tail
}

// Month returns the number of the month that a folded word names, or 0.
func Month(word string) int {
	for i, name := range [...]string{
		"gennaio", "febbraio", "marzo", "aprile", "maggio", "giugno",
		"luglio", "agosto", "settembre", "ottobre", "novembre", "dicembre",
	} {
		if word == name {
			return i + 1
		}
	}
	return 0
}

var abbreviations = strings.Fields(`art artt nn co lett let num cpv lgs lgt cod civ pen proc cost disp att
	reg dir all par pag pagg cfr prot rep gazz uff dott prof avv sig on ecc etc ss seg segg cap tab mod vol`)

// IsAbbreviation reports whether a dot after a folded word does not, as a rule, end a sentence of a law.
func IsAbbreviation(word string) bool {
	return len(word) == 1 && word[0] >= 'a' && word[0] <= 'z' || slices.Contains(abbreviations, word)
}
