package desk_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/contribution"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func (l library) editor() *sitetest.Visitor {
	l.SignIn("chief", store.Administrator)
	return l.SignIn("ugo", store.Editor)
}

func move(event string) string { return `button.action[value="` + event + `"]` }

func TestAskingForACopy(t *testing.T) {
	l := openLibrary(t, damage)
	anna, ugo := l.SignIn("anna", store.Reader), l.editor()
	anna.Get(damage.page()).Follow(link("Ask the library")).Submit("main form", "message", "pp. 10-20").
		Want("h1", damage.title).Want("main .badge", "Awaiting")

	request := ugo.Get("/admin/requests").Want(".tabs [aria-current]", "Requests 1").Follow(".rows a").
		Want(".thread", "pp. 10-20").Want("main", "Sent by anna")
	request.Follow(link("Open the record")).Want("h1", damage.title)
	request.Submit(move("")).Want(".faults", "empty")
	request.Submit(move("closed"), "message", "Ready at the counter.")
	request.Submit(move("closed"), "message", "Twice").Want(".faults", "Someone has changed").Want("#message", "Twice")
	wantExactly(t, ugo.Get("/admin/requests"), ".tabs [aria-current], .rows", "Requests")

	page := anna.Get("/desk").Want(".tabs", "Requests 1").Want("#requests .new", "1 new reply").
		Submit("#requests button").Want(".reply:has(.new)", "Ready at the counter.")
	if strings.Contains(page.Says("main"), "ugo") {
		t.Error("the reader is told the editor's user name")
	}
	wantExactly(t, anna.Get("/desk"), ".new", "")
	page.Submit(button("Send and reopen"), "message", "By post?").Want("main .badge", "Awaiting")
	anna.Post(page.URL.Path + "/remove").WantStatus(http.StatusBadRequest)

	ugo.Get("/admin/requests?kind=copy").Follow(".rows a").Submit(move("closed")).Submit(move("reopened")).
		Submit(move("closed"))
	ugo.Get("/admin/requests").Follow(link("Closed")).Want(".rows", damage.title)
	anna.Get(page.URL.Path).Submit(button("Delete")).Want("main", "not written to the library")
}

func TestAReplyThatCrossesAnAnswerStaysNew(t *testing.T) {
	l := openLibrary(t)
	anna, ugo := l.SignIn("anna", store.Reader), l.editor()
	page := ask(anna)
	ugo.Post("/admin/requests/1", "message", "first")
	page = anna.Get(page.URL.Path)
	ugo.Post("/admin/requests/1", "message", "second")
	wantExactly(t, page.Submit(button("Send"), "message", "thanks"), "li:has(.new) .typed", "second")
}

func ask(v *sitetest.Visitor) *sitetest.Page {
	return v.Post("/desk/requests/question", "subject", "Usucapione", "message", "Where to start?")
}

func TestOpenRequestsAreLimited(t *testing.T) {
	anna := openLibrary(t).SignIn("anna", store.Reader)
	for range 10 {
		ask(anna).Want(".done", "sent")
	}
	ask(anna).Want(".faults", "10 open requests").Want("#message", "Where to start?")
}

func contribute(v *sitetest.Visitor, answers ...string) *sitetest.Page {
	return v.Get("/desk").Follow(link("Submit a contribution")).Submit("main form", append([]string{
		"title", "Custodia & <caso fortuito>\x0b", "authors", "Inventata, Ada; Finto, Leo", "branch", "civil",
		"abstract", "Una lettura dell'art. 2051 c.c.",
	}, answers...)...)
}

func TestAContributionBecomesARecord(t *testing.T) {
	l := openLibrary(t)
	anna, ugo := l.SignIn("anna", store.Reader), l.editor()
	contribute(anna, "year", "'24", "address", "javascript:alert(1)").
		Want(".faults", "four digits").Want(".faults", "https://").Want(".faults", "consent").Want("#abstract", "2051")
	own := contribute(anna, "consent", "yes", "year", "2024", "address", "https://rivista.example/1").
		Want(".details", "Civil").URL.Path

	request := ugo.Get("/admin/requests").Follow(".rows a").Want("main", "Consent to publish").
		Submit(move("amended"), "subjects", "Responsabilità").Submit(move("declined"), "message", "Too short.")
	anna.Get(own).Want("main .badge", "Declined")
	wantExactly(t, l.Stranger().Get("/oai?verb=ListRecords&metadataPrefix=oai_dc"), "record", "")

	request = request.Submit(move("published"), "year", "2025")
	l.awaitResults(`cita:"art. 2051 c.c." autore:Finto soggetto:responsabilità anno:2025 materia:civile`, true)
	published := anna.Get(own).Follow(link("Open the record")).Want("h1", "Custodia & <caso fortuito>").
		Want(".where", "rivista.example")
	harvest := "/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=" +
		url.QueryEscape(store.RecordID(store.DefaultDomain, contribution.Source, "1"))
	l.Stranger().Get(harvest).Want("metadata", "Inventata, Ada")

	src, err := l.Store.Source(t.Context(), contribution.Source)
	if err != nil {
		t.Fatal(err)
	}
	if done, err := l.Planner().Remap(t.Context(), src, crawler.Crawler{}); err != nil || done.Unchanged != 1 {
		t.Errorf("remapping gives %+v: %v", done, err)
	}

	anna.Post("/desk/account/delete", "password", sitetest.Password).Want(".done", "deleted")
	request = ugo.Get(request.URL.Path).Want("main", "deleted their account").Submit(move("amended"), "title", "Custodia")
	wantExactly(t, l.Stranger().Get(published.URL.EscapedPath()), "h1", "Custodia")
	request.Submit(move("withdrawn")).Want("main .badge", "Withdrawn")
	l.Stranger().Get(published.URL.EscapedPath()).WantStatus(http.StatusGone)
	if l.Stranger().Get(harvest).Find(`[status="deleted"]`).Length() != 1 {
		t.Error("partners are not told of the withdrawal")
	}
}

func TestPublishingOutlastsWhatBefallsTheSource(t *testing.T) {
	l := openLibrary(t)
	contribute(l.SignIn("anna", store.Reader), "consent", "yes")
	ugo := l.editor()
	lock, err := l.Store.Lock(contribution.Source)
	if err != nil {
		t.Fatal(err)
	}
	page := ugo.Get("/admin/requests/1").Submit(move("published"), "message", "Thanks").Want(".faults", "Try again")
	_ = lock.Close()
	page.Submit(move("published")).Want(".thread", "Thanks")

	src, err := l.Store.Source(t.Context(), contribution.Source)
	if err == nil {
		err = l.Store.RemoveSource(t.Context(), src, func(int) {})
	}
	if err != nil {
		t.Fatal(err)
	}
	ugo.Get("/admin/requests/1").Want("main .badge", "Withdrawn").
		Submit(move("published")).Follow(link("Open the record")).Want("h1", "Custodia")
}

func TestContributionsLeaveAnotherSourceAlone(t *testing.T) {
	l := openLibrary(t)
	if _, err := l.Store.SaveSource(t.Context(), store.Source{Name: contribution.Source, Kind: store.Harvest}); err != nil {
		t.Fatal(err)
	}
	contribute(l.SignIn("anna", store.Reader), "consent", "yes")
	l.editor().Get("/admin/requests/1").Submit(move("published")).Want(".faults", "another source")
}
