package byline

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxNameWords = 5

var (
	fieldBreak = regexp.MustCompile(`[|·•–—()]| [-/] `)
	spacing    = strings.NewReplacer(",", " , ", ";", " , ", ":", ": ", "*", " ",
		"ell'", "ell ", "ell’", "ell ", "all'A", "all A", "all’A", "all A")
)

// Names returns the authors that a line credits, as "di Mario Rossi e Anna Neri" and
// "Avv. Mario Rossi" do. A name with nothing to introduce it credits nobody.
func Names(line string) []string {
	if len(line) > MaxLine {
		return nil
	}
	if date, start, end := find(line, days); date != "" {
		line = line[:start] + "|" + line[end:]
	}
	for _, field := range fieldBreak.Split(line, -1) {
		words, introduced := skipIntroduction(split(field))
		if names, rest := readNames(words); introduced && len(names) > 0 && !runsOn(rest) {
			return names
		}
	}
	return nil
}

// People returns the names in a field that is known to hold authors, or nil if it holds something
// else: an address, an account such as "admin", an office.
func People(field string) []string {
	if len(field) > MaxLine || strings.ContainsAny(field, "@©") || strings.Contains(field, "://") {
		return nil
	}
	if names := Names(field); names != nil {
		return names
	}
	field = fieldBreak.Split(field, 2)[0]
	if surname, given, ok := strings.Cut(field, ", "); ok && isName(split(given+" "+surname)) &&
		(!isName(split(surname)) || !isName(split(given))) {
		return []string{strings.TrimSpace(field)} // "Rossi, Mario"
	}
	if names, rest := readNames(split(field)); !runsOn(rest) {
		return names
	}
	return nil
}

// Anonymous reports whether a declared author is only an account, such as "admin" or "Super User".
func Anonymous(name string) bool {
	return !slices.ContainsFunc(strings.Fields(name), func(word string) bool { return !is("nobody", word) })
}

// split sets commas apart as words, and keeps an apostrophe within a surname: "Dell'Orto".
func split(field string) []string {
	var words []string
	for word := range strings.FieldsSeq(field) {
		if capitalised(word) && strings.ContainsAny(word, "'’") && !strings.Contains(word, "vv") {
			name, comma := strings.CutSuffix(word, ",")
			if words = append(words, name); comma {
				words = append(words, ",")
			}
			continue
		}
		words = append(words, strings.Fields(spacing.Replace(word))...)
	}
	return words
}

func skipIntroduction(words []string) (rest []string, introduced bool) {
	for len(words) > 0 && (words[0] == "," || is("lead", words[0]) && !strings.HasSuffix(words[0], ".")) {
		words = words[1:]
	}
	// In "Di Stefano Maria" the particle is part of the name, but nothing can tell.
	if len(words) > 2 && is("by", words[0]) {
		return words[1:], true
	}
	return words, len(words) > 0 && is("title", words[0])
}

// readNames reads a list of names from the start of words.
func readNames(words []string) (names, rest []string) {
	for rest = words; ; {
		for len(words) > 0 && (is("title", words[0]) || len(names) > 0 && isAnd(words[0])) {
			words = words[1:]
		}
		n := 0
		for n < len(words) && isNamePart(words[n]) {
			n++
		}
		for n > 0 && !capitalised(words[n-1]) {
			n--
		}
		if !isName(words[:n]) {
			return names, rest
		}
		name := strings.Join(words[:n], " ")
		if utf8.RuneCountInString(words[n-1]) > len("Jr.") {
			name = strings.TrimRight(name, ".:")
		}
		names, words, rest = append(names, name), words[n:], words[n:]
		if len(words) == 0 || !isAnd(words[0]) {
			return names, rest
		}
	}
}

// runsOn reports whether what follows a name makes it the subject of a sentence.
func runsOn(rest []string) bool {
	return len(rest) > 0 && rest[0] != "," && !is("nobody", rest[0]) && key(rest[0]) != "" &&
		!is("particle", rest[0])
}

func isAnd(word string) bool {
	return slices.Contains([]string{",", "e", "ed", "and", "und", "et", "&"}, word)
}

func isName(words []string) bool {
	return len(words) >= 2 && len(words) <= maxNameWords && capitalised(words[0]) &&
		!slices.ContainsFunc(words, func(word string) bool { return !isNamePart(word) })
}

func isNamePart(word string) bool {
	return is("particle", word) ||
		capitalised(word) && !is("nobody", word) && !is("title", word) &&
			!strings.ContainsAny(word, "0123456789/")
}

func capitalised(word string) bool {
	word = strings.TrimPrefix(strings.TrimPrefix(word, "d'"), "d’")
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}
