package mappings

import (
	"cmp"
	"net/url"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// A citation places an article in its journal, or a chapter in its book.
type citation struct {
	host          string // the title of the journal or book
	inBook        bool
	issn, isbn    string
	volume, issue string
	date          string // as printed on the issue
	year          string
	pages         string
}

// addCitation adds the citation for people, then in the two forms for programs. It comes after
// the article's title, authors and date, which it uses.
func (c *crosswalk) addCitation(cit citation) {
	cit.host, cit.issn, cit.pages = squeeze(cit.host), issn(cit.issn), pageRange(cit.pages)
	c.addISSNOfHost(cit.issn)
	if cit.host == "" && cit.issn == "" {
		return
	}
	cit.year = cmp.Or(cit.year, firstYear(cit.date), firstYear(c.dc.First(record.Issued, record.Date)))
	c.add(record.BibliographicCitation, cit.text())
	if !cit.inBook { // DCMI Cite is for journals only
		c.addCoded(record.BibliographicCitation, record.DCMICite, cit.dcsv())
	}
	c.addCoded(record.BibliographicCitation, record.OpenURL, cit.kev(c.dc))
}

// text follows Italian legal usage: "Rivista di diritto civile, 2002, fasc. 3, pp. 311-338".
func (cit citation) text() string {
	pages := "p. "
	if strings.ContainsAny(cit.pages, "-,") {
		pages = "pp. "
	}
	text := join(cmp.Or(cit.host, "ISSN "+cit.issn), ", ", cit.year)
	text = join(text, ", ", labelled("vol. ", cit.volume))
	text = join(text, ", ", labelled("fasc. ", cit.issue))
	return join(text, ", ", labelled(pages, cit.pages))
}

// labelled leaves alone what is empty or has its own label, such as "suppl. 2".
func labelled(label, value string) string {
	if value == "" || !isDigit(value[0]) && strings.Trim(value, "IVXLCivxlc-") != "" &&
		digitsAt(value[1:]) == 0 {
		return value
	}
	return label + value
}

var dcsvEscaper = strings.NewReplacer(`\`, `\\`, `;`, `\;`, `=`, `\=`)

// dcsv is the citation in DCMI Cite.
func (cit citation) dcsv() string {
	identifier := ""
	if cit.host == "" {
		identifier = "urn:ISSN:" + cit.issn
	}
	var components []string
	for _, c := range [][2]string{
		{"journalTitle", cit.host}, {"journalIdentifier", identifier}, {"journalVolume", cit.volume},
		{"journalIssueNumber", cit.issue}, {"journalIssueDate", cmp.Or(cit.date, cit.year)},
		{"pagination", cit.pages},
	} {
		if c[1] != "" {
			components = append(components, c[0]+"="+dcsvEscaper.Replace(c[1])+";")
		}
	}
	return strings.Join(components, " ")
}

// kev is the citation as an OpenURL ContextObject.
func (cit citation) kev(article record.Description) string {
	format, genre, hostKey := "journal", "article", "rft.jtitle"
	if cit.inBook {
		format, genre, hostKey = "book", "bookitem", "rft.btitle"
	}
	first, last, _ := strings.Cut(cit.pages, "-")
	pages := ""
	if strings.ContainsAny(cit.pages, ", ") {
		first, last, pages = cit.pages[:digitsAt(cit.pages)], "", cit.pages
	}
	pairs := []string{"ctx_ver=Z39.88-2004"}
	for _, pair := range [][2]string{
		{"rft_val_fmt", "info:ofi/fmt:kev:mtx:" + format}, {"rft.genre", genre},
		{"rft.atitle", article.First(record.Title)}, {"rft.au", article.First(record.Creator)},
		{hostKey, cit.host}, {"rft.issn", cit.issn}, {"rft.isbn", isbn(cit.isbn)}, {"rft.date", cit.year},
		{"rft.volume", cit.volume}, {"rft.issue", cit.issue},
		{"rft.spage", first}, {"rft.epage", last}, {"rft.pages", pages},
	} {
		if pair[1] != "" {
			pairs = append(pairs, pair[0]+"="+url.QueryEscape(pair[1]))
		}
	}
	return strings.Join(pairs, "&")
}

var dashes = strings.NewReplacer(" - ", "-", " – ", "-", "–", "-", "—", "-", "--", "-", "[", "", "]", "")

// pageRange turns "pp. 311 – 338" into "311-338". A last page of 0 means that there is none.
func pageRange(s string) string {
	s, _ = cutPrefixFold(squeeze(s), "pagg.", "pag.", "págs.", "pág.", "pp.", "p.", "pp ", "p ")
	return strings.Trim(strings.TrimSuffix(dashes.Replace(s), "-0"), "-. ")
}

// The labels of a numbering, in the languages of European catalogues.
const numeral = `\.?\s*(\d+(?:[-/]\d+)?|(?-i:[IVXLC]+)\b)`

var (
	volumePattern = regexp.MustCompile(
		`(?i)(?:^|[^\pL])(?:volume|vol|v|annata|anno|año|ano|a|tomo|t|bd|jg)` + numeral)
	issuePattern = regexp.MustCompile(
		`(?i)(?:^|[^\pL])(?:fascicolo|fasc|n[uú]mero|number|n[uú]m|nro|n\.?[°º]|n[or]?|issue|heft|h)` + numeral)
	pagesPattern = regexp.MustCompile(
		`(?i)(?:^|[^\pL])(?:pagg?|pages?|pp?|s|coll?)\.?\s*(\[?\d+\]?(?:\s*[-–]\s*\[?\d+\]?)?)`)
	// barePattern is the "48(2002), 3" of SBN, and the "48:3" of MARC 21.
	barePattern = regexp.MustCompile(`^(\d{1,3})\b(?:\s*\([^)]*\))?(?:\s*[,:]\s*(\d{1,3}(?:[-/]\d+)?)\b)?`)
	// afterDatePattern is an issue that has no label: "A. 72 (2019), 2".
	afterDatePattern = regexp.MustCompile(`\),\s*(\d{1,3}(?:[-/]\d{1,2})?)\s*(?:,|$)`)
	datePattern      = regexp.MustCompile(`\(([^()]*\d{4}[^()]*)\)`)
)

// readNumbering fills in what is still unknown from free text: "A. 48, n. 3 (2002), p. 311-338".
func (cit *citation) readNumbering(s string) {
	take := func(pattern *regexp.Regexp) string {
		m := pattern.FindStringSubmatchIndex(s)
		if m == nil {
			return ""
		}
		value := s[m[2]:m[3]]
		s = s[:m[2]] + "_" + s[m[3]:]
		return value
	}
	cit.pages = cmp.Or(cit.pages, take(pagesPattern))
	cit.issue = cmp.Or(cit.issue, take(issuePattern))
	cit.issue = cmp.Or(cit.issue, take(afterDatePattern))
	cit.date = cmp.Or(cit.date, take(datePattern))
	volume := take(volumePattern)
	if year := firstYear(volume); year != "" { // "anno 2002"
		cit.year, volume = year, ""
	}
	if m := barePattern.FindStringSubmatch(s); m != nil {
		volume, cit.issue = cmp.Or(volume, m[1]), cmp.Or(cit.issue, m[2])
	}
	cit.volume = cmp.Or(cit.volume, volume)
	cit.year = cmp.Or(cit.year, firstYear(cit.date), firstYear(s))
}
