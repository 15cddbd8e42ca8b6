// Package web is the frame of the site: what the portal, the desk and the admin pages share.
//
// Each of those is a [Section], with its own routes, templates, sentences and styles. The frame
// speaks the visitor's language, knows who they are and where they may go, and lays the page out.
// Pages are rendered on the server and need no script.
package web

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

//go:embed static styles templates/*.html text
var files embed.FS

// Options configures a site. All are optional.
type Options struct {
	// Name is the site's name; by default, Dottrina.
	Name string
	// Brand is the institution's logo and colour.
	Brand Brand
	// BaseURL is the site's public address, with no final slash; by default, that of each request.
	// If it has a path, the site is under that path.
	BaseURL string
	// Demo has every page say that the records are invented samples.
	Demo bool
	// Accounts tells who a visitor is. Without it, nobody is signed in.
	Accounts Accounts
	// Logger receives the failures that visitors are not told the details of.
	Logger *slog.Logger
}

// A Section is a part of the site.
type Section struct {
	// Files may hold four folders, whose files are pooled with those of the other sections:
	//
	//	templates/NAME.html   a page; a name that starts with "_" has parts for every page
	//	text/NAME.LANG.toml   sentences, in each of the spoken languages
	//	styles/N-NAME.css     joined into one stylesheet, in order of name
	//	static/NAME           served as it is
	Files fs.FS
	// Routes is called once for each language.
	Routes func(*Pages, *Router)
}

// A Site is the handler of all its sections.
type Site struct {
	Options
	prefix  string // the path of BaseURL, escaped
	assets  assets
	books   []*Phrasebook
	routers []*Router // one for each book
	origin  *http.CrossOriginProtection
}

// New puts a site together.
func New(o Options, sections ...Section) (*Site, error) {
	o.Name = cmp.Or(o.Name, "Dottrina")
	o.Logger = cmp.Or(o.Logger, slog.New(slog.DiscardHandler))
	s := &Site{Options: o, origin: http.NewCrossOriginProtection()}
	if err := s.load(sections); err != nil {
		return nil, fmt.Errorf("putting the site together: %w", err)
	}
	return s, nil
}

func (s *Site) load(sections []Section) error {
	base, err := url.Parse(s.BaseURL)
	if err == nil && base.Host != "" {
		// A proxy may pass on another Host than the one that browsers see.
		s.prefix, err = base.EscapedPath(), s.origin.AddTrustedOrigin(base.Scheme+"://"+base.Host)
	}
	if err != nil {
		return err
	}
	all := pool{files}
	for _, section := range sections {
		all = append(all, section.Files)
	}
	if s.assets, err = loadAssets(all, s.Brand); err != nil {
		return err
	}
	books := make([]*Phrasebook, len(spoken))
	for i, tag := range spoken {
		if books[i], err = loadPhrasebook(all, tag); err != nil {
			return err
		}
	}
	s.books = books
	for i, text := range books {
		p := &Pages{Site: s, Text: text, others: slices.Concat(books[:i], books[i+1:])}
		if p.templates, err = loadTemplates(all, text, s.assets); err != nil {
			return err
		}
		router := newRouter(p)
		router.Get(assetPath+"{name}", p.asset)
		for _, section := range sections {
			section.Routes(p, router)
		}
		s.routers = append(s.routers, router)
	}
	return nil
}

// ServeHTTP answers under the site's path, and also without it: some proxies take it off.
func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s.prefix != "" && r.URL.EscapedPath() == s.prefix {
		http.Redirect(w, r, s.prefix+"/", http.StatusMovedPermanently)
		return
	}
	s.serve(w, s.within(r))
}

func withPath(r *http.Request, escaped string) *http.Request {
	r = r.Clone(r.Context())
	r.URL.Path, _ = url.PathUnescape(escaped) // EscapedPath is always well formed
	r.URL.RawPath = escaped
	return r
}

func (s *Site) serve(w http.ResponseWriter, r *http.Request) {
	r = s.recognise(r)
	s.routers[s.chooseLanguage(w, r)].mux.ServeHTTP(w, r)
}

// Phrasebooks returns what the site says, in each of its languages.
func (s *Site) Phrasebooks() []*Phrasebook { return s.books }

// Base is the site's own address, with no final slash.
func (s *Site) Base(r *http.Request) string {
	switch {
	case s.BaseURL != "":
		return s.BaseURL
	case r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https":
		return "https://" + r.Host
	}
	return "http://" + r.Host
}

// Path returns an address within the site, such as "/search", as it is from the root of the host.
// Pages and redirects need not ask.
func (s *Site) Path(address string) string { return s.prefix + address }

// SetCookie sets a cookie that scripts cannot read, that other sites' forms do not carry, and that
// never travels unencrypted if the site does not. A lifetime below zero removes it.
func (s *Site) SetCookie(w http.ResponseWriter, r *http.Request, name, value string, seconds int) {
	http.SetCookie(w, &http.Cookie{
		Name: name, Value: value, Path: s.prefix + "/", MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: strings.HasPrefix(s.Base(r), "https:"),
	})
}
