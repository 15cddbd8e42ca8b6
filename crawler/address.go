package crawler

import (
	"fmt"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	whatwg "github.com/nlnwa/whatwg-url/url"
)

const maxAddress = 2048

// browserURLs parses as browsers do, and as colly will: the address that is checked against
// robots.txt must be the one that is sent.
var browserURLs = whatwg.NewParser(whatwg.WithPercentEncodeSinglePercentSign())

// resolve returns the web address that ref means on the page at base, or nil if it means none.
// With no base, ref must be absolute.
func resolve(base *url.URL, ref string) *url.URL {
	if base != nil && isPlainPath(ref) {
		return &url.URL{Scheme: base.Scheme, Host: base.Host, Path: ref}
	} else if base != nil {
		if path, ok := strings.CutPrefix(ref, base.Scheme+"://"+base.Host); ok && isPlainPath(path) {
			return &url.URL{Scheme: base.Scheme, Host: base.Host, Path: path}
		}
	}
	from := ""
	if base != nil {
		from = base.String()
	}
	parsed, err := browserURLs.ParseRef(from, ref)
	if err != nil {
		return nil
	}
	u, err := url.Parse(parsed.Href(true))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || len(u.String()) > maxAddress {
		return nil
	}
	u.User = nil
	return u
}

// isPlainPath knows the usual link, which no parser could read in two ways and so needs none.
func isPlainPath(ref string) bool {
	for i := range len(ref) {
		c := ref[i]
		if (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && (c < '-' || c > '9') && c != '_' {
			return false
		}
	}
	return strings.HasPrefix(ref, "/") && !strings.HasPrefix(ref, "//") && !strings.Contains(ref, "/.") &&
		len(ref) < maxAddress/2
}

// parseAddress reads an address that the operator gave.
func parseAddress(address string) (*url.URL, error) {
	if u, err := url.Parse(address); err == nil && u.User != nil {
		return nil, fmt.Errorf("%s: only public pages are crawled: remove the user name", u.Redacted())
	}
	u := resolve(nil, address)
	if u == nil {
		return nil, fmt.Errorf("%q is not a web address: write it as https://host/path", address)
	}
	return canonical(u), nil
}

var (
	escape        = regexp.MustCompile(`%[0-9a-fA-F]{2}`)
	unreserved    = regexp.MustCompile(`^[\w.~-]$`)
	pathSession   = regexp.MustCompile(`(?i);(?:jsessionid|phpsessid|sid)=[^/;]*|/\(S\(\w+\)\)`)
	idleParameter = regexp.MustCompile(`(?i)^(?:$|(?:utm_\w+|fbclid|gclid|msclkid|mc_[ce]id|_g[al]|` +
		`dclid|[gw]braid|yclid|igshid|_hs\w+|(?:pk|mtm)_(?:campaign|source|medium|kwd|content)|replytocom|` +
		`phpsessid|jsessionid|aspsessionid\w*|sess(?:ion)?_?id|cfid|cftoken|p_auth)=|` +
		// A short "sid" is as likely to number a story, and a short "session" a sitting.
		`(?:sid|sess|session)=[\w-]{16,}$)`)
)

// canonical gives the spellings of one address a single form, without session and tracking
// parameters. The others keep their order, on which servers and robots.txt may depend.
func canonical(u *url.URL) *url.URL {
	c := *u
	if u.RawQuery == "" && u.RawPath == "" && !u.ForceQuery && isPlainPath(u.Path) {
		return &c
	}
	c.RawPath = normalizeEscapes(pathSession.ReplaceAllString(u.EscapedPath(), ""))
	c.Path, _ = url.PathUnescape(c.RawPath) // EscapedPath is always well formed
	parameters := strings.Split(normalizeEscapes(u.RawQuery), "&")
	c.RawQuery = strings.Join(slices.DeleteFunc(parameters, idleParameter.MatchString), "&")
	c.ForceQuery = false
	return &c
}

func normalizeEscapes(s string) string {
	return escape.ReplaceAllStringFunc(s, func(e string) string {
		if n, _ := strconv.ParseUint(e[1:], 16, 8); unreserved.Match([]byte{byte(n)}) {
			return string(rune(n))
		}
		return strings.ToUpper(e)
	})
}

// site names the unit of scope and of politeness: a host, with or without "www.", by HTTP or
// HTTPS. An unusual port makes another site.
func site(u *url.URL) string { return strings.TrimPrefix(u.Host, "www.") }

// preferredAddress is the page's rel=canonical where that can be believed, and else u.
func preferredAddress(u *url.URL, declared string) *url.URL {
	// A path relative to the folder would move again each time the stored page is described.
	if !strings.HasPrefix(declared, "/") && !strings.Contains(declared, "://") {
		return u
	}
	claimed := resolve(u, declared)
	// No page may speak for another site, and many templates name the home page on every page.
	if claimed == nil || u != nil && site(claimed) != site(u) || isHome(canonical(claimed)) {
		return u
	}
	return canonical(claimed)
}

var (
	homePath  = regexp.MustCompile(`(?i)^(/(it|en|de|fr))?(/(index|default|home|homepage)(\.\w+)?)?/?$`)
	homeQuery = regexp.MustCompile(`^(lang=[\w-]+)?$`)
)

// isHome looks at the query too, since "/?p=12" is an article.
func isHome(u *url.URL) bool {
	return homePath.MatchString(u.Path) && homeQuery.MatchString(u.RawQuery)
}

var (
	tagPath = regexp.MustCompile(`(?i)/(tags?|tagged|category|categories|categoria|categorie|etichetta|` +
		`search|cerca)(/[^/]*)?(/page/\d+)?/?$|/(search|cerca)\.\w+$`)
	// Drupal gives every page as "?q=node/12".
	searchQuery = regexp.MustCompile(`(?i)(^|&)((s|search|query|cerca|searchword|tag)=[^&]*|q=[^&/%]*)(&|$)`)
)

// isTagOrSearch knows by their addresses the lists whose teasers can pass for an article.
func isTagOrSearch(u *url.URL) bool {
	return tagPath.MatchString(u.Path) || searchQuery.MatchString(u.RawQuery)
}

// assets are the endings of files that are not worth a request to find that they are no text.
var assets = strings.Fields(`.jpg .jpeg .png .gif .webp .svg .ico .tif .tiff .bmp .css .js
	.woff .woff2 .ttf .mp3 .mp4 .avi .mov .wav .webm .zip .rar .7z .gz .exe .dmg .iso .ics`)

func isAsset(u *url.URL) bool { return slices.Contains(assets, strings.ToLower(path.Ext(u.Path))) }
