package sitetest

import (
	"bytes"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/store"
)

// Password is that of every user that [Site.SignIn] makes.
const Password = "a password for tests"

// A Visitor keeps cookies, follows redirects, and asks for English.
type Visitor struct {
	*http.Client
	site *Site
}

// Stranger returns a visitor who has not signed in.
func (s *Site) Stranger() *Visitor {
	jar, _ := cookiejar.New(nil) // fails only with options
	return &Visitor{&http.Client{Jar: jar}, s}
}

// SignIn makes a user, and returns them signed in.
func (s *Site) SignIn(name string, role store.Role) *Visitor {
	s.t.Helper()
	if _, err := account.New(s.Store).Add(s.t.Context(), name, role, Password); err != nil {
		s.t.Fatal(err)
	}
	v := s.Stranger()
	v.Get("/login?next=/help").Submit(`form[action$="/login"]`, "name", name, "password", Password).
		Want("header", name)
	return v
}

// Get visits an address within the site.
func (v *Visitor) Get(address string) *Page {
	v.site.t.Helper()
	return v.Send(http.MethodGet, address, "", nil)
}

// Post sends names and values in turn, whatever any page offers.
func (v *Visitor) Post(address string, pairs ...string) *Page {
	v.site.t.Helper()
	return v.postForm(address, overlay(url.Values{}, pairs))
}

func (v *Visitor) postForm(address string, values url.Values) *Page {
	v.site.t.Helper()
	body := strings.NewReader(values.Encode())
	return v.Send(http.MethodPost, address, "application/x-www-form-urlencoded", body)
}

// Send makes any request, and checks what must hold of every page.
func (v *Visitor) Send(method, address, contentType string, body io.Reader) *Page {
	t := v.site.t
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, v.site.URL+address, body)
	if err != nil {
		t.Fatal(err)
	}
	request.Header = http.Header{"Accept-Language": {"en"}, "Content-Type": {contentType}}
	response, err := v.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	p := &Page{Status: response.StatusCode, Header: response.Header, URL: response.Request.URL, visitor: v}
	if p.Body, err = io.ReadAll(response.Body); err == nil {
		p.Document, err = goquery.NewDocumentFromReader(bytes.NewReader(p.Body))
	}
	if err != nil {
		t.Fatal(err)
	}
	if _, key, found := bytes.Cut(p.Body, []byte("⟦")); found {
		t.Errorf("%s: no sentence for %.30s", address, key)
	}
	// An index to print stands alone, with a stylesheet that its policy names by checksum.
	if p.Header.Get("Content-Security-Policy") == bookindex.ContentSecurityPolicy() {
		p.Find("head > style").First().Remove()
	}
	if strings.HasPrefix(p.Header.Get("Content-Type"), "text/html") && p.Status/100 != 3 &&
		(p.Find("h1").Length() != 1 || p.Find("script:not([src]), style, [style], [onerror]").Length() > 0) {
		t.Errorf("%s has active content, or not one main heading", address)
	}
	return p
}

// overlay gives each name in pairs the values that follow it there, in place of its own.
func overlay(values url.Values, pairs []string) url.Values {
	for i := 0; i < len(pairs); i += 2 {
		values.Del(pairs[i])
	}
	for i := 0; i < len(pairs); i += 2 {
		values.Add(pairs[i], pairs[i+1])
	}
	return values
}
