package robots

import (
	"net/url"
	"testing"
	"time"
)

const agent = "Dottrina/1.0 (+https://biblioteca.example)"

func TestAllows(t *testing.T) {
	const all = "User-agent: *\n"
	for _, tc := range []struct {
		name, file, path string
		want             bool
	}{
		{"empty file", "", "/a", true},
		{"empty rule", all + "Disallow:", "/a", true},
		{"prefix", all + "Disallow: /bozze", "/bozze-2020/a", false},
		{"paths keep their case", all + "Disallow: /Bozze", "/bozze", true},
		{"longest wins", all + "Allow: /a\nDisallow: /a/b", "/a/b/c", false},
		{"longest wins in any order", all + "Allow: /a/b\nDisallow: /a", "/a/b/c", true},
		{"allow wins a tie", all + "Disallow: /a\nAllow: /a", "/a", true},
		{"wildcard", all + "Disallow: /*/stampa*id=", "/a/stampa?x&id=1", false},
		{"end matches", all + "Disallow: /*.pdf$", "/a.pdf/b.pdf", false},
		{"end does not match", all + "Disallow: /*.pdf$", "/a.pdf?v=1", true},
		{"end with no wildcard", all + "Disallow: /$", "/a", true},
		{"raw letter against its escape", all + "Disallow: /libertà", "/libert%c3%a0", false},
		{"needless escape", all + "Disallow: /%7Erossi", "/~rossi", false},
		{"escaped slash is no slash", all + "Disallow: /a/b", "/a%2Fb", true},
		{"escaped star is literal", all + "Disallow: /a%2A", "/ab", true},
		{"own group replaces the general", all + "Disallow: /\nUser-agent: DOTTRINA\nDisallow:", "/a", true},
		{"own groups merge", "User-agent: dottrina\nDisallow: /a\nUser-agent: x\nDisallow: /c\n" +
			"User-agent: dottrina/2\nDisallow: /b", "/b", false},
		{"part of our name is another crawler", "User-agent: dott\nDisallow: /", "/a", true},
		{"agents share a group", "User-agent: dottrina\nSitemap: /s\n\nUser-agent: x\nDisallow: /", "/a", false},
		{"rule before any group", "Disallow: /\n" + all + "Disallow: /b", "/a", true},
		{"rubbish is passed over", "<br>\n" + all + "Crawl-delay: poco\nDisallow: /a # no", "/a", false},
		{"byte-order mark and old line ends", "\ufeffuser-agent : *\rdisallow:/a\r", "/a", false},
		{"robots.txt itself", all + "Disallow: /", "/robots.txt", true},
	} {
		u, err := url.Parse(tc.path)
		if err != nil {
			t.Fatal(err)
		}
		if got := Parse(tc.file, agent).Allows(u); got != tc.want {
			t.Errorf("%s: Allows(%s) = %t", tc.name, tc.path, got)
		}
	}
}

func TestCrawlDelay(t *testing.T) {
	for file, want := range map[string]time.Duration{
		"User-agent: *\nCrawl-delay: 1.5":                            1500 * time.Millisecond,
		"User-agent: x\nCrawl-delay: 9\n\nUser-agent: *\nDisallow:/": 0,
		"User-agent: *\nCrawl-delay: -3":                             0,
		"User-agent: *\nCrawl-delay: NaN":                            0,
		"User-agent: *\nCrawl-delay: 1e30":                           365 * 24 * time.Hour,
	} {
		if got := Parse(file, agent).Delay; got != want {
			t.Errorf("%q: delay %s, want %s", file, got, want)
		}
	}
}

func TestDirectives(t *testing.T) {
	for value, want := range map[string]Directives{
		"index, follow":                    {},
		"NOINDEX,follow":                   {NoIndex: true},
		"noindex nofollow":                 {NoIndex: true, NoFollow: true},
		"none":                             {NoIndex: true, NoFollow: true},
		"max-image-preview:none, nofollow": {NoFollow: true},
		"otherbot: noindex, nofollow":      {},
		"Dottrina: noindex":                {NoIndex: true},

		"unavailable_after: Fri, 25 Jun 2100 15:00:00 GMT, noindex": {NoIndex: true},
	} {
		if got := ParseDirectives("dottrina", []string{value}); got != want {
			t.Errorf("%q: got %+v, want %+v", value, got, want)
		}
	}
}
