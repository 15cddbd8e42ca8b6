package mappings

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

// UNIMARC leaves ISBD's punctuation to the program that shows the record.
var (
	unimarcTitle   = &punctuation{'a': " ; ", 'c': ". ", 'd': " = ", 'e': " : ", 'h': ". ", 'i': ". "}
	unimarcCredits = &punctuation{'f': " ; ", 'g': " ; "}
	unimarcImprint = &punctuation{'a': " ; ", 'c': " : "}
	unimarcExtent  = &punctuation{'a': " ; ", 'c': " : ", 'd': " ; ", 'e': " + "}
	unimarcSeries  = &punctuation{'a': " ; ", 'e': " : ", 'h': ". ", 'i': ". "}
	unimarcText    = &punctuation{'a': " ; "}
	unimarcThesis  = &punctuation{'a': " ; ", 'b': " : ", 'c': " : ", 'e': " : ", 'd': " : "}
	unimarcTopic   = &punctuation{'a': " - ", 'j': " - ", 'x': " - ", 'y': " - ", 'z': " - "}
	subdivisions   = &punctuation{'t': " - ", 'j': " - ", 'x': " - ", 'y': " - ", 'z': " - "}
)

// unimarcTexts are the fields that become one value of free text.
var unimarcTexts = map[string]struct {
	term  record.Term
	parts *punctuation
}{
	"205": {record.Note, unimarcText}, // edition
	"207": {record.Note, unimarcText}, // numbering of a serial
	"215": {record.Form, unimarcExtent},
	"300": {record.Note, unimarcText},
	"316": {record.Note, unimarcText},
	"326": {record.Note, unimarcText}, // frequency
	"327": {record.TableOfContents, unimarcText},
	"328": {record.Note, unimarcThesis},
	"330": {record.Abstract, unimarcText},
	"500": {record.Alternative, unimarcSeries}, // uniform title
	"510": {record.Alternative, unimarcSeries}, // parallel title
	"512": {record.Alternative, unimarcSeries}, // cover title
	"517": {record.Alternative, unimarcSeries},
	"532": {record.Alternative, unimarcSeries}, // expanded title
	"541": {record.Alternative, unimarcSeries}, // translated title
	"605": {record.Subject, unimarcTopic},
	"606": {record.Subject, unimarcTopic},
	"607": {record.Subject, unimarcTopic},
	"608": {record.Genre, unimarcTopic},
	"615": {record.Subject, unimarcTopic},
}

// unimarcCodes are the fields in which each subfield of one code is a value.
var unimarcCodes = map[string]struct {
	code   byte
	term   record.Term
	scheme record.Scheme
}{
	"010": {'a', record.Identifier, record.ISBN},
	"011": {'a', record.Identifier, record.ISSN},
	"610": {'a', record.Subject, ""},
	"675": {'a', record.Subject, record.UDC},
	"680": {'a', record.Subject, record.LCC},
	"856": {'u', record.Identifier, record.URI},
}

func (c *crosswalk) fromUNIMARC(r *marc.Record) {
	c.addUNIMARCTitle(r)
	imprintDate, thesis := "", false
	for _, f := range r.Fields {
		switch f.Tag {
		case "001":
			c.addCoded(record.Identifier, record.SBN, sbnNumber(c.Identifier, isItalian(r)))
			c.addLink(r, record.Identifier, link{number: c.Identifier})
		case "003":
			if strings.HasPrefix(f.Value, "http") {
				c.addCoded(record.Identifier, record.URI, f.Value)
			}
		case "017":
			c.addCoded(record.Identifier, record.DOI, doi(f.Sub('a')))
		case "101":
			c.addLanguages(f)
		case "210", "214":
			imprintDate = cmp.Or(imprintDate, f.Sub('d'))
			c.addPublisher(brackets(unimarcImprint.show(f)))
		case "600", "601", "602":
			c.add(record.Subject, join(unimarcName(f), " - ", subdivisions.show(f)))
		case "676":
			c.addDewey(f)
		case "700", "701", "710", "711", "720", "721":
			c.addUNIMARCNames(record.Creator, f)
		case "702", "712", "722":
			c.addUNIMARCNames(record.Contributor, f)
		default:
			thesis = thesis || f.Tag == "328"
			c.addUNIMARCField(f)
		}
	}
	if !c.has(record.Creator) { // the statement then tells who edited, and who only translated
		c.add(record.Note, brackets(unimarcCredits.show(r.Field("200"))))
	}
	c.addYear(positions(r.Field("100").Sub('a'), 9, 13), brackets(imprintDate))
	// In books of the hand-press age, to 1830, SBN fills 105 with other codes.
	if strings.ContainsAny(positions(r.Field("105").Sub('a'), 4, 8), "mv") && c.dc.Year() > 1830 {
		thesis = true
	}
	c.setType(r.Leader, thesis)
	c.addUNIMARCLinks(r)
}

