package web

import (
	"bytes"
	"cmp"
	"fmt"
	"html/template"
	"net/http"
	"regexp"
	"strings"

	"github.com/dottrina/dottrina/internal/store"
)

// Pages is the site in one language.
type Pages struct {
	*Site
	Text *Phrasebook

	others    []*Phrasebook
	templates map[string]*template.Template // by name, each with the layout and the shared parts
}

func loadTemplates(from pool, text *Phrasebook, static assets) (map[string]*template.Template, error) {
	sources, err := from.read("templates/*.html")
	if err != nil {
		return nil, err
	}
	shared := template.New("").Funcs(template.FuncMap{
		"say":    text.Say,
		"label":  text.Label,
		"count":  text.Count,
		"number": text.Number,
		"day":    text.Day,
		"moment": text.Moment,
		"lang":   text.Tag.String,
		"asset":  static.address,
	})
	all := map[string]*template.Template{}
	// The shared parts come first: "_" is before the small letters.
	for _, source := range sources {
		name, set := strings.TrimSuffix(source.name, ".html"), shared
		if all[name] != nil {
			return nil, fmt.Errorf("two sections have a template %s", source.name)
		}
		if !strings.HasPrefix(name, "_") {
			if set, err = shared.Clone(); err != nil {
				return nil, err
			}
		}
		if all[name], err = set.New(name).Parse(string(source.content)); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// A Frame is what a page tells the layout. Each page's view embeds one.
type Frame struct {
	// Title is the page's own, without the site's name.
	Title string
	// Query fills the search box.
	Query string
	// Tabs lead to the page's siblings.
	Tabs []Link
	// Status is 200 unless set.
	Status int

	template string
}

// NewFrame returns the frame of a page, given the name of its template.
func NewFrame(template, title string) Frame { return Frame{Title: title, template: template} }

// A View is the data of one page.
type View interface{ frame() Frame }

func (f Frame) frame() Frame { return f }

// A layout is a page with all that surrounds it.
type layout struct {
	Frame
	Page         View
	Site, Logo   string
	Demo         bool
	Translations []translation
	// Done tells what the form that led here has done.
	Done string
	// SignIn is empty for a visitor who has, or cannot.
	SignIn  string
	Visitor string
	IsStaff bool
}

// Render writes a whole page or none of it.
func (p *Pages) Render(w http.ResponseWriter, r *http.Request, v View) {
	f, visitor := v.frame(), Visitor(r)
	whole := layout{
		Frame: f, Page: v, Site: p.Name, Logo: p.assets.address(p.Brand.logoName), Demo: p.Demo,
		Translations: p.translations(r), Visitor: visitor.Name, IsStaff: visitor.Role.AtLeast(store.Editor),
	}
	whole.Done, _ = p.Text.Find("done", r.URL.Query().Get(doneKey))
	if p.Accounts != nil && visitor.ID == 0 {
		whole.SignIn = signInAddress(r)
	}
	var page bytes.Buffer
	if err := p.templates[f.template].ExecuteTemplate(&page, "_layout", whole); err != nil {
		p.Logger.Error("rendering a page", "page", f.template, "error", err)
		http.Error(w, p.Text.Say("problem.failure_title"), http.StatusInternalServerError)
		return
	}
	if visitor.ID != 0 {
		w.Header().Set("Cache-Control", "no-store")
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Language", p.Text.Tag.String())
	w.Header().Add("Vary", "Accept-Language, Cookie")
	w.WriteHeader(cmp.Or(f.Status, http.StatusOK))
	_, _ = w.Write(p.relocate(page.Bytes())) // the reader has left
}

// ownAddress matches the start of an address within the site. Only a template can have written it,
// since a quotation mark in anybody's text is escaped.
var ownAddress = regexp.MustCompile(`(\s(?:href|src|action|formaction)=")/`)

// relocate moves a page under the site's path, so that no template or view has to know of it.
func (s *Site) relocate(page []byte) []byte {
	if s.prefix == "" {
		return page
	}
	prefix := strings.ReplaceAll(template.HTMLEscapeString(s.prefix), "$", "$$")
	return ownAddress.ReplaceAll(page, []byte("${1}"+prefix+"/"))
}

// Redirect sends the visitor to an address within the site.
func (s *Site) Redirect(w http.ResponseWriter, r *http.Request, address string) {
	http.Redirect(w, r, s.Path(address), http.StatusSeeOther)
}

const doneKey = "done"

// Done ends a form: it sends the visitor to a page, which says the sentence "done.WHAT".
func (s *Site) Done(w http.ResponseWriter, r *http.Request, address, what string) {
	s.Redirect(w, r, DoneAddress(address, what))
}

// DoneAddress is where [Site.Done] sends the visitor.
func DoneAddress(address, what string) string { return WithQuery(address, doneKey+"="+what) }

// A Link is a piece of text that may lead somewhere.
type Link struct {
	Text, Address string
	// Count is how many things it leads to.
	Count int
	// Current marks the choice that is in force.
	Current bool
}
