package webpage

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/PuerkitoBio/goquery"
)

var titleSeparator = regexp.MustCompile(` (?:[-|–—·•»]|::) `)

// title is the title element, less the site's name where the page shows which part that is.
func title(doc *goquery.Document, meta metaTags, host string) string {
	if declared := meta.first("citation_title", "dc.title"); declared != "" {
		return declared
	}
	isSite := siteNamed(meta.first("og:site_name"), host)
	headlines := meta.all("og:title")
	// A heading that holds a link is the masthead, or belongs to a teaser.
	for _, n := range doc.Find("h1").Not(":has(a[href]), a h1").Nodes {
		headlines = append(headlines, clean(flatten(n).text))
	}
	headlines = slices.DeleteFunc(headlines, isSite)

	whole := strings.Trim(clean(doc.Find("title").Not("svg title").First().Text()), " -|–")
	if isSite(whole) {
		return cmp.Or(cmp.Or(headlines...), whole)
	}
	for _, at := range titleSeparator.FindAllStringIndex(whole, -1) {
		left, right := whole[:at[0]], whole[at[1]:]
		// Some sites put their name in h1, so a headline counts only as the longer part.
		switch {
		case isSite(right):
			return left
		case isSite(left):
			return right
		case len(left) > len(right) && slices.Contains(headlines, left):
			return left
		case len(right) > len(left) && slices.Contains(headlines, right):
			return right
		}
	}
	return whole
}

// siteNamed returns a test for text that says nothing but the site's name, as "Il Foro" does on
// www.ilforo.example.
func siteNamed(declared, host string) func(text string) bool {
	host = strings.TrimPrefix(host, "www.")
	label, _, _ := strings.Cut(host, ".")
	names := []string{"", letters(declared), letters(host)}
	if strings.Count(host, ".") == 1 { // a subdomain may be named for a topic
		names = append(names, letters(label))
	}
	return func(text string) bool { return slices.Contains(names, letters(text)) }
}

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}
