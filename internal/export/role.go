package export

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A role is what a contributor did. Of several, a citation gives the greatest.
type role int

const (
	unstated role = iota
	helper        // wrote the preface, say
	translator
	editor
)

//go:embed roles.txt
var rolesTable string

var roleWords, roleStems = readRoles(rolesTable)

func readRoles(table string) (words, stems map[string]role) {
	roles := map[string]role{"editor": editor, "translator": translator, "other": helper}
	words, stems = map[string]role{}, map[string]role{}
	for line := range strings.Lines(table) {
		label, list, _ := strings.Cut(line, " ")
		if roles[label] == unstated {
			continue
		}
		for word := range strings.FieldsSeq(list) {
			if stem, ok := strings.CutSuffix(word, "*"); ok {
				stems[stem] = roles[label]
			} else {
				words[word] = roles[label]
			}
		}
	}
	return words, stems
}

// roleIn returns the greatest role that any of the words tells.
func roleIn(words ...string) role {
	found := unstated
	for _, word := range words {
		found = max(found, roleWords[word])
		for end := range len(word) {
			found = max(found, roleStems[word[:end+1]])
		}
	}
	return found
}

// readContributors sorts contributors by what the record says of them, as Dublin Core keeps no roles.
func (ref *reference) readContributors(dc record.Description) {
	people, roles := contributorsOf(dc)
	// A book with no author is cited by those who put it together, as all are presumed to
	// have done if no role is stated.
	edited := ref.kind == book && len(ref.authors) == 0
	presumed := !slices.ContainsFunc(roles, func(r role) bool { return r != unstated })
	for i, n := range people {
		switch {
		case edited && (roles[i] == editor || roles[i] == unstated && presumed):
			ref.editors = append(ref.editors, n)
		case roles[i] == translator:
			ref.translators = append(ref.translators, n)
		default:
			ref.contributors = append(ref.contributors, n)
		}
	}
}

func contributorsOf(dc record.Description) (people []name, roles []role) {
	var surnames []string
	for _, heading := range dc.Texts(record.Contributor) {
		heading, stated := cutRole(heading)
		n := parseName(heading)
		if i := slices.Index(people, n); i >= 0 {
			roles[i] = max(roles[i], stated)
			continue
		}
		// The last word stands for the surname, whose particles a title page may write otherwise.
		surname := ""
		family, _, _ := strings.Cut(n.family, " (")
		if words := asciiWords(family); len(words) > 0 {
			surname = words[len(words)-1]
		}
		people, roles, surnames = append(people, n), append(roles, stated), append(surnames, surname)
	}
	if people == nil {
		return nil, nil
	}
	for _, note := range dc.Texts(record.Note) {
		for clause := range strings.SplitSeq(note, ";") {
			credited := credits(asciiWords(clause), surnames)
			for i, surname := range surnames {
				roles[i] = max(roles[i], credited[surname])
			}
		}
	}
	return people, roles
}

// cutRole takes the role off "Neri, Ugo (traduttore)" or "Neri, Ugo, trad.".
func cutRole(heading string) (string, role) {
	i := strings.LastIndexAny(heading, ",([")
	// What follows the only comma is a forename, even if it is Ed.
	if i <= 0 || heading[i] == ',' && strings.Count(heading, ",") == 1 {
		return heading, unstated
	}
	if stated := roleIn(asciiWords(heading[i:])...); stated != unstated {
		return strings.TrimRight(heading[:i], ", "), stated
	}
	return heading, unstated
}

// credits reads one clause of a statement of responsibility. A role holds for the names after it,
// up to the next role. Names that come before any take the last: "Ugo Neri, trad.".
func credits(words, surnames []string) map[string]role {
	credited := map[string]role{}
	current, named := unstated, false
	for i, word := range words {
		stated := roleIn(word)
		switch {
		case slices.Contains(surnames, word):
			credited[word], named = max(credited[word], current), true
		case stated == unstated:
		case word == "ed" && 0 < i && i < len(words)-1 && words[i+1] != "by" && words[i+1] != "and":
			// Italian for "and".
		case named:
			current, named = stated, false
		default:
			current = max(current, stated)
		}
	}
	for surname, r := range credited {
		if r == unstated && !named {
			credited[surname] = current
		}
	}
	return credited
}
