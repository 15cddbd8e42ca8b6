package index

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
)

// A queryField makes the node that looks for a bare or quoted token in some part of the record.
// It returns nil if the token holds nothing to look for.
type queryField func(token) (node, error)

// fieldNamed returns the field that a person means by a name, or nil.
func fieldNamed(name string) queryField {
	switch name {
	case "titolo", "title":
		return wordsIn(titleField, variantField)
	case "autore", "autrice", "curatore", "author", "creator", "editor":
		return personalName
	case "soggetto", "argomento", "subject":
		return wordsIn(subjectField)
	case "editore", "publisher":
		return wordsIn(publisherField)
	case "rivista", "collana", "journal", "series":
		return wordsIn(journalField)
	case "classe", "dewey", "class", "ddc":
		return classNumber
	case "materia", "branch":
		return inBranch
	case "id", "isbn", "issn", "doi", "sbn", "identificativo", "identifier":
		return identifier
	case "anno", "year":
		return valueOf(FacetYear)
	case "lingua", "language":
		return valueOf(FacetLanguage)
	case "fonte", "source":
		return valueOf(FacetSource)
	case "cita", "cites":
		return citedLaw
	case "concetto", "concept":
		return aboutConcept
	case "rel":
		return relatedTo
	}
	return nil
}

func isCitesField(name string) bool { return name == "cita" || name == "cites" }

func takesLawName(field string) bool {
	return slices.Contains([]string{"materia", "branch", "classe", "class"}, field)
}

// anywhere is the field of a token that names none.
func anywhere(t token) (node, error) {
	words := textNode(t, textFields)
	if words == nil || !hasDigit(t.text) && !strings.Contains(t.text, ":") {
		return words, nil
	}
	readings := anyOf{words}
	// A short number is an article or a year, though some source may number its records so.
	if key := identifierKey(t.text); len(key) >= minIdentifierLength {
		readings = append(readings, keyword{field: identifierField, key: key})
	}
	if keys := classKeys(t.text); len(keys) == 1 && strings.HasSuffix(keys[0], "*") {
		readings = append(readings, keyword{classField, strings.TrimRight(keys[0], "*"), true})
	}
	if m := actNumber.FindStringSubmatch(t.text); m != nil && t.kind == tokenBare {
		number, year := m[1], m[2]
		readings = append(readings,
			phrase{patterns([]string{number, "del", year}, exactForm), textFields},
			phrase{patterns([]string{year, "n", number}, exactForm), textFields})
	}
	return readings, nil
}

const minIdentifierLength = 7

// actNumber matches 241/1990, which is also written "n. 241 del 1990" and "1990, n. 241".
var actNumber = regexp.MustCompile(`^(?:[a-zA-Z.]+\.)?(\d{1,5})/(\d{4})\W*$`)

func wordsIn(fields ...textField) queryField {
	return func(t token) (node, error) { return textNode(t, fields), nil }
}

// personalName looks for a name as it is spelt, since Rossi is not Rosso, and in either order,
// since catalogues put the surname first.
func personalName(t token) (node, error) {
	fields := []textField{authorField}
	words := foldedWords(t.text)
	if t.kind == tokenBare || len(words) < 2 {
		n := textNode(t, fields)
		if w, ok := n.(word); ok && w.match == anyForm {
			w.match = exactForm
			return w, nil
		}
		return n, nil
	}
	var orders anyOf
	for i := range min(len(words), maxNameRotations) {
		orders = append(orders, phrase{patterns(slices.Concat(words[i:], words[:i]), exactForm), fields})
	}
	return orders, nil
}

const maxNameRotations = 4

// classNumber matches a class and all those under it, and the areas that it stands for or names.
func classNumber(t token) (node, error) {
	var all allOf
	for _, key := range classKeys(t.text) {
		key = strings.TrimRight(key, "*")
		all = append(all, orOtherSchemes(keyword{classField, key, true}, key))
	}
	if all == nil {
		return orClassed(textNode(t, []textField{subjectField}), t.text), nil
	}
	return all, nil
}

func identifier(t token) (node, error) {
	key := identifierKey(t.text)
	if key == "" {
		return nil, nil
	}
	return keyword{identifierField, key, strings.HasSuffix(t.text, "*")}, nil
}

func valueOf(facet Facet) queryField {
	return func(t token) (node, error) { return facetNode(facet, t.text) }
}

// A stopWord is looked for only when nothing beside it is.
type stopWord struct{ node }

// textNode looks for the words of a token. Those that are typed as one, such as "decreto-legge"
// or "346.45", must follow one another.
func textNode(t token, fields []textField) node {
	var list []pattern
	for w := range italian.Words(t.text) {
		p := pattern{text: italian.Fold(w.Text)}
		switch {
		case strings.HasPrefix(t.text[w.End:], "*"):
			p.match = sameStart
		case t.kind == tokenQuoted:
			p.match = exactForm
		case w.Elided && len(list) == 0:
			continue
		}
		list = append(list, p)
	}
	if len(list) == 0 {
		list = patterns(foldedWords(t.text), anyForm)
	}
	switch {
	case len(list) == 0:
		return nil
	case len(list) > 1:
		return phrase{list, fields}
	case list[0].match == anyForm && italian.IsStopWord(list[0].text):
		return stopWord{word{pattern{list[0].text, exactForm}, fields}}
	}
	return word{list[0], fields}
}

func patterns(words []string, match likeness) []pattern {
	list := make([]pattern, len(words))
	for i, w := range words {
		list[i] = pattern{w, match}
	}
	return list
}
