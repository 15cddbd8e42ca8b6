// Package pdf reads the text, title, authors and date of a PDF file.
//
// The reading is done by PDFium, compiled to WebAssembly. Each file gets a sandbox with no files
// or network, and with limits on time and memory, so that a bad one costs only an error.
package pdf

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/klippa-app/go-pdfium"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

const (
	maxPages = 1000    // the rest of a longer file is left unread
	maxText  = 4 << 20 // bytes, likewise
	maxTime  = 20 * time.Second
)

// The reasons why a file cannot be read.
var (
	errEncrypted = errors.New("the PDF needs a password; only a copy without one can be read")
	errScanned   = errors.New("the PDF has no text, so it is probably a scan; it needs OCR first")
	errGarbled   = errors.New("the PDF's fonts do not say which letters they draw; it needs OCR first")
	errBroken    = errors.New("the PDF is damaged or incomplete")
	errTooHeavy  = errors.New("the PDF is damaged, or needs more memory than one file is allowed")
	errTooSlow   = errors.New("the PDF takes longer to read than one file is allowed")
)

// A Document is what can be learnt from a PDF. What it does not tell is empty.
type Document struct {
	Title string
	// TitleGuessed says that the title was picked from the first page, by the size of its type.
	TitleGuessed bool
	Authors      []string
	Date         string // in W3CDTF, to the day at most
	// Text is the whole text, a paragraph a line.
	Text string
	// Body is the end of Text, from its first paragraph of prose.
	Body string
}

// Read reads a PDF. It is safe for concurrent use.
func Read(ctx context.Context, data []byte) (*Document, error) { return read(ctx, data, maxTime) }

func read(ctx context.Context, data []byte, limit time.Duration) (*Document, error) {
	var f file
	if err := sandboxed(ctx, limit, func(p pdfium.Pdfium) error { return f.load(p, data) }); err != nil {
		return nil, err
	}
	text := paragraphs(f.pages)
	if err := legible(text, len(f.pages)); err != nil {
		return nil, err
	}
	d := &Document{Text: text, Body: body(text)}
	d.describe(f.info, readXMP(data), f.opening)
	return d, nil
}

// A file is what PDFium gets out of a PDF.
type file struct {
	info    map[string]string
	pages   []string
	opening []line // of the first page that has text
}

func (f *file) load(p pdfium.Pdfium, data []byte) error {
	doc, err := p.OpenDocument(&requests.OpenDocument{File: &data})
	if errors.Is(err, pdfiumerrors.ErrPassword) || errors.Is(err, pdfiumerrors.ErrSecurity) {
		return errEncrypted
	} else if err != nil {
		return errBroken
	}
	f.info = map[string]string{}
	for _, tag := range []string{"Title", "Author", "CreationDate"} {
		r, err := p.FPDF_GetMetaText(&requests.FPDF_GetMetaText{Document: doc.Document, Tag: tag})
		if err == nil {
			f.info[tag] = clean(r.Value)
		}
	}
	count, err := p.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: doc.Document})
	if err != nil {
		return errBroken
	}
	size := 0
	for i := 0; i < min(count.PageCount, maxPages) && size < maxText; i++ {
		text, err := f.loadPage(p, doc.Document, i)
		if errors.Is(err, pdfiumerrors.ErrPage) {
			continue // the other pages may be sound
		} else if err != nil {
			return fmt.Errorf("page %d: %w", i+1, errTooHeavy) // the cause is a dump of PDFium's stack
		}
		f.pages, size = append(f.pages, text), size+len(text)
	}
	if len(f.pages) == 0 {
		return errBroken
	}
	return nil
}

func (f *file) loadPage(p pdfium.Pdfium, doc references.FPDF_DOCUMENT, index int) (string, error) {
	page, err := p.FPDFText_LoadPage(&requests.FPDFText_LoadPage{
		Page: requests.Page{ByIndex: &requests.PageByIndex{Document: doc, Index: index}},
	})
	if err != nil {
		return "", err
	}
	defer func() { _, _ = p.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: page.TextPage}) }()
	chars, err := p.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: page.TextPage})
	if err != nil || chars.Count <= 0 {
		return "", err
	}
	text, err := p.FPDFText_GetText(&requests.FPDFText_GetText{
		TextPage: page.TextPage, Count: min(chars.Count, maxText),
	})
	if err != nil {
		return "", err
	}
	if len(f.opening) == 0 {
		f.opening, err = openingLines(p, page.TextPage, chars.Count)
	}
	return strings.TrimRight(text.Text, "\x00"), err
}
