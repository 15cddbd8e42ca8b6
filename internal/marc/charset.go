package marc

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// A charset gives the characters of the bytes from 0x80 up.
type charset []rune

// The tables have sixteen bytes a row. A question mark is a byte with no character.
var (
	iso5426 = table("????????\u0098\u009C??????" + "????????\u0098???\u009C???" +
		"?¡„£$¥†§′‘“«♭©℗®" + "ʻʼ‚???‡·″’”»♯ʹʺ¿" +
		"\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030A\u0315\u0313\u030B\u031B\u030C" +
		"\u0327\u031C\u0326\u0328\u0325\u032E\u0323\u0324\u0332\u0333\u0329\u032D?\u0360??" +
		"?ÆĐ???Ĳ?ŁØŒ?Þ???" + "?æđð?ıĳ?łøœßþ???")

	// marc8 is the extended Latin set of MARC-8, also called ANSEL.
	marc8 = table("????????\u0098\u009C???\u200D\u200C?" + "????????????????" +
		"?ŁØĐÞÆŒʹ·♭®±ƠƯʼ?" + "ʻłøđþæœʺı£ð?ơư??" +
		"°ℓ℗©♯¿¡ß€???????" + "????????????????" +
		"\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030C\u030A\uFE20\uFE21\u0315\u030B\u0310" +
		"\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031C\u032E\uFE22\uFE23??\u0313?")

	// latin1 is Windows-1252, but for the bytes that MARC uses as non-sort markers.
	latin1 = derive(func(b byte) rune {
		if b == 0x88 || b == 0x89 || b == 0x98 {
			return rune(b)
		}
		return charmap.Windows1252.DecodeByte(b)
	})

	// latin1ViaDOS undoes a conversion from code page 850 of text that was Latin-1 already.
	latin1ViaDOS = derive(func(b byte) rune {
		if original, ok := charmap.CodePage850.EncodeRune(rune(b)); ok && original >= 0xA0 {
			return rune(original)
		}
		return utf8.RuneError
	})
)

func table(characters string) charset { return charset(strings.ReplaceAll(characters, "?", "\uFFFD")) }

func derive(decode func(byte) rune) charset {
	c := make(charset, 0x80)
	for i := range c {
		c[i] = decode(byte(0x80 + i))
	}
	return c
}

// decode puts each diacritic after its letter, as Unicode has it; MARC's sets put it before.
func (c charset) decode(s string) string {
	out := make([]byte, 0, len(s)+len(s)/4)
	var marks []byte
	for i := range len(s) {
		r := rune(s[i])
		if r >= 0x80 {
			if r = c[r-0x80]; unicode.Is(unicode.Mn, r) {
				marks = utf8.AppendRune(marks, r)
				continue
			}
		}
		if r == 'ı' && len(marks) > 0 {
			r = 'i' // dotless only to make room for the accent
		} else if r == ' ' && string(marks) == "\u030A" {
			r, marks = '°', marks[:0] // a ring over nothing
		}
		out, marks = append(utf8.AppendRune(out, r), marks...), marks[:0]
	}
	return string(append(out, marks...))
}

// guessCharset picks the character set in which a record that is not valid UTF-8 reads best.
// The record's declaration has no say: it is wrong too often. The answer is nil for UTF-8
// with stray bytes.
func (r *Record) guessCharset(body string) charset {
	sound, stray := 0, 0
	for _, c := range body {
		if c == utf8.RuneError {
			stray++
		} else if c >= utf8.RuneSelf {
			sound++
		}
	}
	if sound >= stray {
		return nil
	}
	standard := marc8
	if r.IsUNIMARC() {
		standard = iso5426
	}
	odd := func(c charset) int { return oddness(norm.NFC.String(c.decode(body))) }
	asStandard := odd(standard) - standard.accentedVowels(body)
	if asStandard <= 0 {
		return standard
	}
	switch asLatin1 := odd(latin1); {
	case odd(latin1ViaDOS)+1 < min(asStandard, asLatin1): // rare, so it must win clearly
		r.Repaired = true
		return latin1ViaDOS
	case asLatin1 < asStandard:
		return latin1
	}
	return standard
}

// accentedVowels counts the diacritics before a vowel, which Latin-1 seldom has by chance.
// The caron does not count: in MARC-8 it is Latin-1's é.
func (c charset) accentedVowels(s string) int {
	n := 0
	for i := 0; i+1 < len(s); i++ {
		if s[i] >= 0x80 && strings.IndexByte("aeiou", s[i+1]) >= 0 {
			if mark := c[s[i]-0x80]; unicode.Is(unicode.Mn, mark) && mark != '\u030C' {
				n++
			}
		}
	}
	return n
}

// oddness measures how unlike the writing of a European language a text is.
func oddness(text string) int {
	total, before := 0, ' '
	for i, c := range text {
		if c >= utf8.RuneSelf {
			after, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(c):])
			total += characterOddness(before, c, after)
		}
		if before = c; i > 0 && text[i-1] == subfieldStart {
			before = ' ' // a subfield code is no part of the word
		}
	}
	return total
}

func characterOddness(before, c, after rune) int {
	const vowels = "aeiouäöü"
	switch {
	case c == utf8.RuneError:
		return 5
	case c < 0xA0, '\uFE20' <= c && c <= '\uFE23': // non-sort markers, halves of a ligature
		return 0
	case unicode.IsUpper(c) && (unicode.IsLower(before) || unicode.IsUpper(before) && unicode.IsLower(after)):
		return 4
	case unicode.Is(unicode.Mn, c), c == 'þ' && unicode.IsLetter(before),
		(c == '♭' || c == '¬') && unicode.IsDigit(before):
		return 3
	case c == 'ß' && !strings.ContainsRune(vowels, before),
		c == 'ù' && unicode.IsLetter(after),
		c == 'ú' && after == 'u',
		c == 'û' && (strings.ContainsRune(vowels, after) || !unicode.IsLetter(after)):
		return 2
	case strings.ContainsRune("àáâãäçèéêëìíîïñòóôõöùúûüßčšž’ʹʼªº", unicode.ToLower(c)):
		return 0
	case !unicode.IsLetter(c) && unicode.IsLetter(before) && unicode.IsLetter(after):
		return 3
	case strings.ContainsRune("«»°§©£€“”‘–—", c):
		return 0
	}
	return 1
}
