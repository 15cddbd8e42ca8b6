package dossier

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A Format is a way of writing a dossier, and the extension of its files.
type Format string

// The formats.
const (
	HTML     Format = "html"
	Markdown Format = "md"
	EPUB     Format = "epub"
)

// ErrFormat says that there is no such format.
var ErrFormat = errors.New("the format must be html, md or epub")

// ParseFormat reads the name of a format.
func ParseFormat(name string) (Format, error) {
	f := Format(strings.Replace(strings.ToLower(name), "markdown", "md", 1))
	if f.MediaType() == "" {
		return "", ErrFormat
	}
	return f, nil
}

// MediaType is the format's Content-Type.
func (f Format) MediaType() string {
	return map[Format]string{
		HTML: "text/html; charset=utf-8", Markdown: "text/markdown; charset=utf-8", EPUB: "application/epub+zip",
	}[f]
}

// Options say how a document is written.
type Options struct {
	Format Format
	// Language is that of the document's own words: "en", or by default "it".
	Language string
	// Base is the address of the site. Without it, nothing links to the catalogue.
	Base string
}

// Write writes the contents, the parts and the indexes.
func (d *Document) Write(w io.Writer, o Options) error {
	p := printer{d, o, italianWords}
	if o.Language == "en" {
		p.Words = englishWords
	}
	switch o.Format {
	case HTML:
		return p.html(w)
	case Markdown:
		return p.markdown(w)
	case EPUB:
		return p.epub(w)
	}
	return ErrFormat
}

// A printer decides what is said of each part, for all the formats.
type printer struct {
	*Document
	Options
	Words words
}

// Remarks is the owner's text, followed by the introduction of a nested dossier.
func (p *Part) Remarks() string {
	return strings.TrimSpace(p.Text + "\n\n" + cmp.Or(p.Nested, new(Node)).Text)
}

// Paragraphs splits the remarks into paragraphs, and those into lines.
func (p *Part) Paragraphs() (all [][]string) {
	blank := true
	for line := range strings.Lines(p.Remarks()) {
		if line = strings.TrimSpace(line); line != "" {
			if blank {
				all = append(all, nil)
			}
			all[len(all)-1] = append(all[len(all)-1], line)
		}
		blank = line == ""
	}
	return all
}

// Citation says whose a part is, and where it appeared.
func (p printer) Citation(part *Part) string {
	if byline := cmp.Or(part.Nested, part.Node).Byline; byline != "" {
		return p.Words.By + " " + byline
	}
	return part.Unit.Detail
}

// Notice is what a reader must know before relying on a part.
func (p printer) Notice(part *Part) string {
	switch {
	case part.Missing != "":
		return p.Words.Missing + " " + p.Words.Why[part.Missing]
	case part.Kind != Article:
		return ""
	}
	notice := fmt.Sprintf(p.Words.Unofficial, part.Day.Time().Format(p.Words.Day))
	if part.Doubtful {
		notice += " " + p.Words.Doubtful
	}
	return notice
}

// Colophon says when the parts were read.
func (p printer) Colophon() string { return fmt.Sprintf(p.Words.Made, p.Made.Format(p.Words.Day)) }

type link struct{ Text, Address string }

// Links lead out of the document. An address is spelt out, as paper cannot be clicked.
func (p printer) Links(part *Part) (links []link) {
	if address := strictAddress(part.Online); address != "" {
		links = append(links, link{part.Online, address})
	}
	if address := strictAddress(p.Base + part.Unit.Address); address != "" && part.Unit.Address != "" {
		links = append(links, link{p.Words.Catalogue, address})
	}
	return links
}
