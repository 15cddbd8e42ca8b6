package version

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/italian"
)

// A term is a word or a sign, in the one spelling that all publishers' spellings of it come to.
type term struct {
	span
	text   string
	isWord bool
}

var (
	termSyntax = regexp.MustCompile(`[\pL\pM]+['’´` + "`" + `]?|\d+|\S`)
	likeSigns  = strings.NewReplacer(
		"«", `"`, "»", `"`, "“", `"`, "”", `"`, "–", "-", "—", "-", "‑", "-", "º", "°")
)

func terms(text string) (all []term) {
	for _, at := range termSyntax.FindAllStringIndex(text, -1) {
		source := text[at[0]:at[1]]
		t := term{span: span{at[0], at[1]}, text: likeSigns.Replace(source)}
		first, _ := utf8.DecodeRuneInString(t.text)
		if t.isWord = unicode.IsLetter(first) || unicode.IsDigit(first); t.isWord {
			t.text = italian.Accented(source)
		}
		all = append(all, t)
	}
	return all
}

// bare keeps only the words, without their accents.
func bare(all []term) (words []term) {
	for _, t := range all {
		if t.isWord {
			t.text = strings.TrimSuffix(t.text, "'")
			words = append(words, t)
		}
	}
	return words
}

// plain returns a text in a form that differs only if its words do.
func plain(text string) string {
	var words strings.Builder
	for _, t := range bare(terms(text)) {
		words.WriteString(t.text + " ")
	}
	return words.String()
}

// A match is a place where some words are, with what makes it less likely to be the one meant.
type match struct {
	span
	// loose says that the signs or the accents differ, and glued that the match is only the start or the
	// end of a compound: "comma 1" in "comma 1-bis", "000" in "5.000".
	loose, glued, otherCase bool
}

// search finds words in a text, whatever its spacing and its way of writing accents.
func search(text, words string) (found []match) {
	in, wanted := terms(text), terms(words)
	exact := runs(in, wanted)
	for _, at := range exact {
		found = append(found, match{span: at})
	}
	for _, at := range runs(bare(in), bare(wanted)) {
		if !slices.ContainsFunc(exact, at.overlaps) {
			found = append(found, match{span: withSigns(text, at, words), loose: true})
		}
	}
	slices.SortFunc(found, func(a, b match) int { return a.start - b.start })
	for i, m := range found {
		found[i].glued = compound.MatchString(text[max(0, m.start-2):m.start+1]) ||
			compound.MatchString(text[m.end-1:min(m.end+2, len(text))])
		found[i].otherCase = startsCapital(text[m.start:m.end]) != startsCapital(words)
	}
	// "Comma 1" is never the start of "comma 1-bis", but "legge" may be the end of "decreto-legge".
	return slices.DeleteFunc(found, func(m match) bool {
		inNumber := unicode.IsDigit(rune(text[m.end-1])) && !strings.HasPrefix(text[m.end:], "/")
		return m.glued && (m.loose || inNumber)
	})
}

var compound = regexp.MustCompile(`^(?:\w-\w|\d[.,/]\d)$`)

// withSigns widens a match of bare words by the signs at the ends of what was quoted, where the text
// has them too.
func withSigns(text string, at span, words string) span {
	for _, sign := range []string{")", ",", ";", "."} {
		if strings.HasSuffix(strings.TrimRight(words, strings.ReplaceAll(finalSigns, sign, "")), sign) &&
			strings.HasPrefix(text[at.end:], sign) {
			at.end += len(sign)
		}
	}
	if before := strings.TrimRight(text[:at.start], " "); strings.IndexAny(words, ",(") == 0 &&
		strings.HasSuffix(before, words[:1]) {
		at.start = len(before) - 1
	}
	return at
}

// runs returns the places, apart from one another, where some terms stand in a row.
func runs(in, wanted []term) (found []span) {
	for i := 0; len(wanted) > 0 && i+len(wanted) <= len(in); i++ {
		if slices.EqualFunc(in[i:i+len(wanted)], wanted, func(a, b term) bool { return a.text == b.text }) {
			found = append(found, span{in[i].start, in[i+len(wanted)-1].end})
			i += len(wanted) - 1
		}
	}
	return found
}

func startsCapital(text string) bool {
	first, _ := utf8.DecodeRuneInString(text[max(0, strings.IndexFunc(text, unicode.IsLetter)):])
	return unicode.IsUpper(first)
}
