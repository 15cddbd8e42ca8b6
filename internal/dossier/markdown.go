package dossier

import (
	"fmt"
	"io"
	"strings"

	"github.com/dottrina/dottrina/internal/bookindex"
)

type markdownPrinter struct {
	printer
	out strings.Builder
}

func (p printer) markdown(w io.Writer) error {
	m, plain := &markdownPrinter{printer: p}, bookindex.EscapeMarkdown
	fmt.Fprintf(&m.out, "# %s\n", plain(p.Root.Unit.Title))
	m.content(p.Root)
	m.block("*", p.Colophon(), "*")
	m.block("## ", p.Words.Contents, "\n")
	for _, l := range p.Contents(p.Words.Lang, "") {
		fmt.Fprintf(&m.out, "%s- **%s** %s", strings.Repeat("  ", l.Depth), l.Locator, plain(l.Title))
		if l.Terms != nil {
			fmt.Fprintf(&m.out, " — *%s*", plain(strings.Join(l.Terms, "; ")))
		}
		m.out.WriteString("\n")
	}
	for part := range p.Root.All() {
		if part != p.Root {
			m.block(strings.Repeat("#", min(part.Depth+1, 6))+" "+part.Path+" ", part.Unit.Title, "")
			m.content(part)
		}
	}
	if _, err := io.WriteString(w, m.out.String()); err != nil {
		return err
	}
	return bookindex.MarkdownFragment(w, p.index(p.Words.Lang, (*Part).Anchor), indexParts...)
}

// block writes some text between marks, if there is any.
func (m *markdownPrinter) block(before, text, after string) {
	if text = bookindex.EscapeMarkdown(text); text != "" {
		m.out.WriteString("\n" + before + text + after + "\n")
	}
}

func (m *markdownPrinter) content(p *Part) {
	m.block("", m.Citation(p), "")
	m.block("**", m.Notice(p), "**")
	for _, line := range p.Wording {
		m.block("> ", line.String(), "")
	}
	m.block("> ", p.Excerpt, "")
	for _, l := range m.Links(p) {
		m.block("[", l.Text, "](<"+strings.ReplaceAll(l.Address, "&", "&amp;")+">)")
	}
	for _, lines := range p.Paragraphs() {
		for i := range lines {
			lines[i] = bookindex.EscapeMarkdown(lines[i])
		}
		m.out.WriteString("\n" + strings.Join(lines, "  \n") + "\n")
	}
}
