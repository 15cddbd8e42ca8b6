package web

import (
	"net/http"
	"strings"
	"testing"
)

func TestChoiceOfLanguage(t *testing.T) {
	site := siteOf(t, Options{})
	for _, c := range []struct{ query, cookie, browser, want string }{
		{want: "it"},
		{browser: "en-GB,en;q=0.9,it;q=0.5", want: "en"},
		{browser: "de, it;q=0.8, en;q=0.5", want: "it"},
		{browser: "ja", want: "it"},
		{browser: ";;=", want: "it"},
		{cookie: "it", browser: "en", want: "it"},
		{cookie: "xx", browser: "en", want: "en"},
		{query: "en", cookie: "it", browser: "it", want: "en"},
		{query: "<b>", want: "it"},
	} {
		w := request(t, site, http.MethodGet, "/echo/?lang="+c.query,
			"Accept-Language", c.browser, "Cookie", "lang="+c.cookie)
		if got := w.Header().Get("Content-Language"); got != c.want {
			t.Errorf("%+v: answered in %q", c, got)
		}
		if kept := strings.HasPrefix(w.Header().Get("Set-Cookie"), "lang=en"); kept != (c.query == "en") {
			t.Errorf("%+v: cookie %q", c, w.Header().Get("Set-Cookie"))
		}
	}
}
