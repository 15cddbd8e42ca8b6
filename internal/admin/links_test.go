package admin_test

import (
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

func TestGoneLinksAreShownToStaffAndReaders(t *testing.T) {
	publisher := httptest.NewServer(http.NotFoundHandler())
	defer publisher.Close()
	site := sitetest.Start(t, config.Settings{})
	anna := site.SignIn("anna", store.Administrator)
	site.Import("libri", "id,title,url\n1,Il danno,"+publisher.URL+"/danno.pdf\n")
	anna.Get("/admin/links").Want(".lead", "No address has been checked")

	// A source's own server may be checked though it is in a private network.
	own := store.Source{Name: "editore", Kind: store.Harvest, Options: store.SourceOptions{URL: publisher.URL}}
	_, saveErr := site.Store.SaveSource(t.Context(), own)
	checker := site.Planner().LinkChecker()
	checker.Delay, checker.Now = 0, func() time.Time { return time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC) }
	var done int
	var share float64
	checker.Progress = func(n int, of float64) { done, share = n, of }
	if _, err := checker.Run(t.Context()); err != nil || saveErr != nil || done != 1 || share != 1 {
		t.Fatal(err, saveErr, done, share)
	}
	anna.Get("/admin/links").Want("tbody", "1 March 2026 Not found (404)").Follow("tbody a").
		Want(".where", "since 1 March 2026").Want(".where a[href^='https://web.archive.org/']", "archived copy")
}
