package admin_test

import (
	"bytes"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

// atRest returns a page once no run on it is waiting or under way.
func atRest(site *sitetest.Site, v *sitetest.Visitor, address string) (page *sitetest.Page) {
	site.Eventually("the runs have ended", func() bool {
		page = v.Get(address)
		return page.Find("[data-busy]").Length() == 0
	})
	return page
}

func TestARepositoryFromPreviewToRemoval(t *testing.T) {
	repository := &oaitest.Repository{PageSize: 50}
	repository.Fill(12)
	repository.Put("oai:example.org:bad", `<unknown><script>alert(1)</script></unknown>`)
	address := repository.Serve(t, nil).URL
	site := sitetest.Start(t, config.Settings{})
	anna := site.SignIn("anna", store.Administrator)
	const path, preview, save = "/admin/sources/cat", `[value=preview]`, `[value=save]`

	form := anna.Get("/admin").Want("main", "no sources yet").Follow(`a:contains("Add a repository")`)
	page := form.Submit(preview, "name", "cat", "url", address+"?verb=ListRecords&metadataPrefix=oai_dc")
	page.Want(".source-sample", "Read: 13. To be published: 12.").Want(".source-sample .bad", "Rejected")
	anna.Get(path).WantStatus(http.StatusNotFound)
	page.Submit(save).Want(".done", "first harvest")
	page = atRest(site, anna, path).Want("#state", "12 records").Want("#state", "Needs a look").Want("#state", "Every day")

	rejected := page.Follow(`a:contains("1 rejected")`).Want("article h2", "org:bad").Want("pre", "<script>")
	if sent := rejected.Follow("details a"); !bytes.Contains(sent.Body, []byte("<unknown")) ||
		sent.Header.Get("Content-Type") != "application/octet-stream" {
		t.Errorf("the rejected bytes: %v %q", sent.Header, sent.Body)
	}

	page.Submit(`button:contains("Pause")`).Want("#state", "Paused").Want("#state", "not scheduled")
	repository.Drop(oaitest.ID(3))
	page.Submit(`button[name=full]`)
	page = atRest(site, anna, path).Want("#state", "11 records").Want("figcaption", "from 12")
	page.Submit(`button:contains("Resume")`).Follow(`a:contains("Edit")`).
		Submit(save, "schedule", "cron", "cron", "30 2 * * 1-5", "time_zone", "Europe/Rome").
		Want("#state", "30 2 * * 1-5 (Europe/Rome)")
	form.Submit(preview, "name", "cat", "url", address).Want(".faults", "Another source")

	confirmation := page.Follow(`a:contains("Remove")`).Want("main", "will lose 11 records")
	confirmation.Submit("main form").WantStatus(http.StatusBadRequest)
	confirmation.Submit("main form", "sure", "on")
	atRest(site, anna, "/admin").Want("main", "no sources yet")
	list := anna.Get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&set=source:cat").Body
	if n := bytes.Count(list, []byte(`status="deleted"`)); n != 12 {
		t.Errorf("partners see %d tombstones, want 12", n)
	}
	form.Submit(preview, "name", "cat", "url", address).Submit(save)
	atRest(site, anna, path).Want("#state", "11 records")
}

func TestFaultsOfTheSourceForm(t *testing.T) {
	gone := httptest.NewServer(http.NotFoundHandler())
	defer gone.Close()
	site := sitetest.Start(t, config.Settings{})
	anna := site.SignIn("anna", store.Administrator)
	form := anna.Get("/admin/sources/add/harvest")
	for _, c := range [][3]string{
		{"name", "a/b", "Use up to 64"}, {"url", "file:///export.xml", "not an address"},
		{"url", strings.Replace(gone.URL, "//", "//u:p@", 1), "Passwords"}, {"mapping", "mine.toml", "Mapping"},
		{"mapping", "kept", "Mapping"}, {"schedule", "cron", "five fields"}, {"cron", "0 1 * * *", "choose them"},
		{"time_zone", "Roma", "No time zone"},
	} {
		answers := map[string]string{"name": "a", "url": gone.URL, c[0]: c[1]}
		form.Submit(`[value=preview]`, c[0], c[1], "name", answers["name"], "url", answers["url"]).
			WantStatus(http.StatusUnprocessableEntity).Want(".faults", c[2])
	}
	form.Submit(`[value=preview]`, "name", "a", "url", gone.URL, "schedule", "never").
		Want(".faults", "could not be read").Submit(`[value=save]`)
	atRest(site, anna, "/admin").Want("#harvest-a", "Failing").Want("#harvest-a .run-error", "404")
}

func TestACrawlIsPreviewedAndRun(t *testing.T) {
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/saggio" {
			http.NotFound(w, r)
			return
		}
		_, _ = io.WriteString(w, `<html lang="it"><title>Il licenziamento illegittimo</title><article><p>`+strings.Repeat(
			"Il datore di lavoro che intima un licenziamento senza giusta causa deve reintegrare il lavoratore. ", 30))
	}))
	defer web.Close()
	site := sitetest.Start(t, config.Settings{})
	anna := site.SignIn("anna", store.Administrator)
	anna.Get("/admin/sources/add/crawl").
		Submit(`[value=preview]`, "name", "web", "seeds", web.URL+"/saggio\r\n", "focus", "labour", "max_pages", "1").
		Want(".source-sample", "published: 1").Want("h3", "Il licenziamento illegittimo").Submit(`[value=save]`)
	atRest(site, anna, "/admin/sources/web").Want("#state", "1 record")
}

