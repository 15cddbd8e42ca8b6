package rdf

import "strings"

func hasScheme(iri string) bool {
	for i, c := range []byte(iri) {
		if !isLetter(c) && (i == 0 || !isDigit(c) && c != '+' && c != '-' && c != '.') {
			return c == ':' && i > 0
		}
	}
	return false
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// resolve follows RFC 3986, section 5.2. net/url would escape the letters that an IRI may have, and so
// name another resource.
func resolve(base, reference string) string {
	if hasScheme(reference) {
		return reference
	}
	base, _ = cutBefore(base, "#")
	path, suffix := cutBefore(reference, "?#")
	if path == "" && !strings.HasPrefix(suffix, "?") {
		return base + suffix
	}
	base, _ = cutBefore(base, "?")
	if path == "" {
		return base + suffix
	}
	afterScheme := strings.IndexByte(base, ':') + 1
	authority, basePath := cutAuthority(base[afterScheme:])
	switch {
	case strings.HasPrefix(path, "//"):
		authority, path = cutAuthority(path)
	case path[0] == '/':
	case authority != "" && basePath == "":
		path = "/" + path
	default:
		path = basePath[:strings.LastIndexByte(basePath, '/')+1] + path
	}
	return base[:afterScheme] + authority + withoutDots(path) + suffix
}

func cutBefore(s, chars string) (before, rest string) {
	if i := strings.IndexAny(s, chars); i >= 0 {
		return s[:i], s[i:]
	}
	return s, ""
}

func cutAuthority(s string) (authority, path string) {
	if rest, ok := strings.CutPrefix(s, "//"); ok {
		host, path := cutBefore(rest, "/")
		return "//" + host, path
	}
	return "", s
}

func withoutDots(path string) string {
	var kept []string
	segments := strings.Split(path, "/")
	for i, segment := range segments {
		if segment == ".." && len(kept) > 1 {
			kept = kept[:len(kept)-1]
		}
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
		} else if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}
