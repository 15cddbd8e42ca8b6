package marc

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Unicode's markers around words that do not count in sorting. Parsing turns the other control
// characters in use into these; the forms made of ordinary characters are found here.
const (
	nonSortStart = '\u0098'
	nonSortEnd   = '\u009C'
)

// articles confirm a marker that could also be ordinary text.
var articles = strings.Fields(`il lo la i gli le l' gl' li un uno una un' del dello della dei
	degli delle dell' de di the a an les une des du el los las o os as um uma der die das ein eine`)

func isArticle(s string) bool {
	return slices.Contains(articles, strings.ToLower(strings.TrimSpace(s)))
}

// Display returns text without its non-sort markers.
func Display(s string) string {
	if s = unifyMarkers(s); strings.IndexByte(s, 0xC2) < 0 {
		return s
	}
	return strings.Map(func(c rune) rune {
		if c == nonSortStart || c == nonSortEnd {
			return -1
		}
		return c
	}, s)
}

// Skipped returns the start of a title that is marked as not counting in sorting, as Display
// shows it, or "".
func Skipped(s string) string {
	before, _, found := strings.Cut(unifyMarkers(strings.TrimSpace(s)), string(nonSortEnd))
	if !found || strings.IndexRune(before, nonSortStart) > 0 {
		return ""
	}
	return strings.ReplaceAll(before, string(nonSortStart), "")
}

// bareEscape matches SBN's sequences for special characters, where they lost their ESC.
var bareEscape = regexp.MustCompile(`W0 20|W0 1=|W1[A-V][01][a-z]`)

func unifyMarkers(s string) string {
	if strings.IndexByte(s, 'W') >= 0 && (strings.Contains(s, "W0 ") || strings.Contains(s, "W1")) {
		s = norm.NFC.String(unescape(bareEscape.ReplaceAllString(s, "\x1B$0")))
	}
	if len(s) > 3 && s[0] == 'H' {
		s = bareLetters(s)
	}
	if strings.IndexByte(s, '<') >= 0 {
		s = angleBrackets(s)
	}
	if strings.IndexByte(s, '*') >= 0 {
		s = asterisk(s)
	}
	return s
}

// nonSort marks s. An elided article loses the space that old systems needed after it.
func nonSort(s string) string {
	if strings.HasSuffix(s, "' ") && isArticle(lastWord(s)) {
		s = s[:len(s)-1]
	}
	return string(nonSortStart) + s + string(nonSortEnd)
}

func lastWord(s string) string {
	s = strings.TrimSpace(s)
	return s[strings.LastIndexAny(s, ` "`)+1:]
}

// bareLetters finds ESC H and ESC I that lost their ESC: "HIl Iprocesso", "H2: La Iprova".
func bareLetters(s string) string {
	numbered := isDigit(s[1]) || s[1] == '[' || s[1] == '\\'
	if !opensPhrase(s[1:]) {
		return s
	}
	end := 0
	for i := 2; i < min(len(s)-2, 80); i++ {
		if s[i] != 'I' || s[i-1] != ' ' && s[i-1] != '\'' || s[i+1] == ' ' {
			continue
		}
		before := lastWord(s[1:i])
		if isUpper(s[i+1]) && !isUpper(s[i+2]) || isArticle(before) { // "ITomo", "La Iprova"
			end = i
			break
		}
		if end == 0 && (!numbered || strings.HasSuffix(before, ":") || strings.HasSuffix(before, ".")) {
			end = i
		}
	}
	if end == 0 {
		return s
	}
	return nonSort(s[1:end]) + s[end+1:]
}

// opensPhrase reports whether a title could start as s does, which the rest of "Hotel", "HIV",
// "H2O" or "H. Ibsen" could not.
func opensPhrase(s string) bool {
	if isUpper(s[0]) {
		word, _, _ := strings.Cut(s, " ")
		return strings.IndexByte(lower+" .'", s[1]) >= 0 || isArticle(word)
	}
	rest := strings.TrimLeft(s, digits)
	if rest != s {
		return rest != "" && !isUpper(rest[0])
	}
	return strings.IndexByte(`"[\<(`, s[0]) >= 0 || strings.HasPrefix(s, "«")
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }

// angleBrackets finds "<<Il >>", and the Portuguese "<Os >" and "<shown=sorted>".
// Other brackets are text: SBN puts qualifiers in them.
func angleBrackets(s string) string {
	var out strings.Builder
	for {
		before, rest, _ := strings.Cut(s, "<")
		closing := ">"
		if strings.HasPrefix(rest, "<") {
			rest, closing = rest[1:], ">>"
		}
		inside, after, found := strings.Cut(rest, closing)
		if !found {
			return out.String() + s
		}
		out.WriteString(before)
		open := strings.HasSuffix(inside, " ") || strings.HasSuffix(inside, "'")
		shown, sorted, filed := strings.Cut(inside, "=")
		switch double := closing == ">>"; {
		case double && (open || out.Len() == 0 && after != "" && len(inside) < 8 || isArticle(inside)),
			open && isArticle(inside):
			out.WriteString(nonSort(inside))
		case double:
			out.WriteString("«" + inside + "»")
		case filed && !strings.ContainsAny(sorted, `"'`) && !strings.Contains(shown, " "):
			out.WriteString(shown)
		default:
			out.WriteString("<" + inside + ">")
		}
		s = after
	}
}

// asterisk finds SBN's own mark before the first word that counts: "La *congiura".
func asterisk(s string) string {
	before, after, _ := strings.Cut(s, "*")
	first, _ := utf8.DecodeRuneInString(after)
	if !unicode.IsLetter(first) && !unicode.IsDigit(first) || before != "" && !isArticle(before) {
		return s
	}
	return nonSort(before) + strings.ReplaceAll(after, " *", " ")
}
