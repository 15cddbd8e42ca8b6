package dossier

import (
	"fmt"
	"net/url"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/weblink"
)

// strictAddress escapes all that browsers forgive and RFC 3986 does not. It is empty for what is
// not on the web.
func strictAddress(address string) string {
	u, err := url.Parse(weblink.Address(address))
	if err != nil || u.Host == "" {
		return ""
	}
	strict := u.Scheme + "://" + u.Host + escapeLoose(u.EscapedPath())
	if u.RawQuery != "" {
		strict += "?" + escapeLoose(u.RawQuery)
	}
	if u.Fragment != "" {
		strict += "#" + escapeLoose(u.EscapedFragment())
	}
	return strict
}

func escapeLoose(text string) string {
	var out strings.Builder
	for i, b := range []byte(text) {
		_, err := url.PathUnescape(text[i:min(i+3, len(text))])
		if b <= ' ' || b > '~' || strings.IndexByte("\"#<>[\\]^`{|}", b) >= 0 || b == '%' && err != nil {
			fmt.Fprintf(&out, "%%%02X", b)
		} else {
			out.WriteByte(b)
		}
	}
	return out.String()
}

// xmlSafe leaves only characters that XML allows, and none that a terminal would obey.
func xmlSafe(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}
