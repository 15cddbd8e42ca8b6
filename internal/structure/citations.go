package structure

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// Citations returns the citations in the text of one node of an act, in order. Those of the act
// itself are among them, if it has an ID.
func Citations(a *act.Act, text string) []cite.Ref {
	all := builtIn()
	at := slices.IndexFunc(all, func(c *Class) bool { return c.Name == a.Class.Name })
	return all[max(at, 0)].Citations(a, text)
}

// Citations is like the function of that name, for an act of an operator's own class.
func (c *Class) Citations(a *act.Act, text string) []cite.Ref { return c.citations(a.ID, text) }

func (c *Class) citations(self cite.ID, text string) []cite.Ref {
	if c.Citation != nil {
		return c.citationsByWords(self, text)
	}
	court := ""
	if parts := strings.Split(string(self), ":"); parts[0] == "ECLI" && len(parts) > 2 {
		court = parts[2]
	}
	refs := cite.Find(text, court)
	if self != "" && c.Rule {
		refs = append(refs, ownCitations(self, text, refs)...)
		slices.SortStableFunc(refs, func(a, b cite.Ref) int { return a.Start - b.Start })
	}
	return refs
}

const (
	numeral   = `\d+(?:[- ]?` + act.Suffix + `)?(?:\.\d+)?`
	numerals  = `(?:da )?` + numeral + `(?:(?:, | ed? | a )` + numeral + `)*`
	letters   = `letter[ae] [a-z]{1,2}(?:-[a-z]+)?\)(?:(?:, | ed? )[a-z]{1,2}(?:-[a-z]+)?\))*`
	commi     = `(?:comm[ai] ` + numerals + `|(?:primo|secondo|terzo|quarto|quinto|sesto|ultimo) comma)`
	thisAct   = `presente (?:legge|decreto(?:[- ]legge| legislativo)?|codice|testo unico|regolamento)\b`
	ownSyntax = `(?i)\b(?:((?:` + letters + `,? del )?(?:` + commi + `,? dell['’])?(?:articol[oi] |artt?\. ?)` +
		numerals + `(?:,? ` + commi + `)?(?:,? ` + letters + `)?)(,? (?:del(?:la)?|di) (?:` + thisAct +
		`|quest[ao] (?:legge|codice|decreto)))?|` + thisAct + `)`
)

var (
	ownCitation = regexp.MustCompile(ownSyntax)
	ofAnother   = regexp.MustCompile(`^(?:,? (?:\pL+ (?:periodo|comma),? |numero \S+ )?` +
		`(?:del|dei|degli|di (?:tale|dett|quest|quel)|cit)|:)`)
)

// ownCitations finds "articolo 13" and "la presente legge", outside the citations of other acts.
func ownCitations(self cite.ID, text string, others []cite.Ref) (refs []cite.Ref) {
	if !strings.Contains(text, "rt") && !strings.Contains(text, "presente") {
		return nil
	}
	// In a clause that amends, a bare article is of the amended act.
	amending := amends.MatchString(text)
	for _, m := range ownCitation.FindAllStringSubmatchIndex(text, -1) {
		for len(others) > 0 && others[0].End <= m[0] {
			others = others[1:]
		}
		ref := cite.Ref{Start: m[0], End: m[1], Text: text[m[0]:m[1]], ID: self}
		switch bare := m[2] >= 0 && m[4] < 0; {
		case len(others) > 0 && others[0].Start < m[1], bare && (amending || ofAnother.MatchString(text[m[1]:])):
		case m[2] < 0:
			refs = append(refs, ref)
		default:
			// Package cite reads the provisions, given any act to hang them on.
			for _, found := range cite.Find(text[m[2]:m[3]]+" della legge n. 1 del 2000", "") {
				ref.ID = self + found.ID[len(found.ID.Work()):]
				refs = append(refs, ref)
			}
		}
	}
	return refs
}

var citationToken = regexp.MustCompile(`\d+/\d{4}|[\pL\d]+(?:-\pL+)?|[;:]`)

// citationsByWords reads citations with the words of a class: parts and an act, in any order.
func (c *Class) citationsByWords(self cite.ID, text string) (refs []cite.Ref) {
	spans := citationToken.FindAllStringIndex(text, -1)
	words := make([]string, len(spans))
	for i, s := range spans {
		words[i] = strings.ToLower(text[s[0]:s[1]])
	}
	for i := 0; i < len(words); i++ {
		id, size := c.citationAt(self, words[i:min(len(words), i+30)])
		if size == 0 {
			continue
		}
		start, end := spans[i][0], spans[i+size-1][1]
		if strings.HasPrefix(text[end:], ")") && len(words[i+size-1]) == 1 && startsWithLetter(words[i+size-1]) {
			end++
		}
		refs = append(refs, cite.Ref{Start: start, End: end, Text: text[start:end], ID: id})
		i += size - 1
	}
	return refs
}

func (c *Class) citationAt(self cite.ID, words []string) (id cite.ID, size int) {
	parts := map[string]string{}
	for i := 0; i < len(words); {
		if part, number := c.partAt(words[i:]); part != "" && parts[part] == "" {
			parts[part], i = number, i+2
		} else if work, n := c.workAt(self, words[i:]); n > 0 && id == "" {
			id, i = work, i+n
		} else if i > 0 && slices.Contains(c.Citation.Links, words[i]) {
			i++
			continue
		} else {
			break
		}
		size = i
	}
	if id == "" && parts["art"] != "" {
		id = self
	}
	if id == "" {
		return "", 0
	}
	for _, part := range []string{"~art", "-com", "-let"} {
		if number := parts[part[1:]]; number != "" && parts["art"] != "" {
			id += cite.ID(part + number)
		}
	}
	return id, size
}

func (c *Class) partAt(words []string) (part, number string) {
	for part, names := range c.Citation.Parts {
		if len(words) < 2 || !slices.Contains(names, words[0]) {
			continue
		}
		if number, ok := c.numbers[words[1]]; ok {
			return part, number
		}
		if len(words[1]) == 1 && startsWithLetter(words[1]) {
			return "let", words[1]
		}
		if !startsWithLetter(words[1]) && !strings.ContainsAny(words[1], "/;:") {
			return part, act.Number(act.Comma, words[1])
		}
	}
	return "", ""
}

func (c *Class) workAt(self cite.ID, words []string) (id cite.ID, size int) {
	if len(words) > 1 && slices.Contains(c.Citation.Self, words[0]) && slices.Contains(c.CitedAs, words[1]) {
		return self, 2
	}
	for _, term := range c.CitedAs {
		name := strings.Fields(term)
		if len(words) <= len(name) || !slices.Equal(words[:len(name)], name) {
			continue
		}
		if number, year, ok := strings.Cut(words[len(name)], "/"); ok {
			kind := strings.NewReplacer(" ", ".", "-", ".", "á", "a", "é", "e", "í", "i", "ó", "o", "ú",
				"u").Replace(term)
			return cite.ID("urn:nir:" + c.Citation.Authority + ":" + kind + ":" + year + ";" + number),
				len(name) + 1
		}
	}
	return "", 0
}
