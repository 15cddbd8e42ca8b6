package marc

import (
	"cmp"
	"errors"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// errNoFields marks XML that is sound but is not MARC.
var errNoFields = errors.New("no MARC field found")

// ParseXML reads the one record of a document in MARCXML, marcxchange or UNIMARCXML. It goes by
// the elements' local names, and sees through wrappers such as a collection of one.
func (r *Record) ParseXML(doc string) error {
	r.reset()
	s := &r.scanner
	s.KeepControls = true // SBN's escape sequences
	s.MaxDepth = r.MaxDepth
	s.Reset(doc)
	records := r.readRecords(s, s.Root())
	r.decodeFields(nil)
	r.Repaired = r.Repaired || s.Repairs() > 0
	switch {
	case s.Err() != nil:
		return s.Err()
	case len(r.Fields) == 0:
		return errNoFields
	case records > 1:
		return errors.New("several MARC records where one was expected")
	}
	return nil
}

// readRecords reads the fields of the first record in the current element. It returns how many
// bibliographic records there are: holdings may follow their record.
func (r *Record) readRecords(s *xmlscan.Scanner, parent xmlscan.Name) int {
	own, nested := 0, 0
	for name := range s.Children() {
		switch name.Local {
		case "datafield", "df":
			r.Fields = append(r.Fields, r.readDataField(s))
		case "controlfield", "cf":
			r.Fields = append(r.Fields, Field{Tag: attr(s, "tag", "t"), Value: s.Text()})
		case "leader", "lab":
			r.setLeader(s.Text())
		default:
			if len(r.Fields) == 0 {
				nested += r.readRecords(s, name)
			} else if own == 0 && isBibliographic(s, name) {
				nested++
			}
			continue
		}
		own, r.Namespace = 1, parent.Space
	}
	return own + nested
}

func isBibliographic(s *xmlscan.Scanner, name xmlscan.Name) bool {
	if name.Local != "record" && name.Local != "rec" {
		return false
	}
	for child := range s.Tree().Descendants() {
		if tag := cmp.Or(child.Attr("tag"), child.Attr("t")); tag == "200" || tag == "245" {
			return true
		}
	}
	return false
}

func (r *Record) readDataField(s *xmlscan.Scanner) Field {
	f := startDataField(s)
	first := len(r.subfields)
	r.readSubfields(s)
	f.Subfields = r.subfields[first:]
	return f
}

func startDataField(s *xmlscan.Scanner) Field {
	return Field{
		Tag:  attr(s, "tag", "t"),
		Ind1: indicator(attr(s, "ind1", "i1"), 0),
		Ind2: indicator(attr(s, "ind2", "i2"), 0),
	}
}

// readSubfields flattens the fields that XML nests in a link field into ISO 2709's $1 form.
func (r *Record) readSubfields(s *xmlscan.Scanner) {
	for name := range s.Children() {
		switch name.Local {
		case "subfield", "sf":
			code := indicator(attr(s, "code", "c"), 0)
			text := s.Text()
			r.subfields = append(r.subfields, Subfield{code, text})
		case "embeddeddata", "s1":
			r.readSubfields(s)
		case "controlfield", "cf":
			tag := attr(s, "tag", "t")
			text := s.Text()
			if strings.HasPrefix(text, tag+`IT\`) { // SBN repeats the tag before its identifiers
				text = text[len(tag):]
			}
			r.subfields = append(r.subfields, Subfield{'1', tag + text})
		case "datafield", "df":
			f := startDataField(s)
			r.subfields = append(r.subfields, Subfield{'1', f.Tag + string([]byte{f.Ind1, f.Ind2})})
			r.readSubfields(s)
		}
	}
}

// attr reads an attribute by its name in MARCXML, or else in UNIMARCXML.
func attr(s *xmlscan.Scanner, long, short string) string {
	if value := s.Attr(long); value != "" {
		return value
	}
	return s.Attr(short)
}
