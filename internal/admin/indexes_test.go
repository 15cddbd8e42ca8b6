package admin_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func siteToIndex(t *testing.T) *sitetest.Site {
	site := sitetest.Start(t, config.Settings{})
	site.SignIn("carla", store.Administrator)
	var triples []rdf.Triple
	for _, label := range []string{"api", "sciami"} {
		triples = append(triples, rdf.About("x:"+label, rdf.SKOS+"prefLabel", rdf.Text(label, "it")))
	}
	triples = append(triples, rdf.About("x:sciami", rdf.SKOS+"broader", rdf.IRI("x:api")))
	if err := site.Store.SaveThesaurus(t.Context(), "campi", triples); err != nil {
		t.Fatal(err)
	}
	site.Import("spogli", "id,type,title,creator,subject,journal,date\n"+
		"1,article,Lo sciame <altrui>,\"Neri, Ada\",sciami,Rivista agraria,2020\n"+
		"2,article,Alveari,\"Bruni, Ugo\",api,Rivista agraria,2019\n")
	site.Eventually("the records can be found", func() bool {
		return strings.Contains(site.Stranger().Get("/journals").Says("main"), "Rivista agraria")
	})
	return site
}

func TestACorrectionAppliesToTheNextEdition(t *testing.T) {
	site := siteToIndex(t)
	anna := site.SignIn("anna", store.Editor)
	ready := func(edition string) *sitetest.Page {
		site.Eventually("the index is made", func() bool {
			return strings.Contains(anna.Get(edition).Says("#edition"), "Ready")
		})
		return anna.Get(edition)
	}
	anna.Get("/admin/indexes/profile").Submit("#settings button", "name", "agraria", "thesauri", "campi").
		Want("h1", "agraria")
	anna.Get("/admin/indexes").Submit("#order button").Want(".faults", "Give a search")
	anna.Get("/admin/indexes").Submit("#order button", "act", "l. 1/1999").Want(".faults", "no text in force")
	anna.Get("/admin/indexes").Submit("#order button", "all", "yes", "profile", "agraria")

	ready("/admin/indexes/1").Want(".index-entries li li", "sciami (1)").Follow(".index-entries a").
		Submit("main button", "op", "move", "under", "sciami").Want(".faults", "under itself")
	ready("/admin/indexes/1").Follow(".index-entries li li a").Submit("main button", "op", "rename", "term", "Famiglie").
		Want(".index-rules", "“sciami” becomes “Famiglie”").Want(".index-entries li li", "sciami").
		Submit("#again button")
	ready("/admin/indexes/2").Follow(".downloads a").Want("#index-subjects li li", "Famiglie: 2").
		Want("#index-units", "Lo sciame <altrui>")
	anna.Get("/admin/tasks/indexes").Want("#runs", "Catalogo")

	if err := site.Store.RemoveThesaurus(t.Context(), "campi"); err != nil {
		t.Fatal(err)
	}
	anna.Get("/admin/indexes/2").Submit("#again button").WantStatus(http.StatusConflict)
	anna.Get("/admin/indexes/2").Want(".index-rules", "No longer applies").Submit(".index-rules button").
		Want("main", "No rules")
}

func TestReadersGetTheIndexOfAYearAndOfTheirOwnList(t *testing.T) {
	site := siteToIndex(t)
	year := site.Stranger().Get("/journals/Rivista%20agraria").Follow("#indexes a").Want("#index-subjects", "sciami: 1")
	if authors := year.Says("#index-authors ul"); authors != "Neri, Ada: 1" {
		t.Error(authors)
	}
	site.Stranger().Get("/journal-index?journal=Nessuna").WantStatus(http.StatusNotFound)

	ugo := site.SignIn("ugo", store.Reader)
	ugo.Get("/search?q=alveari").Follow(".summary a[href^='/record/']").Follow("a[href^='/desk/save']").Submit("main button")
	ugo.Get("/desk/lists/1").Follow("#indexes a").Want("#index-subjects", "api: 1")
	site.SignIn("eva", store.Reader).Get("/desk/lists/1/index").WantStatus(http.StatusNotFound)
}
