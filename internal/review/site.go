package review

import (
	"strings"

	whatwg "github.com/nlnwa/whatwg-url/url"

	"github.com/dottrina/dottrina/internal/store"
)

// Site reads the name of a site as a person would give it: a host, or the address of any of its pages.
// It parses as the crawler does, and returns "" for anything else.
func Site(text string) string {
	if text = strings.TrimSpace(text); !strings.Contains(text, "://") {
		text = "https://" + text
	}
	u, err := whatwg.Parse(text)
	if err != nil || u.Scheme() != "http" && u.Scheme() != "https" || strings.Contains(u.Host(), "*") {
		return ""
	}
	return store.SiteOf(u.Scheme() + "://" + u.Host())
}
