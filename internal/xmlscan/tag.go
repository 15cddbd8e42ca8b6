package xmlscan

import (
	"slices"
	"strings"
)

// An attribute is kept as written; its value is decoded when someone asks for it.
type attribute struct{ name, value string }

type binding struct{ prefix, space string }

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// nameByte holds the bytes that a name may contain. Any character beyond ASCII passes.
var nameByte = func() (t [256]bool) {
	for c := range t {
		t[c] = c >= 0x80 || 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' ||
			strings.ContainsRune(":_-.", rune(c))
	}
	return t
}()

func skipName(s string, i int) int {
	for i < len(s) && nameByte[s[i]] {
		i++
	}
	return i
}

func skipSpace(s string, i int) int {
	for i < len(s) && isSpace(s[i]) {
		i++
	}
	return i
}

// readTag reads the start tag at the beginning of s, appends its attributes to attrs, and returns
// its name and length. The token is startTag, incomplete or malformed.
func readTag(s string, attrs *[]attribute) (tag string, n int, kind token) {
	i := skipName(s, 1)
	if i < len(s) && (i == 1 || s[1] < ':') {
		return "", 0, malformed
	}
	tag = s[1:i]
	for {
		switch i = skipSpace(s, i); {
		case i < len(s) && s[i] == '>':
			return tag, i + 1, startTag
		case i+1 >= len(s):
			return "", 0, incomplete
		case s[i] == '/' && s[i+1] == '>':
			return tag, i + 2, startTag
		}
		nameEnd := skipName(s, i)
		equals := skipSpace(s, nameEnd)
		quote := skipSpace(s, equals+1)
		if quote >= len(s) {
			return "", 0, incomplete
		}
		if nameEnd == i || s[equals] != '=' || s[quote] != '"' && s[quote] != '\'' {
			return "", 0, malformed
		}
		end := quote + 1
		for ; end < len(s) && s[end] != s[quote]; end++ {
			if s[end] == '<' {
				return "", 0, malformed
			}
		}
		if end == len(s) {
			return "", 0, incomplete
		}
		*attrs = append(*attrs, attribute{s[i:nameEnd], s[quote+1 : end]})
		i = end + 1
	}
}

// declaredPrefix returns the prefix that a declares, "" for the default namespace.
func (a attribute) declaredPrefix() (string, bool) {
	if a.name == "xmlns" {
		return "", true
	}
	return strings.CutPrefix(a.name, "xmlns:")
}

// declare brings the namespaces of the latest start tag into scope.
func (s *Scanner) declare() {
	for _, a := range s.attrs {
		if a.name[0] != 'x' {
			continue
		}
		if prefix, ok := a.declaredPrefix(); ok {
			s.scope = append(s.scope, binding{prefix, s.decode(a.value, attrValue)})
		}
	}
}

// Resolve looks a prefixed name up in the namespaces in scope, as a value of xsi:type needs.
func (s *Scanner) Resolve(qualified string) Name {
	prefix, local, ok := strings.Cut(qualified, ":")
	if !ok {
		prefix, local = "", qualified
	}
	for _, b := range slices.Backward(s.scope) {
		if b.prefix == prefix {
			return Name{b.space, local}
		}
	}
	return Name{prefix, local}
}

// Attr returns the value of an attribute of the element just entered, or "". It goes by local
// name, so "lang" finds xml:lang; an attribute without a prefix comes first.
func (s *Scanner) Attr(local string) string {
	for _, a := range s.attrs {
		if a.name == local {
			return s.decode(a.value, attrValue)
		}
	}
	for _, a := range s.attrs {
		if prefix, name, _ := strings.Cut(a.name, ":"); name == local && prefix != "xmlns" {
			return s.decode(a.value, attrValue)
		}
	}
	return ""
}
