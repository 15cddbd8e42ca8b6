package bookindex

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"net/url"
	"slices"
	"strings"
	"unicode"
)

// A Format is a way of writing an index, and the extension of its files.
type Format string

// The formats.
const (
	HTML     Format = "html"
	Markdown Format = "md"
	JSON     Format = "json"
)

// ErrFormat says that there is no such format.
var ErrFormat = errors.New("the format must be html, md or json")

// ParseFormat reads the name of a format.
func ParseFormat(name string) (Format, error) {
	f := Format(strings.ToLower(name))
	if f == "markdown" {
		f = Markdown
	}
	if f.MediaType() == "" {
		return "", ErrFormat
	}
	return f, nil
}

// MediaType is the format's Content-Type.
func (f Format) MediaType() string {
	return map[Format]string{
		HTML: "text/html; charset=utf-8", Markdown: "text/markdown; charset=utf-8", JSON: "application/json",
	}[f]
}

// Write writes a whole document.
func Write(w io.Writer, ix *Index, f Format) error {
	p := newPrinter(w, ix, []Part{Subjects, Authors, Law, Units})
	switch f {
	case HTML:
		htmlPrinter{printer: p}.document()
	case Markdown:
		markdownPrinter{p}.document()
	case JSON:
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(ix)
	default:
		return ErrFormat
	}
	return p.out.Flush()
}

// A Part is a section of an index. One with nothing in it is not written.
type Part string

// The parts.
const (
	Subjects Part = "subjects"
	Authors  Part = "authors"
	Law      Part = "law"
	Units    Part = "units"
)

// A printer is what the writers of HTML and Markdown share.
type printer struct {
	*Index
	out      *bufio.Writer
	say      words
	parts    []Part
	position map[string]int // of each locator's unit
}

func newPrinter(w io.Writer, ix *Index, parts []Part) *printer {
	p := &printer{
		Index: ix, out: bufio.NewWriterSize(w, 64<<10), say: wordsIn(ix.Language),
		position: make(map[string]int, len(ix.Units)),
	}
	p.parts = slices.DeleteFunc(slices.Clone(parts), func(part Part) bool {
		return len(p.entriesOf(part)) == 0 && (part != Units || len(ix.Units) == 0)
	})
	for i, u := range ix.Units {
		p.position[u.Locator] = i
	}
	return p
}

func (p *printer) entriesOf(part Part) []Entry {
	return map[Part][]Entry{Subjects: p.Subjects, Authors: p.Authors, Law: p.Law}[part]
}

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		_, _ = p.out.WriteString(text) // Flush reports it
	}
}

// locators writes a list, with the help of a function that writes one.
func (p *printer) locators(all []string, write func(string)) {
	for separator := ""; len(all) > 0; separator = ", " {
		n := 1
		for p.Runs && n < len(all) && p.position[all[n]] == p.position[all[n-1]]+1 {
			n++
		}
		p.put(separator)
		if write(all[0]); n < 3 {
			n = 1
		} else {
			p.put("–")
			write(all[n-1])
		}
		all = all[n:]
	}
}

// byInitial calls write for the entries of each letter, or for all of a list that needs no letters.
func (p *printer) byInitial(part Part, write func(letter string, entries []Entry)) {
	const short = 30
	entries := p.entriesOf(part)
	if part == Law || len(entries) <= short {
		write("", entries)
		return
	}
	for len(entries) > 0 {
		letter, n := initial(entries[0].Term), 1
		for n < len(entries) && initial(entries[n].Term) == letter {
			n++
		}
		write(letter, entries[:n])
		entries = entries[n:]
	}
}

func (r Reference) String() string { return strings.Join(r, " › ") }

// oneLine leaves only characters that XML allows, and none that a terminal would obey.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, text)
}

// link returns the unit's address if a browser may follow it: one on the web, or a relative one.
func (u Unit) link() string {
	address, err := url.Parse(u.Address)
	if err != nil || !slices.Contains([]string{"", "http", "https"}, address.Scheme) {
		return ""
	}
	return address.String()
}
