package mappings

import (
	"cmp"
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

// MARC 21 records may or may not carry ISBD's punctuation; join adds it where it is missing.
var (
	marc21Title   = &punctuation{'a': " ; ", 'b': " : ", 'n': ". ", 'p': ". "}
	marc21Imprint = &punctuation{'a': " ; ", 'b': " : "}
	marc21Extent  = &punctuation{'a': " ; ", 'b': " : ", 'c': " ; ", 'e': " + "}
	marc21Series  = &punctuation{'a': " ; ", 'n': ". ", 'p': ". ", 'v': " ; "}
	marc21Text    = &punctuation{'a': " ", 'b': " ", 'c': " ", 'd': " ", 'g': " ", 'r': " ", 't': " "}
	marc21Link    = &punctuation{'t': " ; "}
)

// marc21Texts are the fields that become one value of free text.
var marc21Texts = map[string]struct {
	term  record.Term
	parts *punctuation
	// heading says that a final full stop is no part of the value.
	heading bool
}{
	"250": {record.Note, marc21Text, false}, // edition
	"300": {record.Form, marc21Extent, true},
	"310": {record.Note, marc21Text, false}, // frequency
	"362": {record.Note, marc21Text, false}, // numbering of a serial
	"440": {record.IsPartOf, marc21Series, true},
	"490": {record.IsPartOf, marc21Series, true},
	"500": {record.Note, marc21Text, false},
	"502": {record.Note, marc21Text, false}, // thesis
	"505": {record.TableOfContents, marc21Text, false},
	"506": {record.Rights, marc21Text, false},
	"520": {record.Abstract, marc21Text, false},
	"540": {record.Rights, marc21Text, false},
	"655": {record.Genre, unimarcText, true},
	"773": {record.IsPartOf, marc21Link, true},
	"774": {record.HasPart, marc21Link, true},
	"775": {record.Relation, marc21Link, true},
	"776": {record.Relation, marc21Link, true},
	"780": {record.Relation, marc21Link, true},
	"785": {record.Relation, marc21Link, true},
	"787": {record.Relation, marc21Link, true},
}

func (c *crosswalk) fromMARC21(r *marc.Record) {
	c.addMARC21Title(r.Field("245"))
	imprintDate := ""
	for _, f := range r.Fields {
		switch f.Tag {
		case "001":
			c.addCoded(record.Identifier, record.SBN, sbnNumber(c.Identifier, false))
		case "020":
			c.addEach(record.Identifier, record.ISBN, f, 'a')
		case "022":
			c.addEach(record.Identifier, record.ISSN, f, 'a')
		case "024":
			c.addCoded(record.Identifier, record.DOI, doi(f.Sub('a')))
		case "041":
			c.addLanguages(f)
		case "050":
			c.addEach(record.Subject, record.LCC, f, 'a')
		case "080":
			c.addEach(record.Subject, record.UDC, f, 'a')
		case "082", "083":
			c.addEach(record.Subject, record.DDC, f, 'a')
		case "100", "110", "111", "700", "710", "711":
			c.add(marc21Role(f), marc21Name(f))
		case "130", "240", "242", "246":
			c.addAlternative(marc21Title.show(trimmed(f)))
		case "260", "264":
			imprintDate = cmp.Or(imprintDate, trimISBD(f.Sub('c')))
			if f.Tag == "260" || f.Ind2 < '2' { // not a distributor or a printer
				c.addPublisher(trimISBD(marc21Imprint.show(trimmed(f))))
			}
		case "600", "610", "611", "630", "648", "650", "651":
			c.addMARC21Subject(f)
		case "653":
			c.addEach(record.Subject, "", f, 'a')
		case "856":
			c.addEach(record.Identifier, record.URI, f, 'u')
		default:
			c.addMARC21Text(f)
		}
	}
	if !c.has(record.Creator) {
		c.add(record.Note, trimISBD(r.Field("245").Sub('c')))
	}
	coded := r.Field("008").Value
	if !c.has(record.Language) && languageCode(positions(coded, 35, 38)) != "" {
		c.addCoded(record.Language, record.RFC1766, positions(coded, 35, 38))
	}
	c.addYear(positions(coded, 7, 11), imprintDate)
	c.setType(r.Leader, r.Field("502").Tag != "")
	if c.Record.Type == record.TypeArticle {
		c.addCitation(marc21Citation(r.Field("773")))
	}
}

func (c *crosswalk) addMARC21Text(f marc.Field) {
	if text, ok := marc21Texts[f.Tag]; ok && text.heading {
		c.add(text.term, trimISBD(text.parts.show(f)))
	} else if ok {
		c.add(text.term, text.parts.show(f))
	}
}

// trimmed returns f without the punctuation that ends its subfields.
func trimmed(f marc.Field) marc.Field {
	for i := range f.Subfields {
		f.Subfields[i].Value = strings.TrimRight(f.Subfields[i].Value, " :;,/=")
	}
	return f
}

func (c *crosswalk) addMARC21Title(f marc.Field) {
	title := ""
	for _, s := range f.Subfields {
		if int(s.Code) >= len(marc21Title) || marc21Title[s.Code] == "" {
			continue
		}
		separator := marc21Title[s.Code]
		if strings.TrimRight(title, ":;,=") != title || len(trimISBD(title)) < len(title) {
			separator = " "
		}
		title = join(title, separator, strings.TrimSpace(marc.Display(s.Value)))
	}
	title = trimISBD(title)
	// The second indicator counts the characters of the article. Records get it wrong, so it
	// must end at a word.
	skipped := marc.Skipped(f.Sub('a'))
	if letters, n := []rune(title), int(f.Ind2)-'0'; 0 < n && n <= 9 && n < len(letters) &&
		(strings.ContainsRune(` '’"[(-`, letters[n-1]) || letters[n] == ' ') {
		skipped = string(letters[:n])
	}
	c.setTitle(title, skipped)
}

// marc21Role makes creators of the main entry, and of an added entry that is called an author.
func marc21Role(f marc.Field) record.Term {
	_, author := cutPrefixFold(cmp.Or(f.Sub('4'), f.Sub('e')), "aut", "cre", "verfasser")
	if f.Tag[0] == '1' || author {
		return record.Creator
	}
	return record.Contributor
}

// marc21Name writes a name as unimarcName does, so that the two meet in a list of authors.
func marc21Name(f marc.Field) string {
	personal := strings.HasSuffix(f.Tag, "00")
	name, qualifiers := "", ""
	for _, s := range f.Subfields {
		text := trimISBD(strings.TrimSpace(marc.Display(s.Value)))
		switch s.Code {
		case 'a':
			name = join(name, " ", text)
		case 'b':
			if personal {
				name = join(name, " ", text)
			} else {
				name = join(name, ". ", text)
			}
		case 'c', 'd', 'n':
			qualifiers = join(qualifiers, " ; ", unbracket(text))
		case 't': // the rest is about a work
			return qualify(name, qualifiers)
		}
	}
	return qualify(name, qualifiers)
}

func (c *crosswalk) addMARC21Subject(f marc.Field) {
	heading := marc21Name(f)
	for _, s := range f.Subfields {
		if strings.IndexByte("tvxyz", s.Code) >= 0 {
			heading = join(heading, " - ", trimISBD(marc.Display(s.Value)))
		}
	}
	var scheme record.Scheme
	if f.Ind2 == '0' {
		scheme = record.LCSH
	}
	c.addCoded(record.Subject, scheme, heading)
}

func marc21Citation(host marc.Field) citation {
	cit := citation{
		host: trimISBD(marc.Display(cmp.Or(host.Sub('t'), host.Sub('p'), host.Sub('a')))),
		issn: host.Sub('x'),
		isbn: host.Sub('z'),
	}
	for _, s := range host.Subfields {
		if s.Code == 'g' {
			cit.readNumbering(s.Value)
		}
	}
	if cit.volume == "" && cit.issue == "" { // $q is "volume:issue<first page"
		numbering, page, _ := strings.Cut(host.Sub('q'), "<")
		cit.readNumbering(numbering)
		cit.pages = cmp.Or(cit.pages, page)
	}
	cit.inBook = cit.issn == "" && (cit.isbn != "" || positions(host.Sub('7'), 3, 4) == "m")
	return cit
}
