package admin_test

import (
	"bytes"
	"mime/multipart"
	"net/http"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

// Both acts are invented.
const (
	parksAct = "LEGGE 1 marzo 2001, n. 9101\nParchi.\nArt. 1\n1. I parchi aprono alle otto.\n2. L'ingresso è libero.\n"
	hoursAct = `Art. 1
1. All'articolo 1, comma 1, della legge 1 marzo 2001, n. 9101, la parola: «nove» è sostituita dalla seguente: «sei».
2. L'articolo 1, comma 2, della legge 1 marzo 2001, n. 9101, è abrogato nella parte in cui riguarda i <b>cani</b>.
`
)

func uploadAct(v *sitetest.Visitor, content, urn string) *sitetest.Page {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", "atto.txt") // a buffer never fails
	_, _ = file.Write([]byte(content))
	_, _ = form.WriteField("urn", urn), form.Close()
	return v.Send(http.MethodPost, "/admin/acts", form.FormDataContentType(), &body)
}

func TestLookingAfterActs(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	anna, ugo := site.SignIn("anna", store.Administrator), site.SignIn("ugo", store.Editor)
	ugo.Get("/admin/acts").Want("main", "No act has been imported")
	uploadAct(ugo, parksAct, "").WantStatus(http.StatusForbidden)
	uploadAct(anna, "Ricetta della torta", "").Want(".faults", "not an act")
	uploadAct(anna, hoursAct, "").Want(".faults", "does not say which act")
	uploadAct(anna, hoursAct, "l. 9102/2005").Want(".faults", "came into force")
	uploadAct(anna, hoursAct, "legge 2 maggio 2005, n. 9102").Want(".done", "imported").Want(".details", "presumed")
	uploadAct(anna, parksAct, "").Want("main", "No amendment")

	page := ugo.Get("/admin/acts?named=l.+9102/2005").Want(".amendments", "not understood: 1").Follow(".amendments a")
	page.Want("#unclear", "only in part").Want("#faulty", "words")
	form := page.Follow(`#faulty a[href*="/link"]`)
	form.Submit("#link", "target", "art. 1 l. 9102/2005").Want(".faults", "cannot amend itself")
	form.Submit("#link", "words", "otto", "do", "preview").Want("#effect del", "otto").Want("#effect ins", "sei")
	page = form.Submit("#link", "words", "otto", "do", "save").Want("#by_hand", "replaces")
	page = page.Follow(`#unclear a[href*="/link"]`).Submit("#link", "op", "nothing", "do", "save").
		Want("#by_hand", "amends nothing")
	page.Follow(`#by_hand a[href*="/link"]`).Submit(`[action*="/remove"]`).Want("#faulty", "words")

	ugo.Get("/admin/acts/link?urn=l.+9102/2005&id=999").WantStatus(http.StatusNotFound)
	anna.Get("/admin/acts/act?urn=l.+9102/2005").Submit(`[action*="/remove"]`, "sure", "on").Want(".done", "removed")
	anna.Get("/admin/acts/act?urn=l.+9102/2005").WantStatus(http.StatusNotFound)
}
