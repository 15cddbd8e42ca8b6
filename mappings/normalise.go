package mappings

import (
	"net/url"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/record"
)

// normalise gives a value the standard form of its scheme. A value that does not fit its scheme
// stays as it is, without the scheme.
func normalise(v record.Value) record.Value {
	var text string
	switch v.Scheme {
	case record.W3CDTF:
		text = w3cdtf(v.Text)
	case record.RFC1766:
		if text = languageCode(v.Text); text == noLanguage {
			return record.Value{}
		}
	case record.ISBN:
		text = isbn(v.Text)
	case record.ISSN:
		text = issn(v.Text)
	case record.DOI:
		text = doi(v.Text)
	case record.URI:
		text = uri(v.Text)
	case record.DDC:
		text = classmark.Dewey(v.Text)
	default:
		return v
	}
	if text == "" {
		v.Scheme = ""
		return v
	}
	return record.Value{Term: v.Term, Scheme: v.Scheme, Text: text}
}

// recognise gives an identifier the scheme that its form shows, if any.
func recognise(text string) record.Scheme {
	_, labelledISBN := cutPrefixFold(text, "isbn", "urn:isbn:")
	_, labelledISSN := cutPrefixFold(text, "issn", "urn:issn:", "eissn", "e-issn")
	bare := strings.Trim(text, "0123456789-xX ") == ""
	switch {
	case doi(text) != "":
		return record.DOI
	case labelledISSN || bare && len(text) == len("0000-0000") && text[4] == '-' && checks11(issn(text)):
		return record.ISSN
	case labelledISBN || bare && validISBN(isbn(text)):
		return record.ISBN
	case isAddress(text):
		return record.URI
	}
	return ""
}

func isAddress(text string) bool {
	return (strings.Contains(text, "://") || strings.HasPrefix(text, "urn:")) && uri(text) == text
}

// standardNumber returns the digits of the first number in s, with a final X.
func standardNumber(s string) string {
	start := strings.IndexAny(s, "0123456789")
	if start < 0 {
		return ""
	}
	number := make([]byte, 0, 13)
	for _, c := range s[start:] {
		switch n := len(number); {
		case '0' <= c && c <= '9':
			number = append(number, byte(c))
		case (c == 'X' || c == 'x') && (n == 7 || n == 9):
			return string(append(number, 'X'))
		case c == ' ' && (n == 13 || n == 10 && number[0] != '9'), !strings.ContainsRune("-‐‑– ", c):
			return string(number)
		}
	}
	return string(number)
}

// isbn drops hyphens and qualifiers. A wrong check digit passes: it is printed on the book.
func isbn(s string) string {
	s, _ = cutPrefixFold(s, "isbn-13", "isbn-10", "isbn13:", "isbn10:")
	if n := standardNumber(s); len(n) == 10 || len(n) == 13 {
		return n
	}
	return ""
}

func issn(s string) string {
	if n := standardNumber(s); len(n) == 8 {
		return n[:4] + "-" + n[4:]
	}
	return ""
}

func validISBN(n string) bool {
	if len(n) != 13 {
		return checks11(n)
	}
	sum := 0
	for i := range len(n) {
		sum += int(n[i]-'0') * (1 + i%2*2)
	}
	return sum%10 == 0 && strings.HasPrefix(n, "97")
}

// checks11 tests the check digit of an ISSN or of a ten-digit ISBN.
func checks11(n string) bool {
	n = strings.ReplaceAll(n, "-", "")
	sum := 0
	for i := range len(n) {
		sum += min(int(n[i]-'0'), 10) * (len(n) - i)
	}
	return n != "" && sum%11 == 0
}

// doi returns the bare DOI, in lower case as DOIs ignore it.
func doi(s string) string {
	s, _ = cutPrefixFold(s, "doi:", "doi ", "info:doi/", "urn:doi:",
		"info:eu-repo/semantics/altIdentifier/doi/")
	if address, ok := cutPrefixFold(s, "https://", "http://"); ok {
		if s, ok = cutPrefixFold(address, "doi.org/", "dx.doi.org/", "www.doi.org/"); !ok {
			return ""
		}
		if decoded, err := url.PathUnescape(s); err == nil {
			s = decoded
		}
	}
	registrant, suffix, _ := strings.Cut(s, "/")
	if !strings.HasPrefix(s, "10.") || digitsAt(registrant[3:]) < 4 || suffix == "" ||
		strings.Contains(s, " ") {
		return ""
	}
	return strings.ToLower(s)
}

func uri(s string) string {
	if strings.HasPrefix(s, "www.") {
		s = "http://" + s
	}
	scheme, rest, _ := strings.Cut(s, ":")
	if scheme == "" || rest == "" || rest[0] == ' ' ||
		strings.Trim(strings.ToLower(scheme), "abcdefghijklmnopqrstuvwxyz") != "" {
		return ""
	}
	return strings.ReplaceAll(s, " ", "%20")
}

// sbnNumber returns the short spelling of an identifier of the SBN index, or "".
// That spelling could be any catalogue's, so it counts only in a record made by an Italian agency.
func sbnNumber(id string, italian bool) string {
	if rest, ok := strings.CutPrefix(id, `IT\ICCU\`); ok {
		return strings.ReplaceAll(rest, `\`, "")
	}
	// The code of a node, as in MIL or TO0, an E for an old book, and digits.
	capital := func(i int) bool { return 'A' <= id[i] && id[i] <= 'Z' }
	if italian && len(id) == 10 && capital(0) && capital(1) && (capital(2) || isDigit(id[2])) &&
		(id[3] == 'E' || isDigit(id[3])) && digitsAt(id[4:]) == 6 {
		return id
	}
	return ""
}

const noLanguage = "-"

// languages has the codes that only libraries use, and the names that repositories write.
var languages = func() map[string]string {
	m := map[string]string{}
	for line := range strings.SplitSeq(`it ita italiano italian|en eng inglese english|la lat latino latin|
		fr fre francese french français|de ger tedesco german deutsch|es spa spagnolo spanish español|
		pt portoghese portuguese português|ru russo russian|tr turkish türkçe|sq alb|hy arm|eu baq|my bur|
		zh chi|cs cze|nl dut dutch|ka geo|el gre|is ice|mk mac|mi mao|ms may|fa per|ro rum|sk slo|bo tib|
		he heb iw|id ind|yi yid|cy wel|hr scr|sr scc|- und zxx abs mis other n/a`, "|") {
		names := strings.Fields(line)
		for _, name := range names {
			m[name] = names[0]
		}
	}
	return m
}()

// languageCode returns the shortest ISO 639 code, without a region, or "".
func languageCode(s string) string {
	s = strings.ToLower(s)
	if i := strings.IndexAny(s, "-_"); i > 0 {
		s = s[:i]
	}
	if code, ok := languages[s]; ok {
		return code
	}
	if base, err := language.ParseBase(s); err == nil {
		return base.String()
	}
	if strings.Trim(s, "|# ") == "" {
		return noLanguage
	}
	return ""
}
