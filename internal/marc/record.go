// Package marc reads UNIMARC and MARC 21 records, from ISO 2709 and from XML, and writes them
// as XML. It knows their syntax and character sets; what the fields mean is for the mappings.
//
// Parsed text is UTF-8 in normal form C, whatever the record declares. It keeps its non-sort
// markers: see [Display] and [Skipped].
package marc

import (
	"bytes"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// Namespaces of MARC in XML, and where the schemas that [AppendXML] follows are published.
const (
	SlimNamespace         = "http://www.loc.gov/MARC21/slim"
	SlimSchema            = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"
	MarcXchangeNamespace  = "info:lc/xmlns/marcxchange-v2"
	MarcXchangeSchema     = "http://www.loc.gov/standards/iso25577/marcxchange-2-0.xsd"
	MarcXchange1Namespace = "info:lc/xmlns/marcxchange-v1"
	UNIMARCXMLNamespace   = "http://www.bncf.firenze.sbn.it/unimarc/slim"
)

const leaderLen = 24

// A Record is one MARC record. Parsing into it again reuses its memory, so its fields are good
// only until then; their strings stay good.
type Record struct {
	// Leader has 24 bytes, blank where the source gave none.
	Leader string
	Fields []Field
	// Namespace is that of a record read from XML.
	Namespace string
	// Repaired says that a fault in the structure or the text was mended.
	Repaired bool
	// Warnings name the fields whose text is damaged beyond repair.
	Warnings []string
	// MaxDepth limits the nesting of the XML to parse. Zero means xmlscan's default.
	MaxDepth int

	subfields []Subfield // of all the fields
	scanner   xmlscan.Scanner
}

// A Field is a control field, which has a Value, or a data field, which has Subfields.
type Field struct {
	Tag        string
	Ind1, Ind2 byte
	Value      string
	Subfields  []Subfield
}

// A Subfield is a coded part of a data field.
type Subfield struct {
	Code  byte
	Value string
}

// Parse reads one record, in ISO 2709 or in XML. After an error, r holds the fields read so far.
func (r *Record) Parse(data []byte) error {
	if !IsXML(data) {
		return r.parseISO2709(string(data))
	}
	doc, err := xmlscan.Decode(data)
	if err != nil {
		r.reset()
		return err
	}
	return r.ParseXML(doc)
}

// IsXML reports whether data starts as XML does.
func IsXML(data []byte) bool {
	data = bytes.TrimLeft(data, " \t\r\n\uFEFF")
	return len(data) > 0 && data[0] == '<'
}

func (r *Record) reset() {
	r.Leader, r.Namespace, r.Repaired, r.Warnings = blankLeader, "", false, nil
	r.Fields, r.subfields = r.Fields[:0], r.subfields[:0]
}

const blankLeader = "                        "

func (r *Record) setLeader(leader string) {
	if len(leader) == leaderLen {
		r.Leader = leader
		return
	}
	r.Repaired = true
	// An XML tool that trims text takes away the blanks that stand for the record's length.
	if leader = strings.TrimSpace(leader); leader != "" && !isDigit(leader[0]) {
		leader = blankLeader[:5] + leader
	}
	r.Leader = (leader + blankLeader)[:leaderLen]
}

func (r *Record) warn(tag string) {
	warning := "field " + tag + " has characters that could not be decoded"
	if len(r.Warnings) < 10 && !slices.Contains(r.Warnings, warning) {
		r.Warnings = append(r.Warnings, warning)
	}
}

// Field returns the first field with the given tag, or an empty one.
func (r *Record) Field(tag string) Field {
	for i := range r.Fields {
		if r.Fields[i].Tag == tag {
			return r.Fields[i]
		}
	}
	return Field{}
}

// ControlNumber returns the record's own identifier, field 001.
func (r *Record) ControlNumber() string {
	f := r.Field("001")
	if f.Value == "" {
		return strings.TrimSpace(f.Sub('a')) // some systems make it a data field
	}
	return strings.TrimSpace(f.Value)
}

// Deleted reports whether the record announces its own deletion.
func (r *Record) Deleted() bool { return r.Leader[5] == 'd' }

// IsUNIMARC tells UNIMARC from MARC 21 by the fields that only one of them has. The namespace
// cannot tell, since both travel as MARCXML, and the leader only breaks a tie.
func (r *Record) IsUNIMARC() bool {
	score := 0
	for i := range r.Fields {
		switch f := &r.Fields[i]; f.Tag {
		case "200":
			score += 3
		case "245":
			score -= 3
		case "101", "102", "215", "801":
			score++
		case "040", "260", "264":
			score--
		case "008":
			if len(f.Value) > 30 {
				score -= 2
			}
		case "100":
			if a := f.Sub('a'); len(a) > 20 && isDigits(a[:6]) {
				score += 2
			}
		}
	}
	return score > 0 || score == 0 && r.Leader[20:] != "4500"
}

// Sub returns the first subfield with the given code, or "".
func (f Field) Sub(code byte) string {
	for _, s := range f.Subfields {
		if s.Code == code {
			return s.Value
		}
	}
	return ""
}

// Embedded returns the fields that a UNIMARC link field embeds, each opened by a $1.
func (f Field) Embedded() []Field {
	var fields []Field
	for i, s := range f.Subfields {
		if s.Code != '1' || len(s.Value) < 3 {
			continue
		}
		inner := Field{Tag: s.Value[:3], Subfields: f.Subfields[i+1:]}
		if n := slices.IndexFunc(inner.Subfields, func(s Subfield) bool { return s.Code == '1' }); n >= 0 {
			inner.Subfields = inner.Subfields[:n]
		}
		if rest := s.Value[3:]; isControl(inner.Tag) {
			inner.Value = rest
		} else {
			inner.Ind1, inner.Ind2 = indicator(rest, 0), indicator(rest, 1)
		}
		fields = append(fields, inner)
	}
	return fields
}

func indicator(s string, i int) byte {
	if i < len(s) {
		return s[i]
	}
	return ' '
}

func isControl(tag string) bool { return strings.HasPrefix(tag, "00") }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// number reads a fixed-width number, or returns -1.
func number[T string | []byte](s T) int {
	n := 0
	for i := range len(s) {
		if !isDigit(s[i]) {
			return -1
		}
		n = n*10 + int(s[i]-'0')
	}
	return n
}
