package structure

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/structure/layout"
)

// A label is what starts a division or a provision. The zero label is none.
type label struct {
	kind         act.Kind
	text, number string
	rest         string // of the line
}

func (l label) isProvision() bool {
	return l.kind == act.Comma || l.kind == act.Letter || l.kind == act.Item
}

// isHead reports whether l starts an article, a division or an annex.
func (l label) isHead() bool { return l.kind != "" && !l.isProvision() }

// label reads the start of a line.
func (c *Class) label(line string) label {
	if c.Commi {
		if l := provisionLabel(line); l.kind != "" {
			return l
		}
	}
	l := c.keywordLabel(line)
	// In a sentence, it is a citation.
	if rest := strings.TrimLeft(l.rest, " "); rest != "" && (!startsWith(line, isCapital) ||
		startsWith(rest, unicode.IsLower) || rest[0] == ',' || rest[0] == ';' || citedAct.MatchString(rest)) {
		return label{}
	}
	return l
}

// bareLabel is label for a line that may still have its double brackets.
func (c *Class) bareLabel(line string) label {
	line = strings.TrimLeft(line, "( ")
	if at := strings.Index(line[:min(len(line), 40)], "))"); at >= 0 {
		line = line[:at] + line[at+2:]
	}
	return c.label(line)
}

var citedAct = regexp.MustCompile(
	`^(?:Cost\b|Cod\. |C\.[CPcp]\.|L\. ?\d|D\.[Ll]|DEL(?:LA)? (?:LEGGE|DECRETO))`)

func (c *Class) keywordLabel(line string) label {
	for _, k := range c.keywords {
		if line == "" || line[0]|0x20 != k.text[0]|0x20 || !hasPrefixFold(line, k.text) {
			continue
		}
		after := line[len(k.text):]
		if !k.numbered {
			if strings.Trim(after, ".: ") == "" {
				return label{kind: k.kind, text: line}
			}
			if strings.HasPrefix(after, ". ") && c.Unit != "" && k.kind != act.Annex {
				return label{kind: k.kind, text: line[:len(k.text)+1], rest: after[2:]}
			}
			continue
		}
		printed := strings.TrimLeft(after, " -")
		if k.kind == act.Annex {
			printed = strings.TrimPrefix(strings.TrimPrefix(printed, "n. "), "N. ")
		}
		number, size := c.number(k.kind, printed)
		if size == 0 || printed == after && startsWithLetter(after) && !strings.HasSuffix(k.text, ".") {
			continue
		}
		end := len(line) - len(printed) + size
		if strings.HasPrefix(line[end:], ".") {
			end++
		}
		return label{k.kind, line[:end], number, strings.TrimLeft(line[end:], " ")}
	}
	return label{}
}

// number reads what follows a keyword: digits, a Roman numeral, an ordinal, or an annex's letter.
func (c *Class) number(kind act.Kind, s string) (number string, size int) {
	size = span(s, unicode.IsDigit)
	word := s[:span(s, unicode.IsLetter)]
	if ordinal, ok := c.numbers[strings.ToLower(word)]; ok {
		size = len(word) + extension(s[len(word):])
		return act.Number(kind, ordinal+s[len(word):size]), size
	}
	if numeral := span(word, unicode.IsUpper); numeral > 0 && extension(word[numeral:]) == len(word)-numeral {
		word = word[:numeral] // "IIIbis"
	}
	if word != "" && (strings.Trim(word, "IVXLC") == "" || kind == act.Annex && len(word) == 1 && word < "a") {
		size = len(word)
	}
	if size == 0 || size > 8 {
		return "", 0
	}
	size += extension(s[size:])
	if strings.HasPrefix(s[size:], "°") || strings.HasPrefix(s[size:], "º") {
		size += len("°")
	}
	return act.Number(kind, s[:size]), size
}

var (
	latinSuffix    = regexp.MustCompile(`^(?i)` + act.Suffix)
	misspeltSuffix = regexp.MustCompile(`^[a-z]{3,14}es\b`)
)

