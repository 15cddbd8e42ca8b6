package pdf

import (
	"math"
	"unicode"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

// A line is a line of print, with the size of its first letter in points.
type line struct {
	text string
	size float64
}

// openingLines reads the top of a page letter by letter, which is slow but tells their size.
func openingLines(p pdfium.Pdfium, page references.FPDF_TEXTPAGE, chars int) ([]line, error) {
	const enough = 2500
	var lines []line
	var letters []rune
	size := 0.0
	endLine := func() {
		if size > 0 {
			lines = append(lines, line{clean(string(letters)), size})
		}
		letters, size = letters[:0], 0
	}
	for i := range min(chars, enough) {
		char, err := p.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: page, Index: i})
		if err != nil {
			return nil, err
		}
		r := rune(char.Unicode & 0x1fffff)
		if letters = append(letters, r); r == '\n' {
			endLine()
		} else if size == 0 && unicode.IsLetter(r) {
			if size, err = letterSize(p, page, i); err != nil {
				return nil, err
			}
		}
	}
	endLine()
	return lines, nil
}

// letterSize allows for programs that set all type at one point and then scale it.
func letterSize(p pdfium.Pdfium, page references.FPDF_TEXTPAGE, index int) (float64, error) {
	font, err := p.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: page, Index: index})
	if err != nil {
		return 0, err
	}
	scale := 1.0
	if m, err := p.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: page, Index: index}); err == nil {
		scale = math.Hypot(float64(m.Matrix.C), float64(m.Matrix.D))
	}
	return math.Round(math.Abs(font.FontSize)*scale*2) / 2, nil
}
