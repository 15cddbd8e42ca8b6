package web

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

var languageMatcher = language.NewMatcher(spoken)

// chooseLanguage goes by the visitor's last choice here, then their profile, then their browser.
func (s *Site) chooseLanguage(w http.ResponseWriter, r *http.Request) int {
	const year = 365 * 24 * 60 * 60
	if chosen := spokenIndex(r.URL.Query().Get(languageKey)); chosen >= 0 {
		s.SetCookie(w, r, languageKey, spoken[chosen].String(), year)
		return chosen
	}
	if cookie, err := r.Cookie(languageKey); err == nil && spokenIndex(cookie.Value) >= 0 {
		return spokenIndex(cookie.Value)
	}
	_, chosen := language.MatchStrings(languageMatcher,
		Visitor(r).Profile.Language, r.Header.Get("Accept-Language"))
	return chosen
}

// ForgetLanguage drops the visitor's last choice of language, so that their profile decides.
func (s *Site) ForgetLanguage(w http.ResponseWriter, r *http.Request) {
	s.SetCookie(w, r, languageKey, "", -1)
}

func spokenIndex(code string) int {
	return slices.IndexFunc(spoken, func(tag language.Tag) bool { return tag.String() == code })
}

// A translation leads to the same page in another language.
type translation struct {
	Link
	Lang string
}

func (p *Pages) translations(r *http.Request) []translation {
	var all []translation
	values := Parameters(r)
	values.Del(doneKey)
	for _, text := range p.others {
		values.Set(languageKey, text.Tag.String())
		address := url.URL{RawQuery: values.Encode()}
		all = append(all, translation{
			Link{Text: text.Say("site.language"), Address: address.String()}, text.Tag.String(),
		})
	}
	return all
}