func TestASourceOfTheSettingsRunByAnotherProcess(t *testing.T) {
	repository, gate := new(oaitest.Repository), make(chan struct{})
	repository.Fill(25)
	server := repository.Serve(t, func(x *oaitest.Exchange) {
		if x.Number == 2 {
			<-gate
		}
	})
	release := sync.OnceFunc(func() { close(gate) })
	defer release()
	site := sitetest.Start(t, config.Settings{Repositories: []config.Repository{{Name: "cat", URL: server.URL}}})
	anna, ugo := site.SignIn("anna", store.Administrator), site.SignIn("ugo", store.Editor)
	const path = "/admin/sources/cat"
	planned, err := site.Planner().Harvests(t.Context(), nil, jobs.Request{})
	if err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { _, err := planned[0].Run(t.Context()); ended <- err }()
	site.Eventually("progress shows", func() bool { return strings.Contains(ugo.Get("/admin").Says("main"), "10 done") })
	anna.Post(path + "/run").WantStatus(http.StatusConflict)
	if release(); <-ended != nil {
		t.Fatal("the harvest failed")
	}

	if page := ugo.Get(path).Want(".source-note", "settings file"); page.Find("main form, main .action").Length() > 0 {
		t.Error("an editor is offered changes")
	}
	anna.Post(path+"/edit", "url", server.URL).WantStatus(http.StatusConflict)
	anna.Post(path+"/remove", "sure", "on").WantStatus(http.StatusConflict)
	anna.Post(path+"/pause").Want("#state", "Paused")
}

func TestUploadingAFile(t *testing.T) {
	site := sitetest.Start(t, config.Settings{})
	anna := site.SignIn("anna", store.Administrator)
	const path = "/admin/sources/files"
	anna.Get("/admin/sources/add/import").Submit("main form", "name", "files").Want("main", "Upload and import")
	upload := func(content string, lost int) *sitetest.Page {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		file, _ := form.CreateFormFile("file", `C:\..\export.xml`)
		_, _ = io.WriteString(file, content)
		_, _ = form.WriteField("full", "yes"), form.Close()
		body.Truncate(body.Len() - lost)
		return anna.Send(http.MethodPost, path+"/upload", form.FormDataContentType(), &body)
	}
	one, two := oaitest.Book("1", "Il contratto", "346.45"), oaitest.Book("2", "La pena", "345.45")

	upload("", 0).Want(".faults", "not empty")
	upload(strings.Repeat(one, 9), 400).Want(".faults", "did not arrive whole")
	upload("\x00\x01 no records", 0)
	atRest(site, anna, path).Want("#runs", "Failed")
	upload("<collection>"+one+two+"</collection>", 0).Want(".done", "has arrived")
	atRest(site, anna, path).Want("#state", "2 records").Want("#runs", "export.xml")
	upload("<collection>"+one+oaitest.Book("3", "La pasta", "641.5")+"</collection>", 0)
	atRest(site, anna, path).Want("#state", "1 record, 1 deleted").
		Want(".run-skips", "Classed outside law: 1").Want(".run-skips", "upload the file again")
	site.Eventually("no upload is left", func() bool {
		left, err := os.ReadDir(filepath.Join(site.Store.Dir(), "uploads"))
		return err == nil && len(left) == 0
	})
}