// extension measures what follows the number of an inserted provision: "-bis", " ter", ".1", "/2".
func extension(s string) (size int) {
	for range 4 {
		rest := s[size:]
		word := strings.TrimLeft(rest[:min(len(rest), 40)], " -‑–")
		if len(rest) > 1 && (rest[0] == '.' || rest[0] == '/' || rest[0] == '-' && size > 0) &&
			span(rest[1:min(len(rest), 5)], unicode.IsDigit) > 0 {
			size += 1 + span(rest[1:], unicode.IsDigit)
			continue
		}
		if len(word) < 3 || strings.IndexByte("bdnoqstuv", word[0]|0x20) < 0 {
			break
		}
		found := latinSuffix.FindString(word)
		if found == "" && rest[0] == '-' {
			found = misspeltSuffix.FindString(word)
		}
		if found == "" || startsWithLetter(word[len(found):]) {
			break
		}
		size += min(len(rest), 40) - len(word) + len(found)
	}
	return size
}

// provisionLabel reads "2-bis.", "a)", "3)" and their like. Where it stands may yet change its kind.
func provisionLabel(line string) label {
	kind, size := act.Comma, span(line[:min(len(line), 6)], unicode.IsDigit)
	letters := span(line[size:min(len(line), size+6)], func(r rune) bool { return r >= 'a' && r <= 'z' })
	switch word := line[size : size+letters]; {
	case size > 4:
		return label{}
	case size == 0 && len(line) > 1 && line[0] >= 'A' && line[0] <= 'Z' && line[1] == ')':
		kind, size = act.Letter, 1
	case letters > 0 && (size == 0 || line[:size] == "0"):
		if strings.Trim(word, word[:1]) != "" && strings.Trim(word, "ivx") != "" {
			return label{}
		}
		kind, size = act.Letter, size+letters
	case size == 0:
		return label{}
	}
	size += extension(line[size:])
	end := size
	if strings.HasPrefix(line[end:], "°") {
		end, kind = end+len("°"), act.Item
	}
	switch rest := line[end:]; {
	case strings.HasPrefix(rest, ")"), strings.HasPrefix(rest, " )"), strings.HasPrefix(rest, ".)"):
		if end += strings.IndexByte(rest, ')') + 1; kind == act.Comma {
			kind = act.Item
		}
	case kind == act.Item && strings.HasPrefix(rest, " ") && !startsWithAny(rest[1:], layout.Months):
	case kind == act.Letter:
		return label{}
	case strings.HasPrefix(rest, "."), strings.HasPrefix(rest, " ."):
		end += strings.IndexByte(rest, '.') + 1
	case strings.ContainsAny(line[:size], "-.") && strings.HasPrefix(rest, " ") &&
		startsWith(rest[1:], unicode.IsUpper):
	default:
		return label{}
	}
	if strings.ContainsAny(line[:size], "./") && figure.MatchString(line[:size]) {
		return label{}
	}
	return label{kind, line[:end], act.Number(kind, line[:size]), strings.TrimLeft(line[end:], " ")}
}

// figure matches a sum or a date.
var figure = regexp.MustCompile(`\.\d{3}|/`)

// follows reports whether a number can come right after another: 3 or 2bis after 2, l after i.
func follows(prev, next string) bool {
	p, pSuffix := ordinal(prev)
	n, nSuffix := ordinal(next)
	switch {
	case prev == "" || next == "" || (prev[0] >= 'a') != (next[0] >= 'a'):
		return false
	case n == p:
		return nSuffix != "" && nSuffix != pSuffix
	case nSuffix != "":
		return false
	}
	// The Italian alphabet has no j, k, w, x or y.
	return n == p+1 || prev[0] == 'i' && next[0] == 'l' && n == p+3 || prev[0] == 'v' && next[0] == 'z' &&
		n == p+4
}

// ordinal splits a number into its place in a sequence and its suffix. After z comes aa.
func ordinal(number string) (place int, suffix string) {
	if digits := span(number, unicode.IsDigit); digits > 0 || number == "" {
		place, _ = strconv.Atoi(number[:digits]) // zero will do for what is too long
		return place, number[digits:]
	}
	size := 1
	for size < len(number) && number[size] == number[0] && !latinSuffix.MatchString(number[size:]) {
		size++
	}
	return (size-1)*26 + int(number[0]-'a') + 1, number[size:]
}

// span measures the start of s that is all of one sort.
func span(s string, is func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, is)) }

func startsWith(s string, is func(rune) bool) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return is(r)
}

func startsWithLetter(s string) bool { return startsWith(s, unicode.IsLetter) }

func isCapital(r rune) bool { return unicode.IsUpper(r) || r == '§' }

// endsWithAny reports whether a text ends in one of some ASCII signs.
func endsWithAny(s, signs string) bool { return s != "" && strings.IndexByte(signs, s[len(s)-1]) >= 0 }
