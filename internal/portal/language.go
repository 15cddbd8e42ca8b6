package portal

import (
	"net/http"
	"net/url"
	"slices"

	"golang.org/x/text/language"
)

// spoken lists the languages that text/ has a file for. The first is the default.
var spoken = []language.Tag{language.Italian, language.English}

// languageKey names both the parameter that switches language and the cookie that remembers it.
const languageKey = "lang"

// A polyglot is the site in each of the spoken languages.
type polyglot []http.Handler

var languageMatcher = language.NewMatcher(spoken)

// ServeHTTP answers in the language that the reader chose, or else in the browser's.
func (sites polyglot) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	const year = 365 * 24 * 60 * 60
	chosen := spokenIndex(r.URL.Query().Get(languageKey))
	if chosen >= 0 {
		http.SetCookie(w, &http.Cookie{ //nolint:gosec // no secret, and the site may be plain HTTP
			Name: languageKey, Value: spoken[chosen].String(),
			Path: "/", MaxAge: year, HttpOnly: true, SameSite: http.SameSiteLaxMode,
		})
	} else if cookie, err := r.Cookie(languageKey); err == nil {
		chosen = spokenIndex(cookie.Value)
	}
	if chosen < 0 {
		_, chosen = language.MatchStrings(languageMatcher, r.Header.Get("Accept-Language"))
	}
	sites[chosen].ServeHTTP(w, r)
}

func spokenIndex(code string) int {
	return slices.IndexFunc(spoken, func(tag language.Tag) bool { return tag.String() == code })
}

// A translation leads to the same page in another language.
type translation struct {
	link
	Lang string
}

func (p *portal) translations(r *http.Request) []translation {
	var all []translation
	values := parameters(r)
	for _, text := range p.others {
		values.Set(languageKey, text.tag.String())
		address := url.URL{RawQuery: values.Encode()}
		all = append(all, translation{
			link{Text: text.say("site.language"), Address: address.String()}, text.tag.String(),
		})
	}
	return all
}
