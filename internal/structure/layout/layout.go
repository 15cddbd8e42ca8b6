// Package layout flattens a legal text, in whatever format, to its logical lines.
//
// Publishers' mark-up is too unreliable to build a tree from, so all that survives of it is a hint
// on each line. Package structure decides what the lines are.
package layout

import (
	"bytes"
	"errors"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/plaintext"
	"github.com/dottrina/dottrina/internal/webpage"
)

// A Hint is what the source says of a line.
type Hint uint8

// The hints. Those from Unit on are boundaries: no quotation or note runs past one.
const (
	Plain   Hint = iota
	Title        // set as a title, of whatever it may be
	Centred      // of plain text
	Heading      // the rubric of the label before it
	Row          // of a table
	Note         // the publisher's
	Quote        // no text: a quotation starts, perhaps without a mark
	Unquote      // no text: it ends
	Unit         // the label of one of the act's own articles or divisions
	Break        // no text: an article or an annex has ended
	Closing      // no text: the closing formula starts
	Annex        // an attachment starts; the text is its name

	// tight is a Plain line that may be only the next sentence. Normattiva unwraps its old 70-column
	// texts but keeps a break after a full stop; at the true end of a paragraph it has a space too.
	tight
)

// A Line is a paragraph, a label or a heading, with single spaces.
type Line struct {
	Text string
	Hint Hint
}

// A Document is the lines of a file, and its metadata as written there.
type Document struct {
	Lines []Line

	URN, Name, Title                  string
	Enacted, Published, InForce, AsOf string
	// Legal says that the format is one for legal texts.
	Legal bool
}

// A LabelTest reports whether a line starts with the label of a provision or a division.
type LabelTest func(line string) bool

var (
	legalRoot = regexp.MustCompile(`<(?:\w+:)?(?:akomaNtoso|NIR)[\s>]`)
	htmlTag   = regexp.MustCompile(`(?i)<(?:!doctype html|(?:html|body|div|p|h[1-6]|br|pre|table)[\s>/])`)
)

// Read detects the format and the encoding of a file, and flattens it.
func Read(data []byte, isLabel LabelTest) (*Document, error) {
	if bytes.HasPrefix(data, []byte("%PDF-")) {
		return nil, errors.New("it is a PDF; save its text first, for example with pdftotext -layout")
	}
	decoded, err := plaintext.ReadAll(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(string(decoded))
	if strings.ContainsAny(text[:min(len(text), 4096)], "\x00\x01\x02\x1d\x1e") {
		return nil, errors.New("it holds binary data, not text")
	}
	d := &Document{}
	body := d.readHeader(strings.TrimLeft(text, "\n"))
	head := strings.TrimSpace(body[:min(len(body), 4096)])
	switch tagged := strings.HasPrefix(head, "<") && !strings.HasPrefix(head, "<<"); {
	case tagged && legalRoot.MatchString(head):
		return d, d.readXML(data, isLabel)
	case tagged && strings.Contains(strings.ToLower(head), "charset") && !bytes.Contains(data, []byte{0}):
		return d, d.readHTML(d.readHeader(string(webpage.Decode(data, ""))), isLabel)
	case tagged || len(htmlTag.FindAllStringIndex(head, 3)) == 3 && !isMarkdown(body):
		return d, d.readHTML(body, isLabel)
	}
	d.Lines = Text(body, isLabel)
	return d, nil
}

// squeeze leaves single spaces, and none of the characters that only guide a typesetter.
func squeeze(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	space := false
	for _, r := range s {
		switch {
		case r <= ' ', r == '\u00a0', r >= '\u2000' && r <= '\u200a', r == '\u202f', r == '\u2028':
			space = b.Len() > 0
		case r == '\u00ad', r == '\u200b', r == '\ufeff':
		default:
			if space {
				b.WriteByte(' ')
			}
			b.WriteRune(r)
			space = false
		}
	}
	return b.String()
}

// A writer gathers the text of mark-up into lines.
type writer struct {
	lines   []Line
	pending strings.Builder
	hint    Hint
	tight   bool     // the pending line is
	notes   []string // met inside the pending line
}

func (w *writer) flush() {
	if text := squeeze(w.pending.String()); text != "" {
		w.lines = append(w.lines, Line{text, w.hint})
		if w.tight && w.hint == Plain {
			w.lines[len(w.lines)-1].Hint = tight
		}
	}
	w.tight = false
	w.pending.Reset()
	for _, note := range w.notes {
		w.lines = append(w.lines, Line{note, Note})
	}
	w.notes = nil
}

func (w *writer) add(text string, hint Hint) {
	w.flush()
	w.lines = append(w.lines, Line{squeeze(text), hint})
}

// block writes lines of their own. Inside a note, everything is a note.
func (w *writer) block(hint Hint, write func()) {
	w.flush()
	outer := w.hint
	if outer != Note && hint != Plain {
		w.hint = hint
	}
	write()
	w.flush()
	w.hint = outer
}

// lineBreak ends a line, except in what is one line by nature.
func (w *writer) lineBreak() {
	if w.hint == Row || w.hint == Heading || w.hint == Unit {
		w.pending.WriteByte(' ')
	} else {
		w.flush()
	}
}

func (w *writer) cell() {
	if strings.TrimSpace(w.pending.String()) != "" {
		w.pending.WriteString(" | ")
	}
}
