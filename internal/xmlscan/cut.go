package xmlscan

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Cut passes over the element just entered and returns it as a document of its own: its bytes
// as written, with the namespace declarations that it inherits.
//
// Cut looks only for the element's end tag. That is several times quicker than reading what is
// inside, and a damaged record does not take its neighbours with it.
func (s *Scanner) Cut() []byte {
	_, end, ok := s.findEnd(nearestEnd)
	if !ok {
		return nil
	}
	s.pos = end
	s.pop()
	return s.standalone(s.src[s.start:end])
}

// CutContent is like Cut, but returns what is inside the element: nil if that is blank.
func (s *Scanner) CutContent() []byte {
	content, _ := s.CutContentBefore(nil)
	return content
}

// CutContentBefore is CutContent for an element whose end tag may be missing. If it is, the
// content runs up to the first match of next, which may be nil, and closed is false.
func (s *Scanner) CutContentBefore(next *regexp.Regexp) (_ []byte, closed bool) {
	closed = true
	contentEnd, end, ok := s.findEnd(func(rest, _ string) (from, to int) {
		if closed = false; next != nil {
			if match := next.FindStringIndex(rest); match != nil {
				return match[0], match[0]
			}
		}
		return -1, -1
	})
	if !ok {
		return nil, closed
	}
	content := strings.TrimSpace(s.src[s.pos:contentEnd])
	for strings.HasPrefix(content, "<!--") || strings.HasPrefix(content, "<?") {
		n := specialLen(content)
		if n < 0 {
			break
		}
		content = strings.TrimSpace(content[n:])
	}
	if n := noticeLen(content); s.Lenient && n > 0 {
		content, s.unwrapped = content[n:], true
	}
	fragment := s.standalone(content)
	s.pos = end
	s.pop()
	return fragment, closed
}

// noticeTags are those in which PHP writes its warnings into a response.
var noticeTags = []string{"", "br", "b", "font", "pre", "p"}

// noticeLen measures the error messages in front of an element.
func noticeLen(s string) int {
	for i := range len(s) {
		if s[i] == '<' && !slices.Contains(noticeTags, s[i+1:skipName(s, i+1)]) {
			return i
		}
	}
	return 0
}

// findEnd returns where the end tag of the element just entered starts and ends.
// If it is never properly closed, guess says where it ends.
func (s *Scanner) findEnd(guess func(rest, tag string) (from, to int)) (from, to int, ok bool) {
	if s.err != nil || len(s.open) == 0 {
		return 0, 0, false
	}
	if s.empty {
		return s.pos, s.pos, true
	}
	tag := s.open[len(s.open)-1].tag
	for {
		from, to = matchingEnd(s.src[s.pos:], tag)
		if to < 0 && (s.stream == nil || s.windowFull()) {
			from, to = guess(s.src[s.pos:], tag)
		}
		if to >= 0 {
			return s.pos + from, s.pos + to, true
		}
		if streaming := s.stream != nil; !s.fill() && (!streaming || s.err != nil) {
			s.fail(fmt.Errorf("%w inside <%s>", ErrTruncated, excerpt(tag)))
			return 0, 0, false
		}
	}
}

// matchingEnd finds the end tag that closes an open element, or returns -1 twice.
func matchingEnd(s, tag string) (from, to int) {
	for i, depth := 0, 1; ; {
		n := strings.IndexByte(s[i:], '<')
		if n < 0 || i+n+1 == len(s) {
			return -1, -1
		}
		i += n
		rest := s[i:]
		switch c := rest[1]; {
		case c == '/' && startsWithName(rest[2:], tag):
			if n = strings.IndexByte(rest, '>') + 1; n == 0 {
				return -1, -1
			}
			if depth--; depth == 0 {
				return i, i + n
			}
		case c == '!' || c == '?':
			if n = sectionLen(rest, tag); n < 0 {
				return -1, -1
			}
		case c == tag[0] && startsWithName(rest[1:], tag):
			var attrs []attribute
			if _, n, _ = readTag(rest, &attrs); n > 0 && rest[n-2] != '/' {
				depth++
			}
		default:
			n = 1
		}
		i += max(n, 1)
	}
}

// sectionLen measures the comment, CDATA section or processing instruction that starts s, inside
// an element. It returns -1 if s ends first, and 0 if there is none to speak of.
func sectionLen(s, tag string) int {
	if s[1] == '!' && !strings.HasPrefix(s, "<!--") && !strings.HasPrefix(s, "<![CDATA[") {
		return 0
	}
	n := specialLen(s)
	// One that runs into the next element of that name was cut short: its end is a later record's.
	if end := indexTag(s[:max(n, 0)], "</", tag); end >= 0 && indexTag(s[end:n], "<", tag) >= 0 {
		return 0
	}
	return n
}

// nearestEnd is for an element that is never properly closed, because a comment or a namesake
// is left open inside it or its own end tag is lost. It ends at the next end tag of its name,
// or before a start tag of that name that is closed there.
func nearestEnd(s, tag string) (from, to int) {
	if from = indexTag(s, "</", tag); from < 0 {
		return -1, -1
	}
	n := strings.IndexByte(s[from:], '>')
	if n < 0 {
		return -1, -1
	}
	if sibling := indexTag(s[:from], "<", tag); sibling > 0 {
		return sibling, sibling
	}
	return from, from + n + 1
}

func indexTag(s, opening, tag string) int {
	for i := 0; ; i += len(opening) {
		n := strings.Index(s[i:], opening+tag)
		if n < 0 {
			return -1
		}
		if i += n; startsWithName(s[i+len(opening):], tag) {
			return i
		}
	}
}

func startsWithName(s, name string) bool {
	return len(s) > len(name) && s[0] == name[0] && s[:len(name)] == name && !nameByte[s[len(name)]]
}

// standalone copies a fragment, declaring on its root the namespaces in scope that it may use.
func (s *Scanner) standalone(fragment string) []byte {
	if !strings.HasPrefix(fragment, "<") {
		return append([]byte(nil), fragment...)
	}
	s.attrs = s.attrs[:0]
	tag, _, kind := readTag(fragment, &s.attrs)
	if kind != startTag {
		return []byte(fragment)
	}
	declared := make([]string, 0, 8)
	for _, a := range s.attrs {
		if prefix, ok := a.declaredPrefix(); ok {
			declared = append(declared, prefix)
		}
	}
	out := append(make([]byte, 0, len(fragment)+64), fragment[:1+len(tag)]...)
	for _, b := range slices.Backward(s.scope) {
		switch {
		case slices.Contains(declared, b.prefix):
			continue
		case b.prefix == "":
			out = AppendAttr(out, "xmlns", b.space)
		case strings.Contains(fragment, b.prefix+":"):
			out = AppendAttr(out, "xmlns:"+b.prefix, b.space)
		}
		declared = append(declared, b.prefix)
	}
	return append(out, fragment[1+len(tag):]...)
}
