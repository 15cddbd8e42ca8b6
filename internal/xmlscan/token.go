package xmlscan

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A token is the kind of thing that the scanner has just passed.
type token uint8

const (
	endOfInput token = iota // or an error
	startTag
	endTag
	characters
	cdata
	ignored    // a comment, a processing instruction or a declaration
	attrValue  // never returned by next; tells decode to fold white space
	incomplete // the window ends inside the token
	malformed
)

// next passes one token. For characters and cdata it returns the text, undecoded.
func (s *Scanner) next() (token, string) {
	if s.empty && s.err == nil {
		s.pop()
		return endTag, ""
	}
	for s.err == nil {
		kind, text := s.lex()
		switch {
		case kind == malformed && s.Lenient:
			s.pos++
			return characters, "<"
		case kind == malformed:
			s.fail(fmt.Errorf("malformed mark-up at %q", excerpt(s.src[s.pos:])))
		case kind != incomplete:
			return kind, text
		case s.fill():
		case len(s.open) > 0:
			s.fail(fmt.Errorf("%w inside <%s>", ErrTruncated, excerpt(s.open[len(s.open)-1].tag)))
		case strings.HasPrefix(s.src[s.pos:], "<"):
			s.fail(ErrTruncated)
		default:
			return endOfInput, ""
		}
	}
	return endOfInput, ""
}

func (s *Scanner) lex() (token, string) {
	rest := s.src[s.pos:]
	switch {
	case len(rest) < 2:
		return incomplete, ""
	case rest[0] != '<':
		n := strings.IndexByte(rest, '<')
		if n < 0 {
			return incomplete, ""
		}
		s.pos += n
		return characters, rest[:n]
	case rest[1] == '/':
		return s.lexEndTag(rest), ""
	case rest[1] != '!' && rest[1] != '?':
		return s.lexStartTag(rest), ""
	}
	n := specialLen(rest)
	if n < 0 {
		return incomplete, ""
	}
	s.pos += n
	if text, ok := strings.CutPrefix(rest[:n], "<![CDATA["); ok {
		return cdata, strings.TrimSuffix(text, "]]>")
	}
	return ignored, ""
}

func (s *Scanner) lexEndTag(rest string) token {
	n := strings.IndexByte(rest, '>')
	if n < 0 {
		return incomplete
	}
	tag := rest[2:n]
	for tag != "" && isSpace(tag[len(tag)-1]) {
		tag = tag[:len(tag)-1]
	}
	switch last := len(s.open) - 1; {
	case last >= 0 && s.open[last].tag == tag:
		s.pos += n + 1
		s.pop()
		return endTag
	case s.Lenient && !slices.ContainsFunc(s.open, func(e element) bool { return e.tag == tag }):
		s.pos += n + 1
		return ignored
	case last < 0:
		s.fail(fmt.Errorf("</%s> closes nothing", excerpt(tag)))
	default:
		s.fail(fmt.Errorf("<%s> is closed by </%s>", excerpt(s.open[last].tag), excerpt(tag)))
	}
	return endOfInput
}

func (s *Scanner) lexStartTag(rest string) token {
	s.attrs = s.attrs[:0]
	tag, n, kind := readTag(rest, &s.attrs)
	if kind != startTag {
		return kind
	}
	if limit := cmp.Or(s.MaxDepth, DefaultMaxDepth); len(s.open) >= limit {
		s.fail(fmt.Errorf("%w of %d", ErrTooDeep, limit))
		return endOfInput
	}
	s.start = s.pos
	s.pos += n
	s.empty = rest[n-2] == '/'
	outer := len(s.scope)
	s.declare()
	s.open = append(s.open, element{tag: tag, name: s.Resolve(tag), scope: outer})
	return startTag
}

// specialLen measures the comment, CDATA section, processing instruction or declaration that
// starts s. It returns -1 if s ends first.
func specialLen(s string) int {
	through := func(opening int, closing string) int {
		n := strings.Index(s[opening:], closing)
		if n < 0 {
			return -1
		}
		return opening + n + len(closing)
	}
	switch {
	case strings.HasPrefix(s, "<!--"):
		return through(4, "-->")
	case strings.HasPrefix(s, "<![CDATA["):
		return through(9, "]]>")
	case strings.HasPrefix(s, "<?"):
		return through(2, "?>")
	}
	return declarationLen(s)
}

// declarationLen measures a DOCTYPE, with the declarations nested in it.
func declarationLen(s string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		var skip int
		switch c := s[i]; {
		case c == '"' || c == '\'':
			skip = strings.IndexByte(s[i+1:], c) + 1
		case i > 0 && strings.HasPrefix(s[i:], "<!--"):
			skip = specialLen(s[i:]) - 1
		case c == '<':
			depth++
			continue
		case c == '>':
			if depth--; depth == 0 {
				return i + 1
			}
			continue
		default:
			continue
		}
		if skip <= 0 {
			return -1
		}
		i += skip
	}
	return -1
}

func (s *Scanner) windowFull() bool { return len(s.src)-s.start > cmp.Or(s.MaxSize, DefaultMaxSize) }

// fill slides the window along the stream, and reports whether there was more. The latest
// start tag stays in the window, for Cut.
func (s *Scanner) fill() bool {
	if s.stream == nil || s.err != nil {
		return false
	}
	if s.windowFull() {
		s.fail(fmt.Errorf("an element is larger than the limit of %d bytes", cmp.Or(s.MaxSize, DefaultMaxSize)))
		return false
	}
	kept := s.src[s.start:]
	var window strings.Builder
	step := max(256<<10, len(kept))
	window.Grow(len(kept) + step)
	window.WriteString(kept)
	n, err := io.CopyN(&window, s.stream, int64(step))
	if err != nil {
		// What was read before a failure is still good. The next call meets the failure again.
		if errors.Is(err, io.EOF) {
			s.stream = nil
		} else if n == 0 {
			s.fail(err)
		}
	}
	s.lines += strings.Count(s.src[:s.start], "\n")
	s.src, s.pos, s.start = window.String(), s.pos-s.start, 0
	return n > 0
}

// excerpt shortens what an error message quotes.
func excerpt(s string) string {
	const most = 40
	if len(s) > most {
		s = s[:most] + "…"
	}
	return strings.ToValidUTF8(s, "")
}
