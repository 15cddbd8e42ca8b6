package demo

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The data file brackets a leading article with << and >>; SBN's OPAC uses two C1 controls.
var (
	nonSortMarked  = strings.NewReplacer("<<", "\u0088", ">>", "\u0089")
	nonSortDropped = strings.NewReplacer("<<", "", ">>", "")
)

type marcRecord struct {
	XMLName xml.Name    `xml:"info:lc/xmlns/marcxchange-v2 record"`
	Format  string      `xml:"format,attr"`
	Type    string      `xml:"type,attr"`
	Leader  string      `xml:"leader"`
	ID      control     `xml:"controlfield"`
	Fields  []dataField `xml:"datafield"`
}

type control struct {
	Tag   string `xml:"tag,attr"`
	Value string `xml:",chardata"`
}

type dataField struct {
	Tag       string     `xml:"tag,attr"`
	Ind1      string     `xml:"ind1,attr"`
	Ind2      string     `xml:"ind2,attr"`
	Subfields []subfield `xml:"subfield"`
}

type subfield struct {
	Code  string `xml:"code,attr"`
	Value string `xml:",chardata"`
}

// add appends a field. Each subfield is its code followed by its value; empty ones are left out.
func (r *marcRecord) add(tag, indicators string, subfields ...string) {
	field := dataField{Tag: tag, Ind1: indicators[:1], Ind2: indicators[1:]}
	for _, s := range subfields {
		if len(s) > 1 {
			field.Subfields = append(field.Subfields, subfield{s[:1], nonSortMarked.Replace(s[1:])})
		}
	}
	if field.Subfields != nil {
		r.Fields = append(r.Fields, field)
	}
}

// unimarc catalogues b as SBN would. The parent is zero for a book that stands alone.
func unimarc(b, parent book) marcRecord {
	r := marcRecord{Format: "UNIMARC", Type: "Bibliographic", ID: control{"001", b.ID}}
	// Leader/07-08: the bibliographic level, and the place in a hierarchy.
	levels := map[string]string{"serial": "s0", "set": "m1", "volume": "m2", "analytic": "a2"}
	r.Leader = "00000na" + cmp.Or(levels[b.Level], "m0") + " 2200000   450 "

	dates, imprintDate := fmt.Sprintf("d%d    ", b.Year), strconv.Itoa(b.Year)
	if b.Level == "serial" || b.Level == "set" {
		kind := map[string]string{"serial": "a", "set": "g"}[b.Level]
		dates, imprintDate = fmt.Sprintf("%s%d9999", kind, b.Year), imprintDate+"-"
	}
	r.add("010", "  ", "a"+b.ISBN)
	r.add("011", "  ", "a"+b.ISSN)
	r.add("100", "  ", "a"+firstDay.Format("20060102")+dates+"||||0itac50      ba")
	r.add("101", "0 ", "aita")
	r.add("102", "  ", "aIT")
	r.addTitle(b)
	if b.Level != "analytic" {
		r.add("210", "  ", "a"+b.Place, "c"+b.Publisher, "d"+imprintDate)
	}
	r.add("215", "  ", "a"+b.Extent)
	r.add("300", "  ", "a"+sampleMark)
	r.add("330", "  ", "a"+b.Abstract)
	r.addLinks(b, parent)
	for _, subject := range b.Subjects {
		// The first term is $a, and each subdivision an $x.
		r.add("606", "  ", strings.Split("a"+strings.ReplaceAll(subject, " - ", "$x"), "$")...)
	}
	r.add("676", "  ", "a"+b.Dewey)
	tag := "700"
	for _, name := range b.Authors {
		r.addName(tag, name, "070")
		tag = "701"
	}
	for _, name := range b.Editors {
		r.addName("702", name, "340")
	}
	return r
}

func (r *marcRecord) addTitle(b book) {
	var names []string
	for _, name := range slices.Concat(b.Authors, b.Editors) {
		surname, given, _ := strings.Cut(name, ", ")
		names = append(names, given+" "+surname)
	}
	statement := strings.Join(names, ", ")
	if b.Editors != nil {
		statement = "a cura di " + statement
	}
	// A title that is only a volume number is not significant.
	indicators := "1 "
	if strings.Trim(b.Title, "0123456789") == "" {
		indicators = "0 "
	}
	r.add("200", indicators, "a"+b.Title, "e"+b.Subtitle, "f"+statement)
}

// addLinks embeds whole fields of the linked record, each after a $1.
func (r *marcRecord) addLinks(b, parent book) {
	if b.Series != "" {
		r.add("410", " 0", "12001 ", "a"+b.Series)
	}
	if parent.ID != "" {
		tag := "461"
		if b.Level == "analytic" {
			tag = "463"
		}
		r.add(tag, " 1", "1001"+parent.ID, "12001 ", "a"+parent.Title)
	}
}

// addName keeps the comma at the start of $b, as SBN does.
func (r *marcRecord) addName(tag, name, relator string) {
	surname, _, _ := strings.Cut(name, ",")
	r.add(tag, " 1", "a"+surname, "b"+name[len(surname):], "4"+relator)
}
