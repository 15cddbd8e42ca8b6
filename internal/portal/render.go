package portal

import (
	"bytes"
	"html/template"
	"io/fs"
	"net/http"
	"path"
	"strings"
)

// pages holds each page's template by name, with the layout and the shared parts.
type pages map[string]*template.Template

func loadPages(text *phrasebook, static assets) (pages, error) {
	shared, err := template.New("_layout.html").Funcs(template.FuncMap{
		"say":    text.say,
		"count":  text.count,
		"number": text.number,
		"lang":   text.tag.String,
		"asset":  static.address,
	}).ParseFS(files, "templates/_*.html")
	if err != nil {
		return nil, err
	}
	names, err := fs.Glob(files, "templates/[a-z]*.html")
	if err != nil {
		return nil, err
	}
	all := pages{}
	for _, name := range names {
		page, err := shared.Clone()
		if err == nil {
			page, err = page.ParseFS(files, name)
		}
		if err != nil {
			return nil, err
		}
		all[strings.TrimSuffix(path.Base(name), ".html")] = page
	}
	return all, nil
}

// A frame is what a page tells the layout. Each page's view embeds one.
type frame struct {
	// Title is the page's own, without the site's name.
	Title string
	// Query fills the search box.
	Query string

	template string
	status   int
}

func (p *portal) frame(template, title string) frame {
	return frame{Title: title, template: template, status: http.StatusOK}
}

// A view is the data of one page.
type view interface{ framing() frame }

func (f frame) framing() frame { return f }

// A layout is a page with all that surrounds it.
type layout struct {
	frame
	Page         view
	Site, Logo   string
	Demo, HasOAI bool
	Translations []translation
}

// render writes a whole page or none of it.
func (p *portal) render(w http.ResponseWriter, r *http.Request, v view) {
	f := v.framing()
	whole := layout{
		frame: f, Page: v, Site: p.Name, Logo: p.assets.address(p.Brand.logoName), Demo: p.Demo,
		HasOAI: p.OAI != nil, Translations: p.translations(r),
	}
	var page bytes.Buffer
	if err := p.pages[f.template].Execute(&page, whole); err != nil {
		p.Logger.Error("rendering a page", "page", f.template, "error", err)
		http.Error(w, p.text.say("problem.failure_title"), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Language", p.text.tag.String())
	w.Header().Add("Vary", "Accept-Language, Cookie")
	w.WriteHeader(f.status)
	_, _ = page.WriteTo(w) // the reader has left
}

// A folded list shows its first items, and the rest on request.
type folded[T any] struct{ Shown, More []T }

// fold never hides a lone item, which takes no more room than the offer to show it.
func fold[T any](items []T, shown int) folded[T] {
	if len(items) <= shown+1 {
		shown = len(items)
	}
	return folded[T]{items[:shown], items[shown:]}
}

// A link is a piece of text that may lead somewhere.
type link struct {
	Text, Address string
	// Count is how many records it leads to.
	Count int
	// Current marks the choice that is in force.
	Current bool
}
