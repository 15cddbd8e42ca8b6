package marc

import (
	"fmt"
	"strings"
	"sync"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// A dialect is what one schema allows.
type dialect struct {
	start      string
	indicators string
	codes      string
}

const (
	digits = "0123456789"
	lower  = "abcdefghijklmnopqrstuvwxyz"
	upper  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	signs  = "!\"#$%&'()*+,-./:;<=>?{}_^`~[]\\"
	ascii  = digits + lower + " " + upper + signs + "|@"

	xsi = `" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="`
)

var (
	marcXchange = dialect{
		start: `<record xmlns="` + MarcXchangeNamespace + xsi + MarcXchangeNamespace + " " +
			MarcXchangeSchema + `" format="UNIMARC" type="Bibliographic">`,
		indicators: ascii,
		codes:      ascii,
	}
	slim = dialect{
		start:      `<record xmlns="` + SlimNamespace + xsi + SlimNamespace + " " + SlimSchema + `">`,
		indicators: digits + lower + " ",
		codes:      digits + lower + upper + signs,
	}
)

var records = sync.Pool{New: func() any { return new(Record) }}

// AppendXML appends a record, given in ISO 2709 or in XML, as one valid <record> element:
// UNIMARC in marcxchange 2, MARC 21 in MARCXML. It mends the leader, the indicators and the
// order of the fields as the schema needs, and leaves out a field or subfield whose tag or code
// the schema cannot carry. After an error dst is unchanged.
func AppendXML(dst, data []byte) ([]byte, error) {
	r := records.Get().(*Record)
	defer records.Put(r)
	if err := r.Parse(data); err != nil {
		return dst, fmt.Errorf("reading the kept MARC record: %w", err)
	}
	d, unimarc := slim, r.IsUNIMARC()
	if unimarc {
		d = marcXchange
	}
	dst = append(dst, d.start...)
	dst = xmlscan.AppendElement(dst, "leader", validLeader(r.Leader, unimarc))
	for _, f := range r.Fields {
		if validTag(f.Tag) && isControl(f.Tag) {
			dst = appendControlField(dst, f)
		}
	}
	for _, f := range r.Fields {
		if validTag(f.Tag) && !isControl(f.Tag) {
			dst = d.appendDataField(dst, f, unimarc)
		}
	}
	return append(dst, "</record>"...), nil
}

// validLeader keeps the codes that describe the document, and resets those that describe
// ISO 2709, where they are wrong.
func validLeader(leader string, unimarc bool) string {
	mended := []byte("00000n    2200000   4500")
	for i := range leaderLen - 4 {
		c := leader[i]
		isNumber := i < 5 || 12 <= i && i < 17
		if i != 10 && i != 11 && (isDigit(c) || !isNumber && isAlphanumeric(leader[i:i+1])) {
			mended[i] = c
		}
	}
	if mended[6] == ' ' {
		mended[6] = 'a'
	}
	if unimarc {
		mended[23] = ' '
	} else {
		mended[9] = 'a' // Unicode
	}
	return string(mended)
}

func validTag(tag string) bool {
	mixedCase := strings.ContainsAny(tag, lower) && strings.ContainsAny(tag, upper)
	return len(tag) == 3 && tag != "000" && (isDigits(tag) || isAlphanumeric(tag) && !mixedCase)
}

func appendControlField(dst []byte, f Field) []byte {
	dst = append(append(append(dst, `<controlfield tag="`...), f.Tag...), `">`...)
	dst = xmlscan.AppendEscaped(dst, f.Value)
	for i, s := range f.Subfields {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = xmlscan.AppendEscaped(dst, s.Value)
	}
	return append(dst, "</controlfield>"...)
}

func (d dialect) appendDataField(dst []byte, f Field, unimarc bool) []byte {
	if strings.TrimSpace(f.Value) != "" { // a local control field, such as Aleph's FMT
		f.Subfields = []Subfield{{'a', f.Value}}
	}
	start := len(dst)
	dst = append(append(append(dst, `<datafield tag="`...), f.Tag...), '"')
	dst = xmlscan.AppendAttr(dst, "ind1", allowed(f.Ind1, d.indicators, " "))
	dst = xmlscan.AppendAttr(dst, "ind2", allowed(f.Ind2, d.indicators, " "))
	dst = append(dst, '>')
	empty := len(dst)
	for _, s := range f.Subfields {
		code := allowed(s.Code, d.codes, "")
		if code == "" {
			continue
		}
		if unimarc && f.Tag == "100" && s.Code == 'a' {
			s.Value = declareUnicode(s.Value)
		}
		dst = append(xmlscan.AppendAttr(append(dst, "<subfield"...), "code", code), '>')
		dst = append(xmlscan.AppendEscaped(dst, s.Value), "</subfield>"...)
	}
	if len(dst) == empty {
		return dst[:start]
	}
	return append(dst, "</datafield>"...)
}

// declareUnicode corrects 100 $a/26-33, so that a partner does not decode the text twice.
func declareUnicode(coded string) string {
	const unicode = "50      "
	if len(coded) < 34 || !isPlain(coded) || coded[26:34] == unicode {
		return coded
	}
	return coded[:26] + unicode + coded[34:]
}

func allowed(c byte, set, otherwise string) string {
	if i := strings.IndexByte(set, c); i >= 0 {
		return set[i : i+1]
	}
	return otherwise
}
