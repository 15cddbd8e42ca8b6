package server_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func TestServeChecksTheLinksWhenDueAndWhenAsked(t *testing.T) {
	publisher := httptest.NewServer(http.NotFoundHandler())
	defer publisher.Close()
	site := sitetest.Start(t, config.Settings{Schedule: config.Schedule{LinkCheck: config.Weekly}})
	site.Import("libri", "id,title,url\n1,Il danno,"+publisher.URL+"/danno.pdf\n")
	// A source's own server may be checked though it is in a private network.
	own := store.Source{Name: "editore", Kind: store.Harvest, Options: store.SourceOptions{URL: publisher.URL}}
	if _, err := site.Store.SaveSource(t.Context(), own); err != nil {
		t.Fatal(err)
	}
	anna, editor := site.SignIn("anna", store.Administrator), site.SignIn("bruno", store.Editor)
	awaitRuns := func(n int) {
		site.Eventually("the check has run", func() bool {
			return strings.Count(editor.Get("/admin/tasks/links").Says(".runs tbody"), "Finished") == n
		})
	}
	editor.Get("/admin").Want("#task-links", "Link check").Want("#task-links", "Sunday")

	// As if the server had first seen the schedule over a week ago.
	err := site.Store.EditPlan(t.Context(), "task:links", func(p *store.Plan) error {
		p.Since = time.Now().AddDate(0, 0, -8)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	awaitRuns(1)
	found := editor.Get("/admin/links").Follow(`main a[href="/admin/tasks/links"]`).
		Follow(`main a[href="/admin/links"]`).Want("tbody", "Not found (404)")
	if found.Find("main button").Length() > 0 {
		t.Error("an editor is offered a check that only an administrator may start")
	}

	anna.Get("/admin/links").Submit("main button").Want("h1", "Link check")
	awaitRuns(2)
}

func TestMetricsGiveTheHealthThatThePagesShow(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	site.Import("libri", "id,title\n1,Il danno\n")
	site.Stranger().Get("/metrics").
		Want("body", `dottrina_source_health{health="ok",source="libri"} 1`).
		Want("body", `dottrina_source_health{health="failing",source="libri"} 0`).
		Want("body", `dottrina_source_last_success_records{outcome="added",source="libri"} 1`)
}
