package mappings

import (
	"cmp"
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

// A link is what a 4xx field says of another publication.
type link struct {
	title, skipped string
	numbering      string
	date           string
	issn, isbn     string
	author         string
	number         string // the other record's 001
}

var unimarcLinkTitle = &punctuation{'t': " ; ", 'o': " : ", 'h': ". ", 'i': ". "}

// readLink reads both techniques: plain subfields, and whole fields embedded with $1.
func readLink(f marc.Field) link {
	l := link{numbering: f.Sub('v'), number: f.Sub('0')}
	embedded := f.Embedded()
	for _, e := range embedded {
		switch e.Tag {
		case "200", "225", "500", "530":
			if e.Sub('a') == "" { // some exporters repeat the field for each subfield
				l.title = join(l.title, " : ", unimarcTitle.show(e))
			} else if l.title == "" {
				l.title, l.skipped = unimarcTitle.show(e), marc.Skipped(e.Sub('a'))
			}
		case "001":
			l.number = e.Value
		case "010":
			l.isbn = e.Sub('a')
		case "011":
			l.issn = e.Sub('a')
		case "210":
			l.date = e.Sub('d')
		case "700":
			l.author = unimarcName(e)
		}
	}
	if l.title == "" {
		l.title, l.skipped = unimarcLinkTitle.show(f), marc.Skipped(f.Sub('t'))
		l.issn, l.isbn, l.date = cmp.Or(l.issn, f.Sub('x')), cmp.Or(l.isbn, f.Sub('y')), f.Sub('d')
	}
	if l.title == "" && embedded == nil {
		l.title = marc.Display(f.Sub('a'))
	}
	l.title, _, _ = strings.Cut(l.title, " / ") // older exports leave the authors in the title
	l.title = trimISBD(squeeze(brackets(l.title)))
	return l
}

// linkLabels word the links that have no term of their own in Dublin Core.
var linkLabels = map[string]string{
	"421": "Ha per supplemento: ", "422": "Supplemento di: ", "423": "Pubblicato con: ",
	"430": "Continuazione di: ", "431": "Continuazione parziale di: ", "434": "Assorbe: ",
	"436": "Fusione di: ", "440": "Continua con: ", "441": "Continua in parte con: ",
	"444": "Assorbito da: ", "451": "Altra edizione: ", "452": "Su altro supporto: ",
	"453": "Tradotto come: ", "454": "Traduzione di: ",
}

// linkTypes gives the Dublin Core relation of each linking field that has one.
var linkTypes = map[string]record.Term{
	"410": record.IsPartOf, "411": record.HasPart, "412": record.IsPartOf, "413": record.HasPart,
	"461": record.IsPartOf, "462": record.IsPartOf, "463": record.IsPartOf, "464": record.HasPart,
	"421": "isRequiredBy", "422": "requires", // supplements
	"451": "hasVersion", "452": "hasFormat", "455": "isFormatOf", "456": "hasFormat",
	"453": "isBasisFor", "454": "isBasedOn", // translations
	"470": record.References, // the work that is reviewed
}

// addLink notes the identifiers of a related record, or with record.Identifier the record's own.
func (c *crosswalk) addLink(r *marc.Record, relation record.Term, l link) {
	add := func(scheme record.Scheme, identifier string) {
		if identifier = strings.TrimSpace(identifier); identifier != "" && relation != "" {
			c.Record.Links = append(c.Record.Links, record.Value{Term: relation, Text: identifier, Scheme: scheme})
		}
	}
	if sbn := sbnNumber(strings.TrimSpace(l.number), isItalian(r)); sbn == "" {
		add("", l.number)
	} else if relation != record.Identifier { // which the description has
		add(record.SBN, sbn)
	}
	if add(record.ISSN, l.issn); l.number == "" {
		add(record.ISBN, l.isbn) // a last resort: the volumes of a set may all have its ISBN
	}
}

func (c *crosswalk) addUNIMARCLinks(r *marc.Record) {
	analytic, inSeries := isAnalytic(r.Leader), false
	for _, f := range r.Fields {
		if !strings.HasPrefix(f.Tag, "4") {
			continue
		}
		l := readLink(f)
		relation := linkTypes[f.Tag]
		// SBN writes 462 and 463 in both directions; the leader tells which.
		if f.Tag == "462" && isTopLevel(r) || f.Tag == "463" && !analytic {
			relation = record.HasPart
		}
		c.addLink(r, relation, l)
		switch {
		case isVolumeNumber(l.title): // says nothing away from its catalogue
		case f.Tag == "410":
			inSeries = true
			c.add(record.IsPartOf, join(l.title, " ; ", brackets(strings.TrimSpace(l.numbering))))
		case relation == record.IsPartOf, relation == record.HasPart:
			c.add(relation, l.title)
		default:
			c.add(record.Relation, linkLabels[f.Tag]+l.title)
		}
	}
	if series := r.Field("225"); !inSeries && series.Sub('a') != "" {
		c.add(record.IsPartOf, brackets(join(unimarcSeries.show(series), " ; ", series.Sub('v'))))
	}
	if analytic {
		c.addCitation(unimarcCitation(r))
	}
}

// isNumbering reports whether a note is like "A. 72 (2019), 2, p. 122-125".
func isNumbering(note string) bool {
	note, _ = cutPrefixFold(note, "in:")
	if firstYear(note) == "" || len(note) > 80 {
		return false
	}
	volume, issue := volumePattern.FindStringIndex(note), issuePattern.FindStringIndex(note)
	return volume != nil && volume[0] == 0 || issue != nil && issue[0] == 0
}

func isTopLevel(r *marc.Record) bool { return r.Leader[8] == '1' && r.Field("461").Tag == "" }

// unimarcCitation finds the journal in 461 and the issue in 463, or either alone.
func unimarcCitation(r *marc.Record) citation {
	set, piece := readLink(r.Field("461")), readLink(r.Field("463"))
	cit := citation{
		host: cmp.Or(set.title, piece.title),
		issn: cmp.Or(set.issn, piece.issn),
		isbn: cmp.Or(piece.isbn, set.isbn),
	}
	cit.readNumbering(piece.numbering)
	cit.readNumbering(set.numbering)
	if set.title != "" {
		cit.readNumbering(piece.title)
	}
	// SBN's cataloguers give the issue in a note, or with the pages.
	for _, f := range r.Fields {
		note := f.Sub('a')
		if (f.Tag == "215" || f.Tag == "300") && cit.volume == "" && cit.issue == "" && isNumbering(note) {
			cit.readNumbering(note)
		}
	}
	cit.year = cmp.Or(cit.year, firstYear(piece.date))
	cit.inBook = cit.issn == "" && (cit.isbn != "" || piece.author != "" || set.author != "" ||
		set.title == "" && cit.issue == "" && cit.volume == "")
	if m := pagesPattern.FindStringSubmatch(r.Field("215").Sub('a')); m != nil {
		cit.pages = cmp.Or(cit.pages, m[1])
	}
	return cit
}
