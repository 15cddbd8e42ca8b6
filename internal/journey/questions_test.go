package journey

import (
	"net/http"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

// checkExampleQuestions wants an answer on the demo to each example, whose first row leads to real pages.
func checkExampleQuestions(t *testing.T, demo string) {
	read := func(address string) *goquery.Document {
		_, response := get(t, demo+address)
		defer func() { _ = response.Body.Close() }()
		page, err := goquery.NewDocumentFromReader(response.Body)
		if err != nil || response.StatusCode != http.StatusOK {
			t.Fatalf("%s: status %d, %v", address, response.StatusCode, err)
		}
		return page
	}
	examples := read("/facts").Find("#examples a")
	if examples.Length() == 0 {
		t.Error("there are no examples")
	}
	for _, example := range examples.EachIter() {
		answer := read(example.AttrOr("href", "")).Find("#answer")
		if answer.Find("td").Length() == 0 && !strings.HasPrefix(answer.Find(".verdict").Text(), "Sì") {
			t.Errorf("%s: %s", example.Text(), answer.Text())
		}
		for _, link := range answer.Find("tbody tr").First().Find("a").EachIter() {
			read(link.AttrOr("href", ""))
		}
	}
}
