package desk_test

import (
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func save(v *sitetest.Visitor, s sample, answers ...string) *sitetest.Page {
	return v.Get(s.page()).Follow(".offer a").Submit("main form", answers...)
}

func TestAStrangerSavesFromResults(t *testing.T) {
	l := openLibrary(t, damage, mobbing)
	l.SignIn("anna", store.Reader)
	page := l.Stranger().Get("/search?q=danno&type=book").Follow("a.save").
		Submit("main form", "name", "anna", "password", sitetest.Password).Want(".lead", damage.title).
		Submit("main form", "note", "<b>cap. 2</b>").Want(".done", "Saved").Want("a.save", "Saved:")
	if q := page.URL.Query(); q.Get("q") != "danno" || q.Get("type") != "book" {
		t.Errorf("she is back at %s", page.URL)
	}
	page.Follow(`header a[href="/desk"]`).Follow(link("Reading")).Want(".note", "<b>cap. 2</b>")
}

func TestKeepingLists(t *testing.T) {
	l := openLibrary(t, damage, mobbing, fraud)
	anna := l.SignIn("anna", store.Reader)
	save(anna, fraud, "new_list", "Causa \"Verdi\" – città", "note", "first").Want(".offer", "Saved on your desk")
	save(anna, damage)
	save(anna, damage).Want(".done", "Saved")
	save(anna, fraud, "note", "second").Want(".faults", "already").Want("#note", "second").Want(".understood", "Causa")
	save(anna, mobbing, "note", strings.Repeat("è", 2001)).Want(".faults", "2,000").Want("#note", "èèè")
	save(anna, mobbing, "new_list", "Lavoro")

	list := anna.Get("/desk").Follow(link("Causa"))
	wantExactly(t, list, ".summary h3", damage.title+"|"+fraud.title)
	file := list.Follow(link("RIS"))
	if text := string(file.Body); strings.Count(text, "TY  - ") != 2 ||
		strings.Index(text, fraud.title) > strings.Index(text, damage.title) ||
		!strings.Contains(file.Header.Get("Content-Disposition"), `"causa-verdi-citta.ris"`) {
		t.Errorf("the download is %v\n%s", file.Header, text)
	}

	list.Submit(button("Rename"), "name", "Lavoro").Want(".faults", "another list")
	list = list.Submit(button("Rename"), "name", "Verdi").Want("h1", "Verdi")
	list = list.Follow(link("Note, move")).Submit("main form", "new_list", "Lavoro", "note", "moved")
	wantExactly(t, list.Follow(link("Note, move")).Submit(button("Remove")), ".summary", "")
	list = anna.Get("/desk").Follow(link("Lavoro")).Want(".note", "moved").Want("h2", "2 documents")

	l.withdraw(damage)
	list = anna.Get(list.URL.Path).Want(".summary:has(.bad)", damage.title).Want(".summary:has(.bad)", "moved")
	if text := string(list.Follow(link("CSV")).Body); strings.Contains(text, damage.title) ||
		!strings.Contains(text, mobbing.title) {
		t.Errorf("after a withdrawal the download is\n%s", text)
	}
	list.Submit(button("Delete the list")).WantStatus(http.StatusBadRequest)
	wantExactly(t, list.Submit(button("Delete the list"), "sure", "on"), "#lists a", "Verdi")
}

func TestALongListHasPages(t *testing.T) {
	var samples []sample
	for n := range 51 {
		samples = append(samples, sample{strconv.Itoa(n), "Volume " + strconv.Itoa(n), damage.kind, damage.branch})
	}
	anna := openLibrary(t, samples...).SignIn("anna", store.Reader)
	for _, s := range samples {
		anna.Post("/desk/save?id="+s.id(), "new_list", "Trattato", "next", "/help")
	}
	wantExactly(t, anna.Get("/desk").Follow(link("Trattato")).Follow("a[rel=next]"), ".summary h3", "Volume 0")
}
