package layout

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// A role is what an element of Akoma Ntoso or NIR means for the lines. Unknown elements are blocks.
type role uint8

const (
	block role = iota
	inline
	unit
	quoted
	note
)

var roles = func() map[string]role {
	all := map[string]role{}
	for r, names := range map[role]string{
		inline: "ref mref rref ins mod mmod rmod i b u a em strong span sup sub abbr date time def term " +
			"person organization location role concept quantity entity inline docProponent noteRef " +
			"rif mrif irif data ndr soggetto ente luogo importo",
		unit: "book part title chapter section subsection article " +
			"libro parte titolo capo sezione paragrafo articolo",
		quoted: "quotedStructure quotedText virgolette",
		note:   "authorialNote del",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = r
		}
	}
	return all
}()

func (d *Document) readXML(data []byte, isLabel LabelTest) error {
	text, err := xmlscan.Decode(data)
	if err != nil {
		return err
	}
	s := xmlscan.New(text)
	s.Root()
	root := s.Tree()
	if err := s.Err(); err != nil {
		return fmt.Errorf("its XML is damaged: %w", err)
	}
	d.Legal = true
	w := xmlWriter{doc: d, isLabel: isLabel, byLine: root.Name.Local != "NIR" &&
		(strings.Contains(text, "normattiva") || strings.Contains(text, `vigente"`))}
	w.spaced = w.byLine &&
		strings.Count(text, ". \n")+strings.Count(text, ".\n ") > strings.Count(text, ".\n")/2
	w.block(Plain, func() { w.children(root) })
	d.Lines = mend(w.lines, isLabel)
	return nil
}

type xmlWriter struct {
	writer
	doc     *Document
	isLabel LabelTest
	// byLine says that a new line in the text starts a paragraph, as it does at Normattiva.
	byLine bool
	// spaced says that it does so only with a space beside it.
	spaced   bool
	quotes   int
	annex    string // the name of the latest
	attached bool
}

func (w *xmlWriter) children(n *xmlscan.Node) {
	for text, child := range n.Content() {
		w.text(text)
		if child != nil {
			w.element(child, n)
		}
	}
}

func (w *xmlWriter) text(text string) {
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			before := w.pending.String()
			if w.byLine || endsClause(before[max(0, len(before)-40):]) && w.isLabel(squeeze(line)) {
				w.lineBreak()
				w.tight = w.spaced && strings.HasSuffix(before, ".") && startsWith(line, unicode.IsUpper)
			} else if !elided(before) && strings.IndexAny(strings.TrimSpace(line), ",;.:") != 0 {
				w.pending.WriteByte(' ')
			}
			line = strings.TrimLeft(line, " \t")
		}
		w.pending.WriteString(line)
	}
}

// elided reports whether a text ends in a word such as "dell'", which takes no space after it.
func elided(text string) bool {
	return strings.HasSuffix(text, "l'") || strings.HasSuffix(text, "l’")
}

func (w *xmlWriter) element(n, parent *xmlscan.Node) {
	inside := func() { w.children(n) }
	name := n.Name.Local
	switch r := roles[name]; {
	case r == note, n.Attr("finevigore") != "": // NIR keeps past wordings beside the present one
		w.placeholder(n, parent)
		if text := squeeze(textOf(n)); text != "" && text != "null" {
			w.notes = append(w.notes, text)
		}
		return
	case r == inline, r == quoted && !slices.ContainsFunc(n.Children, isBlock):
		inside()
		return
	case r == quoted:
		w.quotes++
		w.add("", Quote)
		inside()
		w.add("", Unquote)
		w.quotes--
		return
	}
	if !w.attached && w.metadata(n) {
		return
	}
	switch name {
	case "meta":
	case "num":
		w.label(n, parent)
	case "heading", "rubrica":
		if strings.TrimSpace(n.Text) != "null" {
			w.block(Heading, inside)
		}
	case "tr":
		w.block(Row, inside)
	case "td", "th":
		w.cell()
		inside()
	case "conclusions", "formulafinale", "conclusione":
		w.add("", Closing)
		w.block(Plain, inside)
	case "attachment", "annesso":
		w.attachment(n)
	default:
		w.lineBreak()
		inside()
		w.lineBreak()
	}
}

// placeholder keeps the place of a provision that was repealed and not replaced.
func (w *xmlWriter) placeholder(n, parent *xmlscan.Node) {
	const reach = 500 // provisions in one parent
	if n.Attr("status") != "abrogato" || len(n.Children) == 0 || n.Children[0].Name.Local != "num" {
		return
	}
	num, last := n.Children[0], n
	for _, sibling := range parent.Children[:min(len(parent.Children), reach)] {
		if len(sibling.Children) > 0 && sibling.Children[0].Text == num.Text && last.Attr("finevigore") != "" {
			last = sibling
		}
	}
	if last == n && num.Text != "" {
		w.label(num, n)
		w.add("Abrogato.", Plain)
	}
}

// textOf is the text of an element, with its blocks kept apart.
func textOf(n *xmlscan.Node) string {
	var b strings.Builder
	for text, child := range n.Content() {
		b.WriteString(text)
		if child != nil && roles[child.Name.Local] == inline {
			b.WriteString(child.Text)
		} else if child != nil {
			b.WriteString(" " + textOf(child) + " ")
		}
	}
	return b.String()
}

func isBlock(n *xmlscan.Node) bool { return roles[n.Name.Local] != inline }

// label writes a number as it would be printed, where the mark-up leaves that to a style sheet.
func (w *xmlWriter) label(num, parent *xmlscan.Node) {
	text, of := squeeze(num.Text), parent.Name.Local
	bare := text != "" && !strings.ContainsAny(text, ".)( ") && text != "-"
	hint := Plain
	if roles[of] == unit && w.quotes == 0 {
		hint = Unit
	}
	switch {
	case bare && (of == "article" || of == "articolo"):
		w.add("Art. "+text, hint)
	case bare && (of == "paragraph" || of == "comma"):
		w.add(text+".", hint)
	case bare && (of == "point" || of == "el" || of == "en"):
		w.add(text+")", hint)
	default:
		w.block(hint, func() { w.children(num) })
	}
}

// Normattiva attaches each article of a code by itself, with a name such as "Codice Penale-art. 3 bis".
var attachedArticle = regexp.MustCompile(`^(.*?)-(?:([aA]rt\. ?\d.*)|[IVXL]+)$`)

func (w *xmlWriter) attachment(n *xmlscan.Node) {
	w.attached = true
	var name, article string
	for _, child := range n.Children {
		name = cmp.Or(name, child.Attr("name"))
	}
	m := attachedArticle.FindStringSubmatch(name)
	if m != nil {
		name, article = m[1], m[2]
	}
	if m != nil && name == w.annex {
		w.add("", Break)
	} else {
		w.add(name, Annex)
	}
	w.annex = name
	start := len(w.lines)
	w.block(Plain, func() { w.children(n) })
	labelled := slices.ContainsFunc(w.lines[start:], func(l Line) bool {
		return strings.HasPrefix(strings.ToLower(strings.TrimLeft(l.Text, "( ")), "art") && w.isLabel(l.Text)
	})
	if article != "" && !labelled {
		w.lines = slices.Insert(w.lines, start, Line{"A" + article[1:], Unit})
	}
}
