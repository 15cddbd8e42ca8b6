package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/internal/store"
)

// IsAddress reports whether an argument is meant as a URL, not as a name or a file.
func IsAddress(arg string) bool { return strings.Contains(arg, "://") }

func parseAddress(address string) (*url.URL, error) {
	u, err := url.Parse(strings.TrimSpace(address))
	if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		shown, _ := splitLogin(address)
		return nil, wrongUsage("%q is not an http or https address", shown)
	}
	return u, nil
}

// splitLogin takes the user and password out of an address, which is stored and published.
func splitLogin(address string) (string, *url.Userinfo) {
	u, err := url.Parse(strings.TrimSpace(address))
	if err != nil {
		return address[strings.LastIndexByte(address, '@')+1:], nil
	}
	login := u.User
	u.User, u.Fragment = nil, ""
	return u.String(), login
}

var (
	accents       = regexp.MustCompile(`\p{Mn}`)
	foreignLetter = regexp.MustCompile(`[^\P{L}a-zA-Z]`)
	notInNames    = regexp.MustCompile(`[^\w.]+`)
)

// slug makes a source's name out of any text.
func slug(s string) string {
	plain := accents.ReplaceAllString(norm.NFD.String(s), "")
	name := notInNames.ReplaceAllString(plain, "-")
	if len(name) > 56 || foreignLetter.MatchString(plain) {
		// What cannot be spelt out must still tell one name from another.
		name = fmt.Sprintf("%.47s-%08x", name, crc32.ChecksumIEEE([]byte(plain)))
	}
	return cmp.Or(strings.Trim(name, "-._"), "source")
}

func hostName(u *url.URL) string { return slug(strings.TrimPrefix(strings.ToLower(u.Host), "www.")) }

// FileSourceName names a source after a file, so that importing a newer copy updates it.
func FileSourceName(path string) string {
	if path == "-" {
		return "stdin"
	}
	base := strings.TrimSuffix(filepath.Base(path), ".gz")
	return slug(strings.TrimSuffix(base, filepath.Ext(base)))
}

// freeName returns the first of base, base-2, base-3… that is free or names a source that fits.
func (p *Planner) freeName(ctx context.Context, base string, fits func(store.Source) bool) (string, error) {
	for name, n := base, 2; ; name, n = base+"-"+strconv.Itoa(n), n+1 {
		switch src, err := p.Source(ctx, name); {
		case errors.Is(err, store.ErrNoSource), err == nil && fits(src):
			return name, nil
		case err != nil:
			return "", err
		}
	}
}

// named returns the names given, after checking that they exist, or else all of one kind.
func (p *Planner) named(ctx context.Context, kind store.Kind, names []string) ([]string, error) {
	sources, err := p.Sources(ctx)
	if err != nil {
		return nil, err
	}
	var known []string
	for _, src := range sources {
		if src.Kind == kind || kind == "" {
			known = append(known, src.Name)
		}
	}
	verb := cmp.Or(string(kind), "remap")
	for _, name := range names {
		switch i := slices.IndexFunc(sources, func(src store.Source) bool { return src.Name == name }); {
		case i < 0 && kind != "" && strings.ContainsAny(name, "./"):
			return nil, wrongUsage("no source is named %q, and an address starts with http:// or https://", name)
		case i < 0:
			return nil, wrongUsage(`no source is named %q; "dottrina status" lists them`, name)
		case !slices.Contains(known, name):
			return nil, wrongUsage("%s is a source to %s, not to %s", name, sources[i].Kind, verb)
		}
	}
	switch {
	case len(names) > 0:
		return names, nil
	case known == nil:
		return nil, wrongUsage("there is no source to %s yet", verb)
	}
	return known, nil
}
