package version

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/italian"
)

// A draft is the text or the heading of a node while one act amends it. Its spans move with the edits.
type draft struct {
	node *act.Node
	text *string
	// known is the text as the draft last saw it.
	known string
	// sentences are those that it had to begin with; fresh is what has been written since.
	sentences, fresh []span
}

// A span is from one offset in a draft to another.
type span struct{ start, end int }

func (sp span) overlaps(other span) bool { return sp.start < other.end && other.start < sp.end }

// A stretch is a span with its draft.
type stretch struct {
	*draft
	span
}

func (e *editor) draftOf(n *act.Node, text *string) *draft {
	d := e.drafts[text]
	if d == nil || d.known != *text { // its node may have been replaced
		d = &draft{node: n, text: text, known: *text, sentences: sentences(*text)}
		e.drafts[text] = d
	}
	return d
}

func (d *draft) whole() stretch { return stretch{d, span{0, len(*d.text)}} }

func (s stretch) String() string { return (*s.text)[s.start:s.end] }

// sign returns the punctuation that a stretch ends in.
func (s stretch) sign() string { return s.String()[len(strings.TrimRight(s.String(), finalSigns)):] }

var (
	fullStop = regexp.MustCompile(`([\pL\d']*)\S?\.(?:["»”)]?) (["«“(]?\p{Lu})`)
	// notice is what Normattiva leaves in place of a sentence.
	notice = regexp.MustCompile(`\bPERIOD[OI] (?:SOPPRESS|ABROGAT)[OI] DA[^a-z]*?\d+ ?\.(?: |$)`)
)

// sentences finds the periodi of a text. A notice of one that was repealed does not count.
func sentences(text string) (all []span) {
	start := 0
	for _, gap := range append(notice.FindAllStringIndex(text, -1), []int{len(text), len(text)}) {
		from := start
		for _, m := range fullStop.FindAllStringSubmatchIndex(text[from:gap[0]], -1) {
			word := italian.Fold(text[from+m[2] : from+m[3]])
			word = word[strings.LastIndex(word, "'")+1:]
			dot := from + m[3]
			if text[dot] != '.' || !italian.IsAbbreviation(word) || endsInLabel(text[:dot]) {
				all, start = append(all, span{start, from + m[4] - 1}), from+m[4]
			}
		}
		if end := start + len(strings.TrimRight(text[start:gap[0]], " ")); end > start {
			all = append(all, span{start, end})
		}
		start = gap[1]
	}
	return all
}

var labelAtEnd = regexp.MustCompile(
	`(?i)(?:allegato|tabella|capo|titolo|parte|sezione|libro|classe|categoria|s\.p|s\.r)[ .][a-z]$`)

// endsInLabel knows that a lone letter can end a sentence: "di cui all'allegato A. Il…".
func endsInLabel(text string) bool { return labelAtEnd.MatchString(text[max(0, len(text)-20):]) }

// write puts words in place of a stretch, with the spaces that they need.
func (s stretch) write(words string) {
	left, right := strings.TrimRight((*s.text)[:s.start], " "), strings.TrimLeft((*s.text)[s.end:], " ")
	// A sign that the old text has already is not doubled.
	switch {
	case words == "" && left == "", words == "" && strings.HasSuffix(left, "."):
		if s.start != s.end {
			right = strings.TrimLeft(right, "., ")
		}
	case words == "" && strings.TrimRight(left, ",;") != left && strings.IndexAny(right, finalSigns) == 0:
		left = strings.TrimRight(left, ",; ")
	case strings.IndexAny(right, finalSigns) == 0 && strings.HasSuffix(words, right[:1]):
		words = words[:len(words)-1]
	case strings.HasPrefix(words, ",") && strings.HasSuffix(left, ","):
		words = strings.TrimLeft(words, ", ")
	}
	written := join(left, words)
	// A straight quotation mark does not show which way it faces, but the old spacing does.
	if strings.HasSuffix(left, `"`) && len(left) == s.start && s.start < s.end {
		written = left + words
	}
	text := join(written, right)
	if strings.HasPrefix((*s.text)[s.end:], `"`) && s.end > 0 && (*s.text)[s.end-1] != ' ' {
		text = written + right
	}
	old := span{len(left), len(*s.text) - len(right)}
	shift := len(text) - len(*s.text)
	for _, spans := range [][]span{s.sentences, s.fresh} {
		for i, sp := range spans {
			spans[i] = sp.moved(old, s.span, shift, len(written))
		}
	}
	*s.text, s.known = text, text
	s.fresh = append(s.fresh, span{len(left), len(written)})
	s.node.Marked = nil
}

// moved follows a span through an edit of the stretch at, which with its spaces was old, and whose
// new words end at written.
func (sp span) moved(old, at span, shift, written int) span {
	switch {
	case sp.end <= old.start:
		return sp
	case sp.start >= old.end && sp.start >= at.end:
		return span{sp.start + shift, sp.end + shift}
	case sp.end > old.end:
		return span{min(sp.start, old.start), sp.end + shift}
	}
	return span{min(sp.start, old.start), written}
}

// join puts a space between two texts, unless a sign or an elision forbids it.
func join(left, right string) string {
	last, size := utf8.DecodeLastRuneInString(left)
	before, _ := utf8.DecodeLastRuneInString(left[:len(left)-size])
	first, _ := utf8.DecodeRuneInString(right)
	// After a vowel, an apostrophe stands for an accent.
	elided := strings.ContainsRune("'’", last) && unicode.IsLetter(before) &&
		!strings.ContainsRune("aeiouAEIOU", before)
	clings := strings.ContainsRune("(«“/", last) || strings.ContainsRune(".,;:)»”/", first) ||
		first == '-' && !strings.HasPrefix(right, "- ")
	if left == "" || right == "" || elided || clings {
		return left + right
	}
	return left + " " + right
}
