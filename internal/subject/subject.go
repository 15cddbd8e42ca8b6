// Package subject gives the keys by which a record's subjects meet the concepts of any thesaurus.
//
// A record's keys depend on the record alone. The search index holds them, so a thesaurus can be
// imported or edited without indexing anything again.
package subject

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/record"
)

// A Key is a class number, a heading, a branch or a URI, in one spelling.
type Key string

// IsClass reports whether k stands for a class and for all that a scheme puts under it.
func (k Key) IsClass() bool { return strings.HasPrefix(string(k), "class:") }

// OfURI is the key of the records that name a concept by its URI, as editors' classifications do.
func OfURI(uri string) Key { return Key("uri:" + uri) }

// Denial is the key of the records that an editor has said are not about a concept.
func Denial(uri string) Key { return Key("not:" + uri) }

// OfBranch is the key of the records in a branch of law.
func OfBranch(b record.Branch) Key { return Key("class:branch:" + b) }

// OfArea is the key of the records whose classes are in one of the [classmark.Areas].
func OfArea(name string) Key { return Key("class:area:" + name) }

// OfClass returns the keys of a notation in Dewey, UDC or DoGi. It has none if it cannot be read.
func OfClass(scheme record.Scheme, notation string) (keys []Key) {
	dc := record.Description{{Scheme: scheme, Text: notation}}
	if pairs := describedCategories(dc); pairs != nil {
		return pairs
	}
	for scheme, number := range classmark.Prefixes(dc) {
		keys = append(keys, classKey(scheme, number))
	}
	return keys
}

// describedCategories keys each DoGi descriptor with the category before it, which gives it its sense.
func describedCategories(dc record.Description) (keys []Key) {
	category := ""
	for scheme, code := range classmark.Prefixes(dc) {
		if scheme == record.DoGi && strings.HasPrefix(code, "S") {
			category = code
		} else if scheme == record.DoGi && category != "" {
			keys = append(keys, classKey(scheme, category+"+"+code))
		}
	}
	return keys
}

func classKey(scheme record.Scheme, number string) Key {
	return Key("class:" + string(scheme) + ":" + number)
}

// OfLabel is the key of a heading in a language, by default Italian. Capitals, accents, articles and,
// in Italian, the plural make no difference. It is empty for a heading with no words.
func OfLabel(label, lang string) Key {
	lang, _, _ = strings.Cut(cmp.Or(strings.ToLower(lang), "it"), "-")
	var key strings.Builder
	key.Grow(len(label) + 1)
	for w := range italian.Words(label) {
		word := italian.Fold(w.Text)
		if lang == "it" {
			if w.Elided || italian.IsStopWord(word) {
				continue
			}
			word = italian.Uninflected(word)
		}
		key.WriteByte(' ')
		key.WriteString(word)
	}
	if key.Len() == 0 {
		return ""
	}
	return Key("label:" + lang + key.String())
}

// subdivision parts "Danno biologico - Risarcimento", and drops the qualifier of "Mafia <Sicilia>".
var subdivision = regexp.MustCompile(`\s[-–—:]\s|--|;|<[^>]*>`)

// Keys returns a record's keys, in order.
func Keys(r *record.Record) []Key {
	keys := describedCategories(r.DC)
	for area := range classmark.AreasOf(r.DC) {
		keys = append(keys, OfArea(string(area)))
	}
	for _, b := range r.Branches {
		keys = append(keys, OfBranch(b))
	}
	for scheme, number := range classmark.Prefixes(r.DC) {
		for n := len(number); n > 0 && (n == len(number) || scheme == record.DDC || scheme == record.UDC); n-- {
			keys = append(keys, classKey(scheme, number[:n]))
		}
	}
	for v := range r.DC.Values(record.Subject) {
		keys = append(keys, valueKeys(v, r)...)
	}
	for _, uri := range r.NotAbout {
		keys = append(keys, Denial(uri))
	}
	slices.Sort(keys)
	return slices.DeleteFunc(slices.Compact(keys), func(k Key) bool { return k == "" })
}

func valueKeys(v record.Value, r *record.Record) (keys []Key) {
	switch {
	case v.Scheme == record.URI, strings.HasPrefix(v.Text, "http://"), strings.HasPrefix(v.Text, "https://"),
		strings.HasPrefix(v.Text, "urn:"):
		return []Key{OfURI(v.Text)}
	case v.Scheme == record.SKOS: // its URI is beside it, and says which concept of that name is meant
		return nil
	case v.Scheme != "" && v.Scheme != record.LCSH && strings.ContainsAny(v.Text[:1], "0123456789"),
		v.Scheme == record.DoGi && v.Text == strings.ToUpper(v.Text): // codes alone
		return nil
	}
	// An Italian catalogue gives Italian headings to a foreign book; a foreign journal, its own.
	languages := []string{v.Lang}
	if own := r.DC.First(record.Language); v.Lang == "" && own != "" && own != "it" && own != "ita" {
		languages = append(languages, own)
	}
	headings := []string{v.Text}
	if strings.ContainsAny(v.Text, "-–—:;<") { // most have none, and the expression is slow
		headings = subdivision.Split(v.Text, -1)
	}
	if len(headings) > 1 {
		headings = append(headings, v.Text)
	}
	for _, lang := range languages {
		for _, heading := range headings {
			keys = append(keys, OfLabel(heading, twoLetters(lang)))
		}
	}
	return keys
}

func twoLetters(lang string) string {
	if len(lang) <= 2 {
		return lang
	}
	base, _ := language.All.Make(lang).Base()
	return base.String()
}
