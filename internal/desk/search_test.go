package desk_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func TestASavedSearchShowsWhatIsNew(t *testing.T) {
	l := openLibrary(t, damage, mobbing)
	anna := l.SignIn("anna", store.Reader)
	page := anna.Get("/search?q=danno&branch=civil&sort=title").Follow(".save-search").Submit("main form").
		Want(".page-title", "“danno” · Branch of law: Civil").Want("#new", "Nothing has arrived")
	address, feed := page.URL.Path, strings.TrimPrefix(page.Says("a.feed"), l.URL)

	amended, moral := damage, sample{"8", "Il danno morale", record.TypeBook, record.Civil}
	amended.title = "Il danno biologico, oggi"
	l.add(amended, sample{"9", "Il danno erariale", record.TypeBook, record.Administrative}, moral)

	wantExactly(t, l.Stranger().Get(feed), "entry title", moral.title)
	anna.Get(address).Want("#new", "Mark as seen")
	page = anna.Get("/desk").Want("#searches .new", "1 new").Submit("#searches button")
	wantExactly(t, page, "#new h3", moral.title)
	wantExactly(t, page, "#earlier h3", amended.title)
	wantExactly(t, anna.Get(page.URL.RequestURI()), "#new h3", moral.title)
	anna.Get("/desk").Want("#searches", "Nothing new")
	wantExactly(t, l.Stranger().Get(feed), "entry title", moral.title)

	page = anna.Get("/search?branch=civil&q=danno").Follow(".save-search").Submit("main form", "name", "Danni")
	wantExactly(t, anna.Get("/desk"), "#searches a", "Danni")
	renewed := strings.TrimPrefix(page.Submit(button("Renew")).Says("a.feed"), l.URL)
	l.Stranger().Get(feed).WantStatus(http.StatusNotFound)
	l.Stranger().Get(renewed).Want("feed > title", "Danni")
	page.Submit(button("Delete the search")).Want("#searches", "Make a search")
	l.Stranger().Get(renewed).WantStatus(http.StatusNotFound)
}

func TestSavingASearchThatFindsNothing(t *testing.T) {
	l := openLibrary(t, damage)
	anna := l.SignIn("anna", store.Reader)
	anna.Post("/desk/searches?q=anno:mai", "name", "faulty").WantStatus(http.StatusBadRequest)
	anna.Get("/search?q=truffa").Follow(".save-search").Submit("main form")
	l.add(fraud)
	anna.Get("/desk").Want("#searches .new", "1 new")
}
