package mappings

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/record"
)

// completeCitation reads a citation that came in a form for programs, and adds the forms that
// the record lacks. Those that it has stay as they are.
func (c *crosswalk) completeCitation() {
	var cit citation
	for i, v := range c.dc {
		if v.Term.Element() != record.Identifier || !strings.Contains(v.Text, "=") {
			continue
		}
		found, scheme := readDCMICite(v.Text), record.DCMICite
		if strings.HasPrefix(strings.TrimPrefix(v.Text, "&"), "ctx_ver=") {
			found, scheme = readKEV(v.Text), record.OpenURL
		}
		if found.host != "" || found.issn != "" {
			c.dc[i] = record.Value{Term: record.BibliographicCitation, Scheme: scheme, Text: v.Text}
			cit = cmp.Or(cit, found)
		}
	}
	if cit == (citation{}) {
		return
	}
	for v := range c.dc.Values(record.IsPartOf) {
		if recognise(v.Text) == record.ISSN {
			cit.issn = cmp.Or(cit.issn, v.Text)
		}
	}
	isCitation := func(v record.Value) bool { return v.Term == record.BibliographicCitation }
	given := slices.Collect(c.dc.Values(record.BibliographicCitation))
	c.dc = slices.DeleteFunc(c.dc, isCitation)
	c.addCitation(cit)
	for _, v := range given {
		if i := slices.IndexFunc(c.dc, func(made record.Value) bool {
			return isCitation(made) && made.Scheme == v.Scheme && !slices.Contains(given, made)
		}); i >= 0 {
			c.dc[i] = v
		} else {
			c.put(v)
		}
	}
}

func readDCMICite(text string) citation {
	v := placement.DCSV(text)
	return citation{
		host: cmp.Or(v["journaltitle"], v["journalabbreviatedtitle"]), issn: issn(v["journalidentifier"]),
		volume: v["journalvolume"], issue: v["journalissuenumber"], date: v["journalissuedate"],
		pages: v["pagination"],
	}
}

func readKEV(text string) citation {
	query, _ := url.ParseQuery(text) // what can be read is enough
	get := func(key string) string { return squeeze(strings.ToValidUTF8(query.Get("rft."+key), "")) }
	return citation{
		host: cmp.Or(get("jtitle"), get("btitle"), get("stitle")), inBook: get("btitle") != "",
		issn: issn(get("issn")), isbn: get("isbn"), volume: get("volume"), issue: get("issue"),
		year: firstYear(get("date")), pages: cmp.Or(get("pages"), join(get("spage"), "-", get("epage"))),
	}
}

var (
	// OJS shows the key of a label that its language lacks.
	ojsLabels = strings.NewReplacer("##issue.vol##", "Vol.", "##issue.no##", "No.")
	// ojsPages is "7-19", "i-xii", "e1234" or "7-9, 12".
	ojsPages = regexp.MustCompile(`(?i)^(?:[a-z]?\d+|[ivxlc]+)(?:(?:-|, ?)(?:[a-z]?\d+|[ivxlc]+))*$`)
)

// ojsCitation reads the dc:source of Open Journal Systems: "Journal; Vol 2, No 1 (2013); 7-19".
// There is one for each language of the journal, and one for each ISSN.
func ojsCitation(dc record.Description) citation {
	number := ""
	for v := range dc.Values(record.Source) {
		if recognise(v.Text) == record.ISSN {
			number = cmp.Or(number, v.Text)
		}
	}
	for v := range dc.Values(record.Source) {
		if cit := readOJS(v.Text, number); cit.host != "" {
			return cit
		}
	}
	return citation{}
}

func readOJS(source, number string) citation {
	if !strings.Contains(source, "; ") {
		return citation{}
	}
	parts, pages := strings.Split(strings.TrimSuffix(ojsLabels.Replace(source), ";"), "; "), ""
	if last := pageRange(parts[len(parts)-1]); len(parts) > 2 && ojsPages.MatchString(last) {
		parts, pages = parts[:len(parts)-1], last
	}
	for i := 1; i < len(parts); i++ { // the journal's title may have a semicolon too
		cit := citation{host: strings.Join(parts[:i], "; "), issn: number, pages: pages}
		numbering, _, _ := strings.Cut(parts[i], ": ") // the issue's own title follows
		cit.readNumbering(numbering)
		if issue, year, _ := strings.Cut(cit.issue, "/"); year != "" && year == firstYear(year) {
			cit.issue, cit.year = issue, cmp.Or(cit.year, year)
		}
		// Other repositories write other things here, so one sign alone is not enough.
		numbered, vouched := cit.volume != "" || cit.issue != "", number != "" || pages != ""
		if numbered && cit.year != "" || vouched && (numbered || cit.year != "") {
			return cit
		}
	}
	if number != "" && pages != "" { // an issue known only by its title
		return citation{host: parts[0], issn: number, pages: pages}
	}
	return citation{}
}
