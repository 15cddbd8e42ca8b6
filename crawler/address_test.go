package crawler

import (
	"testing"

	"pgregory.net/rapid"
)

func TestCanonical(t *testing.T) {
	for address, want := range map[string]string{
		" HTTP://Foro.Example:80 ":                          "http://foro.example/",
		"https://foro.example:443/a/../b/./c?#nota":         "https://foro.example/b/c",
		"https://libertà.example/età civile":                "https://xn--libert-nta.example/et%C3%A0%20civile",
		"https://foro.example/%7erossi/%c3%a0%2fb":          "https://foro.example/~rossi/%C3%A0%2Fb",
		"https://foro.example/a?sid=0f3a9c0f3a9c0f3a9c&p=1": "https://foro.example/a?p=1",
		"https://foro.example/100%":                         "https://foro.example/100%25",
		"https://foro.example/a;jsessionid=F1?z=1&utm_id=2": "https://foro.example/a?z=1",
		"https://foro.example/a?z=1&PHPSESSID=2&&sid=3&a":   "https://foro.example/a?z=1&sid=3&a",
	} {
		if got, err := parseAddress(address); err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v; want %s", address, got, err, want)
		}
	}
}

func TestPlainLinksResolveAsABrowserWould(t *testing.T) {
	base := resolve(nil, "https://foro.example/a/b?c")
	rapid.Check(t, func(t *rapid.T) {
		ref := rapid.StringMatching(`(https://foro\.example)?[/.a_%-]{0,8}`).Draw(t, "ref")
		// The space is dropped by the parser, and keeps the link from counting as plain.
		if got, want := resolve(base, ref), resolve(base, " "+ref); (got == nil) != (want == nil) ||
			got != nil && got.String() != want.String() {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestTagAndSearchAddresses(t *testing.T) {
	for path, want := range map[string]bool{
		"/tag/reato/": true, "/categoria/penale/page/2": true, "/?s=reato": true, "/cerca.php?parola=x": true,
		"/categoria/penale/il-dolo": false, "/?q=node/12": false, "/ricerca/dolo": false, "/?p=3": false,
	} {
		if isTagOrSearch(resolve(nil, "https://foro.example"+path)) != want {
			t.Errorf("isTagOrSearch(%s) = %t", path, !want)
		}
	}
}

func TestDeclaredCanonicalIsBelievedOnlyWithinTheSite(t *testing.T) {
	const page = "http://foro.example/note/1"
	for declared, want := range map[string]string{
		"https://www.foro.example/danno": "https://www.foro.example/danno",
		"/?p=1":                          "http://foro.example/?p=1",
		"https://altro.example/danno":    page,
		"/index.php":                     page,
		"note/1":                         page,
	} {
		if got := preferredAddress(resolve(nil, page), declared); got.String() != want {
			t.Errorf("%q: got %s, want %s", declared, got, want)
		}
	}
}
