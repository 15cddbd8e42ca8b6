package server_test

import (
	"fmt"
	"html"
	"io"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

const (
	prefix       = "/servizi/dottrina"
	awkwardBooks = "id,title,author,year\na/../b,Il danno ex art. 2043 c.c.,\"Rossi, Ada\",2020\n" +
		"50% ?,Danno e colpa,\"Neri, Ugo\",2021\n"
)

// behindProxy serves a site under a prefix, on a host that has nothing else.
func behindProxy(t *testing.T, strip bool) (site *sitetest.Site, base string) {
	front := httptest.NewUnstartedServer(nil)
	base = "http://" + front.Listener.Addr().String() + prefix
	site = sitetest.Start(t, config.Settings{Site: config.Site{BaseURL: base}})
	back, _ := url.Parse(site.URL)
	var proxy http.Handler = &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) {
		r.SetURL(back)
		r.SetXForwarded()
	}}
	if strip {
		proxy = http.StripPrefix(prefix, proxy)
	}
	front.Config.Handler = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.URL.Path, prefix+"/") {
			t.Errorf("%s leads outside the prefix, to %s", r.Referer(), r.URL)
		}
		proxy.ServeHTTP(w, r)
	})
	front.Start()
	t.Cleanup(front.Close)
	return site, base
}

var ownLink = regexp.MustCompile(`(href|src|action)="([^"#]+)|<loc>([^<]+)`)

// crawl visits what the pages lead to, with one query for each path, and only a few of a thesaurus's concepts.
func crawl(t *testing.T, client *http.Client, base string, starts ...string) map[string]string {
	pages, met, siblings := map[string]string{}, map[string]bool{}, map[string]int{}
	for queue := starts; len(queue) > 0; queue = queue[1:] {
		response, err := client.Get(base + queue[0]) //nolint:noctx // the servers end with the test
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(response.Body)
		if _ = response.Body.Close(); response.StatusCode != http.StatusOK {
			t.Errorf("%s: status %d", queue[0], response.StatusCode)
		}
		pages[queue[0]] = string(body)
		for _, found := range ownLink.FindAllStringSubmatch(string(body), -1) {
			link, err := response.Request.URL.Parse(html.UnescapeString(found[2] + found[3]))
			if err != nil || link.Hostname() != "127.0.0.1" {
				continue
			}
			address, within := strings.CutPrefix(link.String(), base)
			if key := fmt.Sprint(link.Path, link.RawQuery == ""); !within {
				t.Errorf("%s leads to %s", queue[0], link)
			} else if found[1] != "action" && !met[key] {
				met[key] = true
				folder := path.Dir(strings.TrimPrefix(link.Path, prefix))
				if siblings[folder]++; siblings[folder] <= 10 || strings.Count(folder, "/") < 2 {
					queue = append(queue, address)
				}
			}
		}
	}
	return pages
}

func TestTheWholeSiteStaysUnderAPrefix(t *testing.T) {
	for _, strip := range []bool{false, true} {
		t.Run(fmt.Sprint("stripped=", strip), func(t *testing.T) {
			site, base := behindProxy(t, strip)
			site.Import("libri", awkwardBooks)
			site.Eventually("a command finds the books through the server", func() bool {
				found, _ := search.Query(t.Context(), site.Store, index.Query{Text: "danno", Limit: 5})
				return len(found.Hits) == 2
			})
			if _, err := account.New(site.Store).Add(t.Context(), "ada", store.Administrator, sitetest.Password); err != nil {
				t.Fatal(err)
			}
			jar, _ := cookiejar.New(nil)
			client := &http.Client{Jar: jar}
			response, err := client.PostForm(base+"/login", //nolint:noctx // the servers end with the test
				url.Values{"name": {"ada"}, "password": {sitetest.Password}, "next": {"/admin/users"}})
			if err != nil {
				t.Fatal(err)
			}
			if _ = response.Body.Close(); response.Request.URL.String() != base+"/admin/users" {
				t.Errorf("signing in led to %s", response.Request.URL)
			}

			wanted := map[string]string{
				"/search?q=danno":    " e colpa",
				"/sitemap.xml":       "<loc>" + base,
				"/robots.txt":        "Disallow: " + prefix + "/search",
				"/api/openapi.json":  `"servers": [{"url": "` + base + `"}]`,
				"/oai?verb=Identify": "<baseURL>" + base + "/oai</baseURL>",
				"/metrics":           `dottrina_source_records{source="libri"} 2`,
			}
			pages := crawl(t, client, base, slices.Collect(maps.Keys(wanted))...)
			for address, want := range wanted {
				if !strings.Contains(pages[address], want) {
					t.Errorf("%s lacks %s", address, want)
				}
			}
			if len(pages) < 30 {
				t.Errorf("only %d addresses were reached", len(pages))
			}
		})
	}
}
