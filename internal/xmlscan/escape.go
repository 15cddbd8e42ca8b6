package xmlscan

import "unicode/utf8"

var escapes = [utf8.RuneSelf]string{
	'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\t': "&#9;", '\n': "&#10;", '\r': "&#13;",
}

// AppendEscaped appends s as the text of an element or of a double-quoted attribute.
// It leaves out whatever XML cannot carry, so the result is always well-formed.
func AppendEscaped(dst []byte, s string) []byte {
	done := 0
	for i := 0; i < len(s); {
		escape, size := "", 1
		if c := s[i]; c < utf8.RuneSelf {
			if escape = escapes[c]; escape == "" && c >= ' ' {
				i++
				continue
			}
		} else {
			var r rune
			if r, size = utf8.DecodeRuneInString(s[i:]); size > 1 && legal(r) {
				i += size
				continue
			}
		}
		dst = append(append(dst, s[done:i]...), escape...)
		i += size
		done = i
	}
	return append(dst, s[done:]...)
}

// AppendElement appends an element that holds only text.
func AppendElement(dst []byte, tag, text string) []byte {
	dst = append(append(append(dst, '<'), tag...), '>')
	dst = AppendEscaped(dst, text)
	return append(append(append(dst, "</"...), tag...), '>')
}

// AppendAttr appends an attribute, with the space before it.
func AppendAttr(dst []byte, name, value string) []byte {
	dst = append(append(append(dst, ' '), name...), `="`...)
	return append(AppendEscaped(dst, value), '"')
}
