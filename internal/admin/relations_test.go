package admin_test

import (
	"net/http"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func TestEditingRelations(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	site.SignIn("anna", store.Administrator)
	ugo := site.SignIn("ugo", store.Editor)
	site.Import("libri", "id,title,language\n1,Il danno,it\n2,The <damage>,en\n3,Il danno ingiusto,it\n")
	const first, second = "/record/oai:dottrina.localhost:libri:1", "/record/oai:dottrina.localhost:libri:2"
	site.Eventually("the records can be related", func() bool {
		return ugo.Get("/admin/relations?record=libri:3").Status == http.StatusOK
	})

	ugo.Get("/admin/relations").Want("dd", "It carries through a chain").Follow(`a:contains("Register")`).
		Submit("main form", "name", "isPartOf", "inverse", "hasTranslation", "label", "Traduzione di",
			"rules", "other-language").Want(".faults", "belongs to another type").
		Submit("main form", "name", "translates").Want("dd", "A and B are in different languages").
		Follow(`a:contains("Change translates")`).Want("label:has([checked])", "different languages")

	const add = `form[method=post][action="/admin/relations"]`
	page := ugo.Get(second).Follow(`a:contains("Edit the relations")`).
		Submit(add, "type", "translates", "other", "what?").Want(".faults", "neither").
		Submit(add, "other", site.URL+first).Want(".relations", "Traduzione di Il danno").
		Submit(add, "type", "references", "other", "art. 2043 c.c.").
		Submit(add, "type", "isPartOf", "other", "isbn:9788800000017").Want(".relations", "not yet in the catalogue")
	ugo.Get(first).Want(".related", "The <damage>")
	ugo.Get("/admin/relations?record=libri:3").Submit(add, "type", "translates", "other", "libri:1").
		Want(".faults", "different languages")

	for range 3 {
		page = page.Submit(".relations form").Want(".done", "removed")
	}
	page.Want("main", "no relations yet")
	ugo.Get("/admin/relations?record=libri:9").Want(".fault", "No record")
}
