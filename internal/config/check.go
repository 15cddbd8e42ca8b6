package config

import (
	"errors"
	"fmt"
	"maps"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/mappings"
)

var (
	// These two patterns are those of the OAI-PMH schemas.
	domainName   = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+$`)
	emailAddress = regexp.MustCompile(`^\S+@(\S+\.)+\S+$`)

	colour       = regexp.MustCompile(`^\s*#?[[:xdigit:]]{6}\s*$`)
	imageFile    = regexp.MustCompile(`(?i)\.(svg|png|jpe?g|webp|gif)$`)
	scopeDomain  = regexp.MustCompile(`^(\*|(\*\.|https?://)?[^\s/*]+/?)$`)
	variableName = regexp.MustCompile(`^[A-Za-z_]\w*$`)
)

// checkValues finds what is of the right kind but cannot work.
func (d *document) checkValues(s *Settings) {
	_, err := SiteURL(s.Site.BaseURL)
	d.note("site.base_url", err)
	d.note("site.listen", listenAddress(s.Site.Listen))
	d.note("site.logo", like(s.Site.Logo, imageFile, "an SVG, PNG, JPEG, WebP or GIF file"))
	d.note("site.colour", like(s.Site.Colour, colour, `a colour in six digits, such as "#1a4f8b"`))
	d.note("site.openurl_resolver", webAddress(s.Site.Resolver))
	d.note("provider.identifier", like(s.Provider.Identifier, domainName, "a domain name, such as example.org"))
	d.note("provider.admin_email", like(s.Provider.AdminEmail, emailAddress, "an e-mail address"))
	d.note("provider.page_size", unless(s.Provider.PageSize <= 5000, "it must be between 1 and 5000"))
	d.note("selection.confidence", unless(0 <= s.Selection.Confidence && s.Selection.Confidence <= 1,
		"it must be between 0 and 1, such as 0.9"))
	for i, class := range s.Selection.Dewey {
		_, err := mappings.NewSelection([]string{class})
		d.note(fmt.Sprint("selection.dewey.", i), err)
	}
	if proxy, err := url.Parse(s.Network.Proxy); s.Network.Proxy != "" && (err != nil || proxy.Host == "") {
		d.note("network.proxy", errors.New(`give a whole address, such as "http://proxy.example.org:3128"`))
	}
	d.note("log.format", OneOf(s.Log.Format, LogFormats...))
	d.note("log.level", OneOf(s.Log.Level, LogLevels...))
	d.checkSources(s)
	d.checkLinkedData(s)
}

func (d *document) checkSources(s *Settings) {
	named := map[string]string{} // the path of each name
	checkName := func(path, name string) {
		if first, taken := named[name]; taken {
			d.note(path, fmt.Errorf("two sources are named %q: rename this one, or that on line %d",
				name, d.line(first)))
		} else if name != "" {
			named[name] = path
			d.note(path, store.CheckName(name))
		}
	}
	for i, r := range s.Repositories {
		at := fmt.Sprint("repository.", i)
		d.note(at, unless(r.Name != "" && r.URL != "", "each needs both name and url"))
		checkName(at+".name", r.Name)
		d.note(at+".url", webAddress(r.URL))
		d.note(at+".select", OneOf(r.Select, "all", "dewey", "law"))
		d.note(at+".mapping", mappingName(r.Mapping))
		d.note(at+".password_env", unless(r.PasswordEnv == "" || variableName.MatchString(r.PasswordEnv),
			`give the name of an environment variable, such as "CATALOGUE_PASSWORD", with no $`))
	}
	for i, c := range s.Crawls {
		at := fmt.Sprint("crawl.", i)
		d.note(at, unless(c.Name != "" && len(c.Seeds) > 0, "each needs both name and seeds"))
		checkName(at+".name", c.Name)
		for j, seed := range c.Seeds {
			d.note(fmt.Sprint(at, ".seeds.", j), errors.Join(unless(seed != "", "one is empty"), webAddress(seed)))
		}
		for j, domain := range c.Scope {
			d.note(fmt.Sprint(at, ".scope.", j), like(domain, scopeDomain, "a domain such as example.org, or *"))
		}
	}
}

func unless(fine bool, advice string) error {
	if fine {
		return nil
	}
	return errors.New(advice)
}

func like(value string, pattern *regexp.Regexp, what string) error {
	return unless(value == "" || pattern.MatchString(value), fmt.Sprintf("%q is not %s", value, what))
}

func webAddress(address string) error {
	address = strings.TrimSpace(address)
	if u, err := url.Parse(address); address == "" || err == nil && isWeb(u) {
		return nil
	}
	if strings.Contains(address, "@") { // it may hold a password, which must not reach the log
		return errors.New("it is not an http or https address")
	}
	rest := address
	if _, after, found := strings.Cut(address, "//"); found {
		rest = after
	}
	if u, err := url.Parse("https://" + rest); err == nil && strings.Contains(u.Host, ".") {
		return fmt.Errorf("%q is not an http or https address; did you mean %q?", address, u)
	}
	return fmt.Errorf(`%q is not an http or https address, such as "https://example.org/"`, address)
}

func listenAddress(address string) error {
	_, port, err := net.SplitHostPort(address)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	return unless(address == "" || err == nil,
		fmt.Sprintf(`%q is not a host and a port, such as "127.0.0.1:8080" or ":8080"`, address))
}

// mappingName checks a mapping that is not the name of a file.
func mappingName(name string) error {
	if filepath.Ext(name) != "" {
		return nil
	}
	_, err := mappings.New(name)
	if errors.Is(err, os.ErrNotExist) {
		return OneOf(name, "auto", "unimarc", "marc21", "dc", "dogi", "the path of a .toml file")
	}
	return err
}

// MissingFiles tells of each file that the settings name and that is not there. That is no reason
// to refuse them all: only what needs the file will fail.
func (s *Settings) MissingFiles() (missing []error) {
	files := s.files()
	for _, path := range slices.Sorted(maps.Keys(files)) {
		if _, err := os.Stat(*files[path]); errors.Is(err, os.ErrNotExist) {
			missing = append(missing, s.Locate(path,
				fmt.Errorf("there is no file %s; a relative path starts from the settings' folder", *files[path])))
		}
	}
	return missing
}
