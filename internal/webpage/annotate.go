package webpage

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
	"golang.org/x/text/encoding/unicode"

	"github.com/dottrina/dottrina/record"
)

// ownAttribute marks the tags that Annotate adds. When the page is read again, the declared ones
// come before any other source; the automatic ones are inferred afresh.
const (
	ownAttribute = "data-dottrina"
	ownDeclared  = "declared"
	ownAutomatic = "automatic"
)

// Annotate returns a page with dc as meta tags at the end of its head, in place of any that it
// added before. No other byte changes, whatever the page's character set.
func Annotate(data []byte, dc record.Description) ([]byte, error) {
	if IsPDF(data) {
		return nil, errors.New("meta tags can be added only to an HTML page, and this is a PDF")
	}
	if utf16Of(data) == nil {
		return annotate(data, dc), nil
	}
	order := unicode.LittleEndian
	if data[0] == 0 || data[0] == 0xfe {
		order = unicode.BigEndian
	}
	enc := unicode.UTF16(order, unicode.IgnoreBOM) // the mark, if any, is carried as a character
	decoded, err := enc.NewDecoder().Bytes(data)
	if err == nil {
		data, err = enc.NewEncoder().Bytes(annotate(decoded, dc))
	}
	if err != nil {
		return nil, fmt.Errorf("rewriting the page in UTF-16: %w", err)
	}
	return data, nil
}

func annotate(data []byte, dc record.Description) []byte {
	var out bytes.Buffer
	at, inText, afterOwn := 0, false, false
	for z := html.NewTokenizer(bytes.NewReader(data)); ; {
		kind := z.Next()
		raw := data[at : at+len(z.Raw())]
		token := z.Token()
		if kind == html.ErrorToken || !inText && endsHead(token) {
			break
		}
		at += len(raw)
		if afterOwn {
			raw = bytes.TrimPrefix(raw, []byte("\n"))
		}
		if afterOwn = attr(&html.Node{Attr: token.Attr}, ownAttribute) != ""; !afterOwn {
			out.Write(raw)
		}
		if kind != html.TextToken {
			inText = kind == html.StartTagToken && holdsText(token.DataAtom)
		}
	}
	closing := ">\n"
	if bytes.Contains(out.Bytes(), []byte("www.w3.org/1999/xhtml")) {
		closing = " />\n"
	}
	writeTags(&out, dc, closing)
	rest := data[at:]
	if afterOwn {
		rest = bytes.TrimPrefix(rest, []byte("\n"))
	}
	return append(out.Bytes(), rest...)
}

func holdsText(a atom.Atom) bool {
	return a == atom.Title || a == atom.Script || a == atom.Style || a == atom.Noscript
}

// endsHead finds the end even of a head that is only implied.
func endsHead(t html.Token) bool {
	switch t.Type {
	case html.TextToken:
		return strings.Trim(t.Data, " \t\r\n\f\ufeff") != ""
	case html.EndTagToken:
		return t.DataAtom == atom.Head
	case html.StartTagToken, html.SelfClosingTagToken:
		a := t.DataAtom
		return !holdsText(a) && a != atom.Html && a != atom.Head &&
			a != atom.Meta && a != atom.Link && a != atom.Base
	}
	return false
}

// writeTags follows DCMI's guidelines for Dublin Core in HTML.
func writeTags(out *bytes.Buffer, dc record.Description, closing string) {
	tag := func(name, origin string, attributes ...string) {
		out.WriteString("<" + name)
		for i := 0; i < len(attributes); i += 2 {
			if attributes[i+1] != "" {
				fmt.Fprintf(out, ` %s="%s"`, attributes[i], escape(attributes[i+1]))
			}
		}
		fmt.Fprintf(out, ` %s="%s"%s`, ownAttribute, origin, closing)
	}
	tag("link", ownDeclared, "rel", "schema.DC", "href", "http://purl.org/dc/elements/1.1/")
	tag("link", ownDeclared, "rel", "schema.DCTERMS", "href", "http://purl.org/dc/terms/")
	for _, v := range dc {
		prefix, origin := "DCTERMS.", ownDeclared
		if v.Term.Element() == v.Term {
			prefix = "DC."
		}
		if v.Automatic {
			origin = ownAutomatic
		}
		tag("meta", origin, "name", prefix+string(v.Term),
			"scheme", string(v.Scheme), "lang", v.Lang, "content", v.Text)
	}
}

// escape writes ASCII only, which reads the same in every character set.
func escape(s string) string {
	var b strings.Builder
	for _, r := range html.EscapeString(s) {
		if r > '~' {
			fmt.Fprintf(&b, "&#%d;", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
