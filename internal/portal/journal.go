package portal

import (
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gorilla/mux"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const journalPath = "/journals/"

func journalAddress(title string) string { return journalPath + url.PathEscape(title) }

// journalOf returns the address of an article's year in its journal, or "" if it has no journal.
func journalOf(r record.Record) string {
	title := placement.Journal(r)
	if title == "" {
		return ""
	}
	return journalAddress(title) + "?year=" + strconv.Itoa(r.DC.Year())
}

type journalView struct {
	web.Frame
	Total   int
	Search  string
	Years   []link
	Issues  []issue
	Indexes []link
}

// An issue is the contents of one number of a journal, in the order of its pages.
type issue struct {
	Name     string
	Articles []summary
}

// journal shows a journal's years, and the issues of one: by default, the latest.
func (p *portal) journal(w http.ResponseWriter, r *http.Request) {
	title := mux.Vars(r)["title"]
	q := filtered(index.Query{Limit: 1}, index.FacetJournal, title)
	all, err := p.Catalogue.Survey(r.Context(), q)
	if err != nil {
		p.fail(w, r, err)
		return
	}
	if all.Total == 0 {
		p.NotFound(w, r)
		return
	}
	v := journalView{
		Frame: web.NewFrame("journal", shorten(title, maxTitleLength)),
		Total: all.Total, Search: searchAddress(q),
	}
	years, asked := all.Facets[index.FacetYear], web.Parameters(r).Get("year")
	shown := max(0, slices.IndexFunc(years, func(c index.Count) bool { return c.Value == asked }))
	for i, c := range years {
		v.Years = append(v.Years, link{
			Text: c.Value, Address: journalAddress(title) + "?year=" + c.Value, Count: c.Count, Current: i == shown,
		})
	}
	if len(years) > 0 {
		q = filtered(q, index.FacetYear, years[shown].Value)
	}
	if len(years) > 0 && p.Indexer != nil && years[shown].Count <= MostIndexed {
		v.Indexes = IndexLinks(journalIndexPath, url.Values{"journal": {title}, "year": {years[shown].Value}})
	}
	q.Limit = maxAPILimit
	articles, err := p.records(r, q)
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v.Issues = issuesOf(p.Text, articles)
	p.Render(w, r, v)
}

func issuesOf(text *web.Phrasebook, records []record.Record) []issue {
	type placed struct {
		record.Record
		placement.Placement
	}
	articles := make([]placed, len(records))
	for i, r := range records {
		articles[i] = placed{r, placement.Of(r.DC)}
	}
	slices.SortStableFunc(articles, func(a, b placed) int {
		return cmp.Or(byNumber(a.Volume, b.Volume), byNumber(a.Issue, b.Issue), byNumber(a.Pages, b.Pages))
	})
	var issues []issue
	for _, a := range articles {
		name := cmp.Or(joinPresent([]string{
			yearOf(a.Record),
			after(text.Say("browse.volume")+" ", a.Volume), after(text.Say("browse.issue")+" ", a.Issue),
		}, ", "), text.Say("browse.contents"))
		if len(issues) == 0 || issues[len(issues)-1].Name != name {
			issues = append(issues, issue{Name: name})
		}
		s := summaryOf(text, index.Query{}, a.Record)
		s.Imprint = mark(index.Query{}, pageRange(a.Pages))
		last := &issues[len(issues)-1]
		last.Articles = append(last.Articles, s)
	}
	return issues
}

func pageRange(pages string) string {
	if strings.Contains(pages, "-") {
		return "pp. " + pages
	}
	return after("p. ", pages)
}

var firstNumber = regexp.MustCompile(`\d{1,9}`)

// byNumber puts issue 2 before issue 10.
func byNumber(a, b string) int {
	x, _ := strconv.Atoi(firstNumber.FindString(a)) // no number counts as 0
	y, _ := strconv.Atoi(firstNumber.FindString(b))
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}
