package demo

import (
	"bytes"
	"fmt"
	"html/template"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"
)

// A site is a folder of data/sites: layout.tmpl, robots.txt and one .html file for each page.
type site struct {
	files fs.FS
	mux   *http.ServeMux
}

// A page's file is TOML, a line of "+++", then the body.
type page struct {
	Title, Author string
	Date          time.Time
	Description   string        // for the meta element, on the pages that have one
	Teaser        string        // the words beside the link on the home page; none, no link
	Path          string        `toml:"-"`
	Body          template.HTML `toml:"-"`
}

func (s *Sources) startSites() error {
	folders, err := data.ReadDir("data/sites")
	if err != nil {
		return fmt.Errorf("list the sites: %w", err)
	}
	// Pages link to another site as http://FOLDER.example, since its port is not known before.
	var addresses []string
	sites := map[string]site{}
	for _, folder := range folders {
		files, err := fs.Sub(data, path.Join("data/sites", folder.Name()))
		if err != nil {
			return fmt.Errorf("site %s: %w", folder.Name(), err)
		}
		mux, origin, err := s.listen()
		if err != nil {
			return err
		}
		sites[folder.Name()] = site{files, mux}
		addresses = append(addresses, "http://"+folder.Name()+".example", origin)
		s.Sites = append(s.Sites, origin+"/")
	}
	for name, site := range sites {
		if err := site.publish(strings.NewReplacer(addresses...)); err != nil {
			return fmt.Errorf("site %s: %w", name, err)
		}
	}
	return nil
}

func (s site) publish(addresses *strings.Replacer) error {
	layout, err := template.ParseFS(s.files, "layout.tmpl")
	if err != nil {
		return fmt.Errorf("read the layout: %w", err)
	}
	pages, err := readPages(s.files)
	if err != nil {
		return err
	}
	for _, p := range pages {
		var out strings.Builder
		err := layout.Execute(&out, struct {
			page
			Pages []page
			Mark  string
		}{p, pages, sampleMark})
		if err != nil {
			return fmt.Errorf("page %s: %w", p.Path, err)
		}
		html, pattern := addresses.Replace(out.String()), "GET "+p.Path
		if p.Path == "/" {
			pattern += "{$}"
		}
		s.mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, "page.html", p.Date, strings.NewReader(html))
		})
	}
	s.mux.Handle("GET /robots.txt", http.FileServerFS(s.files))
	return nil
}

// readPages returns the pages of a site, newest first.
func readPages(files fs.FS) ([]page, error) {
	var pages []page
	err := fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".html" {
			return err
		}
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		head, body, _ := bytes.Cut(text, []byte("\n+++"))
		p := page{Path: "/" + strings.TrimSuffix(name, "index.html"), Body: template.HTML(body)}
		decoder := toml.NewDecoder(bytes.NewReader(bytes.TrimSpace(head)))
		if err := decoder.DisallowUnknownFields().Decode(&p); err != nil {
			return fmt.Errorf("page %s: %w", name, err)
		}
		pages = append(pages, p)
		return nil
	})
	slices.SortStableFunc(pages, func(a, b page) int { return b.Date.Compare(a.Date) })
	return pages, err
}
