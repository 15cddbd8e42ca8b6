package sitetest

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/PuerkitoBio/goquery"
)

// A Page is the last answer to a request.
type Page struct {
	*goquery.Document
	Status int
	Header http.Header
	URL    *url.URL
	Body   []byte

	visitor *Visitor
}

// Says returns the text of each element that a selector finds, parted by bars.
func (p *Page) Says(selector string) string {
	return strings.Join(p.Find(selector).Map(func(_ int, s *goquery.Selection) string {
		return strings.Join(strings.Fields(s.Text()), " ")
	}), "|")
}

// Want ends the test unless some text is in what a selector finds.
func (p *Page) Want(selector, text string) *Page {
	t := p.visitor.site.t
	t.Helper()
	if !strings.Contains(p.Says(selector), text) {
		t.Fatalf("%s (%d): %s says %q, want %q in it; the page says %.400q",
			p.URL.RequestURI(), p.Status, selector, p.Says(selector), text, p.Says("main"))
	}
	return p
}

// WantStatus ends the test unless the page has a status.
func (p *Page) WantStatus(status int) *Page {
	t := p.visitor.site.t
	t.Helper()
	if p.Status != status {
		t.Fatalf("%s: status %d, want %d: %.400q", p.URL.RequestURI(), p.Status, status, p.Says("main"))
	}
	return p
}

func (p *Page) first(selector string) *goquery.Selection {
	t := p.visitor.site.t
	t.Helper()
	found := p.Find(selector).First()
	if found.Length() == 0 {
		t.Fatalf("%s (%d) has no %s: %.400q", p.URL.RequestURI(), p.Status, selector, p.Says("main"))
	}
	return found
}

// Follow visits the first link that a selector finds, such as `a:contains("Edit")`.
func (p *Page) Follow(selector string) *Page {
	p.visitor.site.t.Helper()
	return p.visitor.Get(p.first(selector).AttrOr("href", ""))
}

// Submit sends the first form, or presses the first button, that a selector finds. The form has the
// answers that it was shown with, but for the names and values in pairs.
func (p *Page) Submit(selector string, pairs ...string) *Page {
	p.visitor.site.t.Helper()
	pressed := p.first(selector)
	form, values := pressed.Closest("form"), url.Values{}
	const answered = `input:not([type=radio], [type=checkbox], [type=file]), input[checked], textarea, select`
	for _, field := range form.Find(answered).AddSelection(pressed.Filter("button[name]")).EachIter() {
		value := field.AttrOr("value", "")
		switch goquery.NodeName(field) {
		case "textarea":
			value = field.Text()
		case "select":
			value = field.Find("option[selected]").AttrOr("value", field.Find("option").AttrOr("value", ""))
		}
		values.Add(field.AttrOr("name", ""), value)
	}
	action := pressed.AttrOr("formaction", form.AttrOr("action", ""))
	if form.AttrOr("method", "") == "post" {
		return p.visitor.postForm(action, overlay(values, pairs))
	}
	return p.visitor.Get(action + "?" + overlay(values, pairs).Encode())
}