// isItalian reports whether an Italian agency made the record.
func isItalian(r *marc.Record) bool { return strings.EqualFold(r.Field("801").Sub('a'), "IT") }

func (c *crosswalk) addUNIMARCField(f marc.Field) {
	if text, ok := unimarcTexts[f.Tag]; ok {
		value := strings.TrimSuffix(brackets(text.parts.show(f)), " .")
		if text.term == record.Alternative {
			c.addAlternative(value)
		} else {
			c.add(text.term, value)
		}
	} else if coded, ok := unimarcCodes[f.Tag]; ok {
		c.addEach(coded.term, coded.scheme, f, coded.code)
	}
}

// addAlternative passes over a variant that only repeats the title.
func (c *crosswalk) addAlternative(title string) {
	if title = trimISBD(squeeze(title)); !strings.EqualFold(title, c.dc.First(record.Title)) {
		c.add(record.Alternative, title)
	}
}

// addPublisher passes over an imprint that only says that place and publisher are unknown.
func (c *crosswalk) addPublisher(imprint string) {
	if strings.Trim(imprint, `[]\!:;,. SsLlNn`) != "" {
		c.add(record.Publisher, balanced(strings.Trim(imprint, " ,:;")))
	}
}

func (c *crosswalk) addUNIMARCTitle(r *marc.Record) {
	f := r.Field("200")
	title := strings.TrimRight(brackets(unimarcTitle.show(f)), " /:;,")
	if set := setOf(r, title); set.title != "" {
		c.add(record.Title, join("["+set.title+"]", " ", title))
		c.Record.SortTitle = squeeze(strings.TrimPrefix(set.title, set.skipped) + " " + title)
		if !slices.ContainsFunc(r.Fields, func(f marc.Field) bool { return f.Tag == "700" || f.Tag == "710" }) {
			c.add(record.Creator, set.author)
		}
		return
	}
	c.setTitle(title, brackets(marc.Skipped(f.Sub('a'))))
	for _, other := range r.Fields { // the same title in another script
		if other.Tag == "200" && other.Sub('a') != f.Sub('a') {
			c.addAlternative(unimarcTitle.show(other))
		}
	}
}

// setOf returns the set by whose title and author a volume is known, if the volume is called
// just "1" or starts with its number, as "2: Il contratto" does.
func setOf(r *marc.Record, title string) link {
	tags := []string{"461", "462", "463"}
	if r.Field("200").Ind1 != '0' && !isVolumeNumber(title) {
		if !startsWithVolumeNumber(title) || isTopLevel(r) {
			return link{}
		}
		tags = tags[:2]
	}
	for _, tag := range tags {
		if set := readLink(r.Field(tag)); set.title != "" && !strings.HasPrefix(title, set.title) {
			return set
		}
	}
	return link{}
}

func startsWithVolumeNumber(title string) bool {
	number, _, found := strings.Cut(title, ":")
	roman, _ := cutPrefixFold(number, "volume", "vol.", "tomo", "parte", "libro")
	return found && number != "" && (isVolumeNumber(number) || strings.Trim(roman, "IVX[]. ") == "")
}

// isVolumeNumber reports whether a title is no more than "2", "[3.1]" or "Tomo 5".
func isVolumeNumber(title string) bool {
	number, _ := cutPrefixFold(strings.TrimLeft(title, "["), "volume", "vol", "tomo", "parte", "libro", "t.")
	return strings.Trim(number, "0123456789.[]/-: ") == "" && firstYear(number) == ""
}

// addDewey adds the number, and the caption that SBN gives with it as a subject in words.
func (c *crosswalk) addDewey(f marc.Field) {
	c.addEach(record.Subject, record.DDC, f, 'a')
	if caption := cmp.Or(f.Sub('c'), f.Sub('9')); strings.Trim(caption, "0123456789 ") != "" {
		c.add(record.Subject, caption)
	}
}
