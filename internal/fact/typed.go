package fact

import "strings"

// Typed reads what is typed into the box for one place, where there is no need for quotation marks. Several
// words are a text where a text may stand, and elsewhere one name.
func Typed(text string, place Kind) Term {
	s := newScanner(text)
	t := s.term()
	switch whole := strings.TrimSpace(s.text); {
	case whole == "" || whole == "_":
		return Term(whole)
	case s.err != nil || !s.ended():
		t = Text(whole)
	}
	if name := Term(t.Plain()); t.IsText() && place != Value && !name.IsText() && !name.IsVariable() {
		return name
	}
	return t
}

// Box returns the shortest way to type t that [Typed] reads.
func (t Term) Box(place Kind) string {
	if Typed(t.Plain(), place) == t && !strings.ContainsAny(t.Plain(), "\r\n") {
		return t.Plain()
	}
	return t.String()
}
