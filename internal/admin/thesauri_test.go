package admin_test

import (
	"bytes"
	"io"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

const hivesThesaurus = `@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix : <urn:api:> .
:sciami a s:Concept; s:prefLabel "Sciami"@it . :arnie a s:Concept; s:prefLabel "Arnie"@it .
:favi a s:Concept; s:prefLabel "Favi"@it; s:broader :arnie .`

func sendThesaurus(t *testing.T, v *sitetest.Visitor, name, content string) *sitetest.Page {
	t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("file", name)
	if err != nil {
		t.Fatal(err)
	}
	_, _ = io.WriteString(file, content)
	_ = form.Close()
	return v.Send(http.MethodPost, "/admin/thesauri", form.FormDataContentType(), &body)
}

func TestEditingThesauri(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	anna, ugo := site.SignIn("anna", store.Administrator), site.SignIn("ugo", store.Editor)
	site.Import("libri", "id,title,subject\n1,Gli sciami,Favi\n")
	sendThesaurus(t, ugo, "api.ttl", hivesThesaurus).WantStatus(http.StatusForbidden)
	sendThesaurus(t, anna, "api.ttl", hivesThesaurus+"\n:a :b").Want(".faults", "line 4")
	sendThesaurus(t, anna, "api.ttl", hivesThesaurus).Want(".done", "imported").
		Follow(`a[href$="/check"]`).Want(".edit-rows", "No relations")
	sendThesaurus(t, anna, "api.ttl", hivesThesaurus).Want(".faults", "already")
	sendThesaurus(t, anna, "copia.ttl", strings.ReplaceAll(hivesThesaurus, "urn:api", "urn:copia"))

	const form, confirm, back = "main form[method=post]", "[name=seal]", "[name=revise]"
	preview := ugo.Get("/admin/thesauri/api?named=arn").Follow("tbody a").
		Submit(form, "broader", "Favi", "synonyms", "<Bugni>").Want(".faults", "broader than itself").
		Submit(form, "broader", "").Want(".edit-changes", "<Bugni>").
		Submit(back).Want("#synonyms", "<Bugni>").Submit(form)
	anna.Get("/admin/thesauri/api/-/new?under=arnie").Submit(form, "name", "Telai").Submit(confirm).
		Want("#broader", "Arnie")
	preview.Submit(confirm).Want(".faults", "meanwhile").Submit(confirm).Want(".done", "saved").
		Submit(form).Want("main", "change nothing")

	const book = "/record/oai:dottrina.localhost:libri:1"
	site.Eventually("the record has a page", func() bool { return ugo.Get(book).Status == http.StatusOK })
	ugo.Get(book).Follow(`a[href^="/admin/classify"]`).Want(".suggested", "api/sciami").
		Submit(".edit-form", "concepts", "Sciami").Want(".faults", "several concepts").
		Submit(".edit-form", "concepts", "", "pick", "api/sciami").Submit(confirm).Want(".attachments", "By an editor").
		Submit(`[name=remove][value="copia/favi"]`).Submit(confirm).Want(".attachments", "Ruled out")

	ugo.Get("/admin/mapping?from=api&to=copia").Submit(form).Want(".faults", "at least one").
		Submit(form, "pair", "api/sciami copia/sciami", "pair", "api/favi copia/favi").
		Want(".edit-counts", "Records concerned").Submit(confirm).Want(".edit-rows", "Arnie → Arnie")
	ugo.Get("/admin/classify?target=libri:1").Want("li:has(.bad)", "copia/favi").Want(".attachments", "copia/sciami")
	ugo.Get("/admin/thesauri/copia/favi").Want(".edit-page", "the same as: Favi (api/favi)")
	ugo.Get("/admin/thesauri/api/telai/map").Submit(form, "onto", "copia/Arnie", "match", "broad").
		Want(".edit-changes", "broader than: Telai")

	ugo.Get("/admin/thesauri/api/sciami").Follow(`a[href$="/merge"]`).Submit(form, "into", "Favi").Submit(confirm).
		Want("#synonyms", "Sciami")
	ugo.Get("/admin/thesauri/api/sciami").Want("main", "In its place, use Favi")
	anna.Get("/admin/edits").Want(".edit-rows", "by ugo").Submit(form).Submit(confirm).Want(".edit-rows", "undone by anna")
	ugo.Post("/admin/edits/1/undo").Want(".faults", "Only the latest")

	ugo.Get("/admin/classify/export?to=csv").Want("body", "Gli sciami,api,urn:api:sciami,Sciami,editor")
	ugo.Get("/admin/thesauri/api/-/export?to=nt").Want("body", `"Telai"@it`)
}
