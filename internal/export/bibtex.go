package export

import (
	"cmp"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/record"
)

// tex escapes what TeX would run. Braces become commands, since BibTeX counts even escaped ones.
var tex = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\textbraceleft{}`, "}", `\textbraceright{}`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`,
	"&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`,
)

func startBibTeX() writeFunc {
	uses := map[string]int{}
	return func(w io.Writer, r *record.Record) error {
		ref := newReference(r)
		key := citationKey(ref)
		// No key has a hyphen of its own, so a numbered one cannot clash with another.
		if uses[key]++; uses[key] > 1 {
			key += "-" + strconv.Itoa(uses[key])
		}
		var b strings.Builder
		b.WriteString("@" + ref.kind.bibtex + "{" + key + ",\n")
		for _, f := range bibFields(ref) {
			b.WriteString("  " + f.label + " = {" + f.value + "},\n")
		}
		_, err := io.WriteString(w, b.String()+"}\n\n")
		return err
	}
}

func bibFields(ref *reference) []field {
	publisher := cmp.Or(ref.only(thesis, "school"), "publisher")
	host := cmp.Or(ref.only(chapter, "booktitle"), ref.only(webPage, "organization"), "journal")
	fields := []field{
		{host, ref.host}, {"series", ref.series}, {"year", ref.year()}, {"volume", ref.volume},
		{"number", ref.issue}, {"pages", strings.ReplaceAll(ref.pages, "-", "--")},
		{"address", ref.place}, {publisher, ref.publisher}, {"isbn", ref.isbn}, {"issn", ref.issn},
		{"language", ref.language}, {"keywords", strings.Join(ref.keywords, ", ")},
		{"abstract", ref.abstract},
	}
	for i := range fields {
		fields[i].value = tex.Replace(fields[i].value)
	}
	title := tex.Replace(ref.title)
	if title != "" {
		title = "{" + title + "}" // or styles would print "Corte di Cassazione" in lower case
	}
	return present(slices.Concat(
		[]field{
			{"author", bibNames(ref.authors)}, {"editor", bibNames(ref.editors)},
			{"translator", bibNames(ref.translators)}, {"title", title},
		},
		fields, []field{{"doi", verbatim.Replace(ref.doi)}, {"url", ref.url}}))
}

var nameSeparator = regexp.MustCompile(`(?i),|\band\b`)

func bibNames(list []name) string {
	part := func(s string) string {
		if nameSeparator.MatchString(s) {
			return "{" + tex.Replace(s) + "}"
		}
		return tex.Replace(s)
	}
	written := make([]string, len(list))
	for i, n := range list {
		if written[i] = "{" + tex.Replace(n.family) + "}"; n.given != "" {
			written[i] = part(n.family) + ", " + part(n.given)
		}
	}
	return strings.Join(written, " and ")
}

// citationKey joins a surname, the year and a word of the title: "rossi2002contratto".
func citationKey(ref *reference) string {
	who, what := "", ""
	if people := slices.Concat(ref.authors, ref.editors); len(people) > 0 {
		who = strings.Join(asciiWords(people[0].family), "")
	}
	for _, word := range asciiWords(ref.title) {
		if len(word) > 3 { // longer than the articles
			what = word
			break
		}
	}
	const longest = 20
	return cmp.Or(who[:min(len(who), longest)]+ref.year()+what[:min(len(what), longest)], "record")
}

func asciiWords(s string) []string {
	return strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case 'a' <= r && r <= 'z', '0' <= r && r <= '9':
			return r
		case unicode.IsMark(r), unicode.IsLetter(r):
			return -1
		}
		return ' '
	}, norm.NFD.String(strings.ToLower(s))))
}
