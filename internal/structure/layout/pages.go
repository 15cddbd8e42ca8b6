package layout

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/act"
)

var (
	pageNumber = regexp.MustCompile(`^(?i:[-–—] ?\d+ ?[-–—]|pag(?:ina|\.)? \d+(?: ?(?:di|/) ?\d+)?)$`)
	digits     = regexp.MustCompile(`\d+`)
	// A provision may well start several pages.
	notAHead = regexp.MustCompile(`^(?i:\(*art\w*\.? ?#|#[.)]|[a-z]\)|aggiornamento)|ABROGAT|[.;:]$`)
	suffix   = regexp.MustCompile(`^` + act.Suffix)
)

// withoutRunningHeads takes out page numbers, and the lines that recur at the top or foot of the
// pages. Each of those is returned once, as a note.
func withoutRunningHeads(text string) (string, []Line) {
	var pages [][]string
	var edges []map[string]*string
	count := map[string]int{}
	for page := range strings.SplitSeq(text, "\f") {
		lines := strings.Split(page, "\n")
		edge := edgesOf(lines)
		for shape := range edge {
			count[shape]++
		}
		pages, edges = append(pages, lines), append(edges, edge)
	}
	var heads []string
	for _, edge := range edges {
		for shape, line := range edge {
			if n := count[shape]; n < 0 || n >= 2 && n*5 >= len(pages)*2 && !notAHead.MatchString(shape) {
				if n > 0 && strings.ContainsFunc(shape, unicode.IsLetter) {
					heads = append(heads, squeeze(*line))
				}
				*line, count[shape] = "", -1
			}
		}
	}
	slices.Sort(heads)
	notes := make([]Line, len(heads))
	for i, head := range heads {
		notes[i] = Line{head, Note}
	}
	return strings.Join(slices.Concat(pages...), "\n"), notes
}

// edgesOf blanks the number of a page, and returns its first and last lines by their shape.
func edgesOf(lines []string) map[string]*string {
	const depth = 3
	edge := map[string]*string{}
	var filled []*string
	for i, line := range lines {
		if line = strings.TrimSpace(line); len(line) < 24 && pageNumber.MatchString(line) {
			lines[i] = ""
		} else if line != "" {
			filled = append(filled, &lines[i])
		}
	}
	for i, line := range filled {
		if (i < depth || i >= len(filled)-depth) && len(*line) < 200 {
			edge[digits.ReplaceAllString(squeeze(*line), "#")] = line
		}
	}
	return edge
}

// compounds holds the words that a text writes with a hyphen. It is filled on first use.
type compounds map[string]bool

// join adds the next line to a paragraph, and mends a word that is broken between them.
func (c *compounds) join(text []byte, next string, all []printed) []byte {
	stem, broken := bytes.CutSuffix(text, []byte("-"))
	last, _ := utf8.DecodeLastRune(stem)
	if !broken || !unicode.IsLetter(last) && !unicode.IsDigit(last) {
		return append(append(text, ' '), next...)
	}
	notWord := func(r rune) bool { return !unicode.IsLetter(r) && r != '-' }
	if *c == nil {
		*c = compounds{"decreto-legge": true, "decreti-legge": true}
		for _, line := range all {
			for word := range strings.FieldsFuncSeq(line.Text, notWord) {
				if strings.Contains(word, "-") {
					(*c)[strings.ToLower(word)] = true
				}
			}
		}
	}
	left := strings.FieldsFunc(string(text[max(0, len(text)-40):]), notWord)
	word := left[len(left)-1] + next[:strings.IndexFunc(next+" ", notWord)]
	if unicode.IsLetter(last) && startsWith(next, unicode.IsLower) && !suffix.MatchString(next) &&
		!(*c)[strings.ToLower(word)] {
		text = stem
	}
	return append(text, next...)
}
