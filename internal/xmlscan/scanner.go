// Package xmlscan is the one gateway for XML from outside. It reads documents as libraries
// really publish them, at the speed that a harvest needs.
//
// A [Scanner] walks a document element by element, and hands out substrings of it, so clean
// text costs no allocation. It resolves namespaces and checks nesting. In text it repairs, and
// counts, only what cannot change the meaning: illegal characters, stray Windows-1252 bytes,
// bare ampersands and HTML's named characters. It never processes a DTD or an entity that a
// DTD defines.
package xmlscan

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
)

// Defaults for the limits of a Scanner, far above real use.
const (
	DefaultMaxDepth = 100
	DefaultMaxSize  = 16 << 20
)

var (
	// ErrTruncated marks a document that ends before its elements do.
	ErrTruncated = errors.New("the document is cut off")
	// ErrTooDeep marks a document that passes the scanner's MaxDepth.
	ErrTooDeep = errors.New("elements are nested deeper than the limit")
)

// A Name is the name of an element. An undeclared prefix stands in for its namespace.
type Name struct{ Space, Local string }

// A Scanner is positioned in one element, the current one, or at first outside them all.
// After an error it yields nothing more, so callers check [Scanner.Err] once, at the end.
type Scanner struct {
	// MaxDepth limits the nesting of elements. Zero means DefaultMaxDepth.
	MaxDepth int
	// MaxSize limits how much of a stream one element may hold in memory.
	// Zero means DefaultMaxSize.
	MaxSize int
	// KeepControls leaves C0 control characters in text, for formats that give them a meaning.
	KeepControls bool
	// Lenient passes over stray end tags and a "<" that starts no tag. See [Scanner.Unwrap].
	Lenient bool

	src       string    // the document, or a window on it
	stream    io.Reader // what follows src, or nil
	lines     int       // newlines that have left the window
	start     int       // where the latest start tag begins
	pos       int
	open      []element
	scope     []binding
	attrs     []attribute // of the latest start tag
	empty     bool        // the latest start tag ended in "/>", and is still open
	repairs   int
	unwrapped bool
	err       error
}

type element struct {
	tag   string // as written, with its prefix
	name  Name
	scope int // length of Scanner.scope before this element's declarations
}

// New returns a scanner on a document in UTF-8. See [Decode] for other character sets.
func New(doc string) *Scanner {
	s := new(Scanner)
	s.Reset(doc)
	return s
}

// NewStream returns a scanner on a document of any size, in any character set.
func NewStream(r io.Reader) *Scanner {
	s := new(Scanner)
	s.stream, s.err = decodeStream(r)
	return s
}

// Reset starts over on another document, keeping the scanner's options and buffers.
func (s *Scanner) Reset(doc string) {
	*s = Scanner{
		MaxDepth: s.MaxDepth, MaxSize: s.MaxSize, KeepControls: s.KeepControls, Lenient: s.Lenient,
		src: doc, open: s.open[:0], scope: s.scope[:0], attrs: s.attrs[:0],
	}
}

// Err returns the first error met.
func (s *Scanner) Err() error { return s.err }

// Repairs returns how many faults were mended in the text read so far.
func (s *Scanner) Repairs() int { return s.repairs }

// Children yields each child of the current element, or the root elements at the start, and
// makes it current. Whatever the loop's body leaves unread of a child is skipped. Breaking out
// of the loop leaves the scanner in that child.
func (s *Scanner) Children() iter.Seq[Name] {
	return func(yield func(Name) bool) {
		for depth := len(s.open); s.child(depth); {
			if !yield(s.open[depth].name) {
				return
			}
		}
	}
}

// Root enters the document's first element. If there is none, Err says so.
func (s *Scanner) Root() Name {
	if s.child(0) {
		return s.open[0].name
	}
	s.fail(errors.New("no XML element found"))
	return Name{}
}

// child advances to the next element that has depth elements around it.
func (s *Scanner) child(depth int) bool {
	for len(s.open) >= depth {
		switch kind, _ := s.next(); {
		case kind == endOfInput:
			return false
		case kind == startTag && len(s.open) == depth+1:
			return true
		}
	}
	return false
}

// Text reads the rest of the current element and returns its text, with that of its descendants.
func (s *Scanner) Text() string {
	var first string
	var all strings.Builder
	for depth := len(s.open); len(s.open) >= depth; {
		kind, raw := s.next()
		if kind == endOfInput {
			break
		}
		switch text := s.decode(raw, kind); {
		case text == "":
		case first == "":
			first = text
		case all.Len() == 0:
			all.WriteString(first)
			fallthrough
		default:
			all.WriteString(text)
		}
	}
	if all.Len() > 0 {
		return all.String()
	}
	return first
}

// Unwrap forgets the element just entered, so that its children count as its parent's.
// A lenient scanner uses it to see through mark-up that does not belong, closed or not.
func (s *Scanner) Unwrap() {
	if len(s.open) > 0 {
		s.pop()
		s.unwrapped = true
	}
}

// Leave treats the element just entered as coming after its parent, whose end tag is missing or
// misplaced. The loop over the parent's children must end; the loop around it meets the element next.
func (s *Scanner) Leave() {
	if len(s.open) > 1 {
		s.pos = s.start
		s.pop()
		s.Unwrap()
	}
}

// Unwrapped reports whether the scanner has passed over mark-up that does not belong.
func (s *Scanner) Unwrapped() bool { return s.unwrapped }

// Rest returns what is still unread of a document in memory.
func (s *Scanner) Rest() string { return s.src[s.pos:] }

// Blank reports whether s holds only what may surround a document: white space, comments,
// processing instructions and a DOCTYPE.
func Blank(s string) bool {
	for s = strings.TrimSpace(s); strings.HasPrefix(s, "<!") || strings.HasPrefix(s, "<?"); {
		n := specialLen(s)
		if n < 0 {
			return false
		}
		s = strings.TrimSpace(s[n:])
	}
	return s == ""
}

func (s *Scanner) pop() {
	last := len(s.open) - 1
	s.scope = s.scope[:s.open[last].scope]
	s.open = s.open[:last]
	s.empty = false
}

// Line returns the number of the line that the scanner has reached.
func (s *Scanner) Line() int { return s.lines + strings.Count(s.src[:s.pos], "\n") + 1 }

func (s *Scanner) fail(err error) {
	if s.err == nil {
		s.err = fmt.Errorf("line %d: %w", s.Line(), err)
	}
}
