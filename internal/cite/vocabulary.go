package cite

import (
	"embed"
	"iter"
	"slices"
	"strings"
	"sync"
)

//go:embed vocabulary/*.txt
var files embed.FS

type (
	// An actKind is a kind of numbered act, such as "stato:decreto.legislativo".
	actKind struct{ urn, short string }
	// A namedAct is one spelling rule of an act that has a name.
	namedAct struct{ id, short, rule string }
	court    struct{ code, short string }
	place    struct{ region, name, tar string }
	// A keyword is a word with a role in the grammar.
	keyword struct {
		role  role
		value string
	}
)

// A role is a set of the roles of vocabulary/words.txt.
type role uint32

const (
	articleWord role = 1 << iota
	commaWord
	paragraphWord
	letterWord
	numberWord
	asideWord
	suffixWord
	ordinalWord
	monthWord
	ofWord
	sameWord
	epithetWord
	nounWord
	namelyWord
	euWord
	unionWord
	bodyWord
	qualifierWord
	rulingWord
	branchWord
	unitedWord
	sectionWord
	caseWord
	fillerWord
	ownWord
	auditWord
	docketWord
	appealWord
	foreignWord
)

const openingWords = partWords | ordinalWord | euWord | unionWord | rulingWord | unitedWord |
	sectionWord | caseWord | ownWord

// roleNames follows the order of the constants.
var roleNames = strings.Fields(`article comma paragraph letter number aside suffix ordinal month of
	same epithet noun namely eu union body qualifier ruling branch united section case filler own
	audit docket appeal foreign`)

type vocabulary struct {
	kinds    phrases[actKind]
	names    phrases[namedAct]
	courts   phrases[court]
	places   phrases[place]
	keywords phrases[keyword]
	// openings holds every spelling that can start a citation, so that other words cost one look.
	openings phrases[struct{}]

	enacted map[string]string // a decree's identifier to that of its code
	// short holds the short forms of named acts, kinds of act and courts, by identifier or code.
	short map[string]string
}

var loadVocabulary = sync.OnceValue(func() *vocabulary {
	v := &vocabulary{enacted: map[string]string{}, short: map[string]string{}}
	for f := range rows("acts") {
		v.kinds.add(f[2], &actKind{f[0], f[1]})
		v.short[f[0]] = f[1]
		v.openings.add(f[2], nil)
	}
	for f := range rows("names") {
		v.names.add(f[3], &namedAct{f[0], f[1], f[2]})
		v.openings.add(f[3], nil)
		v.short[f[0]] = f[1]
	}
	for f := range rows("courts") {
		v.courts.add(f[2], &court{f[0], f[1]})
		v.openings.add(f[2], nil)
		v.short[f[0]] = f[1]
	}
	for f := range rows("places") {
		v.places.add(f[3], &place{f[0], f[1], f[2]})
		v.short[f[0]] = f[1]
		if v.short[f[2]] == "" {
			v.short[f[2]] = "TAR " + f[1]
		}
	}
	for f := range rows("words") {
		k := &keyword{1 << slices.Index(roleNames, f[0]), f[1]}
		if v.keywords.add(f[2], k); k.role&openingWords != 0 {
			v.openings.add(f[2], nil)
		}
	}
	v.openings.add("t | urn | ecli | celex | coe | ruling", nil)
	for f := range rows("enacted") {
		v.enacted[f[0]] = f[1]
	}
	return v
})

// rows yields the columns of each line of a vocabulary file.
func rows(name string) iter.Seq[[]string] {
	data, _ := files.ReadFile("vocabulary/" + name + ".txt") // embedded, so it is there
	return func(yield func([]string) bool) {
		for line := range strings.Lines(string(data)) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(strings.Split(line, "\t")) {
				return
			}
		}
	}
}
