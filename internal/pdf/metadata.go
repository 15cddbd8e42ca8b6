package pdf

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/byline"
)

// xmp is the part of an XMP packet that describes the document.
type xmp struct {
	Titles   []string `xml:"RDF>Description>title>Alt>li"`
	Creators []string `xml:"RDF>Description>creator>Seq>li"`
	Created  string   `xml:"RDF>Description>CreateDate"`
}

// readXMP finds the document's packet, which by convention is stored uncompressed. Pictures bring
// packets of their own, and an edited file has its newest last.
func readXMP(data []byte) xmp {
	const longest, mostTried = 1 << 18, 50
	for range mostTried {
		start := bytes.LastIndex(data, []byte("<x:xmpmeta"))
		if start < 0 {
			break
		}
		packet, _, _ := bytes.Cut(data[start:min(len(data), start+longest)], []byte("<?xpacket end"))
		var x xmp
		isOwn := bytes.Contains(packet, []byte("ns.adobe.com/pdf")) &&
			!bytes.Contains(packet, []byte(">image/"))
		if isOwn && xml.Unmarshal(packet, &x) == nil {
			return x
		}
		data = data[:start]
	}
	return xmp{}
}

// junkTitle matches what programs write when nobody gave a title: a file's name, or a default.
var junkTitle = regexp.MustCompile(`(?i)^(?:microsoft (?:word|powerpoint)|untitled|senza (?:titolo|nome))|` +
	`\.(?:docx?|rtf|odt|pdf|indd|qx[dp]|tex|dvi|ps|txt|p65|pmd|pptx?|html?)\b|^[a-z]:\\|^\S*[_\d]\S*$|^\PL*$|` +
	`^(?:(?:nuovo )?documento?|layout|titolo|title|stampa|print|bozza|slide|diapositiva|unknown)\W*\d*$`)

// describe prefers the title that the file declares, but the byline that it prints: the declared
// author is as often whoever owned the computer.
func (d *Document) describe(info map[string]string, x xmp, opening []line) {
	printed, below := printedTitle(opening)
	for _, title := range append([]string{info["Title"]}, x.Titles...) {
		if title = clean(title); d.Title == "" && !junkTitle.MatchString(title) {
			d.Title = title
		}
	}
	if d.Title == "" {
		d.Title, d.TitleGuessed = printed, true
	}
	d.Authors = authors(append([]string{info["Author"]}, x.Creators...), opening, below)
	for _, l := range opening {
		if date, role := byline.DateIn(l.text); role == byline.Published {
			d.Date = cmp.Or(d.Date, date)
		}
	}
	d.Date = cmp.Or(d.Date, byline.ParseDate(info["CreationDate"]), byline.ParseDate(x.Created))
}

// authors looks for a byline around the title, which ends before the line numbered below.
func authors(declared []string, opening []line, below int) []string {
	const reach = 3 // lines
	for _, l := range opening[below:min(len(opening), below+reach)] {
		if names := byline.Names(l.text); names != nil {
			return names
		}
	}
	var names []string
	for _, field := range declared {
		for _, name := range byline.People(clean(field)) {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	if names == nil && below < len(opening) {
		// A name alone under the title. In capitals it is more likely a heading.
		if l := opening[below].text; l != strings.ToUpper(l) {
			return byline.People(l)
		}
	}
	return names
}

// masthead matches the lines that name a journal or an institution, however large.
var masthead = regexp.MustCompile(
	`(?i)\bissn\b|^(?:universit[aày]|dipartimento|facolt[aà]|corso di laurea|rivista|www\.|https?:)`)

// printedTitle returns the first run of lines in the largest type, and the number of the next line.
func printedTitle(opening []line) (title string, below int) {
	const shortest, longest, mostLines = 4, 300, 5
	start := -1
	for i, l := range opening {
		if len(l.text) >= shortest && !masthead.MatchString(l.text) &&
			(start < 0 || l.size > opening[start].size) {
			start = i
		}
	}
	if start < 0 {
		return "", 0
	}
	title, below = opening[start].text, start+1
	for _, l := range opening[below:] {
		if l.size != opening[start].size || byline.Names(l.text) != nil {
			break
		}
		if title, below = title+" "+l.text, below+1; len(title) > longest || below-start > mostLines {
			title, below = plainTitle(opening, start)
			break
		}
	}
	return strings.ReplaceAll(title, " ,", ","), below
}

var endsWithNumber = regexp.MustCompile(`\bn\. ?\d+$`)

// plainTitle finds the title of a page that is all in one size.
func plainTitle(opening []line, start int) (title string, below int) {
	title, below = opening[start].text, start+1
	if next := opening[below].text; strings.HasPrefix(next, title) { // a short title, then the full one
		return next, below + 1
	}
	if endsWithNumber.MatchString(title) { // an act's number, then a sentence on its subject
		long := []string{title, "-"}
		for i, l := range opening[below:min(len(opening), below+3)] {
			if long = append(long, l.text); strings.HasSuffix(l.text, ".") {
				return strings.TrimSuffix(strings.Join(long, " "), "."), below + i + 1
			}
		}
	}
	return title, below
}
