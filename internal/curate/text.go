package curate

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// tidy spaces a text as a reading of the thesaurus does.
func tidy(text string) string { return strings.Join(strings.Fields(text), " ") }

// typed rids a person's text of what XML could not carry.
func typed(text string) string {
	return tidy(norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)))
}

// isIn takes a text without a language for Italian, and a regional form for its language.
func isIn(t thesaurus.Text, lang string) bool {
	base, _, _ := strings.Cut(cmp.Or(t.Lang, "it"), "-")
	return strings.EqualFold(base, lang) || strings.EqualFold(t.Lang, lang)
}

func textsIn(all thesaurus.Texts, lang string) thesaurus.Texts {
	return slices.DeleteFunc(slices.Clone(all), func(t thesaurus.Text) bool { return !isIn(t, lang) })
}

func values(texts thesaurus.Texts) (all []string) {
	for _, t := range texts {
		all = append(all, t.Value)
	}
	return all
}

var notInID = regexp.MustCompile(`[^a-z0-9]+`)

// identifiers yields "danno-biologico", "danno-biologico-2" and so on.
func identifiers(name string) iter.Seq[string] {
	stem := notInID.ReplaceAllString(italian.Fold(name), "-")
	stem = cmp.Or(strings.Trim(stem[:min(len(stem), 48)], "-"), "c")
	return func(yield func(string) bool) {
		for id, n := stem, 2; yield(id); n++ {
			id = stem + "-" + strconv.Itoa(n)
		}
	}
}

// writeNotation puts the scheme before the code, if records may have it: "DDC:346.02".
func writeNotation(code rdf.Term) string {
	for scheme, datatype := range thesaurus.Datatypes {
		if code.Datatype == datatype {
			return string(scheme) + ":" + code.Value
		}
	}
	return code.Value
}

func readNotation(text string) (rdf.Term, error) {
	prefix, code, _ := strings.Cut(text, ":")
	code = tidy(code)
	for scheme, datatype := range thesaurus.Datatypes {
		if !strings.EqualFold(prefix, string(scheme)) {
			continue
		}
		isBranch := scheme == thesaurus.BranchScheme && slices.Contains(record.Branches(), record.Branch(code))
		if !isBranch && (code == "" || subject.OfClass(scheme, code) == nil) {
			return rdf.Term{}, refuse(badNotation, text)
		}
		return rdf.Typed(code, datatype), nil
	}
	return rdf.Text(text, ""), nil
}

// inherit gives a concept the names of another that it lacks. A preferred name becomes a synonym; but
// with promote, it stays preferred in a language in which the heir has none.
func (g *graph) inherit(heir, from *thesaurus.Concept, promote bool) {
	give := func(property string, names thesaurus.Texts) {
		for _, name := range names {
			lang := cmp.Or(name.Lang, "it")
			has := slices.ContainsFunc(textsIn(heir.Names(), lang), func(t thesaurus.Text) bool {
				return strings.EqualFold(t.Value, name.Value)
			})
			switch {
			case has:
			case property != prefLabel || promote && len(textsIn(heir.Preferred, lang)) == 0:
				g.addText(heir.URI, property, name)
			default:
				g.addText(heir.URI, altLabel, name)
			}
		}
	}
	give(prefLabel, from.Preferred)
	give(altLabel, from.Synonyms)
	give(thesaurus.Abbreviation, from.Abbreviations)
	give(hidden, from.Hidden)
}
