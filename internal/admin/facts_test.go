package admin_test

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"regexp"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

const pasteFacts = `form[action$="/facts/load"]`

func TestEditingFacts(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	site.SignIn("anna", store.Administrator)
	ugo := site.SignIn("ugo", store.Editor)
	const add, form = `form[action$="/facts/edit"]`, "main form"
	ugo.Get("/admin/facts").Want("main", "No fact has been").
		Submit(add).Submit(form, "place1", "?d", "place2", "quadro").Want(".faults", "question mark").
		Submit(form, "place1", "d1").Follow(`a:contains("Describe this")`).Submit(form, "place1", "d2").
		Want(".assertions", "DescOf(d2, d1)").
		Submit(add, "predicate", "DescPr").
		Submit(form, "place1", "d2", "place2", "s", "place3", "d1", "place4", "Anna <b>").
		Want(".faults", "d1 cannot be a property: it is already a description in DescOf(d1, quadro)").
		Submit(form, "place3", "autore").Want(".assertions", `DescPr(d2, s, autore, "Anna <b>")`).
		Follow(`.assertions a:contains("DescPr")`).Submit(form, "place4", "Ugo")
	ugo.Get(portal.QuestionAddress("PrInst(?x, s, autore, ?who)")).Want("td", "d1|Ugo")

	ugo.Get("/admin/facts?find=UGO").Want("h2", "1 fact|").
		Submit(`form[action$="/remove"]`, "fact", "DescPr(d2, s, autore, Ugo)").Want("main", "No fact matches")
	ugo.Post("/admin/facts/remove", "fact", "DescPr(d2, s, autore, Ugo)").Want(".done", "already")

	ugo.Get("/admin/facts/load").
		Submit(pasteFacts, "facts", "SchCl(s, c)\r\nPartOf(a b)").Want(".faults", "Line 2, column 10").
		Want("textarea", "PartOf(a b)").
		Submit(pasteFacts, "facts", "SchCl(s, c)\nPartOf(c, b)").Want(".faults", "Line 2: c cannot be").
		Submit(pasteFacts, "facts", "SchCl(s, c)\nDescOf(d2, d1)").Want(".done", "added: 1. Already there: 1")
	var body bytes.Buffer
	upload := multipart.NewWriter(&body)
	file, _ := upload.CreateFormFile("file", "fatti.txt") // a buffer does not fail
	_, _ = file.Write([]byte("SchCl(s, citt\xe0)\r\n"))
	_ = upload.Close()
	ugo.Send(http.MethodPost, "/admin/facts/upload", upload.FormDataContentType(), &body).Want(".done", "added: 1")
	ugo.Get("/admin/facts?only=SchCl").Want(".assertions .formula", "SchCl(s, c)|SchCl(s, città)")
}

func TestInferenceServesDiscoveryOnly(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	anna, reader := site.SignIn("anna", store.Administrator), site.Stranger()
	site.Import("libri", "id,title,creator\n1,Studi sul danno,\n2,La colpa,\"Verdi, Ada\"\n")
	const volume, chapter = "oai:dottrina.localhost:libri:1", "oai:dottrina.localhost:libri:2"
	anna.Get("/admin/facts/load").Submit(pasteFacts, "facts",
		"PartOf("+chapter+", "+volume+")\nDescOf(d, "+chapter+")\nDescPr(d, dc, subject, Negligenza)").Want(".done", "3")

	reader.Get(portal.QuestionAddress(`PrInst(?x, dc, creator, "Verdi, Ada"), PrInst(?x, dc, subject, Negligenza)`)).
		Want("td a", "La colpa|Studi sul danno")
	for _, address := range []string{
		portal.RecordAddress(volume), "/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier=" + volume,
	} {
		body := reader.Get(address).Body
		if !bytes.Contains(body, []byte("Studi sul danno")) || regexp.MustCompile("Verdi|Negligenza").Match(body) {
			t.Errorf("%s shows what was not asserted of it: %s", address, body)
		}
	}
}
