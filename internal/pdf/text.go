package pdf

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lineEndHyphens are the marks that PDFium leaves where it has joined a word split over two lines.
const lineEndHyphens = "\x02\ufffe"

var (
	// Old TeX fonts draw an accent as a character of its own, before the letter.
	looseAccent = regexp.MustCompile(`(\pL)´([eE])`)
	spellings   = strings.NewReplacer(
		"ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl", "ﬅ", "st", "ﬆ", "st",
		"`a", "à", "`e", "è", "`ı", "ì", "`o", "ò", "`u", "ù", "`E", "È")
)

// clean puts s on one line, with single spaces, plain letters and nothing that XML forbids.
func clean(s string) string {
	s = strings.Map(func(r rune) rune {
		const invisible = "\u00ad\u200b\ufeff\ufffe\uffff"
		if !unicode.IsSpace(r) && (unicode.IsControl(r) || strings.ContainsRune(invisible, r)) {
			return -1
		}
		return r
	}, spellings.Replace(s))
	if strings.Contains(s, "´") {
		s = looseAccent.ReplaceAllString(s, "$1$2\u0301")
	}
	return norm.NFC.String(strings.Join(strings.Fields(s), " "))
}

// paragraphs joins the printed lines of all pages, so that a phrase can be found across them.
func paragraphs(pages []string) string {
	running, compounds := runningLines(pages), compoundWords(pages)
	var text strings.Builder
	previous := ""
	for i, page := range pages {
		lines := strings.Split(page, "\n")
		for j, raw := range lines {
			l := clean(restoreHyphens(raw, compounds))
			atEdge := j == 0 || j == len(lines)-1
			if l == "" || atEdge && (pattern(l) == "" || i > 0 && running[pattern(l)]) {
				continue
			}
			if continues(previous, l) {
				text.WriteByte(' ')
			} else if previous != "" {
				text.WriteByte('\n')
			}
			text.WriteString(l)
			previous = l
		}
	}
	return text.String()
}

// continues reports whether a line goes on with the paragraph of the line before it.
func continues(previous, l string) bool {
	const fullLine = 55 // bytes; a shorter line is a heading, or ends its paragraph
	first, _ := utf8.DecodeRuneInString(l)
	last, _ := utf8.DecodeLastRuneInString(previous)
	return previous != "" && (unicode.IsLower(first) ||
		len(previous) >= fullLine && !strings.ContainsRune(".:;?!", last) && !isContentsLine(previous))
}

func isContentsLine(l string) bool {
	return strings.Contains(l, ". . . .") || strings.Contains(l, ".....")
}

// runningLines finds the headers and footers that most pages repeat.
func runningLines(pages []string) map[string]bool {
	counts, running := map[string]int{}, map[string]bool{}
	for _, page := range pages {
		first, rest, _ := strings.Cut(page, "\n")
		for _, l := range []string{first, rest[strings.LastIndexByte(rest, '\n')+1:]} {
			p := pattern(clean(l))
			counts[p]++
			// "Art. 12." may well head many pages, but is too short to be a title.
			running[p] = len(p) > 10 && counts[p] >= max(3, len(pages)/3)
		}
	}
	return running
}

// pattern is a line without its page number.
func pattern(l string) string { return strings.Trim(l, "0123456789 -–") }

// compoundWords finds the words that have a hyphen of their own, such as "decreto-legge".
func compoundWords(pages []string) map[string]bool {
	compounds := map[string]bool{}
	for _, page := range pages {
		for word := range strings.FieldsSeq(page) {
			if strings.Contains(word, "-") {
				compounds[bare(word)] = true
			}
		}
	}
	return compounds
}

func bare(word string) string {
	return strings.ToLower(strings.TrimFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }))
}

// restoreHyphens keeps the hyphen of a word split over two lines if the text has it elsewhere.
func restoreHyphens(l string, compounds map[string]bool) string {
	if !strings.ContainsAny(l, lineEndHyphens) {
		return l
	}
	words := strings.Fields(l)
	for i, word := range words {
		for _, mark := range lineEndHyphens {
			if whole := strings.ReplaceAll(word, string(mark), "-"); whole != word && compounds[bare(whole)] {
				words[i] = whole
			}
		}
	}
	return strings.Join(words, " ")
}

// legible tells real text from a scan, which may still bear a stamp on each page, and from the
// noise of fonts with no table of letters.
func legible(text string, pages int) error {
	const stamp = 15 // letters a page
	letters, others := 0, 0
	for _, r := range text {
		if unicode.IsLetter(r) {
			letters++
		} else if !unicode.IsDigit(r) && !strings.ContainsRune(" \n.,-_", r) {
			others++
		}
	}
	switch {
	case letters+others < stamp*pages:
		return errScanned
	case others > letters:
		return errGarbled
	}
	return nil
}

// body skips the title page and the table of contents.
func body(text string) string {
	const prose = 200 // bytes
	at, start := 0, 0
	for l := range strings.Lines(text) {
		if isContentsLine(l) {
			start = at + len(l)
		} else if len(l) >= prose && strings.HasSuffix(strings.TrimRight(l, "\n0123456789"), ".") {
			return text[at:]
		}
		at += len(l)
	}
	return cmp.Or(text[start:], text)
}
