package fact

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A SyntaxError points at the place of a fault.
type SyntaxError struct {
	// Line and Column count from 1, in characters. Source is that line.
	Line, Column int
	Source       string
	// Code names the fault for those who word it in another language, with Detail for its one variable part.
	Code, Detail string
}

var messages = map[string]string{
	"predicate":  "expected a predicate, such as DescOf or PartOf%.0s",
	"unknown":    "there is no such predicate; the nearest is %s",
	"expected":   "expected %s",
	"joint":      `expected "," or "|"%.0s`,
	"one_a_line": "expected one fact on each line%.0s",
	"term":       "expected a name, a ?variable or a \"text\"%.0s",
	"unclosed":   "this is never closed with %s",
	"arity":      "this should be like %s",
	"derived":    "%s follows from other facts, and cannot be asserted",
	"variable":   "a fact cannot have a variable, such as %s",
	"two_kinds":  "%s stands for two kinds of thing",
	"unused":     "%s is in no atom",
	"not_shared": "%s is not in every alternative; if it need not be shown, name it after \"exists\"",
	"too_long":   "a query may have up to %s atoms",
}

// SyntaxCodes lists the values of [SyntaxError.Code].
func SyntaxCodes() []string { return slices.Sorted(maps.Keys(messages)) }

// Message says what is wrong, in English.
func (e *SyntaxError) Message() string { return fmt.Sprintf(messages[e.Code], e.Detail) }

func (e *SyntaxError) Error() string {
	const around = 60
	line := []rune(e.Source)
	from := max(0, e.Column-1-around)
	return fmt.Sprintf("line %d, column %d: %s\n  %s\n  %s^", e.Line, e.Column, e.Message(),
		string(line[from:min(len(line), e.Column+around)]), strings.Repeat(" ", e.Column-1-from))
}

// A scanner keeps its first fault, and reads nothing after it.
type scanner struct {
	text string
	at   int
	err  *SyntaxError
	// anonymous counts the variables written "_".
	anonymous int
}

func newScanner(text string) *scanner {
	return &scanner{text: norm.NFC.String(strings.ToValidUTF8(text, "\ufffd"))}
}

func (s *scanner) fail(at int, code, detail string) {
	if s.err == nil {
		start := strings.LastIndexByte(s.text[:at], '\n') + 1
		source, _, _ := strings.Cut(s.text[start:], "\n")
		line, column := 1+strings.Count(s.text[:at], "\n"), 1+utf8.RuneCountInString(s.text[start:at])
		s.err, s.at = &SyntaxError{line, column, source, code, detail}, len(s.text)
	}
}

// next passes over spaces, and returns where the next thing starts.
func (s *scanner) next() int {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[s.at:], unicode.IsSpace))
	return s.at
}

func (s *scanner) ended() bool { return s.next() == len(s.text) }

// take reads one of some signs or words, in any case, if it comes next.
func (s *scanner) take(choices ...string) bool {
	rest := s.text[s.next():]
	for _, c := range choices {
		if len(rest) < len(c) || !strings.EqualFold(rest[:len(c)], c) {
			continue
		}
		after, _ := utf8.DecodeRuneInString(rest[len(c):])
		if !unicode.IsLetter(after) || c[0] < 'a' || c[0] > 'z' {
			s.at += len(c)
			return true
		}
	}
	return false
}

func (s *scanner) until(stop func(rune) bool) string {
	start := s.at
	length := strings.IndexFunc(s.text[start:], stop)
	if s.at += length; length < 0 {
		s.at = len(s.text)
	}
	return s.text[start:s.at]
}

func notInWord(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }

// atom reads a predicate with its arguments, and returns where each of those starts.
func (s *scanner) atom() (f Fact, starts []int) {
	start := s.next()
	name := s.until(notInWord)
	known := Predicates()
	switch i := slices.IndexFunc(known, func(p Predicate) bool { return strings.EqualFold(string(p), name) }); {
	case name == "":
		s.fail(start, "predicate", "")
	case i < 0:
		s.fail(start, "unknown", string(nearest(name)))
	case !s.take("("):
		s.fail(s.at, "expected", "(")
	default:
		f.Predicate = known[i]
	}
	var args []Term
	for more := true; more && s.err == nil; more = s.take(",") {
		starts, args = append(starts, s.next()), append(args, s.term())
	}
	if !s.take(")") {
		s.fail(s.at, "expected", ")")
	}
	kinds := f.Predicate.Places()
	if len(args) != len(kinds) {
		s.fail(start, "arity", fmt.Sprint(f.Predicate, strings.NewReplacer("[", "(", " ", ", ", "]", ")").
			Replace(fmt.Sprint(kinds))))
	}
	for i := 0; i < len(args) && s.err == nil; i++ {
		// Only a value can be a text. Elsewhere, quotation marks just hold a name together.
		if f.Args[i] = args[i]; args[i].IsText() && kinds[i] != Value {
			f.Args[i] = s.identifier(starts[i], args[i].Plain())
		}
	}
	return f, starts
}

func nearest(name string) Predicate {
	shared := func(p Predicate) (n int) {
		for _, r := range strings.ToLower(string(p)) {
			n += 2*min(1, strings.Count(strings.ToLower(name), string(r))) - 1
		}
		return n
	}
	return slices.MaxFunc(Predicates(), func(a, b Predicate) int { return shared(a) - shared(b) })
}

func (s *scanner) term() Term {
	switch start := s.next(); {
	case s.take(`"`):
		return Text(s.quoted(start, `"`))
	case s.take("“"):
		return Text(s.quoted(start, "”"))
	case s.take("«"):
		return Text(s.quoted(start, "»"))
	case s.take("<"):
		return s.identifier(start, s.quoted(start, ">"))
	case s.take("?"):
		name := s.until(notInWord)
		if name == "" {
			s.fail(start, "term", "")
		}
		return Term("?" + name)
	default:
		name := s.until(func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,()"<>`, r) })
		if name != "_" {
			return s.identifier(start, name)
		}
		s.anonymous++
		return Term(fmt.Sprint("?__", s.anonymous))
	}
}

func (s *scanner) identifier(start int, name string) Term {
	t := Term(name)
	if name == "" || t.IsText() || t.IsVariable() {
		s.fail(start, "term", "")
	}
	return t
}

func (s *scanner) quoted(start int, closing string) string {
	var text strings.Builder
	for rest := s.text[s.at:]; rest != "" && rest[0] != '\n'; rest = s.text[s.at:] {
		if strings.HasPrefix(rest, closing) {
			s.at += len(closing)
			return text.String()
		}
		// Any other backslash is itself, as in IT\ICCU\CFI.
		b := rest[0]
		if i := strings.IndexByte(`\">nr`, rest[min(1, len(rest)-1)]); b == '\\' && len(rest) > 1 && i >= 0 {
			b, s.at = "\\\">\n\r"[i], s.at+1
		}
		text.WriteByte(b)
		s.at++
	}
	s.fail(start, "unclosed", closing)
	return ""
}
