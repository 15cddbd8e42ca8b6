package desk_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/store"
)

func TestPublishingADossier(t *testing.T) {
	l := openLibrary(t, damage).withLaw(t)
	anna, editor, public := l.SignIn("anna", store.Reader), l.SignIn("eva", store.Administrator), l.Stranger()
	d, inner := newDossier(anna, "Dispensa agraria"), newDossier(anna, "Appendice").note("Letta")
	d.propose().Want(".faults", "empty")
	d.collect(gardens)
	d.nest(inner)
	d.propose()
	d.judge(editor, "declined", "reason", "Manca la legge")
	d.page().Want("#publication", "Manca la legge")

	d.propose()
	read := editor.Get("/admin/dossiers").Want(".tabs", "1").Follow("#proposed a")
	d.add("article", "citation", "art. 2 l. 9001/2004")
	d.propose()
	d.note("Segreto")
	inner.note("Segreto")
	read.Follow(link("Markdown")).Want(".faults", "new proposal").Follow(link("Markdown")).Want("body", "Letta")
	read = read.Submit("[value=published]").Want(".faults", "new proposal")
	lock, err := l.Store.Lock(dossier.Source)
	if err != nil {
		t.Fatal(err)
	}
	read = read.Submit("[value=published]").Want(".faults", "under way")
	public.Get("/dossiers/1").WantStatus(http.StatusNotFound)
	_ = lock.Close()
	read.Submit("[value=published]").Want("#published", "Dispensa agraria")

	public.Get("/dossiers").Follow("main .row-title").Want(".dossier-contents", "Letta")
	wantWords(t, l.download(t, public, "/dossiers/1", "md"), "Appendice", "Letta", "trenta giorni", "!Segreto")
	public.Get("/dossiers/" + inner.number).WantStatus(http.StatusNotFound)
	l.awaitResults("dispensa agraria", true)
	harvest := "/oai?verb=GetRecord&metadataPrefix=qdc&identifier=" +
		url.QueryEscape(store.RecordID(store.DefaultDomain, dossier.Source, "1"))
	wantWords(t, string(public.Get(harvest).Body), gardens.id()+"</dcterms:hasPart>", "Locazione", "!anna", "!Segreto")
	l.Eventually("the record has its parts", func() bool {
		return public.Get("/dossiers/1").Follow(link("Its record")).Says(".related h3, .related a") != ""
	})
	public.Get("/dossiers/1").Follow(link("Its record")).Want(".related", gardens.title).Follow(link("Open the dossier"))
	wantWords(t, public.Get(gardens.page()).Says(".imprint, .reference"), "!Dispensa", "!dossiers")

	d.judge(editor, "withdrawn")
	public.Get("/dossiers/1/file").WantStatus(http.StatusNotFound)
	wantWords(t, string(public.Get(harvest).Body), `status="deleted"`)
	l.awaitResults("dispensa agraria", false)
	d.page().Want("#publication", "withdrawn")
	d.publish(editor)
	wantWords(t, l.download(t, public, "/dossiers/1", "md"), "Segreto")
}

func TestOtherPeoplesDossiers(t *testing.T) {
	l := openLibrary(t)
	anna, ugo, editor := l.SignIn("anna", store.Reader), l.SignIn("ugo", store.Reader), l.SignIn("eva", store.Administrator)
	hers, his := newDossier(anna, "Di Anna").note("Sua"), newDossier(ugo, "Di Ugo").note("Suo")
	for _, other := range []ownDossier{his, newDossier(editor, "Di Eva")} {
		for _, path := range []string{"", "/file", "/new?kind=note", "/parts/1"} {
			other.Get(hers.path() + path).WantStatus(http.StatusNotFound)
		}
		for _, path := range []string{"/proposal", "/remove", "/new?kind=note", "/parts/1", "/parts/1/move"} {
			other.Post(hers.path()+path, "title", "x", "sure", "yes", "move", "remove").WantStatus(http.StatusNotFound)
		}
		wantWords(t, string(other.nest(hers).WantStatus(http.StatusUnprocessableEntity).Body), "!Di Anna")
		other.Get("/desk/dossiers/add?dossier="+hers.number).Want("main", "not available")
	}
	for _, path := range []string{"/dossiers/1", "/dossiers/1/file", "/admin/dossiers/1", "/admin/dossiers/1/file"} {
		editor.Get(path).WantStatus(http.StatusNotFound)
	}

	// Two proposals are each sound, and a cycle together.
	hers.publish(editor)
	his.publish(editor)
	hers.nest(his).Want(".done", "Added")
	his.nest(hers).Want(".done", "Added")
	hers.propose()
	his.publish(editor)
	hers.judge(editor, "published").Want(".faults", "contain itself")
	hers.page().Submit("#node-2 [value=remove]")
	hers.nest(his).Want(".faults", "contain itself")

	hers.note("Segreto")
	newDossier(anna, "Privato")
	wantWords(t, l.download(t, ugo, his.path(), "md"), "Sua", "!Segreto")
	export := anna.Get("/desk/account").Follow(`main a[href*="export"], main a[href*="data"]`)
	wantWords(t, string(export.Body), "Segreto", "Privato", "!Suo")

	user, _ := l.Store.User(t.Context(), "anna")
	if err := l.Store.RemoveUser(t.Context(), user); err != nil {
		t.Fatal(err)
	}
	left, err := l.Store.Dossiers(t.Context())
	if err != nil || len(left) != 3 || left[0].Draft.Exists() || left[0].Proposal.Exists() || left[0].OwnerID != 0 {
		t.Fatalf("what is left is %+v, %v", left, err)
	}
	hers.judge(editor, "withdrawn")
	wantWords(t, l.download(t, ugo, "/dossiers/"+his.number, "md"), "Missing part", "!Sua")
	if left, _ = l.Store.Dossiers(t.Context()); len(left) != 2 {
		t.Errorf("a withdrawn dossier with no owner is kept: %+v", left)
	}
}
