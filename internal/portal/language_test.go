package portal

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryLanguageHasEverySentence(t *testing.T) {
	arguments := regexp.MustCompile(`\{\d\}`)
	var want []string
	for _, tag := range spoken {
		text, err := loadPhrasebook(tag)
		if err != nil {
			t.Fatal(err)
		}
		delete(text.sections, "relation") // optional
		keys := map[string]bool{}
		for section, sentences := range text.sections {
			for name, sentence := range sentences {
				used := slices.Sorted(slices.Values(arguments.FindAllString(sentence, -1)))
				keys[section+"."+name+strings.Join(used, "")] = true
			}
		}
		if want == nil {
			want = slices.Collect(maps.Keys(keys))
		}
		for _, key := range want {
			if !keys[key] {
				t.Errorf("%s lacks %s", tag, key)
			}
			delete(keys, key)
		}
		if len(keys) > 0 {
			t.Errorf("only %s has %v", tag, keys)
		}
	}
}

func TestChoiceOfLanguage(t *testing.T) {
	site := siteOf(t, library()...)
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
		r := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/help?lang="+c.query, nil)
		r.Header.Set("Accept-Language", c.browser)
		r.Header.Set("Cookie", "lang="+c.cookie)
		w := httptest.NewRecorder()
		site.ServeHTTP(w, r)
		if got := w.Header().Get("Content-Language"); got != c.want {
			t.Errorf("%+v: answered in %q", c, got)
		}
		if kept := strings.HasPrefix(w.Header().Get("Set-Cookie"), "lang=en"); kept != (c.query == "en") {
			t.Errorf("%+v: cookie %q", c, w.Header().Get("Set-Cookie"))
		}
	}
}

func TestSwitchingLanguageKeepsTheSearch(t *testing.T) {
	site := siteOf(t, library()...)
	query := visit(t, site, "/search?q=danno&type=web", http.StatusOK).Find("a[hreflang=en]").AttrOr("href", "")
	page := visit(t, site, "/search"+query, http.StatusOK)
	wantText(t, page, "h1, .toolbar h2, a[hreflang]", "Italiano|Results for “danno”|1 document")
	wantText(t, visit(t, site, recordAddress(article.ID)+"?lang=en", http.StatusOK), ".kicker", "Article Civil law")
}
