package desk_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/sitetest"
	"github.com/dottrina/dottrina/internal/store"
)

// furnish gives a desk one thing of each kind. In a new store, each has the number 1.
func furnish(v *sitetest.Visitor) {
	save(v, damage, "new_list", "Secret list", "note", "Secret note")
	v.Post("/desk/searches?q=danno", "name", "Secret search")
	v.Post("/desk/requests/question", "subject", "Secret subject", "message", "Secret message")
}

func TestNobodyReachesAnothersDesk(t *testing.T) {
	l := openLibrary(t, damage, mobbing)
	anna := l.SignIn("anna", store.Reader)
	furnish(anna)
	before := anna.Get("/desk/account/export").Body
	for name, role := range map[string]store.Role{"bruno": store.Reader, "chief": store.Administrator} {
		other := l.SignIn(name, role)
		for _, path := range []string{"lists/1", "lists/1/export?format=ris", "saved/1", "searches/1", "requests/1"} {
			anna.Get("/desk/" + path).WantStatus(http.StatusOK)
			other.Get("/desk/" + path).WantStatus(http.StatusNotFound)
		}
		for path := range strings.FieldsSeq(`lists/1 lists/1/remove saved/1 saved/1/remove searches/1 searches/1/visit
			searches/1/renew searches/1/remove requests/1 requests/1/visit requests/1/remove`) {
			other.Post("/desk/"+path, "name", "x", "new_list", "x", "message", "x", "sure", "on").
				WantStatus(http.StatusNotFound)
		}
		save(other, mobbing, "list", "1", "new_list", "").WantStatus(http.StatusUnprocessableEntity)
		save(other, mobbing)
		save(other, damage, "list", "1").WantStatus(http.StatusUnprocessableEntity)
		other.Get("/desk").Follow(link("Reading")).Follow(link("Note, move")).Submit("main form", "list", "1").
			WantStatus(http.StatusUnprocessableEntity)
		other.Get(damage.page()).Want(".offer", "Save to")
		for _, path := range []string{"/desk", "/desk/requests", "/desk/account/export", "/desk/save?id=" + damage.id()} {
			if bytes.Contains(other.Get(path).Body, []byte("Secret")) {
				t.Errorf("%s shows %s what is anna's", path, name)
			}
		}
	}
	if after := anna.Get("/desk/account/export").Body; !bytes.Equal(before, after) {
		t.Errorf("anna's data was\n%s\nand is\n%s", before, after)
	}
}

func TestExportingAndDeletingAnAccount(t *testing.T) {
	l := openLibrary(t, damage)
	anna, chief := l.SignIn("anna", store.Reader), l.SignIn("chief", store.Administrator)
	furnish(anna)
	anna.Post("/desk/profile", "kind", "student")
	chief.Post("/admin/requests/1", "message", "Secret reply")
	feed := strings.TrimPrefix(anna.Get("/desk/searches/1").Says("a.feed"), l.URL)

	data := anna.Get("/desk/account").Follow(link("Download all")).Body
	for text, want := range map[string]bool{
		"Secret list": true, "Secret note": true, "Secret search": true, "Secret message": true, "Secret reply": true,
		damage.id(): true, "student": true, "argon2": false, "chief": false, "contribution": false,
	} {
		if !json.Valid(data) || bytes.Contains(data, []byte(text)) != want {
			t.Errorf("%q in the export should be %v:\n%s", text, want, data)
		}
	}

	anna.Get("/desk/account").Follow(link("Delete your")).Submit("main form", "password", "not her password").
		Want(".faults", "not your password").
		Submit("main form", "password", sitetest.Password).Want(".done", "deleted").Want("header", "Sign in")
	l.Stranger().Get(feed).WantStatus(http.StatusNotFound)
	chief.Get("/admin/requests/1").WantStatus(http.StatusNotFound)
	chief.Post("/desk/account/delete", "password", sitetest.Password).WantStatus(http.StatusConflict)
}

func TestChangingThePassword(t *testing.T) {
	const fresh = "another long password"
	l := openLibrary(t)
	anna, laptop := l.SignIn("anna", store.Reader), l.Stranger()
	laptop.Post("/login", "name", "anna", "password", sitetest.Password).Want("h1", "Your desk")
	change := func(old, next string) *sitetest.Page {
		return anna.Get("/desk/account").Submit("main form", "password", old, "new_password", next, "again", next)
	}
	change("not her password", fresh).Want(".faults", "not your password")
	change(sitetest.Password, "short").Want(".faults", "at least 10")
	change(sitetest.Password, fresh).Want(".done", "changed").Want("header", "Sign out")
	laptop.Get("/desk").Want("h1", "Sign in").
		Submit("main form", "name", "anna", "password", fresh).Want("h1", "Your desk")
}
