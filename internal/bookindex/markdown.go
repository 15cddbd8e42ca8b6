package bookindex

import (
	"io"
	"strings"
)

type markdownPrinter struct{ *printer }

var addressEscapes = strings.NewReplacer("<", "%3C", ">", "%3E", `\`, "%5C", " ", "%20", "&", "&amp;")

// EscapeMarkdown puts a text on one line and keeps it from being read as markup, at its start too.
func EscapeMarkdown(text string) string {
	var out strings.Builder
	text = strings.TrimSpace(oneLine(text))
	afterNumber := len(text) - len(strings.TrimLeft(text, "0123456789"))
	for i, r := range text {
		if strings.ContainsRune("\\`*_[]<>&#|~$@", r) || i == 0 && strings.ContainsRune("-+=", r) ||
			i > 0 && i == afterNumber && (r == '.' || r == ')') && !startsWithDigit(text[i+1:]) ||
			// Some readers make a link of whatever looks like an address.
			strings.HasPrefix(text[i:], "://") || r == '.' && strings.HasSuffix(text[:i], "www") {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

func (p markdownPrinter) document() {
	p.put("# ", EscapeMarkdown(p.Title), "\n")
	p.sections()
}

// MarkdownFragment writes some parts of an index, to follow other Markdown.
func MarkdownFragment(w io.Writer, ix *Index, parts ...Part) error {
	p := markdownPrinter{newPrinter(w, ix, parts)}
	p.sections()
	return p.out.Flush()
}

func (p markdownPrinter) sections() {
	for _, part := range p.parts {
		if p.put("\n## ", p.say.parts[part], "\n"); part == Units {
			p.units()
			continue
		}
		p.byInitial(part, func(letter string, entries []Entry) {
			if p.put("\n"); letter != "" {
				p.put("### ", letter, "\n\n")
			}
			p.entries(entries, "")
		})
	}
}

func (p markdownPrinter) entries(entries []Entry, indent string) {
	for _, e := range entries {
		if p.put(indent, "- ", EscapeMarkdown(e.Term)); len(e.Locators) > 0 {
			p.put(": ")
			p.locators(e.Locators, func(locator string) { p.put(EscapeMarkdown(locator)) })
		}
		p.references(", ", p.say.see, e.See)
		p.references("; ", p.say.seeAlso, e.SeeAlso)
		p.put("\n")
		p.entries(e.Entries, indent+"  ")
	}
}

func (p markdownPrinter) references(before, word string, all []Reference) {
	separator := before + "*" + word + "* "
	for _, to := range all {
		p.put(separator, EscapeMarkdown(to.String()))
		separator = "; "
	}
}

func (p markdownPrinter) units() {
	p.put("\n")
	for _, u := range p.Units {
		if p.put("- **", EscapeMarkdown(u.Locator), "** "); u.link() != "" {
			p.put("[", EscapeMarkdown(u.Title), "](<", addressEscapes.Replace(u.link()), ">)")
		} else {
			p.put(EscapeMarkdown(u.Title))
		}
		if u.Detail != "" {
			p.put(" — ", EscapeMarkdown(u.Detail))
		}
		p.put("\n")
	}
}
