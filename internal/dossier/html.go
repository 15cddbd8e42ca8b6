package dossier

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/bookindex"
)

var (
	//go:embed document.html
	source string
	//go:embed document.css
	ownStyle string

	// templates write HTML that is also well-formed XML.
	templates = template.Must(template.New("").Funcs(template.FuncMap{"join": strings.Join}).Parse(source))
	style     = bookindex.Style + ownStyle

	indexParts = []bookindex.Part{bookindex.Subjects, bookindex.Authors, bookindex.Law}
)

// ContentSecurityPolicy lets the printable page have its stylesheet, and nothing else.
func ContentSecurityPolicy() string {
	sum := sha256.Sum256([]byte(style))
	return "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) +
		"'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
}

// A sheet is one file of markup, with whichever of the front matter, the parts and the indexes it has.
type sheet struct {
	printer
	Name, Title string
	Lines       []bookindex.Line
	Parts       []*Part
	Index       template.HTML
}

// Style is for a page that stands alone.
func (sheet) Style() template.CSS { return template.CSS(style) } //nolint:gosec // our own files

// whole has everything. address tells where each part will be.
func (p printer) whole(address func(*Part) string) (sheet, error) {
	s := sheet{
		printer: p, Title: p.Root.Unit.Title, Parts: slices.Collect(p.Root.All())[1:],
		Lines: bookindex.Contents(p.Root.outline(address), p.Words.Lang),
	}
	ix := p.index(p.Words.Lang, address)
	if len(ix.Subjects)+len(ix.Authors)+len(ix.Law) == 0 {
		return s, nil
	}
	var index strings.Builder
	err := bookindex.Fragment(&index, ix, indexParts...)
	s.Index = template.HTML(index.String()) //nolint:gosec // Fragment escapes
	return s, err
}

func (p printer) html(w io.Writer) error {
	s, err := p.whole(func(part *Part) string { return "#" + part.Anchor() })
	if err != nil {
		return err
	}
	return execute(w, "", "page", s)
}

func execute[T sheet | book](w io.Writer, prolog, name string, data T) error {
	var markup strings.Builder
	if err := templates.ExecuteTemplate(&markup, name, data); err != nil {
		return err
	}
	_, err := io.WriteString(w, prolog+xmlSafe(markup.String())+"\n")
	return err
}
