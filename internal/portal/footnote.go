package portal

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/record"
)

// A footnote is a document cited as Italian jurists do, whatever the language of the page:
// "A. ROSSI, Titolo, in Rivista, 2001, fasc. 3, p. 12 ss."
type footnote struct {
	Authors string // in small capitals
	Edited  bool   // the Authors are editors
	Title   string // in italics, as is Host
	Host    string
	Rest    string
}

var subtitle = regexp.MustCompile(` : .`)

// asProse turns a catalogue's punctuation within a title into that of prose.
func asProse(title string) string {
	title = subtitle.ReplaceAllStringFunc(title, func(start string) string {
		return ". " + strings.ToUpper(start[len(" : "):])
	})
	return strings.ReplaceAll(title, " ; ", "; ")
}

func footnoteOf(r record.Record) footnote {
	f := footnote{Title: asProse(r.DC.First(record.Title, record.Alternative))}
	if f.Authors = citedNames(r.DC.Texts(record.Creator)); f.Authors == "" {
		f.Authors = citedNames(export.Editors(r))
		f.Edited = f.Authors != ""
	}
	year := yearOf(r)
	at, online := placement.Of(r.DC), onlineCopies(r)
	var rest []string
	switch {
	case at.Host != "":
		f.Host = asProse(at.Host)
		rest = []string{
			cmp.Or(year, at.Date), after("vol. ", at.Volume), after("fasc. ", at.Issue), fromPage(at.Pages),
		}
	case r.Type == record.TypeWeb && len(online) > 0:
		f.Host, rest = online[0].Text, []string{year, online[0].Address}
	case r.Type == record.TypeArticle:
		f.Host = asProse(cmp.Or(firstPlain(r, record.IsPartOf), citationOf(r)))
		if !strings.Contains(f.Host, year) {
			rest = []string{year}
		}
	default:
		rest = []string{strings.ReplaceAll(r.DC.First(record.Publisher), " : ", ", "), year}
	}
	f.Rest = joinPresent(rest, ", ")
	return f
}

func citedNames(headings []string) string {
	var names []string
	for _, heading := range headings {
		names = append(names, initialled(heading))
	}
	if len(names) > maxAuthorsListed {
		return names[0] + " et al."
	}
	return strings.Join(names, " - ")
}

// initialled turns "Rossi, Anna Maria <1950- >" into "A.M. Rossi". A name with no comma may be a
// body's, and stays whole.
func initialled(heading string) string {
	name := strings.TrimSpace(cmp.Or(qualifier.Split(heading, 2)[0], heading))
	family, given, _ := strings.Cut(name, ",")
	given, _, _ = strings.Cut(given, ",")
	var initials strings.Builder
	for word := range strings.FieldsFuncSeq(given, func(r rune) bool { return r == ' ' || r == '.' }) {
		if word == strings.ToLower(word) {
			family = word + " " + family // "Sanctis, Ada de"
			continue
		}
		initial, _ := utf8.DecodeRuneInString(word)
		initials.WriteString(string(initial) + ".")
	}
	return joinPresent([]string{initials.String(), family}, " ")
}

// fromPage gives the first page, and "ss." if others follow.
func fromPage(pages string) string {
	first, last, _ := strings.Cut(pages, "-")
	if first = strings.TrimSpace(first); last != "" && last != first {
		first += " ss."
	}
	return after("p. ", first)
}

func after(label, text string) string {
	if text == "" {
		return ""
	}
	return label + text
}
